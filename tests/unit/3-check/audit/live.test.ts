import { expect, it } from 'vitest'
import { auditTargets } from '../../../../lib/3-check/audit/audit-target.ts'
import { reportOf } from '../../../../lib/3-check/audit/results.ts'
import { CONCURRENCY } from '../../../../lib/3-check/audit/site/source.ts'
import { pushpost, tempDir } from '../../../support/run.ts'
import { lines, page, png, SITE, sitemap } from './pages.ts'
import { redirect, serve } from './server.ts'

const audit = async (url, mostPages?) => reportOf(await auditTargets([url], undefined, mostPages))

it('audits every page of the sitemap, a few at a time and each once', async () => {
  const paths = ['/', ...Array.from({ length: 30 }, (_, index) => `/${index}/`)]
  const { origin, seen } = await serve(origin => ({
    ...Object.fromEntries(
      paths.map(path => [
        path,
        page({
          url: origin + path,
          card: `${origin}/card.png`,
          body: paths.map(other => `<a href="${other}">x</a>`).join(''),
        }),
      ]),
    ),
    '/sitemap.xml': sitemap(...paths.map(path => origin + path)),
    '/card.png': png(1200, 630),
  }))
  expect(await audit(origin)).toMatchObject({ pages: 31, coverage: 1, findings: [] })
  expect(seen.mostOpen).toBeLessThanOrEqual(CONCURRENCY)
  expect(seen.requests.filter(path => path.endsWith('/')).sort()).toEqual(paths.sort())
})

it('sends nothing to another origin, whatever points there', async () => {
  const other = await serve(() => ({}))
  const { origin } = await serve(origin => ({
    '/': page({
      url: `${origin}/`,
      card: `${other.origin}/card.png`,
      body: `<a href="${other.origin}/">x</a><a href="/out">x</a>`,
    }),
    '/out': redirect(`${other.origin}/`),
    '/moved/': redirect(`${other.origin}/`),
    '/robots.txt': `Sitemap: ${other.origin}/sitemap.xml`,
    '/sitemap.xml': sitemap(`${origin}/`, `${origin}/moved/`, `${other.origin}/`),
  }))
  expect(lines((await audit(origin)).findings)).toEqual([
    expect.stringContaining('redirects'),
    expect.stringContaining('not followed'),
    expect.stringContaining('names a sitemap on'),
  ])
  expect(lines((await audit(`${origin}/out`)).findings)).toEqual([
    expect.stringContaining('redirects to another origin'),
  ])
  expect(other.seen.requests).toEqual([])
})

it('audits a preview under a sub-path, whose pages name the public site', async () => {
  const { origin } = await serve(() => ({
    '/blog': redirect('/blog/'),
    '/blog/': page({ url: `${SITE}blog/` }),
    '/blog/a/': page({ url: `${SITE}blog/a/`, body: `<a href="${SITE}blog/gone/">x</a>` }),
    '/blog/sitemap.xml': sitemap(`${SITE}blog/`, `${SITE}blog/a/`),
  }))
  for (const start of ['/blog', '/blog/a/']) {
    expect(await audit(origin + start)).toMatchObject({
      pages: 2,
      findings: [{ file: `${origin}/blog/a/`, rule: 'link', message: expect.stringContaining('answers 404') }],
    })
  }
})

it('reports what a server does wrong, and tries a passing failure again', async () => {
  let tries = 0
  const { origin } = await serve(origin => ({
    '/': page({ url: `${origin}/`, body: '<a href="/loop">x</a><a href="/members">x</a><a href="/busy/">x</a>' }),
    '/loop': redirect('/loop'),
    '/members': response => response.writeHead(403).end(),
    '/busy/': response => (tries++ ? response.end(page({ url: `${origin}/busy/` })) : response.writeHead(503).end()),
    '/hidden/': response =>
      response.writeHead(200, { 'x-robots-tag': 'noindex' }).end(page({ url: `${origin}/hidden/` })),
    '/cut/': response => response.destroy(),
    '/sitemap.xml': sitemap(...['/', '/busy/', '/hidden/', '/cut/', '/gone/'].map(path => origin + path)),
  }))
  expect(lines((await audit(origin)).findings)).toEqual(
    [
      /^error link: .* redirects without end/,
      /^error sitemap: .* is noindex/,
      /^error sitemap: .* cannot be fetched/,
      /^error sitemap: .* answers 404/,
      /^warning link: .* answers 403/,
    ].map(pattern => expect.stringMatching(pattern)),
  )
})

it('audits the one page of a site without a sitemap, and fails on a site that is not there', async () => {
  const { origin } = await serve(origin => ({ '/': page({ url: `${origin}/` }) }))
  expect(await audit(origin)).toMatchObject({ pages: 1, findings: [{ rule: 'sitemap', severity: 'warning' }] })
  expect(await audit(`${origin}/gone/`)).toMatchObject({ pages: 0, findings: [{ severity: 'error' }] })
})

