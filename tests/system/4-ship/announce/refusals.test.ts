import { describe, expect, it, vi } from 'vitest'
import { PLACEHOLDER_URL } from '../../../../lib/1-read/catalog/url.ts'
import { channelChecks } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { addOrigin, git, ledgerOf, siteConfig, siteRepository } from '../../../support/git.ts'
import { EXPIRED_TOKEN, NETWORKS, onlyOnce } from '../../../support/networks.ts'
import { HOUR, TOKENS } from '../../../support/networks-apis.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { manyArticles, runAnnounce, webhookForTest } from '../../../support/announcing.ts'

const DAY = 24 * HOUR
const ago = days => new Date(Date.now() - days * DAY).toISOString()

describe('a first run', () => {
  it.each([
    ["lacks the webhook's secret", env => ({ ...env, N8N_WEBHOOK_SECRET: '' }), {}],
    ["lacks the webhook's URL", env => ({ ...env, N8N_WEBHOOK_URL: '' }), {}],
    ["lacks Bluesky's password", () => ({ BLUESKY_HANDLE: 'owner.test' }), {}],
    ['has the placeholder URL', env => env, { url: PLACEHOLDER_URL }],
  ])('that %s loses no entry to the run by hand that follows', async (_, flawed, settings) => {
    const site = siteRepository({ old: {} }, settings)
    site.publish({ old: {}, fresh: {} })
    const webhook = await webhookForTest()
    const said = await runAnnounce(site, flawed(webhook.env), { baseHint: 'HEAD~1' }).then(
      run => run.said,
      error => error.message,
    )
    expect([said, webhook.ids()]).toEqual([expect.stringMatching(/is not|placeholder/), []])
    site.commit(siteConfig())
    await runAnnounce(site, webhook.env)
    expect(webhook.ids()).toEqual(['articles/fresh'])
  })

  it.each([{ baseHint: 'HEAD~1' }, { base: 'HEAD~1' }])(
    'with %j takes what was scheduled for past months into its baseline',
    async options => {
      const site = siteRepository()
      const scheduled = {
        spring: { published: ago(90) },
        summer: { published: ago(30) },
        today: { published: ago(0.1) },
      }
      site.publish(scheduled, { date: ago(120) })
      site.publish({ ...scheduled, fresh: {} })
      const { results, held } = await runAnnounce(site, (await webhookForTest()).env, options)
      expect([results, held, ledgerOf(site.root)['articles/summer'].status]).toEqual([
        { fresh: 'sent', today: 'sent' },
        {},
        'baseline',
      ])
    },
  )

  it('is foreseen by a dry run, which shows what the push would post', async () => {
    const site = siteRepository({ old: {} })
    const foreseen = async () => Object.keys((await runAnnounce(site, {}, { dryRun: true })).results)
    site.publish({ old: {}, a: {} })
    expect(await foreseen()).toEqual(['a'])
    const origin = addOrigin(site.root)
    expect(await foreseen()).toEqual([])
    site.publish({ old: {}, a: {}, b: {} })
    site.publish({ old: {}, a: {}, b: {}, c: {} })
    expect([await foreseen(), ledgerOf(origin)]).toEqual([['b', 'c'], undefined])
  })
})

