import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { guardedFetch } from '../../../../lib/4-ship/announce/feed/fetch.ts'
import { runAnnounce } from '../../../support/announcing.ts'
import { daysAgo, feedSite, FORMATS, post } from '../../../support/feeds.ts'
import { articleFiles, commitAll, git, siteConfig } from '../../../support/git.ts'
import { NETWORKS, startNetworks } from '../../../support/networks.ts'
import { prose } from '../../../support/prose.ts'
import { pushpost, tempDir, writeFiles } from '../../../support/run.ts'

let networks
beforeAll(async () => void (networks = await startNetworks()))
afterAll(() => networks.stop())
beforeEach(() => networks.reset())

const olderPosts = (count, fields = _index => ({})) =>
  Array.from({ length: count }, (_, index) => post(`old-${index}`, { date: daysAgo(30 + index * 7), ...fields(index) }))
const links = () => networks.posts.discord.map(message => /\/posts\/([\w-]+)/.exec(JSON.stringify(message))![1])

/** A repository with no commit and no file, after its first run. */
async function announced(items = olderPosts(3), channels = ['discord'], files = {}) {
  const site = await feedSite(items)
  const root = tempDir(files)
  git(root, ['init', '--quiet'])
  const env = networks.env(channels)
  const run = (options = {}, now?) => runAnnounce({ root }, env, { feed: site.feed, waitMs: 0, ...options }, now)
  expect((await run()).outcomes).toEqual([])
  const command = (args, more = {}) => pushpost(['announce', ...args], { cwd: root, env: { ...env, ...more } })
  return { site, root, env, run, command, tip: () => git(root, ['rev-parse', 'announcements']) }
}

it.each(Object.keys(FORMATS))(
  'a new item of %s goes out once on every channel, with the card of its page',
  async format => {
    const { site, run, tip } = await announced(olderPosts(2), NETWORKS)
    const item = post('new')
    Object.assign(site, { format, items: [item, ...site.items] })
    expect((await run()).results).toEqual({ new: 'sent' })
    const before = tip()
    await run()
    expect(tip()).toBe(before)
    expect(Object.values(networks.counts(NETWORKS))).toEqual(NETWORKS.map(() => 1))
    const sent = name => JSON.stringify(networks.posts[name][0])
    expect(sent('bluesky')).toContain(`Card of ${item.title}`)
    expect(sent('discord')).toContain(`${site.origin}/card.png`)
    for (const name of ['devto', 'buttondown']) expect(sent(name)).toContain(item.html.slice(-40, -4))
  },
)

