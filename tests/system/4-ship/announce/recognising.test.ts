/** Entries that are renamed, reused and copied in, from a commit to the networks. The rules have unit tests. */
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runAnnounce, webhookForTest } from '../../../support/announcing.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { articleFiles, cloneOf, git, ledgerOf } from '../../../support/git.ts'
import { NETWORKS } from '../../../support/networks.ts'
import { prose } from '../../../support/prose.ts'

const REGISTRY = "import { fromFolder } from 'pushpost/registry'\nexport const articles = fromFolder('~/posts')\n"
const TODAY = new Date(Date.now() - 60_000).toISOString()

const post = (title, text, fields = `date: ${TODAY}`) =>
  `---\ntitle: ${title}\ndescription: A post.\n${fields}\n---\n${text}\n`

/** `push` takes posts by the name of their file, and announces them from a new shallow clone, as a runner would. */
async function blog(channels = ['buttondown']) {
  const { site, origin, networks, env, urlOf } = await channelSite(channels)
  const webhook = await webhookForTest()
  const announce = (options = {}) => runAnnounce(cloneOf(origin, '--depth=1'), { ...env, ...webhook.env }, options)
  function push(posts, { amend = false } = {}) {
    if (amend) git(site.root, ['reset', '--soft', 'HEAD~1'])
    const files = Object.entries(posts).map(([name, text]) => [`app/posts/${name}.md`, text])
    site.commit({ 'utils/articlesRegistry.ts': REGISTRY, ...Object.fromEntries(files) })
    git(site.root, ['push', '--quiet', '--force', 'origin', 'main'])
    return announce()
  }
  return { origin, networks, webhook, urlOf, push, announce, mails: () => networks.posts.buttondown.length }
}

it('a post that moves is known, and the new one under its name and title goes out on every channel', async () => {
  const { networks, webhook, urlOf, push } = await blog(NETWORKS)
  const old = post('My setup', prose('old', 150))
  await push({ 'my-setup': old })
  const { results, held } = await push({ 'my-setup-2025': old, 'my-setup': post('My setup', prose('new', 150)) })
  expect([results, held]).toEqual([{ 'my-setup': 'sent' }, {}])
  expect(networks.counts(NETWORKS)).toEqual(Object.fromEntries(NETWORKS.map(name => [name, 2])))
  // n8n keeps a row for each id.
  expect(webhook.requests.map(({ json, headers }) => [json.id, headers['idempotency-key'], json.url])).toEqual([
    ['articles/my-setup', 'articles/my-setup', urlOf('my-setup')],
    ['articles/my-setup~2', 'articles/my-setup~2', `${urlOf('my-setup')}?v=2`],
  ])
  expect((await push({})).outcomes).toEqual([])
})

it('a typo in the title and the file name, mended by a force push, is not mailed again', async () => {
  const { push, mails } = await blog()
  await push({ 'cahce-headers': post('Cahce headers', prose('cache', 150)) })
  const mended = { 'cahce-headers': null, 'cache-headers': post('Cache headers', prose('cache', 150)) }
  const { outcomes, held } = await push(mended, { amend: true })
  expect([outcomes, held, mails()]).toEqual([[], {}, 1])
})

it('one of many notes from a template is known when it is renamed and gains a word', async () => {
  const { push, mails } = await blog()
  const note = (week, word = '') => post('Weekly notes', `${prose('template', 200)} ${prose(week, 30)} ${word}`)
  await push({ w1: note(1), w2: note(2), w3: note(3) })
  const { results, held } = await push({ 'w2': null, 'week-two': note(2, 'more'), 'w4': note(4) })
  expect([results, held, mails()]).toEqual([{ w4: 'sent' }, {}, 4])
})

it('a post with its own slug is sent, though a deleted one had its file name', async () => {
  const { push } = await blog()
  await push({ Untitled: post('Kettles', prose('kettles', 150), `date: ${TODAY}\nslug: kettles`) })
  await push({ 'Untitled': null, '.keep': '' })
  const { results } = await push({ Untitled: post('Spoons', prose('spoons', 150), `date: ${TODAY}\nslug: spoons`) })
  expect(results).toEqual({ spoons: 'sent' })
})

