import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { ledgerBranch } from '../../../../lib/4-ship/announce/ledger/branch.ts'
import { axeViolations } from '../../../support/axe.ts'
import { DESKTOP, hydrated, launchBrowser, PHONE } from '../../../support/browser.ts'
import { addOrigin, articleFiles, commitAll, git, siteConfig } from '../../../support/git.ts'
import { serveSite } from '../../../support/nginx-site.ts'
import { freePort } from '../../../support/ports.ts'
import {
  BLOCKED,
  BLUESKY_POST,
  label,
  MASTODON_POST,
  MISSING,
  skeet,
  startThreads,
  type Threads,
  toot,
  uriOf,
} from '../../../support/reply-threads.ts'
import { pushpost, tempDir } from '../../../support/run.ts'
import { differing, filesUnder, fixtureSite } from '../../../support/site.ts'

const AT = '2026-03-20T09:00:00.000Z'
const PATIENT = { timeout: 30_000 }
const SIGN_UP = 'https://letters.example/subscribe?u=1&id=2'
const DID = `did:plc:${'owner'.padEnd(24, 'a')}`
const HIDDEN = [
  '@ByHandle.test',
  `did:plc:${'bydid'.padEnd(24, 'a')}`,
  'https://bsky.app/profile/bypost.test/post/bypost?ref=x',
  uriOf('byuri'),
  '@byacct@far.example',
  'neighbour@social.example',
  'https://far.example/@byprofile/',
  'https://far.example/@byurl/1',
  'https://social.example/@seenhere@far.example/seenhere',
]

let root, dir, site, browser, networks

const build = () => pushpost(['generate'], { cwd: root })

function recordPosts(slug, urls) {
  const posts = Object.fromEntries(
    Object.entries(urls).map(([channel, url]) => [channel, { status: 'posted', at: AT, key: slug, url }]),
  )
  ledgerBranch(root).update('Post', ledger =>
    new Map(ledger).set(`articles/${slug}`, { status: 'sent', at: AT, keys: [], posts } as any),
  )
}

beforeAll(async () => {
  const port = await freePort()
  root = fixtureSite({
    ...siteConfig({
      url: `https://127.0.0.1:${port}/blog`,
      replies: 'inline',
      hiddenReplies: HIDDEN,
      atproto: { did: DID },
      interactive: ['/articles/hydrated/'],
      newsletter: { action: SIGN_UP.replace('&', '&amp;'), field: 'fields[email]', hidden: { list: 7 } },
    }),
    ...articleFiles({ posted: {}, german: { lang: 'de' }, hydrated: {}, quiet: {}, later: {} }),
    'app/content/posted.md': 'Text.\n\n```js\nconst a = 1\n```\n',
  })
  commitAll(root)
  addOrigin(root)
  for (const slug of ['posted', 'german', 'hydrated'])
    recordPosts(slug, { bluesky: BLUESKY_POST, mastodon: MASTODON_POST, x: 'https://x.com/i/status/1' })
  const { status, output } = await build()
  expect(status, output).toBe(0)
  dir = join(root, '.output/public')
  const served = join(tempDir(), 'www')
  mkdirSync(served)
  symlinkSync(dir, join(served, 'blog'))
  site = await serveSite(served, { port, subPath: '/blog' })
  ;[browser, networks] = await Promise.all([launchBrowser(), startThreads()])
})
afterAll(() => Promise.all([browser?.close(), site?.stop(), networks?.stop()]))
afterEach(() => expect(networks.state.faults).toEqual([]))

/**
 * A tab behind the shipped nginx settings. Whatever it asks of another host goes to the stand-ins, and is listed in
 * `outside`.
 */
async function open(path, threads: Threads = {}, options = {}) {
  networks.state.threads = threads
  const context = await browser.newContext({ viewport: DESKTOP, ignoreHTTPSErrors: true, ...options })
  onTestFinished(() => context.close())
  const [outside, scripts, errors]: any[][] = [[], [], []]
  await context.route(
    url => url.hostname !== '127.0.0.1',
    async route => {
      const { host, pathname, search } = new URL(route.request().url())
      outside.push(route.request())
      await route.fulfill({ response: await route.fetch({ url: `${networks.origin}/${host}${pathname}${search}` }) })
    },
  )
  const page = await context.newPage()
  page.on('request', request => request.resourceType() === 'script' && scripts.push(request.url()))
  page.on('pageerror', error => errors.push(String(error)))
  await page.goto(site.url + path)
  const status = page.locator('.replies [role=status]')
  async function load() {
    await page.locator('.replies button').click()
    await expect.poll(() => outside.length, PATIENT).toBeGreaterThan(0)
    await page.locator('.replies [aria-disabled]').waitFor({ state: 'detached' })
    return page.locator('.reply-text').allTextContents()
  }
  return { page, outside, scripts, errors, status, load }
}

