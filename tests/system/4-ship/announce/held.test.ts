import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { waitedSince } from '../../../../lib/4-ship/announce/pending/due-since.ts'
import { addOrigin, articleFiles, cloneOf, git, ledgerOf, siteConfig, siteRepository } from '../../../support/git.ts'
import { EXPIRED_TOKEN } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { tempDir } from '../../../support/run.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { runAnnounce, webhookForTest } from '../../../support/announcing.ts'

const DAY = 24 * HOUR
const ago = days => new Date(Date.now() - days * DAY).toISOString()
const LATE = expect.stringContaining('due for over 14 days')

/** A site with a webhook and an empty ledger. */
async function hookedSite(reply?, settings = {}) {
  const site = siteRepository({}, settings)
  const webhook = await webhookForTest(reply)
  const announce = (options = {}, days = 0) =>
    runAnnounce(site, webhook.env, options, new Date(Date.now() + days * DAY))
  await announce()
  return { site, webhook, announce }
}

describe('a late post', () => {
  it('is counted from the commit that published it, or from its date if that came later', async () => {
    const { site, announce } = await hookedSite()
    const first = {
      stale: {},
      scheduled: { published: ago(2) },
      staleScheduled: { published: ago(30) },
      draft: { draft: true },
      redated: { published: '2099-01-01' },
    }
    const entries = Object.fromEntries(Object.entries(first).map(([slug, entry]) => [slug.toLowerCase(), entry]))
    site.publish(entries, { date: ago(60) })
    site.publish({ ...entries, recent: {} }, { date: ago(13) })
    for (const days of [9, 6, 3]) site.commit({}, { date: ago(days) })
    site.publish({ ...entries, recent: {}, draft: {}, redated: {}, backdated: { published: '2001-01-01' } })
    const { results, held } = await announce()
    expect(Object.keys(results).sort()).toEqual(['backdated', 'draft', 'recent', 'redated', 'scheduled'])
    expect(held).toEqual({ stale: LATE, stalescheduled: LATE })
  })

  it('is not one from an old commit that was pushed just now, even if that run fails', async () => {
    let status = 400
    const { site, announce } = await hookedSite(() => ({ status }))
    site.publish({ a: {} }, { date: ago(40) })
    expect((await announce({ baseHint: 'HEAD~1' })).results).toEqual({ a: 'failed' })
    expect((await announce({}, 13)).results).toEqual({ a: 'failed' })
    status = 200
    expect(await announce({}, 15)).toMatchObject({ outcomes: [], held: { a: LATE } })
  })

  it('follows announce.maxWaitDays', async () => {
    const { site, announce } = await hookedSite(undefined, { announce: { maxWaitDays: 90 } })
    site.publish({ a: {} }, { date: ago(100) })
    site.publish({ a: {}, b: {} }, { date: ago(80) })
    expect(await announce()).toMatchObject({ results: { b: 'sent' }, held: { a: expect.stringContaining('90 days') } })
  })

  it('does not age while announcing is paused, though no run saw the pause', async () => {
    const { site, announce } = await hookedSite()
    site.publish({ long: {} }, { date: ago(100) })
    site.publish({ long: {}, before: {} }, { date: ago(70) })
    site.commit(siteConfig({ announce: { paused: true } }), { date: ago(60) })
    site.publish({ long: {}, before: {}, during: {} }, { date: ago(50) })
    site.commit(siteConfig(), { date: ago(3) })
    const { results, held } = await announce()
    expect([results, held]).toEqual([{ before: 'sent', during: 'sent' }, { long: LATE }])
  })

  it("does not age in n8n's maintenance mode", async () => {
    let maintenance = true
    const { site, announce } = await hookedSite(() =>
      maintenance ? { status: 503, body: { maintenance } } : undefined,
    )
    site.publish({ a: {}, b: {} })
    await announce()
    maintenance = false
    expect((await announce({}, 60)).results).toEqual({ a: 'sent', b: 'sent' })
  })

  it('is held on the channel that lacks it, once its token is renewed after months', async () => {
    const { networks, announce, publish, later } = await channelSite(['linkedin', 'discord', 'admin'])
    networks.faults.linkedin = () => EXPIRED_TOKEN
    publish({ a: {} })
    await announce()
    later(40 * DAY)
    networks.faults.linkedin = undefined
    for (let run = 0; run < 2; run++)
      expect(await announce()).toMatchObject({
        outcomes: [],
        held: { a: expect.stringMatching(/14 days.* linkedin$/) },
      })
    expect(networks.posts.admin.filter(({ text }) => text.includes('Held: articles/a on linkedin'))).toHaveLength(1)
    await announce({ only: ['articles/a'], channels: ['linkedin'] })
    expect(networks.counts(['linkedin', 'discord'])).toEqual({ linkedin: 1, discord: 1 })
  })

  it('is known by its last try in a ledger that has no memory beside it', async () => {
    const { origin, announce, publish } = await channelSite(['discord'])
    const posts = { discord: { status: 'failed', at: ago(50), key: 'articles/old' } }
    const editor = cloneOf(origin, '--branch=announcements')
    editor.commit({
      'ledger.json': JSON.stringify({
        version: 2,
        entries: { 'articles/old': { status: 'open', at: ago(50), posts } },
      }),
      'memory.json': '{ "ver',
    })
    git(editor.root, ['push'])
    publish({})
    expect(await announce()).toMatchObject({ outcomes: [], held: { old: LATE } })
  })

  it('is not an old entry that the owner forces, when that takes a second run', async () => {
    const { networks, announce, later } = await channelSite(['discord'])
    later(100 * DAY)
    networks.faults.discord = () => ({ status: 400 })
    await announce({ only: ['articles/old'], force: true })
    networks.faults.discord = undefined
    expect((await announce()).results).toEqual({ old: 'sent' })
  })

  it('fails one run, and every summary shows the commands, which send and drop it', async () => {
    const { site, networks, env, publish } = await channelSite(['discord'])
    site.publish({ old: {}, a: {}, b: {} }, { date: ago(90) })
    publish({ a: {}, b: {} })
    async function run(flags = '') {
      const file = join(tempDir(), 'summary.md')
      const { status } = await site.announce(flags.split(' ').filter(Boolean), { ...env, GITHUB_STEP_SUMMARY: file })
      return {
        status,
        commands: [...readFileSync(file, 'utf8').matchAll(/^npx pushpost announce (.*)/gm)].map(([, flags]) => flags),
      }
    }
    const commands = [
      '--only articles/a',
      '--only articles/a --mark-known',
      '--only articles/b',
      '--only articles/b --mark-known',
    ]
    expect([await run(), await run()]).toEqual([1, 0].map(status => ({ status, commands })))
    expect([await run(commands[0]), await run(commands[3]), await run()]).toEqual(
      Array(3).fill({ status: 0, commands: [] }),
    )
    expect(networks.posts.discord).toMatchObject([{ title: 'Title of a' }])
  })

  it('has waited exactly the limit outside the pauses, however they overlap', async () => {
    const pause = fc
      .tuple(fc.nat(99), fc.nat(30))
      .map(([from, length]) => ({ from, until: Math.min(100, from + length) }))
    await fc.assert(
      fc.property(fc.array(pause), fc.integer({ min: 1, max: 60 }), (pauses, wait) => {
        const since = waitedSince(100, wait, pauses)
        const moments = Array.from({ length: 100 - since }, (_, index) => since + index)
        expect(
          moments.filter(moment => !pauses.some(({ from, until }) => moment >= from && moment < until)),
        ).toHaveLength(wait)
      }),
      { seed: 1 },
    )
  })
})