it('30 back-dated posts are all held, to the last one, and hold up no other', async () => {
  const { push, announce, mails } = await blog()
  const slugs = Array.from({ length: 30 }, (_, index) => `p${index}`)
  const dated2015 = slug => post(`Post ${slug}`, prose(slug, 50), 'date: 2015-03-01')
  const first = await push({
    ...Object.fromEntries(slugs.map(slug => [slug, dated2015(slug)])),
    news: post('News', 'Hi'),
  })
  const reason = expect.stringMatching(/more than 10 back-dated.*--mark-known/)
  expect([first.results, first.held]).toEqual([{ news: 'sent' }, Object.fromEntries(slugs.map(slug => [slug, reason]))])

  await announce({ only: ['articles/p0'] })
  await announce({ only: slugs.slice(1, -2).map(slug => `articles/${slug}`), markKnown: true })
  const later = await push({ single: dated2015('single') })
  expect([later.results, later.held, mails()]).toEqual([{ single: 'sent' }, { p28: reason, p29: reason }, 3])
})

describe('a post that gets another title and text at its address', () => {
  async function rewritten() {
    const site = await blog(['bluesky', 'buttondown'])
    await site.push({ a: post('Kettles', prose('kettles', 150)) })
    expect((await site.push({ a: post('Spoons', prose('spoons', 150)) })).held).toEqual({
      a: expect.stringContaining('It may be articles/a, which had this address, with another title and text.'),
    })
    return site
  }

  it('goes out if the owner sends it', async () => {
    const { announce, networks } = await rewritten()
    await announce({ only: ['articles/a'] })
    expect([(await announce()).held, networks.posts.bluesky.length, networks.posts.buttondown.length]).toEqual([
      {},
      2,
      2,
    ])
  })

  it('keeps its record and its posts if the owner drops it', async () => {
    const { announce, origin, mails } = await rewritten()
    const { posts } = ledgerOf(origin)['articles/a']
    await announce({ only: ['articles/a'], markKnown: true })
    expect([(await announce()).held, mails()]).toEqual([{}, 1])
    expect(ledgerOf(origin)['articles/a']).toMatchObject({ status: 'sent', title: 'Spoons', posts })
  })
})

describe.each(['ledger-1-8ab287b', 'ledger-2-32802dd'])('%s, which that release wrote,', name => {
  const text = readFileSync(`tests/fixtures/ledgers/${name}.json`, 'utf8')
  const { entries } = JSON.parse(text)
  const slugs = Object.keys(entries)
    .map(id => id.replace('articles/', ''))
    .filter(slug => slug !== 'gone')
  const usual = Object.fromEntries(slugs.map(slug => [slug, [`Title of ${slug}`, prose(slug, 80)]]))

  /** The upgrade comes with a push of these titles and texts. */
  async function upgraded(articles) {
    const { site, origin, announce } = await channelSite(['bluesky'])
    const editor = cloneOf(origin, '--branch=announcements')
    editor.commit({ 'ledger.json': text })
    git(editor.root, ['push'])
    for (const state of [usual, articles].map(Object.entries<any>)) {
      site.commit({
        ...articleFiles(Object.fromEntries(state.map(([slug, [title]]) => [slug, { title }]))),
        ...Object.fromEntries(state.map(([slug, [, words]]) => [`app/content/${slug}.md`, words])),
      })
    }
    return { ...(await announce()), ledger: ledgerOf(origin) }
  }

  it('gains addresses and fingerprints, and repeats no post', async () => {
    const { results, held, ledger } = await upgraded({ ...usual, fresh: ['Fresh', prose('fresh', 80)] })
    expect([results, held, ledger]).toMatchObject([{ fresh: 'sent' }, {}, entries])
    expect([Object.keys(results), Object.keys(held)]).toEqual([['fresh'], []])
    for (const slug of slugs) {
      expect(ledger[`articles/${slug}`]).toMatchObject({
        addresses: [`/articles/${slug}/`],
        digest: expect.stringMatching(/^\w{12}$/),
        sample: expect.stringMatching(/^[\w-]{128}$/),
      })
    }
  })

  it('follows a move in that very push, and holds what may be an entry that was gone by then', async () => {
    const { results, held } = await upgraded({
      ...usual,
      moved: usual.sent,
      sent: ['Title of sent', prose('new', 80)],
      back: ['Title of gone', prose('gone', 80)],
    })
    expect([results, held]).toEqual([{ sent: 'sent' }, { back: expect.stringContaining('same title') }])
  })
})
