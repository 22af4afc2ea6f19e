import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { findAll, textContent } from 'domutils'
import { build } from 'esbuild'
import { parseDocument } from 'htmlparser2'
import { expect, it } from 'vitest'
import { error, RULES, warning } from '../../../../lib/3-check/audit/findings.ts'
import { annotations, jobSummary } from '../../../../lib/3-check/audit/report/github.ts'
import { terminalReport } from '../../../../lib/3-check/audit/report/terminal.ts'
import { PLACEHOLDER_URL } from '../../../../lib/1-read/catalog/url.ts'
import { escapeHtml } from '../../../../lib/0-base/text/escape.ts'
import { pushpost, REPO, tempDir } from '../../../support/run.ts'
import { article, json, page, png, SITE, sitemap } from './pages.ts'

const audit = (args, cwd, env = {}) => pushpost(['seo-audit', ...args], { cwd, env })
const reportWith = findings => ({ pages: 500, coverage: 1, richResults: {}, findings })

it('fails on an error, and on a warning only with --strict', async () => {
  const cwd = tempDir({
    'bad.jsonld': json(article({ image: 'a.png' })),
    'weak.json': json(article({ image: undefined })),
  })
  const runs = await Promise.all(
    [['bad.jsonld'], ['weak.json'], ['weak.json', '--strict'], ['--live', 'weak.json'], []].map(args =>
      audit(args, cwd),
    ),
  )
  expect(runs.map(run => run.status)).toEqual([1, 0, 1, 2, 1])
  expect(runs[4].stdout).toContain('npm run generate')
})

it("audits the project's build by default, at its URL and with its settings", async () => {
  const cwd = tempDir({
    'site.config.ts': `export default { url: '${SITE}blog', name: 'Kiln', audit: { severity: { link: 'warning' } } }`,
    '.output/public/index.html': page({ url: `${SITE}blog/`, body: '<a href="/blog/gone/">x</a>' }),
    '.output/public/sitemap.xml': sitemap(`${SITE}blog/`),
  })
  const { status, stdout } = await audit(['--json'], cwd)
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { pages: 1, coverage: 1, findings: [{ file: 'index.html', rule: 'link', severity: 'warning' }] },
  ])
})

it('passes --live with a hint while the URL is the placeholder', async () => {
  const cwd = tempDir({ 'site.config.ts': `export default { url: '${PLACEHOLDER_URL}', name: 'Kiln' }` })
  expect(await audit(['--live', '--html', 'r.html'], cwd, { GITHUB_ACTIONS: 'true', NUXT_SITE_URL: '' })).toMatchObject(
    { status: 0, stdout: expect.stringMatching(/^::notice::.*site.config.ts/) },
  )
})

it('under GitHub Actions annotates and writes a summary, and --json stays JSON', async () => {
  const cwd = tempDir({ 'a.jsonld': json(article({ image: 'a.png' })) })
  const { stdout, stderr } = await audit(['a.jsonld', '--json'], cwd, {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: join(cwd, 'summary.md'),
  })
  expect(JSON.parse(stdout).findings).toMatchObject([
    { file: 'a.jsonld', rule: 'url', line: 10, path: 'image', fix: expect.any(String) },
  ])
  expect(stderr).toMatch(/^::error file=a.jsonld,line=10,col=12,title=seo-audit url::image is/)
  expect(readFileSync(join(cwd, 'summary.md'), 'utf8')).toContain('| error | url | 1 |')
})

it("shows one template's fault on 500 pages as one item", () => {
  const report = reportWith(
    Array.from({ length: 500 }, (_, index) =>
      error('url', { file: `${index}.html` }, `image is "/${index}.png".`, 'Mend it.'),
    ),
  )
  expect(terminalReport(report)).toContain('500 findings in 500 files')
  expect(terminalReport(report).split('\n').length).toBeLessThan(20)
  expect(terminalReport(report)).toContain('--json list every place')
  expect(annotations(report)).toHaveLength(1)
})