const firstParagraph = item => item.html.split('\n')[0]
const CHANGES = {
  'an edit': item => ({ title: `${item.title}, revised`, content: item.content && `${item.content}<p>More.</p>` }),
  'a new date': () => ({ date: daysAgo(0.001) }),
  'a new date and summary': item => ({ date: daysAgo(0.001), summary: `<p>${[...item.title].reverse().join('')}</p>` }),
  'new ids': item => ({ id: `urn:${item.path.length}:${item.title}` }),
  'another domain': item => ({ link: `https://moved.example/blog${item.path}` }),
  'an engine with summaries': item => ({
    path: item.path.replace(/posts\/(.*)\//, '2026/$1.html'),
    date: `${item.date.slice(0, 10)}T00:00:00Z`,
    content: undefined,
    summary: firstParagraph(item),
  }),
  'an engine with whole texts': item => ({ path: `/?p=${item.path.slice(-2, -1)}`, content: item.html }),
}

describe.each([
  ['whole texts', () => ({})],
  ['summaries', index => ({ content: undefined, summary: `<p>${prose(`summary ${index}`, 15)}</p>` })],
])('a feed of %s', (_, fields) => {
  it.each(Object.keys(CHANGES))('neither posts nor holds anything after %s', async name => {
    const { site, run } = await announced(olderPosts(4, fields))
    Object.assign(site, { format: 'atom', items: site.items.map(item => ({ ...item, ...CHANGES[name](item) })) })
    expect(await run({ waitMs: undefined })).toMatchObject({ outcomes: [], held: {} })
    expect((await run({ waitMs: undefined })).said).toBe('Nothing is pending.')
  })
})

it('knows an item by its id when its address and title change', async () => {
  const { site, run } = await announced([post('a', { id: 'urn:a', content: undefined, summary: 'First words.' })])
  site.items = [post('b', { id: 'urn:a', date: site.items[0].date, content: undefined, summary: 'Others.' })]
  expect((await run()).said).toBe('Nothing is pending.')
})

it('loses nothing to a feed that is empty or broken, or to an item that drops out and returns', async () => {
  const { site, run, tip } = await announced()
  const [items, before] = [[post('new'), ...site.items], tip()]
  site.items = []
  expect((await run()).said).toContain('The feed has no items.')
  site.items = items
  const broken = [
    [{ body: site.text().slice(0, -200) }, 'is cut short'],
    [{ body: '<!doctype html><title>Oops</title>' }, 'is a web page'],
    [{ status: 503 }, 'answers 503'],
    [{ drop: true }, 'cannot be reached'],
    [{ body: gzipSync(Buffer.alloc(21_000_000)) }, 'is larger than 20 MB'],
  ] as const
  for (const [answer, reason] of broken) {
    site.answers['/feed'] = answer
    await expect(run()).rejects.toThrow(reason)
  }
  expect(tip()).toBe(before)
  for (const shown of [items, items.slice(1), items]) {
    Object.assign(site, { items: shown, answers: {} })
    await run()
  }
  expect(links()).toEqual(['new'])
})

it('holds the old items of a feed that grows, however few, and posts the new one', async () => {
  const { site, run } = await announced()
  site.items = [post('new'), ...olderPosts(5)]
  expect(Object.keys((await run()).held).sort()).toEqual(['old-3', 'old-4'])
  await run({ only: [`${site.origin}/posts/old-4/`] })
  await run({ markKnown: true })
  expect((await run()).held).toEqual({})
  expect(links()).toEqual(['new', 'old-4'])
})

it('holds a heap of items without dates, and posts a back-dated item that is the latest', async () => {
  const { site, run } = await announced()
  site.items.unshift(post('late', { date: daysAgo(20) }))
  await run()
  site.items.push(...Array.from({ length: 11 }, (_, index) => post(`page-${index}`, { date: undefined })))
  expect(Object.keys((await run()).held)).toHaveLength(11)
  expect(links()).toEqual(['late'])
})

it('lets an item that is dated ahead wait, and one whose page is not live', async () => {
  const { site, run } = await announced([post('ahead', { date: daysAgo(-2) }), ...olderPosts(1)])
  const later = new Date(daysAgo(-3))
  site.answers['/posts/ahead/'] = { body: `<link rel="canonical" href="${site.origin}/"><h1>Home</h1>` }
  expect((await run({}, later)).results).toEqual({ ahead: 'not live' })
  site.answers = {}
  await run({}, later)
  expect(links()).toEqual(['ahead'])
})

it('tells items apart that share a page, or differ only in their query', async () => {
  const paths = ['/posts/log/#v1', '/posts/log/#v2', '/posts/log/?p=3', '/posts/log/?p=4']
  const { site, run } = await announced([])
  for (const path of paths) {
    site.items = [post(path, { path })]
    await run({ waitMs: undefined })
  }
  expect(networks.posts.discord.map(message => paths.find(path => JSON.stringify(message).includes(path)))).toEqual(
    paths,
  )
})

it('skips DEV and mail for a summary, and knows a whole text in the field that RSS has for both', async () => {
  const { site, run } = await announced(olderPosts(1), ['devto', 'buttondown'])
  const [whole, cut] = [post('whole', { content: undefined }), post('cut', { content: undefined })]
  const most = cut.html.split('\n').slice(0, 2).join('')
  site.items.unshift({ ...whole, summary: whole.html }, { ...cut, summary: most })
  const { results, said } = await run()
  expect(results).toEqual({ whole: 'sent' })
  expect(said).toContain('articles/cut: skipped on DEV and Buttondown, because the feed has only its summary.')
  expect((await run()).said).toBe('Nothing is pending.')
})

it('moves between registries and a feed, either way, with nothing posted twice', async () => {
  const { site, root, env, run } = await announced(olderPosts(1))
  const publish = () => {
    const slugOf = ({ path }) => path.split('/')[2]
    const entries = site.items.map(item => [slugOf(item), { title: item.title, published: item.date }])
    const texts = site.items.map(item => [`app/content/${slugOf(item)}.md`, item.html.replace(/<\/?p>/g, '\n')])
    const registry = articleFiles(Object.fromEntries(entries))
    commitAll(writeFiles(root, { ...siteConfig({ url: site.origin }), ...registry, ...Object.fromEntries(texts) }))
    return runAnnounce({ root }, env)
  }
  site.items.unshift(post('first'))
  await run()
  site.items.unshift(post('second'))
  expect(await publish()).toMatchObject({ results: { second: 'sent' }, held: {} })
  site.items.unshift(post('third'))
  expect((await run()).results).toEqual({ third: 'sent' })
  expect(networks.posts.discord).toHaveLength(3)
})

it('takes its words and language from settings that name no URL', async () => {
  const settings = "export default { language: 'de', announce: { hashtags: ['backen'] } }"
  const { site, run } = await announced(olderPosts(1), ['mastodon'], { 'site.config.ts': settings })
  site.items.unshift(post('neu', { tags: ['Brot'] }))
  await run()
  expect(JSON.stringify(networks.posts.mastodon)).toMatch(/Neuer Artikel.*#backen #Brot/)
})

it("keeps a feed's text as text in posts, logs and summaries, and prints commands that work", async () => {
  const { site, command } = await announced(olderPosts(1), ['telegram', 'buttondown'])
  const title = '<b>@everyone</b> ##[error]x\n::error::y [a](b) \u009b2J'
  const content =
    '<p onclick="x()">&lt;img src=x&gt; {{ secret }}</p><script>alert(1)</script><a href="javascript:x()">Link</a>'
  site.items = [post('new', { title, content }), ...olderPosts(2)]
  const GITHUB_STEP_SUMMARY = join(tempDir(), 'summary')
  const { output } = await command(['--feed', site.feed], { GITHUB_STEP_SUMMARY })
  expect(output).not.toMatch(/##\[|^\s*::|\u009b/m)
  expect(readFileSync(GITHUB_STEP_SUMMARY, 'utf8')).not.toMatch(/(?<!\\)<b>|[^\\]\]\(b\)/)
  expect(JSON.stringify(networks.posts.telegram)).toContain('<b>@everyone</b>')
  expect(JSON.stringify(networks.posts.buttondown)).not.toMatch(/<script|onclick|<img src=x|href=\\"javascript|\{\{/)
  const drop = /To drop it: npx pushpost announce (.*)/.exec(output)![1]
  expect((await command(drop.split(' '))).output).toContain('Marked as known: articles/old-1')
})

it('sends no secret to a page, converts a card that no network takes, and goes without a broken one', async () => {
  const { site, run, env } = await announced(olderPosts(1), ['bluesky'])
  const webp = await sharp({ create: { width: 80, height: 40, channels: 3, background: 'red' } })
    .webp()
    .toBuffer()
  site.answers['/a.webp'] = { body: webp }
  site.items.unshift(post('a', { image: '/a.webp' }), post('b', { image: '/missing.png' }))
  await run()
  expect(networks.posts.bluesky.map(sent => JSON.stringify(sent).includes('image/jpeg'))).toEqual([false, true])
  const names = new Set(site.requests.flatMap(({ headers }) => Object.keys(headers)))
  expect([...names].sort()).toEqual(['accept', 'connection', 'host', 'user-agent'])
  expect(JSON.stringify(site.requests)).not.toContain(env.BLUESKY_APP_PASSWORD)
})

it('does not ask a private address for a feed that is public', async () => {
  const site = await feedSite([])
  await expect(guardedFetch(false)(site.feed, 1000)).rejects.toThrow('private address')
  expect(site.requests).toEqual([])
})

it("reads a feed's file, and with --base what that had at a commit", async () => {
  const site = await feedSite(olderPosts(1))
  const root = tempDir({ 'feed.xml': site.text() })
  commitAll(root)
  site.items.unshift(post('new'))
  writeFiles(root, { 'feed.xml': site.text() })
  await runAnnounce({ root }, networks.env(['discord']), { feed: 'feed.xml', base: 'HEAD', waitMs: 0 })
  expect(links()).toEqual(['new'])
})
