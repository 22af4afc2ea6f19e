import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { get } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { checkWebhook } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { addOrigin, ledgerOf, siteRepository } from '../../../support/git.ts'
import { startN8n } from '../../../support/n8n.ts'
import { EXPIRED_TOKEN, onlyOnce, RATE_LIMITED } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { cleanEnv, PUSHPOST } from '../../../support/run.ts'
import { livePage, PNG, startHttp } from '../../../support/webhook.ts'

const NONE = { linkedin: 0, discord: 0, telegram: 0 }
const ONE_EACH = { linkedin: 1, discord: 1, telegram: 1 }

let n8n: Awaited<ReturnType<typeof startN8n>>
let networks: typeof n8n.networks
let host: Awaited<ReturnType<typeof startHttp>>
let sites = 0

beforeAll(async () => {
  host = await startHttp(request =>
    request.path.endsWith('.webp') ? { headers: { 'content-type': 'image/webp' }, body: 'RIFF' } : livePage(request),
  )
  n8n = await startN8n()
  networks = n8n.networks
})
afterAll(() => Promise.all([host?.stop(), n8n?.stop()]))
beforeEach(() => networks.reset())

/**
 * A site of its own whose last commit adds articles/fresh. Every site here has that id, so rows must be kept per site.
 */
function siteWithNewEntry(entry = {}) {
  const siteUrl = `${host.origin}/site-${++sites}/`
  const site = siteRepository({ old: {} }, { url: siteUrl, announce: { requireAck: true } })
  site.publish({ old: {}, fresh: entry })
  const origin = addOrigin(site.root)
  return {
    root: site.root,
    url: `${siteUrl}articles/fresh/`,
    announce: (args: string[] = [], env = {}) => site.announce(['--base', 'HEAD~1', ...args], { ...n8n.env, ...env }),
    status: () => ledgerOf(origin)['articles/fresh']?.status ?? 'pending',
  }
}

async function withSettings(changes) {
  await n8n.publish(changes)
  onTestFinished(() => n8n.publish())
}