it("ends the terminal's report with a count by rule and three things to do, errors first", () => {
  const findings = [
    error('link', { file: 'a' }, 'A.', 'Mend A.'),
    ...['B', 'C', 'D'].map(name => warning('head', { file: name }, `${name}.`, `Mend ${name}.`)),
  ]
  expect(stripVTControlCharacters(terminalReport(reportWith(findings)))).toMatch(
    /Findings by rule\n +error +link +1 in 1 file\n +warning +head +3 in 3 files\nDo first\n +1\. A\.[^]*3\. C\.\n +C\n +Mend C\.$/,
  )
})

it('puts the dead link that most pages have first, and counts only its own places with it', () => {
  const findings = [
    ['a', '/rare'],
    ['b', '/menu'],
    ['c', '/menu'],
  ].map(([file, url]) => error('link', { file }, `The page links to "${url}".`, 'Mend it.'))
  expect(stripVTControlCharacters(terminalReport(reportWith(findings)))).toMatch(
    /1\. .*"\/menu"\.\n +b and 1 more place, then 1 more like this\n/,
  )
})

it('keeps audited text from acting in a terminal, a workflow or a summary', () => {
  const report = reportWith([
    error('url', { file: '::warning::a,b' }, 'x\n::warning::y \x1B[2J 100% | <b>', 'Mend it.'),
  ])
  expect(terminalReport(report)).not.toMatch(/^\s*::/m)
  expect(terminalReport(report)).not.toContain('\x1B[2J')
  expect(annotations(report)).toEqual([
    expect.stringMatching(/^::error file=[^:,]+,title=seo-audit url::[^\n]*100%25[^\n]*$/),
  ])
  expect(jobSummary(report)).toContain('\\| \\<b\\>')
})

it('writes a self-contained HTML report in which audited text stays text', async () => {
  const title = '</pre><script>alert(1)</script> "Q&A"'
  const cwd = tempDir({
    'site/index.html': page({
      url: SITE,
      title: escapeHtml(title),
      card: `${SITE}card.png`,
      nodes: [article({ headline: title, [title]: 1 })],
    }),
    'site/card.png': png(1200, 630),
  })
  await audit(['site', '--html', 'out/report.html'], cwd)
  const elements = findAll(() => true, parseDocument(readFileSync(join(cwd, 'out/report.html'), 'utf8')).children)
  const textOf = className => textContent(elements.filter(element => element.attribs.class === className))
  expect(elements.map(element => element.name)).not.toContain('script')
  expect(
    elements.flatMap(({ attribs }) => attribs.src ?? attribs.href ?? []).filter(url => !url.startsWith('#')),
  ).toEqual([expect.stringMatching(/^data:image\/webp/)])
  for (const part of ['result', 'card', 'fault']) expect(textOf(part)).toContain(title)
  expect(textContent(elements.filter(element => element.name === 'pre'))).toContain(
    'author: Person\n    name: "Zoë Potter"',
  )
})

it("never prints the address that stands in for a folder's own", async () => {
  const bare = page({ url: '/a/', nodes: [article({ '@id': '#post', 'publisher': { '@id': '#nobody' } })] })
  const cwd = tempDir({ 'site/index.html': bare, 'site/sitemap.xml': sitemap('/a/') })
  const { stdout } = await audit(['site', '--json', '--html', 'r.html'], cwd)
  expect(stdout).toContain('#nobody')
  expect(stdout + readFileSync(join(cwd, 'r.html'), 'utf8')).not.toContain('.invalid')
})

it('has single-page rules that bundle for a browser', async () => {
  const { outputFiles } = await build({
    entryPoints: [`${REPO}lib/3-check/audit/check-page.ts`, `${REPO}lib/3-check/audit/page.ts`],
    bundle: true,
    platform: 'browser',
    write: false,
    outdir: 'unused',
    logLevel: 'silent',
  })
  for (const { text } of outputFiles) expect(text).not.toMatch(/\bprocess\.|\bBuffer\./)
})

it('documents every rule', () => {
  const docs = readFileSync(`${REPO}docs/audit.md`, 'utf8')
  expect(Object.keys(RULES).filter(rule => !docs.includes(`\n| \`${rule}\` |`))).toEqual([])
})
