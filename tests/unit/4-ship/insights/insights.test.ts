import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readAccount } from '../../../../lib/4-ship/insights/account.ts'
import { gatherInsights } from '../../../../lib/4-ship/insights/gather.ts'
import { pushpost, tempDir } from '../../../support/run.ts'
import { EMAIL, PRIVATE_KEY, refusal, startSearchConsole, TOKEN } from '../../../support/search-console.ts'
import { page } from '../../3-check/audit/pages.ts'

const SITE = 'https://kiln.example/blog/'
const urlOf = slug => `${SITE}articles/${slug}/`
const search = (date, slug, query, clicks) => ({
  date,
  page: urlOf(slug),
  query,
  clicks,
  impressions: clicks * 10,
  position: 4,
})
const numbered = count => Array.from({ length: count }, (_, index) => `post-${index}`)

/** At this moment it is still 1 March in California, so the last final day is 26 February. */
async function gather(state, { slugs = ['new', 'old'], env = {}, limit = 500, extra = [] } = {}) {
  const google = await startSearchConsole({ properties: [SITE], ...state })
  const slept = []
  const clock = { now: () => new Date('2026-03-02T03:00:00Z'), sleep: async ms => slept.push(ms) }
  const catalog: any = {
    site: { url: SITE },
    entries: [...slugs.map(slug => ({ key: `articles/${slug}`, url: urlOf(slug) })), ...extra],
  }
  return {
    ...google,
    slept,
    insights: await gatherInsights(catalog, { days: 7, limit, env: { ...google.env, ...env }, clock }),
  }
}

describe('what Google says', () => {
  it('names what is not indexed and why, another canonical, and the errors of results and sitemaps', async () => {
    const issues = [
      { issueMessage: 'Missing field "image"', severity: 'WARNING' },
      { issueMessage: 'Missing field "name"', severity: 'ERROR' },
    ]
    const { insights, inspected } = await gather(
      {
        inspections: {
          [urlOf('new')]: {
            indexStatusResult: {
              verdict: 'NEUTRAL',
              coverageState: 'Duplicate',
              googleCanonical: 'https://dev.example/new',
            },
          },
          [urlOf('old')]: {
            indexStatusResult: { verdict: 'PASS', googleCanonical: urlOf('old') },
            richResultsResult: { detectedItems: [{ richResultType: 'Videos', items: [{ issues }, { issues }] }] },
          },
          [urlOf('gone')]: { indexStatusResult: { verdict: 'FAIL', pageFetchState: 'NOT_FOUND' } },
        },
        sitemaps: [
          { path: `${SITE}sitemap.xml`, errors: '2', warnings: '0' },
          { path: 'https://kiln.example/shop/sitemap.xml', errors: '9' },
        ],
      },
      {
        slugs: ['new', 'old', 'gone'],
        extra: [
          { url: urlOf('hidden'), noindex: true },
          { url: urlOf('copy'), canonical: 'https://other.example/' },
        ],
      },
    )
    expect(inspected).toHaveLength(3)
    expect(insights).toMatchObject({
      indexing: {
        indexed: 1,
        notIndexed: [
          { key: 'articles/new', reason: 'Duplicate' },
          { key: 'articles/gone', reason: 'Not found' },
        ],
        otherCanonical: [{ key: 'articles/new', googleCanonical: 'https://dev.example/new' }],
        richResultIssues: [{ key: 'articles/old', type: 'Videos', severity: 'error' }, { severity: 'warning' }],
      },
      sitemaps: [{ errors: 2, warnings: 0 }],
      failures: [],
    })
  })

  it('compares clicks with the period before, over all pages of an answer', async () => {
    const searches = [
      search('2026-02-13', 'old', 'lost', 9),
      search('2026-02-19', 'new', 'q0', 1),
      search('2026-02-27', 'new', 'not final', 50),
    ]
    for (let index = 0; index < 7; index++) searches.push(search(`2026-02-2${index}`, 'new', `q${index}`, index + 1))
    const { traffic } = (await gather({ searches, pageSize: 3 })).insights
    expect(traffic).toMatchObject({
      period: { start: '2026-02-20', end: '2026-02-26' },
      periodBefore: { start: '2026-02-13', end: '2026-02-19' },
      total: { clicks: 28, impressions: 280, before: { clicks: 10 } },
      pages: [
        { key: 'articles/new', clicks: 28, before: { clicks: 1 } },
        { key: 'articles/old', clicks: 0, before: { clicks: 9 } },
      ],
    })
    expect(traffic.queries.map(({ query }) => query)).toEqual(['q6', 'q5', 'q4', 'q3', 'q2', 'q1', 'q0', 'lost'])
  })

  it('takes answers with every field left out', async () => {
    expect((await gather({})).insights).toMatchObject({
      indexing: { inspected: 2, indexed: 0 },
      sitemaps: [],
      traffic: { total: { clicks: 0 }, pages: [] },
      failures: [],
    })
  })

  it('finds a domain property, and counts only this site in it', async () => {
    const searches = [
      search('2026-02-25', 'new', 'ours', 2),
      { ...search('2026-02-25', 'new', 'theirs', 5), page: 'https://shop.kiln.example/' },
    ]
    const { insights } = await gather({
      properties: ['sc-domain:ln.example', 'https://kiln.example/shop/', 'sc-domain:kiln.example'],
      searches,
    })
    expect([insights.property, insights.traffic.total.clicks]).toEqual(['sc-domain:kiln.example', 2])
    expect(insights.notes).toContainEqual(expect.stringContaining('counted by page'))
  })
})

