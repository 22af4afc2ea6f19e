import { describe, expect, it } from 'vitest'
import { ConnectionLost, Refusal } from '../../../../lib/4-ship/deploy/connection.ts'
import { isPrivate, MANIFEST, sha256 } from '../../../../lib/4-ship/deploy/paths.ts'
import { ACTION_STATE } from '../../../../lib/2-make/outputs/served-files.ts'
import { deploy, deployKilledAfter, memoryServer } from './memory-server.ts'

const SITE = {
  'index.html': 'home',
  'articles/a/index.html': 'a',
  'articles/a/index.md': 'a text',
  '_nuxt/one.js': 'one',
}
const WRITES = ['upload', 'rename', 'remove', 'makeFolder', 'removeFolder']
const day = number => ({ now: new Date(Date.UTC(2026, 2, number)) })
const manyFiles = count =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`articles/${index % 500}/${index}.txt`, `text ${index}`]),
  )

async function deployed(files = SITE, habits = {}) {
  const server = memoryServer({}, habits)
  await deploy(server, files)
  server.requests.length = 0
  return server
}

describe('a deploy', () => {
  it('uploads everything once, then nothing, not even the manifest', async () => {
    const server = await deployed()
    expect(server.site()).toEqual(SITE)
    expect(await deploy(server, SITE)).toMatchObject({ uploaded: [], deleted: [], unchanged: 4 })
    expect(server.requests.filter(([verb]) => verb === 'upload')).toEqual([])
  })

  it('puts up what is pointed to before what points to it, and deletes last', async () => {
    const order = [
      '_nuxt/two.js',
      'articles/b/card.png',
      'articles/b/index.md',
      'pagefind/ja/fragment/ja_1.pf_fragment',
      'pagefind/ja/pagefind.ja_1.pf_meta',
      'articles/b/index.html',
      'articles/a/index.html',
      'tags/x/index.html',
      'articles/index.html',
      'index.html',
      '.htaccess',
      '__sitemap__/0.xml',
      'pagefind/ja/pagefind-entry.json',
      'feed.json',
      'llms.txt',
      'rss.xml',
      'sitemap.xml',
    ]
    const server = await deployed({ ...SITE, 'old/card.png': 'card', 'old/index.html': 'old' })
    await deploy(server, { ...SITE, ...Object.fromEntries(order.toReversed().map(path => [path, 'new'])) })
    const changes = server.requests
      .filter(([verb, path]) => ['rename', 'remove'].includes(verb) && !isPrivate(path))
      .map(([, path]) => path)
    expect(changes.slice(0, 5).sort()).toEqual(order.slice(0, 5))
    expect(changes.slice(5, 10)).toEqual(order.slice(5, 10))
    expect(changes.slice(10, 13).sort()).toEqual(order.slice(10, 13))
    expect(changes.slice(13, 17).sort()).toEqual(order.slice(13))
    expect(changes.slice(17)).toEqual(['old/index.html', 'old/card.png'])
    expect(server.requests.filter(([verb, path]) => verb === 'upload' && !isPrivate(path))).toEqual([])
  })

  it('changes nothing in a dry run, even after a killed deploy', async () => {
    const server = await deployed()
    await deployKilledAfter(14, server, { ...SITE, 'new.txt': 'new' })
    server.requests.length = 0
    expect(await deploy(server, { 'index.html': 'edited' }, { dryRun: true })).toMatchObject({
      uploaded: ['index.html'],
    })
    expect(server.requests.filter(([verb]) => WRITES.includes(verb))).toEqual([])
  })

  it("removes the folders that it empties, and keeps one that holds someone else's file", async () => {
    const server = await deployed({ ...SITE, 'tools/x/index.html': 'x' })
    server.files.set('articles/a/notes.txt', 'mine')
    await deploy(server, { 'index.html': 'home', '_nuxt/one.js': 'one' })
    expect(server.site()).toEqual({ 'index.html': 'home', '_nuxt/one.js': 'one', 'articles/a/notes.txt': 'mine' })
    expect([...server.folders].sort()).toEqual(['', '_nuxt', 'articles', 'articles/a'])
  })

  it('restores a folder that was removed by hand, and counts a file already gone as deleted', async () => {
    const server = await deployed({ ...SITE, 'tools/x/old.png': 'old', 'tools/x/index.html': 'x' })
    for (const path of ['articles/a/index.html', 'articles/a/index.md', 'tools/x/old.png']) server.files.delete(path)
    server.folders.delete('articles/a')
    const build = { ...SITE, 'tools/x/index.html': 'x' }
    expect(await deploy(server, build)).toMatchObject({
      uploaded: ['articles/a/index.md', 'articles/a/index.html'],
      deleted: ['tools/x/old.png'],
    })
    expect(server.site()).toEqual(build)
  })

  it('fails when a deletion is refused, after doing the rest, and tries it again next time', async () => {
    const server = await deployed({ ...SITE, 'gone.html': 'gone' })
    server.before = (verb, path) => {
      if (verb === 'remove' && path === 'gone.html')
        throw new Refusal('Could not delete gone.html: 550 Permission denied.')
    }
    await expect(deploy(server, { ...SITE, 'index.html': 'edited' })).rejects.toThrow(
      /new site is live[^]*gone\.html: 550/,
    )
    server.before = () => {}
    expect(await deploy(server, { ...SITE, 'index.html': 'edited' })).toMatchObject({
      uploaded: [],
      deleted: ['gone.html'],
    })
  })

  it("names a folder of someone else's that stands where a file must go", async () => {
    const server = memoryServer({ 'notes/mine.txt': 'mine' })
    await expect(deploy(server, { notes: 'file' })).rejects.toThrow(
      /notes is a file in the build, but on the server it is a folder/,
    )
    expect(server.site()).toEqual({ 'notes/mine.txt': 'mine' })
  })

  it('keeps a file whose name changed only in case, on a server that ignores case', async () => {
    const server = await deployed({ 'Logo.png': 'logo' }, { ignoresCase: true })
    await deploy(server, { 'logo.png': 'logo' })
    expect(server.site()).toEqual({ 'logo.png': 'logo' })
  })

  it('never puts a file that arrived short in place', async () => {
    const server = await deployed()
    server.after = (verb, path, bytes) =>
      verb === 'upload' && String(bytes) === 'edited' && server.files.set(path, 'edi')
    await expect(deploy(server, { ...SITE, 'index.html': 'edited' })).rejects.toThrow(
      'Only 3 of the 6 bytes of index.html arrived',
    )
    expect(server.site()).toEqual(SITE)
  })

  it('keeps the live file when the server will not rename the new one', async () => {
    const server = await deployed()
    server.before = (verb, from, to) => {
      if (verb === 'rename' && from.endsWith('.new') && to === 'index.html') throw new Refusal('550 Rename failed.')
    }
    await expect(deploy(server, { ...SITE, 'index.html': 'edited' })).rejects.toThrow('550 Rename failed')
    expect(server.site()).toEqual(SITE)
  })
})

