import * as fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { checkWebhook } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { retryAfterMs } from '../../../../lib/0-base/cli/retry-after.ts'
import { webhookFrom } from '../../../../lib/4-ship/announce/channels/webhook/request.ts'
import { PLACEHOLDER_URL } from '../../../../lib/1-read/catalog/url.ts'
import { ledgerOf, siteRepository } from '../../../support/git.ts'
import { livePage, startHttp } from '../../../support/webhook.ts'
import { runAnnounce, webhookForTest } from '../../../support/announcing.ts'

/** Announces the new articles to a webhook that gives these replies in turn, and then 200. */
async function send(replies, { articles = { a: {} } as any, settings = {}, options = {}, env = {} } = {}) {
  const site = siteRepository({}, settings)
  site.publish(articles)
  const webhook = await webhookForTest(() => replies.shift())
  const run = await runAnnounce(
    site,
    { ...webhook.env, ...env },
    { base: 'HEAD~1', ...options },
    new Date('2098-01-01T00:00:00Z'),
  )
  return { ...run, webhook, recorded: Object.keys(ledgerOf(site.root)) }
}

async function hostForTest(reply) {
  const host = await startHttp(reply)
  onTestFinished(async () => void (await host.stop()))
  return host
}

describe('waiting for the page', () => {
  it('sends nothing until the page and its card are served', async () => {
    const home = { headers: { 'content-type': 'text/html' }, body: '<link rel="canonical" href="/">' }
    const answers = [{ status: 404 }, home, { drop: true }, undefined, { status: 404 }, undefined, home]
    const host = await hostForTest(request => answers.shift() ?? livePage(request))
    const { results, said, slept } = await send([], { settings: { url: host.origin }, options: { waitMs: 900_000 } })
    expect([results, slept]).toEqual([{ a: 'sent' }, [1000, 2000, 4000, 8000, 15_000]])
    expect(said).toMatch(
      /a\/ answers 404.*serves another page.*cannot be reached.*card.png answers 404.*is not an image/s,
    )
    expect(host.requests.filter(({ headers }) => headers['x-webhook-secret'])).toEqual([])
  })

  it('leaves a page that never comes pending, without holding up the next', async () => {
    const host = await hostForTest(request => (request.path.includes('/a/') ? { status: 404 } : livePage(request)))
    const { results, slept, recorded } = await send([], {
      articles: { a: {}, 天気: {} },
      settings: { url: `${host.origin}/blog` },
      options: { waitMs: 20_000 },
    })
    expect(Object.entries(results)).toEqual([
      ['天気', 'sent'],
      ['a', 'not live'],
    ])
    expect([slept.reduce((sum, ms) => sum + ms), recorded]).toEqual([20_000, ['articles/天気']])
  })

  it('refuses the placeholder URL, unless NUXT_SITE_URL replaces it', async () => {
    const settings = { url: PLACEHOLDER_URL }
    await expect(send([], { settings })).rejects.toThrow('still the placeholder')
    await expect(send([], { settings, env: { NUXT_SITE_URL: '' } })).rejects.toThrow('still the placeholder')
    const { webhook } = await send([], { settings, env: { NUXT_SITE_URL: 'https://example.org' } })
    expect(webhook.requests[0].json.url).toBe('https://example.org/articles/a/')
  })
})