const openPosted = (threads?: Threads, options?) => open('articles/posted/', threads, options)
const CONVERSATION = {
  bluesky: [skeet('cleo', { minute: 3 }), skeet('ann', { minute: 1, replies: [skeet('dora', { minute: 9 })] })],
  mastodon: [toot('ben', { minute: 2 }), toot('emil', { minute: 4, in_reply_to_id: 'ben' })],
}

describe('inline replies', () => {
  test('cost nothing before the click, and one small script after it', async () => {
    const { page, outside, scripts, load } = await openPosted(CONVERSATION)
    expect(await page.locator('.reply-links a').allTextContents()).toEqual([
      'Reply on Bluesky',
      'Reply on Mastodon',
      'Reply on X',
    ])
    expect([outside, scripts]).toEqual([[], []])
    const inline = await page.locator('script:not([type$=json])').allTextContents()
    expect(Buffer.byteLength(inline.join(''))).toBeLessThanOrEqual(1500)

    await load()
    expect(scripts).toEqual([`${site.url}_pushpost/replies.js`])
    expect(readFileSync(join(dir, '_pushpost/replies.js')).length).toBeLessThanOrEqual(10_000)
    expect(new Set(outside.map(request => new URL(request.url()).host))).toEqual(
      new Set(['public.api.bsky.app', 'social.example']),
    )
    expect(
      outside.flatMap(request => ['authorization', 'cookie', 'referer'].filter(name => request.headers()[name])),
    ).toEqual([])
    expect(await page.evaluate(() => localStorage.length + sessionStorage.length + document.cookie.length)).toBe(0)
  })

  test('are one thread, oldest first, and take the focus from the button', async () => {
    const { page, load } = await openPosted(CONVERSATION)
    expect(await load()).toEqual(['From ann', 'From dora', 'From ben', 'From emil', 'From cleo'])
    expect(await page.locator('li li .reply-text').allTextContents()).toEqual(['From dora', 'From emil'])
    expect(await page.evaluate(() => document.activeElement!.className)).toBe('reply-thread')
  })

  test("speak the page's language, and work on a hydrated page", async () => {
    const german = await open('articles/german/', CONVERSATION)
    expect(await german.status.textContent()).toBe('Sie werden von Bluesky und Mastodon geladen.')
    await german.load()
    expect(await german.page.locator('.reply time').first().textContent()).toBe('20.03.2026')

    const { page, load, errors } = await open('articles/hydrated/', CONVERSATION)
    await hydrated(page)
    expect(await load()).toHaveLength(5)
    expect(errors).toEqual([])
  })

  test.each([false, true])(
    "leave out what Bluesky's people hide, with the answers to it (the gate is missing: %s)",
    async omitsGate => {
      const labels = ['!hide', '!warn', 'porn', 'sexual', 'nudity', 'graphic-media']
      const bluesky = [
        ...labels.flatMap(val => [
          skeet('post', { labels: [label(val)] }),
          skeet('account', { author: { labels: [label(val)] } }),
        ]),
        skeet('own', { record: { labels: { $type: 'com.atproto.label.defs#selfLabels', values: [{ val: 'porn' }] } } }),
        skeet('shy', { author: { labels: [label('!no-unauthenticated')] } }),
        skeet('gated', { replies: [skeet('under')] }),
        ...Array.from({ length: 26 }, (_, index) => skeet(`b${index}`, { labels: [label('spam')] })),
        ...['nobot', 'nobridge', 'byhandle', 'bydid', 'bypost', 'byuri'].map(name => skeet(name)),
        BLOCKED,
        MISSING,
        skeet('cleared', {
          labels: [label('porn', { neg: true })],
          replies: [skeet('deep', { labels: [label('!hide')] })],
        }),
      ]
      const { load } = await openPosted({
        bluesky,
        hidden: [uriOf('gated')],
        omitsGate,
        bios: { nobot: 'Hi. #NoBot', nobridge: '#nobridge', cleared: '#nobotany' },
      })
      expect(await load()).toEqual(['From cleared'])
    },
  )

  test("leave out what Mastodon's people hide, and keep a content warning closed", async () => {
    const mastodon = [
      ...['unlisted', 'private', 'direct'].map(visibility => toot(visibility, { visibility })),
      toot('under', { in_reply_to_id: 'unlisted' }),
      toot('orphan', { in_reply_to_id: 'unseen' }),
      toot('local', { local_only: true }),
      toot('limited', { account: { limited: true } }),
      toot('nobot', { account: { note: '<p><a href="https://far.example/tags/nobot">#<span>nobot</span></a></p>' } }),
      toot('nobridge', { account: { fields: [{ name: 'Please', value: '#NoBridge' }] } }),
      toot('neighbour', { account: { acct: 'neighbour' } }),
      ...['byacct', 'byprofile', 'byurl', 'seenhere'].map(name => toot(name)),
      toot('warned', { spoiler_text: 'The ending' }),
    ]
    const { page, load } = await openPosted({ mastodon })
    expect(await load()).toEqual(['From warned'])
    expect(await page.locator('.reply-text').isVisible()).toBe(false)
    await page.getByText('The ending').click()
    expect(await page.locator('.reply-text').isVisible()).toBe(true)
    expect(await page.content()).not.toMatch(/byacct|byhandle/i)
  })

  test('keep markup in every field as text', async () => {
    const markup = '"\'><img src=//evil.example/a onerror=ran=1><b>'
    const script = 'javascript:ran=1'
    const facet = (byteStart, byteEnd, feature) => ({ index: { byteStart, byteEnd }, features: [feature] })
    const facets = [
      facet(0, 3, { uri: script }),
      facet(3, 7, { did: markup }),
      facet(8, 11, { tag: markup }),
      facet(12, 15, { uri: 'data:text/html,a' }),
    ]
    const html =
      `<p onclick="ran=1" style="position:fixed" id="main" class="site">One<script>ran=1</script><style>*{display:none}</style></p>` +
      `<img src="//evil.example/b" onerror="ran=1"><iframe src="//evil.example/c"></iframe><svg onload="ran=1"></svg><video src="//evil.example/d"></video>` +
      `<link rel="stylesheet" href="//evil.example/e"><base href="//evil.example"><meta http-equiv="refresh" content="0;//evil.example">` +
      `<form><input name="childNodes"></form><a href=" JaVa\nScript:ran=1">two</a> &lt;b&gt; <a href="https://evil.example/" onclick="ran=1">bank.example</a>`
    const { page, load, outside, errors } = await openPosted({
      bluesky: [
        skeet('ann', {
          text: markup,
          author: { displayName: markup },
          record: { facets, langs: [markup], createdAt: markup, embed: { uri: markup } },
        }),
        skeet('odd', { record: { facets: [markup, null] } }),
      ],
      mastodon: [
        toot(markup, {
          minute: 1,
          content: html,
          spoiler_text: markup,
          language: markup,
          url: script,
          account: { display_name: markup, url: script, note: html },
        }),
        toot('late', {
          created_at: markup,
          url: null,
          uri: markup,
          account: { url: markup, fields: [{ name: html, value: html }] },
        }),
      ],
    })
    const texts = await load()
    expect(texts.map(text => text.replaceAll(' (bsky.app)', '')).sort()).toEqual([
      markup,
      'From late',
      'One\n\ntwo <b> bank.example (evil.example)',
    ])
    expect(await page.locator('.reply-name').allTextContents()).toEqual(expect.arrayContaining([markup, markup]))
    expect(await page.locator('.reply summary').textContent()).toBe(markup)
    const found = await page.locator('.reply-thread *').evaluateAll(all => ({
      tags: [...new Set(all.map(one => one.localName))].sort(),
      attributes: [...new Set(all.flatMap(one => one.getAttributeNames()))].sort(),
      protocols: [...new Set(all.flatMap(one => one.protocol ?? []))],
      ran: 'ran' in window,
    }))
    expect(found).toEqual({
      tags: ['a', 'bdi', 'details', 'div', 'li', 'ol', 'p', 'span', 'summary', 'time'],
      attributes: ['class', 'datetime', 'dir', 'href', 'lang', 'rel'],
      protocols: ['https:'],
      ran: false,
    })
    expect([outside.filter(request => request.url().includes('evil')), errors]).toEqual([[], []])
  })

  test.each(['getPostThread', 'getRecord', 'getProfiles'])(
    'keep the links and the other network while %s is down, and try again',
    async method => {
      const { page, load, status } = await openPosted({ ...CONVERSATION, down: new RegExp(method) })
      expect(await load()).toEqual(['From ben', 'From emil'])
      expect(await status.textContent()).toBe('The replies on Bluesky could not be loaded.')
      expect(await page.getByRole('link', { name: 'Reply on Bluesky' }).getAttribute('href')).toBe(BLUESKY_POST)
      networks.state.threads = CONVERSATION
      await load()
      await expect.poll(() => page.locator('.reply').count(), PATIENT).toBe(5)
    },
  )

  test('lead to the post where its server shows them only after a login', async () => {
    const { page, load, status } = await openPosted({ needsLogin: true })
    expect([await load(), await status.textContent(), await page.locator('.replies button').count()]).toEqual([
      [],
      '',
      0,
    ])
    expect(await page.getByRole('link', { name: 'More replies on Mastodon' }).getAttribute('href')).toBe(MASTODON_POST)
  })

  test("show a name without its server's own emoji", async () => {
    const emojis = [{ shortcode: 'verified' }, { shortcode: 'blob_cat' }]
    const accounts = [
      { display_name: ':verified: Ann:blob_cat:\u200B:verified: Lee', emojis },
      { display_name: 'Ben :unlisted::flag:' },
      { display_name: ':verified:\u200B:blob_cat:', emojis },
      { display_name: 'std::vec::Vec at 12:30:45 🦀' },
    ]
    const mastodon = accounts.map((account, minute) => toot(`user${minute}`, { account, minute }))
    const { page, load } = await openPosted({ mastodon })
    await load()
    expect(await page.locator('.reply-name').allTextContents()).toEqual([
      'Ann Lee',
      'Ben',
      'user2',
      'std::vec::Vec at 12:30:45 🦀',
    ])
  })

  test('keep the links when no network can be reached', async () => {
    const { page, status } = await openPosted()
    await page.route(
      url => url.hostname !== '127.0.0.1',
      route => route.abort(),
    )
    await page.locator('.replies button').click()
    await expect.poll(() => status.textContent(), PATIENT).toMatch(/on Mastodon could not be loaded/)
    expect(await page.locator('.reply-links a').count()).toBe(3)
  })

  test('say when there are none, when a network has more, and when the script is missing', async () => {
    const none = await openPosted()
    await none.load()
    expect(await none.status.textContent()).toBe('No replies to show yet.')

    const many = await openPosted({
      bluesky: [skeet('deep', { replies: null, replyCount: 1 })],
      mastodon: Array.from({ length: 60 }, (_, index) => toot(`n${index}`)),
    })
    await many.load()
    expect((await many.page.locator('.reply-thread > p').allTextContents()).sort()).toEqual([
      'More replies on Bluesky',
      'More replies on Mastodon',
    ])

    const { page, status } = await openPosted()
    await page.route('**/replies.js', route => route.abort())
    await page.locator('.replies button').click()
    await expect.poll(() => status.textContent(), PATIENT).toMatch(/not working/)
  })

  test.each(['light', 'dark'])('fit a phone and pass axe in the %s theme', async colorScheme => {
    const long = 'w'.repeat(60)
    const deep = [...'abcdefghi'].reduce(
      (replies, name) => [skeet(name, { text: long, author: { displayName: long }, replies })],
      [] as any[],
    )
    const { page, load } = await openPosted(
      { bluesky: deep, mastodon: [toot('warned', { spoiler_text: long })] },
      { viewport: PHONE, colorScheme },
    )
    await load()
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width)
    expect(await axeViolations(page, 'main')).toEqual([])
  })
})

