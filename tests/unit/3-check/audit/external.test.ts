import { expect, it } from 'vitest'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { auditBuild } from '../../../../lib/3-check/audit/audit-build.ts'
import { auditTargets } from '../../../../lib/3-check/audit/audit-target.ts'
import { compare } from '../../../../lib/3-check/audit/baseline/compare.ts'
import { entrySources } from '../../../../lib/3-check/audit/external/entry-source.ts'
import { outsideLinks } from '../../../../lib/3-check/audit/external/outside-links.ts'
import { reachOf } from '../../../../lib/3-check/audit/external/private-address.ts'
import { placesOf } from '../../../../lib/3-check/audit/findings.ts'
import { reportOf } from '../../../../lib/3-check/audit/results.ts'
import { pushpost, tempDir } from '../../../support/run.ts'
import { lines, page, SITE, sitemap } from './pages.ts'
import { redirect, serve } from './server.ts'
import { only } from './sites.ts'

const OWN = 'http://127.0.0.1:1/'
const answers =
  (status, headers = {}) =>
  response =>
    response.writeHead(status, headers).end()
const linksTo = urls => urls.map(url => `<a href="${url}">x</a>`).join('\n')
const homeWith = (url, body) => page({ url, card: `${url}card.svg`, body })

/** No name is ever looked up: each is in `names`, or does not exist. */
async function check(body, { url = OWN, names = {}, ...network }: any = {}) {
  const resolve = async name => {
    if (!names[name]) throw Object.assign(new Error(name), { code: 'ENOTFOUND' })
    return [{ address: names[name], family: 4 }]
  }
  const outside = outsideLinks({ resolve, reachOf, timeoutMs: 5000, pauseMs: 0, budgetMs: 60_000, ...network })
  await auditTargets([tempDir({ 'index.html': homeWith(url, body) })], outside.collect)
  const report = { ...reportOf([{ findings: await outside.check() }]), pages: 1 }
  return {
    report,
    dead: lines(report.findings),
    unsure: report.findings
      .filter(({ severity }) => severity === 'info')
      .flatMap(placesOf)
      .map(({ message }) => message),
  }
}

it('calls only a 404, a 410 and a host that is gone dead, and asks a host one thing at a time', async () => {
  const { origin, seen } = await serve(() => ({
    '/ok': 'Fine',
    '/410': answers(410),
    '/403': answers(403),
    '/429': answers(429),
    '/500': answers(500),
    '/moved': redirect('/404'),
    '/loop': redirect('/loop'),
  }))
  const urls = ['/ok', '/ok#part', '/410', '/403', '/429', '/500', '/moved', '/loop'].map(path => origin + path)
  const { report, dead, unsure } = await check(
    `${linksTo([...urls, 'https://gone.example/a', 'mailto:a@b.example'])}\n<img alt="" src="${origin}/a.png"><a data-dead-link href="${origin}/known">x</a>`,
  )
  expect(dead).toEqual(
    [/410/, /moved.* 404/, /no longer exists/, /picture/].map(pattern => expect.stringMatching(pattern)),
  )
  expect(unsure).toHaveLength(4)
  expect(report.findings[0].fix).toContain(`https://web.archive.org/web/${origin}/410`)
  expect([seen.mostOpen, seen.requests.filter(path => ['/ok', '/known'].includes(path))]).toEqual([1, ['/ok']])
})

it('does not call a time-out dead, nor mended', async () => {
  const { origin, table } = await serve(() => ({}))
  const before = await check(linksTo([`${origin}/a`]))
  table['/a'] = () => {}
  const { report, dead, unsure } = await check(linksTo([`${origin}/a`]), { timeoutMs: 50 })
  expect([dead, unsure]).toEqual([[], only(/no answer in time/)])
  expect(compare(report, [], { ...before.report, files: [] }, () => true).baseline).toMatchObject({
    mended: 0,
    unchecked: [{ severity: 'warning' }],
  })
})

it('leaves a host alone that asks for a long wait, and stops when its time is up', async () => {
  const { origin, seen } = await serve(() => ({ '/1': answers(429, { 'retry-after': '3600' }) }))
  expect(await check(linksTo([`${origin}/1`, `${origin}/2`]))).toMatchObject({ dead: [], unsure: { length: 2 } })
  expect((await check(linksTo([`${origin}/3`]), { budgetMs: 0 })).unsure).toEqual(only(/ran out/))
  expect(seen.requests).toEqual(['/1'])
})

