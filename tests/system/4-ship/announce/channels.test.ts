import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { channelChecks } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { git, ledgerOf, siteConfig } from '../../../support/git.ts'
import { EXPIRED_TOKEN, NETWORKS, onlyOnce, RATE_LIMITED } from '../../../support/networks.ts'
import { TOKENS } from '../../../support/networks-apis.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'
import { PNG } from '../../../support/webhook.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { manyArticles, webhookForTest } from '../../../support/announcing.ts'

const each = count => Object.fromEntries(NETWORKS.map(name => [name, count]))

async function withSummary(site, args, env) {
  const file = join(tempDir(), 'summary.md')
  return { ...(await site.announce(args, { ...env, GITHUB_STEP_SUMMARY: file })), summary: readFileSync(file, 'utf8') }
}

describe('a new entry', () => {
  it('is posted once on every channel, with its card, and each post is linked', async () => {
    const { site, networks, env, publish, urlOf, postsOf } = await channelSite([...NETWORKS, 'admin'])
    publish({
      fresh: { title: 'Wetter', description: 'Mit @nuxt/content.', tags: ['web audio', 'C++'], lang: 'de-AT' },
    })
    const { status, output, summary } = await withSummary(site, [], env)
    expect(status, output).toBe(0)

    const url = urlOf('fresh')
    const text = `📝 Neuer Artikel: Wetter\n\nMit @nuxt/content.\n\n${url}\n\n#Artikel #WebAudio #Cpp`
    expect(networks.posts).toMatchObject({
      bluesky: [{ text, url, langs: ['de-AT'], thumb: { size: PNG.length } }],
      mastodon: [{ text: text.replace('@', '@\u200B'), url, language: 'de', mentions: [] }],
      discord: [{ url, image: `${url}card.png`, mayPing: false }],
      telegram: [{ text, preview: true }],
      linkedin: [{ text, url, thumbnail: PNG }],
      devto: [
        {
          title: 'Wetter',
          body: 'The text.\n',
          url,
          image: `${url}card.png`,
          tags: ['webaudio'],
          published: true,
          language: 'de',
        },
      ],
      x: [{ text: text.replace('@', '@\u200B'), url, mentions: [] }],
      buttondown: [{ subject: 'Wetter', url, body: expect.stringContaining('<p>The text.</p>') }],
      admin: [{ text: expect.stringMatching(/^✅ Wetter\n.*\nbluesky: posted https:/) }],
    })
    const links = Object.values<any>(postsOf('fresh')).map(post => post.url)
    expect(links).toEqual([
      expect.stringMatching(/^https:\/\/bsky.app\/profile\/did:plc:owner\/post\/\w{13}$/),
      'https://mastodon.example/@owner/1',
      'https://discord.com/channels/70/80/1',
      'https://t.me/pushpost_channel/1',
      'https://www.linkedin.com/feed/update/urn:li:share:1/',
      'https://x.com/i/status/1',
      'https://dev.example/owner/1',
      'https://buttondown.example/owner/archive/1/',
    ])
    for (const link of links) expect(summary).toContain(`[posted](<${link}>)`)
    expect((await site.announce([], env)).stdout).toBe('Nothing is pending.\n')
    expect(networks.counts(NETWORKS)).toEqual(each(1))
  })

  it('is shown by a dry run just as it is then posted, and with no channel on too', async () => {
    const { site, origin, networks, env, announce, publish } = await channelSite()
    networks.memory.mastodonLimit = 200
    publish({ fresh: { description: 'Long. '.repeat(100).trim() } })
    const [{ texts }] = (await announce({ dryRun: true })).outcomes
    expect([
      networks.requests.filter(({ method, headers }) => method !== 'GET' || headers.authorization),
      ledgerOf(origin)['articles/fresh'],
    ]).toEqual([[], undefined])
    expect((await site.announce(['--dry-run', '--channel=linkedin'])).stdout).toMatch(
      /^ {2}linkedin:\n {2}│ 📝 New article: Title of fresh\n {2}│\n/m,
    )
    expect((await withSummary(site, ['--dry-run'], env)).summary).toContain(
      `### articles/fresh on bluesky\n\n\`\`\`text\n${texts.bluesky}\n\`\`\``,
    )

    await announce()
    for (const name of ['bluesky', 'mastodon', 'linkedin', 'x']) expect(networks.posts[name][0].text).toBe(texts[name])
    for (const name of ['devto', 'buttondown']) expect(texts[name]).toContain(networks.posts[name][0].body)
  })

  it("takes the owner's words and channels", async () => {
    const { networks, announce, publish, urlOf } = await channelSite()
    publish({
      fresh: { announce: { text: "It's out (at last)!\n  #News", channels: ['bluesky', 'linkedin', 'discord'] } },
    })
    await announce()
    const text = `It's out (at last)!\n#News\n\n${urlOf('fresh')}`
    expect(networks.posts).toMatchObject({
      bluesky: [
        {
          text,
          marks: [
            ['#News', 'News'],
            [urlOf('fresh'), urlOf('fresh')],
          ],
        },
      ],
      linkedin: [{ text }],
      discord: [{ content: "It's out (at last)!\n\\#News" }],
      mastodon: [],
      telegram: [],
      devto: [],
    })
  })

  it("goes to a channel only in that channel's languages, unless it names the channel itself", async () => {
    const { networks, announce, publish } = await channelSite(['discord', 'telegram'], {
      announce: { languages: { discord: ['DE'] } },
    })
    publish({ english: {}, german: { lang: 'de-AT' }, named: { announce: { channels: ['discord'] } } })
    await announce()
    expect([networks.posts.discord.map(({ title }) => title), networks.posts.telegram.length]).toEqual([
      ['Title of german', 'Title of named'],
      2,
    ])
  })

  it('is recorded as private where only the followers of a Mastodon account see it', async () => {
    const { networks, announce, publish, postsOf } = await channelSite(['mastodon'])
    networks.afterPosting.mastodon = onlyOnce({
      body: { id: '1', url: 'https://mastodon.example/@owner/1', visibility: 'private' },
    })
    publish({ a: {}, b: {} })
    await announce()
    expect([postsOf('a').mastodon.private, postsOf('b').mastodon.private]).toEqual([true, undefined])
  })

  it('names a channel that does not exist', async () => {
    const { site, publish } = await channelSite(['discord'])
    publish({ fresh: { announce: { channels: ['mastadon'] } } })
    expect((await site.announce([])).stderr).toMatch(/fresh › announce › channels › 0\n.*Did you mean "mastodon"/)
    expect(await site.announce(['--channel=blusky'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "bluesky"'),
    })
  })

  it('is posted nowhere before its page is live, and the admin is told', async () => {
    const { site, networks, announce, publish } = await channelSite([...NETWORKS, 'admin'])
    site.commit(siteConfig({ url: (await webhookForTest(() => ({ status: 404 }))).origin }))
    publish({ fresh: {} })
    expect((await announce()).results).toEqual({ fresh: 'not live' })
    expect([networks.counts(NETWORKS), networks.posts.admin]).toMatchObject([
      each(0),
      [{ text: expect.stringContaining('answers 404') }],
    ])
  })

  it('waits while announcing is paused', async () => {
    const { site, host, networks, announce, publish } = await channelSite(['discord', 'admin'], {
      announce: { paused: true },
    })
    publish({ fresh: {} })
    expect((await announce()).said).toContain('paused')
    await expect(announce({ force: true, only: ['articles/old'] })).rejects.toThrow('paused')
    expect([networks.posts.discord, networks.posts.admin[0].text]).toEqual([
      [],
      expect.stringMatching(/^🚧.*articles\/fresh/),
    ])
    site.commit(siteConfig({ url: host.origin }))
    expect((await announce()).results).toEqual({ fresh: 'sent' })
  })
})

describe('turning a channel on', () => {
  it('posts no old entry there, not even one that is unfinished or that no channel took', async () => {
    const { networks, announce, publish } = await channelSite(['discord'])
    const earlier = { done: {}, narrow: { announce: { channels: ['mastodon'] } } }
    publish(earlier)
    expect((await announce()).said).toContain('No channel that is on takes articles/narrow')
    networks.faults.discord = () => ({ status: 400 })
    publish({ ...earlier, stuck: {} })
    await announce()

    publish({ ...earlier, stuck: {}, fresh: {} })
    expect((await announce({}, networks.env(['mastodon']))).said).toContain(
      'discord is off here, and still lacks articles/stuck',
    )
    expect(networks.posts.mastodon).toMatchObject([{ text: expect.stringContaining('fresh') }])
  })

  it("beside a webhook, keeps each from getting an entry again for the other's sake", async () => {
    const { networks, env, announce, publish } = await channelSite(['discord'])
    const webhook = await webhookForTest(
      onlyOnce({ status: 424, body: { ok: false, channels: { x: { status: 'failed' } } } }),
    )
    const both = { ...env, ...webhook.env }
    publish({ fresh: { announce: { text: 'Mine' } } })
    expect((await announce({}, both)).outcomes).toMatchObject([
      { result: 'failed', channels: { 'discord': 'posted', 'webhook › x': 'failed' } },
    ])
    await announce({}, both)
    await announce({}, both)
    expect(networks.posts.discord).toHaveLength(1)
    expect(webhook.requests.map(({ headers, json }) => [headers['idempotency-key'], json.text])).toEqual(
      Array(2).fill(['articles/fresh', 'Mine']),
    )
  })
})

describe('a failing channel', () => {
  it('holds up no other channel and no later entry, and catches up', async () => {
    const { networks, announce, publish } = await channelSite(['mastodon', 'discord'])
    networks.faults.mastodon = () => ({ status: 503 })
    publish(manyArticles(3))
    expect((await announce({ max: 2 })).slept).toEqual([1000, 2000, 4000])
    await announce({ max: 2 })
    expect(networks.counts(['mastodon', 'discord'])).toEqual({ mastodon: 0, discord: 3 })

    networks.faults.mastodon = undefined
    expect((await announce({ max: 2 })).said).toContain('1 more remains')
    await announce({ max: 2 })
    expect(networks.counts(['mastodon', 'discord'])).toEqual({ mastodon: 3, discord: 3 })
  })

  it('that always refuses one entry still gets the others', async () => {
    const { networks, announce, publish, urlOf } = await channelSite(['discord'])
    networks.faults.discord = () => ({ status: 400 })
    publish(manyArticles(2))
    await announce()
    networks.faults.discord = ({ json }) => (json?.embeds[0].url === urlOf('a0') ? { status: 400 } : undefined)
    for (let run = 0; run < 2; run++) await announce({ max: 1 })
    expect(networks.posts.discord).toMatchObject([{ url: urlOf('a1') }])
  })

  it('with half of its variables is named, and misses nothing', async () => {
    const { networks, env, announce, publish } = await channelSite(['mastodon', 'discord'])
    publish({ fresh: {} })
    expect(await announce({}, { ...env, MASTODON_TOKEN: '' })).toMatchObject({
      results: { fresh: 'failed' },
      said: expect.stringContaining('MASTODON_TOKEN is not set'),
    })
    await announce()
    expect(networks.counts(['mastodon', 'discord'])).toEqual({ mastodon: 1, discord: 1 })
  })

  it.each([
    ['discord', RATE_LIMITED.discord(2.4), 2400],
    ['telegram', RATE_LIMITED.telegram(3), 3000],
    ['devto', { status: 429, headers: { 'retry-after': '30' } }, 30_000],
  ])('is left alone for as long as %s asks', async (name, reply, ms) => {
    const { networks, announce, publish } = await channelSite([name])
    networks.faults[name] = onlyOnce(reply)
    publish({ fresh: {} })
    expect(await announce()).toMatchObject({ results: { fresh: 'sent' }, slept: [ms] })
  })

  it('gets nothing more in a run after it asks for a long wait', async () => {
    const { networks, announce, publish } = await channelSite(['bluesky', 'discord'])
    networks.faults.bluesky = () => ({
      status: 429,
      headers: { 'ratelimit-reset': String(Math.round(Date.now() / 1000) + 3600) },
    })
    publish(manyArticles(2))
    expect((await announce()).outcomes.map(({ channels }) => channels)).toEqual([
      { bluesky: expect.stringContaining('left to a later run'), discord: 'posted' },
      { bluesky: 'not tried', discord: 'posted' },
    ])
  })
})

describe('secrets', () => {
  it('reach no log, summary or ledger, even when a network repeats them', async () => {
    const { site, origin, networks, env, publish } = await channelSite([...NETWORKS, 'admin'])
    const echo = ({ path, headers, json }) =>
      JSON.stringify([path, encodeURIComponent(path), headers.authorization, headers['api-key'], json?.password])
    publish({ a: {}, b: {} })
    const isRefused = request => request.method !== 'GET' && !request.path.endsWith('createSession')
    for (const name of [...NETWORKS, 'admin'])
      networks.faults[name] = request =>
        isRefused(request) ? { status: 400, body: { message: echo(request) } } : undefined
    const refused = await withSummary(site, ['--delay=0'], env)
    networks.reset()
    networks.afterPosting.mastodon = () => ({ body: { id: '1', url: `https://mastodon.example/${TOKENS.mastodon}` } })
    const sent = await withSummary(site, ['--delay=0'], env)

    const everything = [
      refused.output,
      refused.summary,
      sent.output,
      sent.summary,
      git(origin, ['log', '-p', 'announcements']),
    ].join('\n')
    expect([refused.status, sent.status, refused.output.match(/failed: .*\*\*\*/g)?.length]).toEqual([1, 0, 16])
    for (const secret of [...Object.values(TOKENS), 'telegram-token']) expect(everything).not.toContain(secret)
  })

  it('follow no redirect, and no upload address of a stranger', async () => {
    const { networks, announce, publish } = await channelSite()
    const elsewhere = await webhookForTest()
    for (const name of NETWORKS)
      networks.faults[name] = () => ({ status: 307, headers: { location: elsewhere.origin } })
    publish({ fresh: {} })
    expect((await announce()).said.match(/never follows a redirect/g)).toHaveLength(8)
    networks.faults.linkedin = ({ path }) =>
      path.endsWith('/images') ? { body: { value: { uploadUrl: elsewhere.origin } } } : undefined
    expect((await announce()).said).toContain("not LinkedIn's")
    expect(elsewhere.requests).toEqual([])
  })

  it.each([
    'BLUESKY_SERVICE',
    'MASTODON_URL',
    'DISCORD_WEBHOOK_URL',
    'TELEGRAM_API_URL',
    'LINKEDIN_API_URL',
    'X_API_URL',
    'DEVTO_API_URL',
    'BUTTONDOWN_API_URL',
  ])('go unencrypted to no %s', async name => {
    const { env, announce, publish } = await channelSite()
    publish({ fresh: {} })
    expect((await announce({ dryRun: true }, { ...env, [name]: 'http://host.invalid/hidden' })).said).toContain(
      `${name} starts with http://`,
    )
  })
})

describe('doctor', () => {
  async function results(env, root = tempDir()) {
    const checks = Object.entries(channelChecks(root, env))
    return Object.fromEntries(await Promise.all(checks.map(async ([name, check]) => [name, await check()])))
  }

  it('checks each credential and posts nothing', async () => {
    const { networks, env } = await channelSite([...NETWORKS, 'admin'])
    expect(Object.values<any>(await results(env)).map(({ ok }) => ok)).toEqual(Array(9).fill(true))
    expect(Object.values(networks.posts).flat()).toEqual([])

    const names = [
      'BLUESKY_APP_PASSWORD',
      'MASTODON_TOKEN',
      'DISCORD_WEBHOOK_URL',
      'TELEGRAM_BOT_TOKEN',
      'LINKEDIN_TOKEN',
      'X_ACCESS_SECRET',
      'DEVTO_API_KEY',
      'BUTTONDOWN_API_KEY',
    ]
    const wrong = Object.fromEntries(names.map(name => [name, `${env[name]}x`]))
    expect(Object.values(await results({ ...env, ...wrong })).slice(0, 8)).toEqual(
      names.map(name => ({ ok: false, message: expect.stringContaining(name) })),
    )
  })

  it('reports an expired LinkedIn token, and a bot that may not post', async () => {
    const { networks, env } = await channelSite(['linkedin', 'telegram'])
    networks.faults.linkedin = () => EXPIRED_TOKEN
    networks.faults.telegram = ({ path }) =>
      path.endsWith('Member') ? { body: { ok: true, result: { status: 'left' } } } : undefined
    expect(await results(env)).toMatchObject({
      LinkedIn: { ok: false, message: expect.stringContaining('has expired') },
      Telegram: { ok: false, message: expect.stringContaining('administrator') },
    })
  })

  it.each([
    [['discord'], 'both directly and in n8n: discord'],
    [undefined, 'perhaps in n8n too'],
    [['linkedin'], ''],
  ])('with n8n posting to %j, warns "%s"', async (names, words) => {
    const { env } = await channelSite(['discord', 'bluesky'])
    const webhook = await webhookForTest(() => ({ body: { pong: true, networks: names } }))
    expect((await results({ ...env, ...webhook.env })).Webhook.warning).toEqual(
      words ? expect.stringContaining(words) : undefined,
    )
  })

  it('names a workflow that does not pass a secret on', async () => {
    const { env } = await channelSite(['discord'])
    const root = writeFiles(tempDir(), { '.github/workflows/social-notify.yml': 'env:\n  N8N_WEBHOOK_URL: x\n' })
    expect((await results(env, root))['Announce workflow']).toEqual({
      ok: false,
      message: expect.stringContaining('DISCORD_WEBHOOK_URL'),
    })
  })
})