it("--live audits the configured URL with the owner's settings", async () => {
  const body = '<a href="/gone">x</a><a href="/a/">x</a>'
  const { origin } = await serve(origin => ({
    '/': page({ url: `${origin}/`, body }),
    '/a/': page({ url: `${origin}/a/`, body }),
    '/sitemap.xml': sitemap(`${origin}/`, `${origin}/a/`),
  }))
  const cwd = tempDir({
    'site.config.ts': `export default { url: '${origin}', name: 'Kiln', audit: { ignore: [{ rule: 'link', path: '/a/' }] } }`,
  })
  const { status, stdout } = await pushpost(['seo-audit', '--live', '--json'], { cwd })
  expect([status, JSON.parse(stdout).findings]).toMatchObject([1, [{ file: `${origin}/`, rule: 'link' }]])
})

it('blames canonical links that name a staging host, and a robots.txt that the server fails on', async () => {
  const { origin } = await serve(origin => ({
    '/': page({ url: 'https://staging.kiln.example/' }),
    '/robots.txt': response => response.writeHead(500).end(),
    '/sitemap.xml': sitemap(`${origin}/`),
  }))
  expect(lines((await audit(origin)).findings)).toEqual([
    expect.stringMatching(/^error host: Canonical links/),
    expect.stringMatching(/^warning robots: .* 500/),
  ])
})

it('calls no page an orphan while a page that it has not read could link to it', async () => {
  const { origin } = await serve(origin => ({
    '/': page({ url: `${origin}/`, body: '<a href="/page/2/">Older</a>' }),
    '/page/2/': page({ url: `${origin}/page/2/`, body: '<a href="/a/">A</a>' }),
    '/a/': page({ url: `${origin}/a/` }),
    '/sitemap.xml': sitemap(`${origin}/`, `${origin}/a/`),
  }))
  expect(await audit(origin)).toMatchObject({ pages: 3, findings: [] })
  expect(await audit(origin, 2)).toMatchObject({ pages: 2, findings: [{ rule: 'crawl' }] })
})

const linking = (url, ...hrefs) => page({ url, body: hrefs.map(href => `<a href="${href}">x</a>`).join('') })

it("follows links and redirects where there is no sitemap, within the site's folder", async () => {
  const { origin, seen } = await serve(origin => ({
    '/blog/': linking(`${origin}/blog/`, 'a', 'a#top', '/shop/', 'notes.txt'),
    '/blog/a': redirect('/blog/a/'),
    '/blog/a/': linking(`${origin}/blog/a/`, '../b/'),
    '/blog/b/': linking(`${origin}/blog/b/`, '../', '../gone/'),
    '/blog/notes.txt': 'Notes',
    '/shop/': linking(`${origin}/shop/`, '/shop/mugs/'),
  }))
  const { pages, findings } = await audit(`${origin}/blog/`)
  expect([pages, lines(findings)]).toEqual([
    3,
    [expect.stringMatching(/^error link: .*gone.* answers 404/), 'warning sitemap: The site has no sitemap.'],
  ])
  expect(seen.requests).not.toContain('/shop/mugs/')
})

it('asks for nothing that robots.txt closes, and still blames it for a listed page', async () => {
  const { origin, seen } = await serve(origin => ({
    '/': page({
      url: `${origin}/`,
      card: `${origin}/closed/card.png`,
      body: '<a href="/closed/a/">x</a><a href="/door">x</a><img alt="" src="/closed/a.png">',
    }),
    '/door': redirect('/closed/b/'),
    '/robots.txt': 'User-agent: *\nDisallow: /closed/',
    '/sitemap.xml': sitemap(`${origin}/`, `${origin}/closed/listed/`),
  }))
  expect(lines((await audit(origin)).findings)).toEqual([
    expect.stringMatching(/^error robots: .* 1 page, such as "\/closed\/listed/),
  ])
  expect(seen.requests.filter(path => path.startsWith('/closed'))).toEqual([])
})

it('says so when robots.txt closes pages to it but not to Google', async () => {
  const { origin, seen } = await serve(origin => ({
    '/': linking(`${origin}/`, '/a/'),
    '/robots.txt': 'User-agent: *\nDisallow: /a/\n\nUser-agent: Googlebot\nAllow: /',
    '/sitemap.xml': sitemap(`${origin}/`, `${origin}/a/`),
  }))
  expect((await audit(origin)).findings).toMatchObject([
    { rule: 'crawl', severity: 'info', message: expect.stringContaining('1 page, such as "/a/"') },
  ])
  expect(seen.requests).not.toContain('/a/')
})

it('stops on a site without end, and says so', async () => {
  const { origin, seen } = await serve(
    origin =>
      new Proxy(
        {},
        {
          get: (_, path: string) => (path.endsWith('/') ? linking(origin + path, 'a/', 'b/') : undefined),
        },
      ),
  )
  const { pages, findings } = await audit(origin, 10)
  expect([pages, lines(findings)[0]]).toEqual([
    10,
    expect.stringMatching(/^warning crawl: The audit stopped at its limit of 10 pages/),
  ])
  expect(seen.requests.filter(path => path.endsWith('/'))).toHaveLength(10)
})