describe('replaced hashed assets', () => {
  const OLD = { '_nuxt/old.js': 'old', 'pagefind/en/index/en_1.pf_index': 'old' }

  it('stay for a week from when they were replaced', async () => {
    const server = await deployed({ ...SITE, ...OLD, 'pagefind/en/old.js': 'not hashed' })
    expect((await deploy(server, SITE, day(20))).deleted).toEqual(['pagefind/en/old.js'])
    expect((await deploy(server, SITE, day(26))).deleted).toEqual([])
    expect((await deploy(server, SITE, day(27))).deleted).toEqual(Object.keys(OLD))
    expect(server.site()).toEqual(SITE)
  })

  it('come back without an upload, and then get a new week', async () => {
    const server = await deployed({ ...SITE, ...OLD })
    await deploy(server, SITE, day(2))
    expect(await deploy(server, { ...SITE, ...OLD }, day(20))).toMatchObject({ uploaded: [], deleted: [] })
    expect((await deploy(server, SITE, day(21))).deleted).toEqual([])
  })
})

describe('the manifest', () => {
  it.each([
    ['cut short', '{"version":1,"fil', /not valid JSON/],
    ['empty', '', /not valid JSON/],
    ['of another shape', '{"version":1,"files":7}', /files is not as expected/],
    ['null', 'null', /not as expected/],
    ['from a newer version', '{"version":2}', /has version 2[^]*Update Pushpost/],
  ])('stops the deploy when %s, until --fresh is given', async (_, text, message) => {
    const server = memoryServer({ [MANIFEST]: text, 'other.txt': 'other' })
    await expect(deploy(server, SITE)).rejects.toThrow(message)
    expect(server.requests.filter(([verb]) => WRITES.includes(verb))).toEqual([])
    await deploy(server, SITE, { fresh: true })
    expect(server.site()).toEqual({ ...SITE, 'other.txt': 'other' })
    expect((await deploy(server, SITE)).uploaded).toEqual([])
  })

  it('is not taken for missing when the account may not read it', async () => {
    const server = await deployed()
    server.before = verb => {
      if (verb === 'download' || verb === 'size') throw new Refusal('550 Permission denied.')
    }
    await expect(deploy(server, SITE)).rejects.toThrow(/cannot be read: 550 Permission denied/)
  })

  it('still says what to delete when everything is uploaded afresh', async () => {
    const server = await deployed({ ...SITE, 'gone.txt': 'gone' })
    expect(await deploy(server, SITE, { fresh: true })).toMatchObject({ unchanged: 0, deleted: ['gone.txt'] })
  })

  it.each(['../secret', '/etc/secret', 'a/../../secret', '..\\secret', 'secret\r\nDELE x', '.. /secret'])(
    'is not followed to %j',
    async path => {
      const server = memoryServer({
        [MANIFEST]: JSON.stringify({
          version: 1,
          files: [[path, 'x']],
          pending: [[path, 'x']],
          retired: [],
          unsubmitted: [],
        }),
      })
      expect((await deploy(server, SITE)).log).toContain('left alone')
      expect(server.requests.filter(([, asked]) => /secret|\.\./.test(asked))).toEqual([])
    },
  )

  it('is adopted from FTP-Deploy-Action', async () => {
    const before = { ...SITE, 'index.html': 'old home', 'gone.txt': 'gone' }
    const data = [
      { type: 'folder', name: 'articles' },
      ...Object.entries(before).map(([name, text]) => ({ type: 'file', name, size: text.length, hash: sha256(text) })),
    ]
    const server = memoryServer({
      ...before,
      'other.txt': 'other',
      [ACTION_STATE]: `\uFEFF${JSON.stringify({ version: '1.0.0', data })}`,
    })
    expect(await deploy(server, SITE)).toMatchObject({ uploaded: ['index.html'], deleted: ['gone.txt'], unchanged: 3 })
    expect(server.site()).toEqual({ ...SITE, 'other.txt': 'other' })
    expect((await deploy(server, SITE)).uploaded).toEqual([])
  })

  it("is not replaced by a first deploy when FTP-Deploy-Action's is broken", async () => {
    await expect(deploy(memoryServer({ [ACTION_STATE]: '{' }), SITE)).rejects.toThrow(
      `${ACTION_STATE} on the server cannot be read`,
    )
  })

  it('is saved a bounded number of times, however large the site', async () => {
    const server = memoryServer()
    await deploy(server, manyFiles(10_000))
    expect(server.requests.filter(([verb, path]) => verb === 'rename' && path === MANIFEST).length).toBeLessThanOrEqual(
      41,
    )
    expect(server.requests.length).toBeLessThan(10_000 * 4)
  })
})