describe("the webhook's answer", () => {
  it.each([{}, { status: 204 }, { body: 'Thanks' }, { body: 'null' }, { body: { message: 'Workflow was started' } }])(
    '%j counts as delivered',
    async reply => {
      expect((await send([reply])).recorded).toEqual(['articles/a'])
    },
  )

  it.each([
    [{ body: { ok: false, error: 'No room' } }, '"ok": false: No room'],
    [{ body: [{ ok: false }] }, '"ok": false'],
    [{ status: 400 }, 'answered 400'],
    [{ status: 403 }, 'must be X-Webhook-Secret'],
    [{ status: 404 }, 'Publish (activate) the workflow'],
    [{ status: 307, headers: { location: '/elsewhere' } }, 'never follows a redirect'],
    [{ status: 502, headers: { 'retry-after': '3600' } }, 'a wait of 3600 s'],
  ])('%j fails that entry alone, with no retry', async (reply, words) => {
    const { webhook, recorded, said } = await send([reply], { articles: { a: {}, b: {} } })
    expect([webhook.ids(), recorded, said]).toEqual([
      ['articles/a', 'articles/b'],
      ['articles/b'],
      expect.stringContaining(words),
    ])
  })

  it.each([
    { status: 503, body: { ok: false, maintenance: true } },
    { status: 429, headers: { 'retry-after': '3600' } },
  ])('%j ends the run', async reply => {
    const { webhook, results, recorded } = await send([reply], { articles: { a: {}, b: {} } })
    expect([webhook.ids(), results, recorded]).toEqual([['articles/a'], { a: 'failed', b: 'not tried' }, []])
  })

  it('is asked for again after a network error, a 429 and a 5xx, with one key', async () => {
    const { webhook, slept, recorded } = await send([
      { drop: true },
      { status: 429, headers: { 'retry-after': 'Wed, 01 Jan 2098 00:00:08 GMT' } },
      { status: 500, headers: { 'retry-after': '1' } },
    ])
    expect([slept, recorded]).toEqual([[1000, 7000, 4000], ['articles/a']])
    expect(webhook.requests.map(({ headers }) => headers['idempotency-key'])).toEqual(Array(4).fill('articles/a'))
  })

  it('is waited for only so long, four times', async () => {
    const { results, said, slept } = await send(Array(4).fill(new Promise(() => {})), { options: { timeoutMs: 50 } })
    expect([results, slept, said]).toEqual([
      { a: 'failed' },
      [1000, 2000, 4000],
      expect.stringContaining('no answer in time'),
    ])
  })

  it('must name the id under requireAck', async () => {
    const replies = [{}, { body: { ok: true, id: 'articles/a' } }, { body: { id: 'articles/c' } }]
    const { results } = await send(replies, {
      articles: { a: {}, b: {}, c: {} },
      settings: { announce: { requireAck: true } },
    })
    expect(results).toEqual({ a: 'failed', b: 'failed', c: 'sent' })
  })

  it('is printed without the secret or the path', async () => {
    const echo = 'POST /webhook/hidden-path with the-shared-secret'
    const { said } = await send([
      { status: 500, body: { message: echo } },
      { status: 400, body: { error: echo, channels: { discord: { status: 'failed', error: echo } } } },
    ])
    expect(said.match(/POST \/webhook\/\*\*\* with \*\*\*/g)).toHaveLength(3)
    expect(said).not.toMatch(/hidden-path|shared-secret/)
  })

  it('never makes a wait negative or not a number, whatever Retry-After holds', async () => {
    await fc.assert(
      fc.property(
        fc.oneof(
          fc.string(),
          fc.date({ noInvalidDate: true }).map(date => date.toUTCString()),
        ),
        header => retryAfterMs(header, new Date(0)) >= 0,
      ),
      { seed: 1 },
    )
  })
})

describe("the webhook's settings", () => {
  const env = (url, secret = 'the-shared-secret') => ({ N8N_WEBHOOK_URL: url, N8N_WEBHOOK_SECRET: secret })

  it.each([
    'https://n8n.example.com/webhook/x',
    'http://localhost:5678/webhook/x',
    'http://127.0.0.2/x',
    'http://[::1]/x',
  ])('take %s, and a pasted line end', url => {
    expect(webhookFrom(env(`${url}\n`, 'secret\r\n'))).toEqual({ url: new URL(url), secret: 'secret' })
  })

  it.each([
    [env('http://n8n.example.com/webhook/hidden-path'), 'unencrypted'],
    [env('http://127.0.0.1.example.com/webhook/hidden-path'), 'unencrypted'],
    [env('n8n.example.com/webhook/hidden-path'), 'not a web address'],
    [env('https://me:shared-secret@n8n.example.com/'), 'user name or password'],
    [env('https://n8n.example.com/', ''), 'N8N_WEBHOOK_SECRET is not'],
    [env('https://n8n.example.com/', 'shared-secret\nsecond line'), 'line break'],
  ])('refuse %j without repeating it', (settings, words) => {
    expect(() => webhookFrom(settings)).toThrow(words)
    expect(() => webhookFrom(settings)).not.toThrow(/hidden-path|shared-secret/)
  })

  it('explain a test URL, which a check does not use up', async () => {
    const webhook = await webhookForTest(() => ({ status: 404 }))
    const test = env(`${webhook.origin}/webhook-test/hidden-path`)
    expect(await checkWebhook(test)).toEqual({ ok: false, message: expect.stringContaining('Production URL') })
    expect(webhook.requests).toEqual([])
    expect((await send([], { env: test })).said).toContain('(404). N8N_WEBHOOK_URL is a /webhook-test/ URL')
  })

  it('are checked with a GET that has no body', async () => {
    const webhook = await webhookForTest(() => ({ status: 405 }))
    expect(await checkWebhook(webhook.env)).toEqual({ ok: true, message: expect.stringContaining('not checked') })
    expect(webhook.requests.map(({ method, bytes }) => [method, bytes.length])).toEqual([['GET', 0]])
    expect(await checkWebhook({})).toEqual({ ok: false, message: expect.stringContaining('set N8N_WEBHOOK_URL') })
  })

  it('space entries by the delay', async () => {
    expect((await send([], { articles: { a: {}, b: {}, c: {} }, options: { delayMs: 1000 } })).slept).toEqual([
      1000, 1000,
    ])
  })
})
