import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { PLACEHOLDER_URL } from '../../../../lib/1-read/catalog/url.ts'
import { ledgerOf, siteRepository } from '../../../support/git.ts'
import { tempDir } from '../../../support/run.ts'
import { livePage } from '../../../support/webhook.ts'
import { webhookForTest } from '../../../support/announcing.ts'

async function withSummary(site, args, env = {}) {
  const file = join(tempDir(), 'summary.md')
  return { ...(await site.announce(args, { ...env, GITHUB_STEP_SUMMARY: file })), summary: readFileSync(file, 'utf8') }
}

describe('the announce command', () => {
  it('POSTs the item that detect prints, with the secret, once', async () => {
    const [host, webhook] = [await webhookForTest(livePage), await webhookForTest()]
    const site = siteRepository({ old: {} }, { url: host.origin })
    site.publish({ old: {}, 天気: { title: 'Q&A: "C++"' } })
    const { items } = JSON.parse((await site.detect(['--json'])).stdout)

    for (let run = 0; run < 2; run++) expect((await site.announce(['--base', 'HEAD~1'], webhook.env)).status).toBe(0)
    expect(webhook.requests).toMatchObject([
      {
        method: 'POST',
        json: items[0],
        headers: { 'x-webhook-secret': 'the-shared-secret', 'idempotency-key': 'articles/%E5%A4%A9%E6%B0%97' },
      },
    ])
    expect((await site.detect()).stdout).toBe('Nothing is new since the ledger.\n')
  })

  it('exits 1 when an entry fails, and sums up each entry and channel', async () => {
    const channels = slug => ({
      discord: { status: 'posted' },
      linkedin: slug === 'a' ? { status: 'failed', error: 'Expired' } : { status: 'off' },
    })
    const webhook = await webhookForTest(({ json }) => ({
      body: { ok: json.slug !== 'a', channels: channels(json.slug) },
    }))
    const site = siteRepository()
    site.publish({ a: { title: 'A | <b>' }, b: {} })
    const { status, summary } = await withSummary(site, ['--base', 'HEAD~1', '--no-wait', '--delay', '0'], webhook.env)
    expect(status).toBe(1)
    expect(summary).toContain(
      [
        '| Entry | Title | Result | discord | linkedin |',
        '| --- | --- | --- | --- | --- |',
        '| articles/a | [A \\| \\<b\\>](<https://example.com/articles/a/>) | failed: The webhook answered 200 with "ok": false. | posted | failed: Expired |',
        '| articles/b | [Title of b](<https://example.com/articles/b/>) | sent | posted | off |',
      ].join('\n'),
    )
  })

  it('after a failed --force, names only the entries that are still missing', async () => {
    const webhook = await webhookForTest(({ json }) => ({ status: json.slug === 'b' ? 400 : 200 }))
    const { stdout } = await siteRepository({ a: {}, b: {} }).announce(
      ['--force', '--only', 'articles/a, articles/b', '--no-wait', '--delay=0'],
      webhook.env,
    )
    expect(stdout).toContain('To finish: npx pushpost announce --force --only articles/b\n')
  })

  it('is a green dry run on a first push without secrets, and says how to set them', async () => {
    const site = siteRepository({ old: {} }, { url: PLACEHOLDER_URL })
    const { status, summary } = await withSummary(site, [`--base-hint=${'0'.repeat(40)}`, '--only='], {
      N8N_WEBHOOK_URL: '',
      N8N_WEBHOOK_SECRET: '',
      NUXT_SITE_URL: '',
    })
    expect([status, ledgerOf(site.root)]).toEqual([0, undefined])
    expect(summary).toMatch(/dry run.*N8N_WEBHOOK_URL.*New repository secret.*placeholder/s)
  })

  it('puts the reason for a stop in the summary', async () => {
    expect(
      await withSummary(siteRepository({ a: { draft: true } }), ['--only', 'articles/a', '--force']),
    ).toMatchObject({ status: 1, summary: expect.stringContaining('it is a draft') })
  })

  it.each([
    [['--force'], 'whole site'],
    [['--force', '--mark-known', '--only=articles/a'], 'one of the two'],
    [['--only', 'cache'], 'Did you mean "articles/cache"?'],
    [['--max', 'ten'], 'whole number'],
  ])('refuses %j as wrong usage', async (args, words) => {
    expect(await siteRepository({ cache: {} }).announce(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    })
  })
})