function post(body, headers = {}) {
  return fetch(`${n8n.origin}/webhook/pushpost`, {
    method: 'POST',
    headers: { 'X-Webhook-Secret': n8n.env.N8N_WEBHOOK_SECRET, 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  })
}

const payload = id => ({
  type: 'games',
  slug: id,
  id: `games/${id}`,
  title: 'Snake',
  description: 'Eat and grow.',
  url: `${host.origin}/games/${id}/`,
  image: `${host.origin}/card.png`,
})

it('writes a versioned row for each channel', async () => {
  const site = siteWithNewEntry()
  await site.announce()
  const {
    data: [table],
  } = await n8n.editor('GET', '/data-tables-global')
  const { data: rows } = await n8n.editor('GET', `/projects/${table.projectId}/data-tables/${table.id}/rows?take=250`)
  expect(
    rows
      .filter(row => site.url.startsWith(row.site))
      .map(({ version, entry, channel }) => `${version} ${entry} ${channel}`)
      .sort(),
  ).toEqual(['discord', 'linkedin', 'telegram'].map(channel => `1 articles/fresh ${channel}`))
})

describe('announce, through nginx and n8n', () => {
  it('posts a new entry once on every channel and reports to the admin', async () => {
    const site = siteWithNewEntry({ title: 'Cache headers', description: 'What to cache.', tags: ['http caching'] })
    const { status, output } = await site.announce()
    expect(status, output).toBe(0)
    expect(output).toContain('linkedin: posted\n  discord: posted\n  telegram: posted')

    const text = `📝 New article: Cache headers\n\nWhat to cache.\n\n${site.url}\n\n#Article #HttpCaching`
    const link = { title: 'Cache headers', description: 'What to cache.', url: site.url }
    expect(networks.posts).toMatchObject({
      linkedin: [{ ...link, text, thumbnail: PNG }],
      discord: [
        { ...link, content: '📝 New article  #Article #HttpCaching', image: `${site.url}card.png`, mayPing: false },
      ],
      telegram: [{ text, preview: true }],
      admin: [
        { text: `✅ Cache headers\n${site.url}\nlinkedin: posted\ndiscord: posted\ntelegram: posted`, preview: false },
      ],
    })
    expect(site.status()).toBe('sent')

    expect((await site.announce()).output).toContain('Nothing is pending')
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it('posts nothing with a wrong secret, and once with the right one', async () => {
    const site = siteWithNewEntry()
    const refused = await site.announce([], { N8N_WEBHOOK_SECRET: 'a-wrong-secret' })
    expect(refused).toMatchObject({ status: 1, stdout: expect.stringContaining('refused the secret (403)') })
    expect([networks.counts(), site.status()]).toEqual([NONE, 'pending'])

    expect((await site.announce()).status).toBe(0)
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it('in maintenance tells only the admin, once, and posts when it is over', async () => {
    const site = siteWithNewEntry()
    await withSettings({ mode: 'maintenance' })
    expect(await site.announce()).toMatchObject({ status: 1, stdout: expect.stringContaining('maintenance mode') })
    expect([networks.counts(), site.status()]).toEqual([NONE, 'pending'])
    expect(networks.posts.admin).toEqual([
      { text: expect.stringMatching(`Maintenance.*\n${site.url}`), preview: false },
    ])
    expect(await checkWebhook({ ...n8n.env, N8N_WEBHOOK_URL: `${n8n.origin}/webhook/pushpost` })).toEqual({
      ok: false,
      message: expect.stringContaining('maintenance'),
    })

    await n8n.publish()
    expect((await site.announce()).status).toBe(0)
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it('names a channel that is down, and later posts only there', async () => {
    const site = siteWithNewEntry()
    networks.faults.discord = () => ({ status: 503, headers: { 'content-type': 'text/html' }, body: '<h1>Down</h1>' })
    const down = await site.announce()
    expect(down).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        'linkedin: posted\n  discord: failed: "Post to Discord" failed (503).\n  telegram: posted',
      ),
    })
    expect([networks.counts(), site.status()]).toEqual([{ ...ONE_EACH, discord: 0 }, 'pending'])

    networks.faults.discord = undefined
    expect(await site.announce()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('linkedin: already posted\n  discord: posted'),
    })
    expect([networks.counts(), site.status()]).toEqual([ONE_EACH, 'sent'])
  })

  it('recovers within one run when every network cuts the connection once', async () => {
    for (const channel of Object.keys(ONE_EACH)) networks.faults[channel] = onlyOnce({ drop: true })
    const { status, output } = await siteWithNewEntry().announce()
    expect(status, output).toBe(0)
    expect(output).toContain('Not posted to linkedin, discord, telegram')
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it.each([
    ['discord', 2.4],
    ['telegram', 3],
  ])('waits as long as a 429 from %s asks', async (channel, seconds) => {
    networks.faults[channel] = onlyOnce(RATE_LIMITED[channel](seconds))
    expect(await siteWithNewEntry().announce()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Trying again in 3 s'),
    })
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it.each([
    'Timer (beta) @everyone snake_case',
    'Why </script> ends a block; Q&A: "C++" &amp; C# or F#? 天気 🎉',
    "{{ $json.mode }} =1+1 \\n [a](b) *c* ~d~ `e` |f| it's $& $1",
  ])('shows the title %s whole on every channel', async title => {
    const site = siteWithNewEntry({ title, description: `={{ 1 + 1 }} ${title}` })
    expect((await site.announce()).status).toBe(0)
    const text = expect.stringContaining(`${title}\n\n={{ 1 + 1 }} ${title}\n\n${site.url}`)
    expect(networks.posts).toMatchObject({
      linkedin: [{ title, text }],
      discord: [{ title, description: `={{ 1 + 1 }} ${title}`, mayPing: false }],
      telegram: [{ text }],
      admin: [{ text: expect.stringContaining(title) }],
    })
  })

  it('cuts a text that is too long, and keeps the URL whole', async () => {
    const site = siteWithNewEntry({ title: '(👩‍👩‍👧)'.repeat(100), description: '<a_b> & '.repeat(1000) })
    expect((await site.announce()).status).toBe(0)
    const text = expect.stringContaining(`…\n\n${site.url}\n`)
    expect(networks.posts).toMatchObject({ linkedin: [{ text }], discord: [{ url: site.url }], telegram: [{ text }] })
  })

  it('posts nothing again after the sender is killed between delivery and saving the ledger', async () => {
    const site = siteWithNewEntry()
    const sender = spawn(process.execPath, [PUSHPOST, 'announce', '--base', 'HEAD~1'], {
      cwd: site.root,
      env: cleanEnv(n8n.env),
      stdio: 'ignore',
    })
    // The admin's report comes after the last post and before the answer.
    networks.faults.admin = () => void sender.kill('SIGKILL')
    expect(await once(sender, 'exit')).toEqual([null, 'SIGKILL'])
    expect([networks.counts(), site.status()]).toEqual([ONE_EACH, 'pending'])

    expect(await site.announce()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('telegram: already posted'),
    })
    expect([networks.counts(), site.status()]).toEqual([ONE_EACH, 'sent'])
  })

  it('posts once when the sender gives up waiting and tries again while n8n is still at work', async () => {
    networks.faults.discord = () => sleep(3000)
    const site = siteWithNewEntry()
    expect((await site.announce(['--timeout', '1'])).stderr).toContain('no answer in time')
    expect((await site.announce()).status).toBe(0)
    expect([networks.counts(), site.status()]).toEqual([ONE_EACH, 'sent'])
  })

  it('posts again with --force, but once only, even if that takes two runs', async () => {
    const site = siteWithNewEntry()
    await site.announce()
    networks.reset()
    const force = ['--only', 'articles/fresh', '--force']
    networks.faults.telegram = onlyOnce({
      status: 403,
      body: { ok: false, error_code: 403, description: 'Forbidden: bot is not a member of the channel chat' },
    })
    expect(await site.announce(force)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('bot is not a member'),
    })
    expect((await site.announce(force)).status).toBe(0)
    expect(networks.counts()).toEqual(ONE_EACH)

    expect(await site.announce(force)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('LinkedIn refuses a text that it got'),
    })
    networks.skip(48 * HOUR)
    await site.announce(force)
    expect(networks.counts()).toEqual({ linkedin: 2, discord: 2, telegram: 2 })
  })

  it("takes LinkedIn's duplicate answer, after a lost one, as posted", async () => {
    networks.afterPosting.linkedin = () => ({ drop: true })
    const site = siteWithNewEntry()
    expect((await site.announce()).status).toBe(0)
    expect([networks.counts(), site.status()]).toEqual([ONE_EACH, 'sent'])
  })

  it("posts the owner's own words", async () => {
    const site = siteWithNewEntry({ announce: { text: 'It is out!' } })
    await site.announce()
    expect(networks.posts).toMatchObject({
      telegram: [{ text: `It is out!\n\n${site.url}` }],
      discord: [{ content: 'It is out!' }],
    })
  })

  it('tells the admin, once, that the LinkedIn token has expired', async () => {
    networks.faults.linkedin = () => EXPIRED_TOKEN
    const site = siteWithNewEntry()
    expect(await site.announce()).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('access token has expired'),
    })
    expect(networks.posts.admin).toEqual([
      expect.objectContaining({ text: expect.stringContaining('The LinkedIn access token has expired') }),
    ])

    networks.faults.linkedin = undefined
    await site.announce()
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it('explains an unknown workflow without printing its path', async () => {
    const { output } = await siteWithNewEntry().announce([], {
      N8N_WEBHOOK_URL: `${n8n.proxy.origin}/webhook/hidden-path`,
    })
    expect(output).toContain('Publish (activate) the workflow')
    expect(output).not.toContain('hidden-path')
  })

  it('sends the secret to no server with an untrusted certificate', async () => {
    const { status, output } = await siteWithNewEntry().announce([], { NODE_EXTRA_CA_CERTS: '' })
    expect([status, networks.counts()]).toEqual([1, NONE])
    expect(output).toContain('SELF_SIGNED_CERT')
  })
})

describe('the workflow', () => {
  it.each([[{}], [[]], [{ title: 'Only a title' }]])('answers 400 to the payload %j', async body => {
    const response = await post(body)
    expect([response.status, await response.json()]).toEqual([
      400,
      { ok: false, error: expect.stringContaining('"url" must be') },
    ])
    expect(networks.counts()).toEqual(NONE)
  })

  it('leaves out the channels that are turned off, and says which settings need mending', async () => {
    await withSettings({
      'discord.enabled': false,
      'admin.enabled': false,
      'linkedin.apiVersion': '202401',
      'games.hashtags': '#Play',
    })
    const response = await post(payload('off'))
    expect([response.status, await response.json()]).toEqual([
      424,
      {
        ok: false,
        id: 'games/off',
        error: 'Not posted to linkedin.',
        channels: {
          linkedin: { status: 'failed', error: expect.stringContaining('linkedin.apiVersion') },
          discord: { status: 'off' },
          telegram: { status: 'posted' },
        },
      },
    ])
    expect(networks.posts).toMatchObject({
      linkedin: [],
      discord: [],
      admin: [],
      telegram: [{ text: expect.stringMatching(/^🎮 New game: Snake.*#Play$/s) }],
    })
  })

  it('answers even when the admin cannot be reached', async () => {
    networks.faults.admin = () => ({ drop: true })
    expect((await post(payload('no-admin'))).status).toBe(200)
    expect(networks.counts()).toEqual(ONE_EACH)
  })

  it('posts to LinkedIn without a thumbnail when the card is in a format that it does not take', async () => {
    expect((await post({ ...payload('webp'), image: `${host.origin}/card.webp` })).status).toBe(200)
    expect(networks.posts.linkedin).toMatchObject([{ thumbnail: undefined }])
  })

  it('makes no LinkedIn post when the card cannot be uploaded', async () => {
    networks.faults.linkedin = ({ method }) => (method === 'PUT' ? { status: 500 } : undefined)
    const response = await post(payload('no-upload'))
    expect([response.status, (await response.json()).channels.linkedin.error]).toEqual([
      502,
      expect.stringContaining('"Upload the card" failed (500)'),
    ])
    expect(networks.counts()).toEqual({ ...ONE_EACH, linkedin: 0 })
  })

  it('answers a ping and posts nothing', async () => {
    const env = { ...n8n.env, N8N_WEBHOOK_URL: `${n8n.origin}/webhook/pushpost` }
    expect(await checkWebhook(env)).toEqual({ ok: true, message: 'The webhook accepts the secret.' })
    expect(await checkWebhook({ ...env, N8N_WEBHOOK_SECRET: 'wrong' })).toEqual({
      ok: false,
      message: expect.stringContaining('refused the secret'),
    })
    expect(await checkWebhook({ ...env, N8N_WEBHOOK_URL: `${n8n.origin}/webhook/unknown` })).toEqual({
      ok: false,
      message: expect.stringContaining('not found'),
    })
    expect(Object.values(networks.posts).flat()).toEqual([])
  })

  it('says where it posts, so that doctor can warn of a network that is on twice', async () => {
    await withSettings({ 'discord.enabled': false })
    const env = {
      ...n8n.env,
      N8N_WEBHOOK_URL: `${n8n.origin}/webhook/pushpost`,
      ...networks.env(['discord', 'telegram']),
    }
    expect((await checkWebhook(env)).warning).toContain('On both directly and in n8n: telegram.')
  })

  it('has nothing public but the webhook', async () => {
    const ca = readFileSync(n8n.proxy.certFile)
    const statusOf = async path => (await once(get(n8n.proxy.origin, { path, ca }), 'response'))[0].resume().statusCode
    const paths = [
      '/',
      '/signin',
      '/rest/settings',
      '/healthz',
      '/form/a',
      '/webhook-test/pushpost',
      '/webhook/pushpost/more',
      '/webhook/pushpost',
    ]
    expect(await Promise.all(paths.map(statusOf))).toEqual([...Array(7).fill(404), 403])
  })

  it('is reached over TLS only', async () => {
    const response = await fetch(`${n8n.proxy.httpOrigin}/webhook/pushpost`, { redirect: 'manual' })
    expect([response.status, response.headers.get('location')]).toEqual([301, 'https://127.0.0.1/webhook/pushpost'])
  })
})

describe("an owner's older workflow, which answers at once", () => {
  it('is not started by a ping, and takes announcements unchanged', async () => {
    const webhook = {
      name: 'Webhook',
      type: 'n8n-nodes-base.webhook',
      typeVersion: 2,
      position: [0, 0],
      webhookId: 'older',
      parameters: { httpMethod: 'POST', path: 'older' },
    }
    const { id, versionId } = await n8n.editor('POST', '/workflows', {
      name: 'Older',
      nodes: [webhook],
      connections: {},
    })
    await n8n.editor('POST', `/workflows/${id}/activate`, { versionId })
    const runs = async () =>
      (await n8n.editor('GET', `/executions?filter=${JSON.stringify({ workflowId: id })}`)).results.length
    const env = { ...n8n.env, N8N_WEBHOOK_URL: `${n8n.origin}/webhook/older` }

    await expect
      .poll(() => checkWebhook(env), { timeout: 60_000 })
      .toEqual({ ok: true, message: expect.stringContaining('the secret was not checked') })
    expect(await runs()).toBe(0)

    const site = siteRepository({ fresh: {} })
    expect((await site.announce(['--only', 'articles/fresh', '--no-wait'], env)).status).toBe(0)
    await expect.poll(runs, { timeout: 60_000 }).toBe(1)
  })
})