test.each(['', 'articles/posted/'])(
  "the form on /%s signs up without script, where the replies' button is not shown",
  async path => {
    const { page, outside } = await open(path, {}, { javaScriptEnabled: false })
    expect(await page.locator('.replies button').isVisible()).toBe(false)
    await page.getByLabel('Email address').fill('ann+news@example.com')
    await page.getByRole('button', { name: 'Subscribe' }).click()
    await page.waitForURL(SIGN_UP)
    const [request] = outside
    expect([request.method(), request.url(), request.postDataJSON()]).toEqual([
      'POST',
      SIGN_UP,
      { 'fields[email]': 'ann+news@example.com', 'list': '7' },
    ])
  },
)

test('the build passes the audit, and an entry without posts has no replies', async () => {
  const { status, output } = await pushpost(['seo-audit'], { cwd: root })
  expect(status, output).toBe(0)
  expect(readFileSync(join(dir, 'articles/quiet/index.html'), 'utf8')).not.toMatch(/data-replies|class="replies/)
})

test("an article names its standard.site records, and the server gives the publication's address", async () => {
  const { page } = await open('articles/quiet/')
  const recordOf = kind => page.locator(`link[rel="site.standard.${kind}"]`).getAttribute('href')
  expect(await recordOf('document')).toMatch(new RegExp(`^at://${DID}/site.standard.document/[2-7a-z]{13}$`))
  const served = await page.evaluate(
    async url => (await fetch(url)).text(),
    `${site.url}.well-known/site.standard.publication`,
  )
  expect(served).toBe(await recordOf('publication'))
})

test('a rebuild renders only the page whose posts changed, and succeeds without origin', async () => {
  const rendered = async () => Number(/Reused the bundles, and rendered (\d+) of/.exec((await build()).output)![1])
  const always = await rendered()
  const before = { files: filesUnder(dir) }
  recordPosts('later', { bluesky: BLUESKY_POST })
  expect(await rendered()).toBe(always + 1)
  expect(differing(before, { files: filesUnder(dir) }).sort()).toEqual(['articles/later/index.html', 'build-id.txt'])

  git(root, ['remote', 'set-url', 'origin', join(root, 'gone')])
  expect(await build()).toMatchObject({
    status: 0,
    output: expect.stringContaining('The ledger could not be fetched from origin'),
  })
})