it('blames this machine when no host can be found', async () => {
  expect(await check(linksTo([1, 2, 3, 4, 5].map(n => `https://host${n}.example/`)))).toMatchObject({
    dead: [],
    unsure: { length: 5 },
  })
})

it('asks nothing of a private address for a public site, however it is written', async () => {
  const { origin, seen } = await serve(() => ({}))
  const { port } = new URL(origin)
  const urls = ['127.0.0.1', '2130706433', '[::ffff:127.0.0.1]', 'inside.example'].map(
    (host, index) => `http://${host}:${port}/${index}`,
  )
  const names = { 'inside.example': '127.0.0.1' }
  expect(await check(linksTo(urls), { url: SITE, names })).toMatchObject({
    dead: [],
    unsure: Array(4).fill(expect.stringContaining('private address')),
  })
  expect(seen.requests).toEqual([])
  expect(
    (await check(linksTo(urls.slice(3)), { url: SITE, names: { ...names, 'kiln.example': '127.0.0.1' } })).dead,
  ).toEqual(only(/404/))
})

it('nor after a redirect', async () => {
  const inside = await serve(() => ({}))
  const outside = await serve(() => ({ '/': redirect(`${inside.origin}/`) }))
  // Both servers are on loopback, so the first address that is judged passes for public.
  const reaches = ['public']
  const { unsure } = await check(linksTo([outside.origin]), {
    url: SITE,
    reachOf: address => reaches.pop() ?? reachOf(address),
  })
  expect([unsure, outside.seen.requests, inside.seen.requests]).toEqual([only(/private address/), ['/'], []])
})

it.each(
  Object.entries({
    public: ['8.8.8.8', '172.32.0.1', '2606:4700::1', '::ffff:8.8.8.8', '64:ff9b::808:808'],
    private: [
      '127.9.9.9',
      '10.0.0.1',
      '172.31.0.1',
      '192.168.1.1',
      '100.64.0.1',
      '::1',
      'fd00::1',
      '::ffff:a00:1',
      '64:ff9b::7f00:1',
    ],
    reserved: ['0.0.0.0', '169.254.1.1', '255.255.255.255', '::', 'fe80::1', '::ffff:169.254.1.1'],
  }),
)('knows a %s address', (reach, addresses) =>
  expect(addresses.filter(address => reachOf(address) !== reach)).toEqual([]),
)

it.each([
  ['[x](https://o.example/a).', 'https://o.example/a'],
  ['See https://O.example, too', 'https://o.example/'],
  ['[https://o.example/](https://o.example/A_(b)#c "t")', 'https://o.example/A_(b)'],
  ['<a href="https://o.example/?a=1&amp;b=ü">', 'https://o.example/?a=1&b=%C3%BC'],
])('finds the line of %s', (line, url) => {
  const files = diskFiles(tempDir({ 'a.md': `https://o.example/a.html https://o.example/ab\r\n\r\n${line}` }))
  const catalog: any = { site: { url: SITE }, entries: [{ url: `${SITE}a/`, body: 'a.md' }], sources: [] }
  expect(['a/index.html', `${SITE}a/`, 'b/index.html'].map(file => entrySources(catalog, files)(file, url))).toEqual([
    'a.md:3',
    'a.md:3',
    undefined,
  ])
})

it("names the entry's file and line, and asks only with --external", async () => {
  const { origin, seen } = await serve(() => ({}))
  const cwd = tempDir({
    'site.config.ts': `export default { url: '${OWN}', name: 'Kiln' }`,
    'utils/articlesRegistry.ts':
      "export const articles = { a: { title: 'A', description: 'About A', published: '2026-01-05', body: '~/content/a.md' } }",
    'utils/toolsRegistry.ts': 'export const tools = {}',
    'utils/gamesRegistry.ts': 'export const games = {}',
    'app/content/a.md': `One\n\n[Two](${origin}/gone)`,
    '.output/public/articles/a/index.html': page({
      url: `${OWN}articles/a/`,
      card: `${OWN}card.svg`,
      body: linksTo([`${origin}/gone`]),
    }),
    '.output/public/card.svg': '<svg ></svg>',
    '.output/public/sitemap.xml': sitemap(`${OWN}articles/a/`),
  })
  await auditBuild(cwd, { url: OWN, audit: { severity: { external: 'error' }, ignore: [] } } as any)
  expect(seen.requests).toEqual([])
  const { status, stdout } = await pushpost(['seo-audit', '--external', '--json'], { cwd })
  expect([status, JSON.parse(stdout).findings]).toMatchObject([
    0,
    [{ rule: 'external', severity: 'warning', source: 'app/content/a.md:3' }],
  ])
})