describe('a slug that is renamed together with its file', () => {
  const TEXT =
    'A static site needs two rules for its cache. Hashed files may be kept for a year, and pages must be checked on every visit.\n'
  const OTHER =
    'Feeds are read by programs that ask again and again, so an item keeps its id for good, whatever happens to its address.\n'

  async function renamed(articles, files) {
    const { site, webhook, announce } = await hookedSite()
    site.commit({ ...articleFiles({ a: { title: 'Caching' } }), 'app/content/a.md': TEXT })
    await announce()
    site.commit({ ...articleFiles(articles), 'app/content/a.md': null, ...files })
    return { site, webhook, announce }
  }

  it('is recognised by the same title and text, however that is saved, and after further edits', async () => {
    const { site, webhook, announce } = await renamed(
      { b: { title: 'Caching' } },
      { 'app/content/b.md': `\uFEFF${TEXT.replace('. ', '.\r\n')}` },
    )
    expect((await site.detect(['--base', 'HEAD~1'])).stdout).toContain('Nothing is new')
    expect(await announce()).toMatchObject({ outcomes: [], held: {} })
    site.commit({ ...articleFiles({ b: { title: 'Feeds' } }), 'app/content/b.md': TEXT })
    await announce()
    site.commit({ 'app/content/b.md': OTHER })
    expect((await announce()).held).toEqual({})
    expect([webhook.ids(), ledgerOf(site.root)]).toMatchObject([
      ['articles/a'],
      { 'articles/a': { keys: ['articles/a', 'articles/b'] } },
    ])
  })

  it.each([
    ['the same title', { b: { title: 'caching' } }, { 'app/content/b.md': OTHER }],
    ['much the same text', { b: {} }, { 'app/content/b.md': `${TEXT.replace('two', 'three')}\n${OTHER}` }],
    ['much the same text', { a: { draft: true }, b: {} }, { 'app/content/a.md': TEXT, 'app/content/b.md': TEXT }],
    ['redirects to it', { b: { redirectFrom: ['/articles/a/'] } }, {}],
  ])('is held for "%s", until the owner answers', async (sign, articles, files) => {
    const { webhook, announce } = await renamed(articles, files)
    expect((await announce()).held).toEqual({
      b: expect.stringMatching(`It may be articles/a, .*${sign}.*previousSlugs`),
    })
    expect(webhook.ids()).toEqual(['articles/a'])
    expect((await announce({ only: ['articles/b'] })).results).toEqual({ b: 'sent' })
  })

  it('is recognised in a shallow clone', async () => {
    const { site, webhook } = await renamed({ b: { title: 'Caching' } }, { 'app/content/b.md': TEXT })
    const origin = addOrigin(site.root)
    git(site.root, ['push', 'origin', 'announcements'])
    const { outcomes, held } = await runAnnounce(cloneOf(origin, '--depth=1'), webhook.env)
    expect([outcomes, held]).toEqual([[], {}])
  })

  it('is recognised where the entry is one file with front matter', async () => {
    const { site, webhook, announce } = await hookedSite()
    const registry =
      "import { fromFolder } from 'pushpost/registry'\nexport const articles = fromFolder('~/content/posts')\n"
    site.commit({
      'utils/articlesRegistry.ts': registry,
      'app/content/posts/a.md': `---\ntitle: Caching\ndate: 2020-01-01\n---\n${TEXT}`,
    })
    await announce()
    site.commit({
      'app/content/posts/a.md': null,
      'app/content/posts/b/index.md': `---\ntitle: Caching\ndate: 2020-01-01\ntags: [http]\n---\n${TEXT}`,
    })
    expect([(await announce()).held, webhook.ids()]).toEqual([{}, ['articles/a']])
  })

  it('is not assumed of another entry that replaces it, nor of one from the same template', async () => {
    const { site, announce } = await renamed({ b: {} }, { 'app/content/b.md': OTHER })
    expect((await announce()).results).toEqual({ b: 'sent' })
    site.commit({ ...articleFiles({ b: {}, c: {} }), 'app/content/b.md': TEXT, 'app/content/c.md': TEXT })
    expect((await announce()).results).toEqual({ c: 'sent' })
  })
})
