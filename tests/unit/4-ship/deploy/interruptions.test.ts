import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ConnectionLost } from '../../../../lib/4-ship/deploy/connection.ts'
import { foldersOf } from '../../../../lib/4-ship/deploy/paths.ts'
import { deploy, deployKilledAfter, memoryServer } from './memory-server.ts'

/** A page's text is the path of the asset that it needs. */
const BEFORE = {
  'index.html': '_nuxt/one.js',
  '_nuxt/one.js': 'one',
  'gone/index.html': 'gone/card.png',
  'gone/card.png': 'card',
  'notes': 'a file that becomes a folder',
  'data/deep/list.txt': 'in a folder that becomes a file',
}
const AFTER = {
  'index.html': '_nuxt/two.js',
  '_nuxt/two.js': 'two',
  'articles/天気/index.html': 'articles/天気/card.png',
  'articles/天気/card.png': 'card',
  'notes/today.txt': 'today',
  'data': 'a file',
}
const UNRELATED = { 'other/mine.txt': 'mine' }

function expectExactly(server, build) {
  const site = Object.entries(server.site()).filter(([path]) => path in build || !path.startsWith('_nuxt/'))
  expect(Object.fromEntries(site)).toEqual({ ...build, ...UNRELATED })
  expect(server.temporaryFiles()).toEqual([])
  expect([...server.folders].sort()).toEqual([...new Set(['', ...[...server.files.keys()].flatMap(foldersOf)])].sort())
}

describe.each([
  ['an ordinary server', {}],
  ['a server that will not rename over a file', { overwrites: false }],
  ['a server without SIZE', { hasSize: false }],
])('on %s', (_, habits) => {
  async function liveServer() {
    const server = memoryServer(UNRELATED, habits)
    await deploy(server, BEFORE)
    return server
  }

  it.each([
    ['the same', AFTER],
    ['the reverted', BEFORE],
  ])('a deploy killed at any moment breaks no page, and %s build then deploys exactly', async (_, next) => {
    let moment = 0
    for (let killed = true; killed; moment++) {
      const server = await liveServer()
      killed = await deployKilledAfter(moment, server, AFTER)
      for (const [path, asset] of server.files) {
        if (path.endsWith('.html')) expect(server.files.has(asset), `${path} after ${moment} requests`).toBe(true)
      }
      await deploy(server, next)
      expectExactly(server, next)
    }
    expect(moment).toBeGreaterThan(30)
  })

  it.each(['before', 'after'])('a deploy finishes when the connection drops %s any request', async side => {
    for (let moment = 0, left = -1; left < 0; moment++) {
      const server = await liveServer()
      left = moment
      server[side] = () => {
        if (left-- === 0) throw new ConnectionLost('Connection reset')
      }
      await deploy(server, AFTER)
      expectExactly(server, AFTER)
    }
  })

  it('any run of killed deploys of any builds ends with exactly the last build', async () => {
    const paths = ['a', 'a/b', 'a/b/c.html', 'a/d.html', 'e.html', 'f/g.png', '_nuxt/h.js', '__proto__']
    const build = fc
      .array(fc.tuple(fc.constantFrom(...paths), fc.constantFrom('1', '2')), { minLength: 1 })
      .map(files =>
        Object.fromEntries(files.filter(([path]) => !files.some(([other]) => other.startsWith(`${path}/`)))),
      )
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(build, fc.nat(70)), { maxLength: 4 }), build, async (attempts, last) => {
        const server = memoryServer(UNRELATED, habits)
        for (const [files, moment] of attempts) await deployKilledAfter(moment, server, files)
        await deploy(server, last)
        expectExactly(server, last)
      }),
      { seed: 6, numRuns: 300 },
    )
  })
})

it("someone's own file survives when a killed deploy was about to replace it", async () => {
  const server = memoryServer({ 'contact.html': 'mine' })
  server.after = (verb, _, bytes) => {
    if (verb === 'upload' && String(bytes) === 'ours') throw new Error('Killed')
  }
  await expect(deploy(server, { 'contact.html': 'ours' })).rejects.toThrow('Killed')
  await deploy(server, { 'index.html': 'home' })
  expect(server.site()).toEqual({ 'contact.html': 'mine', 'index.html': 'home' })
})