describe('connections', () => {
  it.each([
    [Infinity, 4],
    [2, 2],
    [1, 1],
  ])('are as many as a server with a limit of %d allows', async (maxConnections, used) => {
    const server = await deployed(manyFiles(60), { maxConnections })
    expect(server.site()).toEqual(manyFiles(60))
    expect([server.mostConnections, server.connections]).toEqual([used, 0])
  })

  it('give up when the server stays down, and the next deploy uploads only the rest', async () => {
    const server = memoryServer()
    server.before = () => {
      if (Object.keys(server.site()).length >= 60) throw new ConnectionLost('Timeout')
    }
    await expect(deploy(server, manyFiles(200))).rejects.toThrow('Timeout')
    server.before = () => {}
    expect((await deploy(server, manyFiles(200))).uploaded).toHaveLength(140)
    expect(server.site()).toEqual(manyFiles(200))
  })
})

describe('search engines', () => {
  it('hear of added, changed, renamed and removed pages once, after a killed deploy and an outage too', async () => {
    const server = await deployed({ ...SITE, 'gone/index.html': 'gone' })
    const build = {
      ...SITE,
      'index.html': 'edited',
      '404.html': 'not found',
      'new/index.html': 'new',
      'hidden/index.html': '<meta name="robots" content="noindex">',
      'renamed/index.html': '<meta name="robots" content="noindex"><meta http-equiv="refresh" content="0; url=/new/">',
    }
    const heard = []
    const submit = async pages => !!heard.push(pages.sort())
    expect(await deployKilledAfter(25, server, build, { submit })).toBe(true)
    await deploy(server, build, { submit: async () => false })
    await deploy(server, build, { submit })
    await deploy(server, build, { submit })
    expect(heard).toEqual([['gone/index.html', 'index.html', 'new/index.html', 'renamed/index.html']])
  })
})
