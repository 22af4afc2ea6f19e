import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { hashesOf } from '../../../../lib/2-make/files/hashes.ts'
import { pathsIn } from '../../../../lib/2-make/files/output.ts'
import { buildIdFile } from '../../../../lib/2-make/outputs/build-id.ts'
import { readBuild } from '../../../../lib/4-ship/deploy/build.ts'
import { Refusal } from '../../../../lib/4-ship/deploy/connection.ts'
import { identityOf, withPresentId } from '../../../../lib/4-ship/deploy/identity.ts'
import { builtSite, project } from '../../../support/deploying.ts'
import { pushpost, tempDir, writeFiles } from '../../../support/run.ts'
import { deploy, deployKilledAfter, memoryServer } from './memory-server.ts'

const idFileOf = (folder, cacheFolder = tempDir()) =>
  buildIdFile(hashesOf(folder, pathsIn(folder), openCache(cacheFolder, '')))
function sealed(files) {
  const folder = tempDir(files)
  const { path, contents } = idFileOf(folder)
  return writeFiles(folder, { [path.slice(1)]: contents })
}

it("follows every file's name and bytes, and nothing else", () => {
  const builds = [
    { a: '1', b: '2' },
    { b: '2', a: '1' },
    { a: '2', b: '1' },
    { a: '1', c: '2' },
    { a: '1' },
    { 'a': '1', '.htaccess': '' },
  ]
  const ids = builds.map(files => idFileOf(tempDir(files)).contents)
  expect(ids.map(id => ids.indexOf(id))).toEqual([0, 0, 2, 3, 4, 5])
})

it('is the same with a warm cache as with none', () => {
  const [folder, cache] = [tempDir({ a: '1', b: '2' }), tempDir()]
  idFileOf(folder, cache)
  writeFiles(folder, { a: '12' })
  expect(idFileOf(folder, cache)).toEqual(idFileOf(folder))
})

it.each(['build-id.txt', 'build-id.txt/index.html'])("gives way to the owner's %s, and deploy follows it", path => {
  const folder = sealed({ 'index.html': 'home', [path]: 'mine' })
  expect(identityOf(withPresentId(readBuild(folder), folder))).toEqual({
    path: 'pushpost-build-id.txt',
    id: expect.stringMatching(/^[\da-f]{64}$/),
  })
  expect(readFileSync(join(folder, path), 'utf8')).toBe('mine')
})

it("is renewed by deploy for a file that was added after the build, but not for deploy's own page list", () => {
  const folder = sealed({ 'index.html': 'home' })
  const built = identityOf(readBuild(folder))
  const renewed = (files, into) => identityOf(withPresentId(readBuild(writeFiles(folder, files)), into))
  expect(renewed({ 'indexnow-pages.json': '{}' }, folder)).toEqual(built)
  expect(renewed({ 'added.txt': '' }, undefined)).not.toEqual(built)
  expect(identityOf(readBuild(folder))).toEqual(built)
  expect(renewed({}, folder)).toEqual(identityOf(readBuild(folder)))
})

describe("on a server of one's own", () => {
  const BEFORE = { 'build-id.txt': 'old', 'index.html': 'one', 'sitemap.xml': 'one', 'gone/index.html': 'gone' }
  const AFTER = { 'build-id.txt': 'new', 'index.html': 'two', 'sitemap.xml': 'two', 'new/index.html': 'new' }

  it.each([[{}], [{ overwrites: false }]])(
    'an id is there only beside its whole build, wherever a deploy is killed: %j',
    async habits => {
      const seen = new Set()
      for (let moment = 0, killed = true; killed; moment++) {
        for (const next of [BEFORE, AFTER]) {
          const server = memoryServer({}, habits)
          await deploy(server, BEFORE)
          killed = await deployKilledAfter(moment, server, AFTER)
          const id = server.files.get('build-id.txt')
          seen.add(id)
          if (id) expect(server.site()).toEqual(id === 'old' ? BEFORE : AFTER)
          await deploy(server, next)
          expect(server.site()).toEqual(next)
        }
      }
      expect([...seen]).toEqual(['old', undefined, 'new'])
    },
  )

  it('stays away while the server keeps a page that should be gone', async () => {
    const server = memoryServer()
    await deploy(server, BEFORE)
    server.before = (verb, path) => {
      if (verb === 'remove' && path === 'gone/index.html') throw new Refusal('550 No.')
    }
    await expect(deploy(server, AFTER)).rejects.toThrow('kept files')
    expect(server.files.has('build-id.txt')).toBe(false)
    server.before = () => {}
    expect(await deploy(server, AFTER)).toMatchObject({ uploaded: ['build-id.txt'], deleted: ['gone/index.html'] })
  })
})

it.each([
  [['--uploaded'], 1, 'There is no .output/public/build-id.txt'],
  [['--uploaded', '--wait-timeout', 'soon'], 2, 'takes a whole number'],
  [['--wait-timeout', '5'], 2, 'goes with --uploaded'],
])('deploy %j stops before it asks the site', async (args, status, words) => {
  expect(await pushpost(['deploy', ...args], { cwd: project(builtSite()) })).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  })
})