describe('the quota', () => {
  it('inspects the newest entries, and waits a minute after each 500', async () => {
    const { inspected, slept, insights } = await gather({}, { slugs: numbered(620), limit: 610 })
    expect(inspected.sort()).toEqual(numbered(610).map(urlOf).sort())
    expect([slept, insights.notes]).toEqual([[60_000], [expect.stringContaining('newest 610')]])
  })

  it("keeps what it has learnt when the day's quota runs out, and stops asking", async () => {
    const { insights, slept } = await gather({ quota: 6 }, { slugs: numbered(100) })
    expect(insights).toMatchObject({
      indexing: { inspected: 6 },
      notes: [expect.stringContaining('ran out after 6')],
      failures: [],
    })
    expect(slept.length).toBeLessThanOrEqual(8)
  })

  it('waits as long as a 429 asks, and goes on', async () => {
    let refusals = 1
    const { insights, slept } = await gather({
      interrupt: path => (path.endsWith('query') && refusals-- > 0 ? [429, {}, { 'retry-after': '7' }] : undefined),
    })
    expect([slept, insights.failures, insights.traffic.days.length]).toEqual([[7000], [], 14])
  })

  it('loses only the part that keeps failing', async () => {
    const { insights } = await gather({
      interrupt: path => (path.endsWith('query') ? refusal(500, `Bad ${TOKEN}`, 'backendError') : undefined),
    })
    expect(insights).toMatchObject({
      traffic: undefined,
      indexing: { inspected: 2 },
      failures: [expect.stringContaining('answered 500: Bad ***')],
    })
  })
})

describe('the account', () => {
  it('is named, with what to do, when it may not read the property', async () => {
    await expect(gather({ properties: [] })).rejects.toThrow(`add ${EMAIL} under Settings`)
    const interrupt = path => (path === '/token' ? undefined : refusal(403, 'The API is off', 'accessNotConfigured'))
    await expect(gather({ interrupt })).rejects.toThrow('Enable the Search Console API')
  })

  const json = JSON.stringify({ client_email: EMAIL, private_key: PRIVATE_KEY }, null, 2)
  it.each([`\uFEFF${json.replaceAll('\n', '\r\n')}`, json.replaceAll('\\n', '\n'), btoa(json)])(
    'is read as people paste it (%#)',
    text => {
      expect(readAccount(text).key.export({ type: 'pkcs8', format: 'pem' })).toBe(PRIVATE_KEY)
    },
  )

  it.each([
    [json.slice(0, 200), /^GOOGLE_SERVICE_ACCOUNT is not JSON[^-]*$/],
    ['{"installed":{}}', /no client_email/],
    [json.replace('MII', 'xxx'), /damaged/],
    [json.replace('{', '{"token_uri":"http://google.example/token",'), /unencrypted/],
  ])('is refused when it is wrong, without being printed (%#)', (text, message) => {
    expect(() => readAccount(text)).toThrow(message)
  })
})

describe('the command', () => {
  const project = () =>
    tempDir({
      'site.config.ts': `export default { url: '${SITE}', name: 'Kiln' }`,
      'utils/articlesRegistry.ts':
        "export const articles = { new: { title: 'New', description: 'It is new.', published: '2026-01-05', body: 'new.md' } }",
      'new.md': 'Text.',
      'page.html': page(),
    })

  it('asks nothing and passes without the secret', async () => {
    expect(await pushpost(['insights'], { cwd: project(), env: { GOOGLE_SERVICE_ACCOUNT: '' } })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('not set up'),
    })
  })

  it("adds to the job summary and, once, to the audit's report, where a stranger's query stays text", async () => {
    const date = new Date(Date.now() - 10 * 86_400_000).toISOString().slice(0, 10)
    const { env } = await startSearchConsole({
      properties: [SITE],
      searches: [search(date, 'new', '<img src=x> | \u001B[31m\n::error::', 3)],
    })
    const cwd = project()
    const options = { cwd, env: { ...env, GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') } }
    await pushpost(['seo-audit', 'page.html', '--html', 'report.html'], { cwd })
    expect(
      JSON.parse((await pushpost(['insights', '--json', '--html', 'report.html'], options)).stdout).traffic.total
        .clicks,
    ).toBe(3)
    const { status, output } = await pushpost(['insights', '--html', 'report.html'], options)
    const [report, summary] = ['report.html', 'summary.md'].map(file => readFileSync(join(cwd, file), 'utf8'))
    expect([status, report.match(/<svg|<h1>SEO audit/g)]).toEqual([0, ['<h1>SEO audit', '<svg']])
    for (const text of [output, report, summary]) expect(text).toContain('3 clicks')
    expect([
      /^::|ya29/m.test(output),
      output.includes('\u001B'),
      report.includes('<img src=x'),
      /[^\\]<img|x> \| /.test(summary),
    ]).toEqual([false, false, false, false])
    expect(await pushpost(['insights', '--html', 'page.html'], options)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('left as it is'),
    })
  })
})