describe('a refused credential', () => {
  it.each(NETWORKS)('on %s costs one request a run, and one message and no commit until it works again', async name => {
    const { origin, networks, announce, publish, later } = await channelSite([name, 'admin'])
    let refusals = 0
    networks.faults[name] = ({ path }) => (path.endsWith('/instance') || !++refusals ? undefined : EXPIRED_TOKEN)
    publish(manyArticles(4))
    await announce()
    const tip = git(origin, ['rev-parse', 'announcements'])
    later(DAY)
    expect((await announce()).said).toContain('answered 401')
    expect([refusals, networks.posts.admin.length, git(origin, ['rev-parse', 'announcements'])]).toEqual([2, 1, tip])

    networks.faults[name] = undefined
    await announce()
    expect(networks.posts[name]).toHaveLength(4)
    networks.faults[name] = () => EXPIRED_TOKEN
    publish(manyArticles(5))
    await announce()
    expect(networks.posts.admin.filter(({ text }) => text.includes('answered 401'))).toHaveLength(2)
  })

  it('of the webhook is reported once', async () => {
    const { networks, env, announce, publish } = await channelSite(['admin'])
    const both = { ...env, ...(await webhookForTest(() => ({ status: 403 }))).env }
    await announce({}, both)
    publish(manyArticles(2))
    for (let run = 0; run < 2; run++) expect((await announce({}, both)).results).toEqual({ a0: 'failed', a1: 'failed' })
    expect(networks.posts.admin).toHaveLength(1)
  })

  it('is foreseen for LinkedIn by the summary, the admin and doctor, until there is a new token', async () => {
    const { site, origin, networks, env, announce, later } = await channelSite(['linkedin', 'admin'])
    later(45 * DAY)
    expect((await announce()).said).not.toContain('LINKEDIN_TOKEN')
    later(2 * DAY)
    const warning = expect.stringMatching(`good until ${ago(-60).slice(0, 10)} at the latest.*LINKEDIN_TOKEN`)
    for (let run = 0; run < 2; run++) expect((await announce()).said).toEqual(warning)
    expect(networks.posts.admin).toMatchObject([{ text: warning }])
    expect(git(origin, ['log', '-p', 'announcements'])).not.toContain(TOKENS.linkedin)
    expect((await announce({}, { ...env, LINKEDIN_TOKEN: 'another' })).said).not.toContain('LINKEDIN_TOKEN')

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 50 * DAY })
    expect(
      await channelChecks(site.root, env)
        .LinkedIn()
        .finally(() => vi.useRealTimers()),
    ).toMatchObject({ ok: true, warning })
  })

  it('names read:accounts for a Mastodon token that cannot look for an earlier try, and holds up no other post', async () => {
    const { networks, announce, publish } = await channelSite(['mastodon'])
    const fail = onlyOnce({ status: 502 })
    networks.faults.mastodon = ({ method, path }) =>
      path.includes('/accounts/') ? { status: 403 } : method === 'POST' ? fail() : undefined
    publish(manyArticles(2))
    expect(await announce()).toMatchObject({
      results: { a0: 'failed', a1: 'sent' },
      said: expect.stringContaining('read:accounts'),
    })
  })
})

describe('a gateway that fails', () => {
  it('gets the very same request again on LinkedIn, in a later run too', async () => {
    const { networks, announce, publish, later } = await channelSite(['linkedin'])
    networks.afterPosting.linkedin = () => {
      networks.faults.linkedin = () => ({ status: 504 })
      return { status: 504 }
    }
    publish({ fresh: {} })
    await announce()
    networks.faults.linkedin = undefined
    later(HOUR)
    expect((await announce()).outcomes).toMatchObject([{ channels: { linkedin: 'already posted' } }])
    const bodies = networks.requests
      .filter(({ path }) => path.endsWith('/rest/posts'))
      .map(({ bytes }) => bytes.toString())
    expect([[...new Set(bodies)], networks.posts.linkedin.length]).toEqual([
      [expect.stringContaining('urn:li:image')],
      1,
    ])
  })

  it('leaves the post unknown on LinkedIn if its card has changed since', async () => {
    const { networks, announce, publish } = await channelSite(['linkedin'])
    networks.faults.linkedin = ({ path }) => (path.endsWith('/rest/posts') ? { status: 504 } : undefined)
    publish({ fresh: { announce: { text: 'Mine' } } })
    await announce()
    publish({ fresh: { announce: { text: 'Mine' }, title: 'Another' } })
    expect((await announce()).results).toEqual({ fresh: 'unknown' })
  })

  it('leaves one post unknown on Discord, and the others for the next run', async () => {
    const { networks, announce, publish } = await channelSite(['discord'])
    networks.faults.discord = () => ({ status: 503 })
    publish(manyArticles(3))
    expect((await announce()).results).toEqual({ a0: 'unknown', a1: 'failed', a2: 'failed' })
    networks.faults.discord = undefined
    expect((await announce()).results).toEqual({ a1: 'sent', a2: 'sent' })
  })
})

describe('a Discord forum', () => {
  it("gets a thread with the entry's title, or advice where it asks for a tag", async () => {
    const { networks, announce, publish } = await channelSite(['discord'])
    networks.memory.isForum = true
    networks.faults.discord = onlyOnce({
      status: 400,
      body: { code: 40067, message: 'A tag is required to create a forum post in this channel' },
    })
    publish({ fresh: { title: 'Long '.repeat(30).trim() } })
    expect((await announce()).said).toContain('?thread_id=')
    await announce()
    expect(networks.posts.discord).toMatchObject([{ thread: expect.stringMatching(/^Long Long/) }])
  })
})
