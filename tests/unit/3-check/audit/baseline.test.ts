import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { describe, expect, it, onTestFinished } from 'vitest'
import { parse } from 'yaml'
import { ARTIFACT } from '../../../../lib/3-check/audit/baseline/last-run.ts'
import { lastReport } from '../../../../lib/3-check/audit/baseline/monitor.ts'
import { parseBaseline } from '../../../../lib/3-check/audit/baseline/stored.ts'
import { newsLines } from '../../../../lib/3-check/audit/report/groups.ts'
import { jsonReport } from '../../../../lib/3-check/audit/report/json.ts'
import { runAudit } from '../../../../lib/3-check/audit/run.ts'
import { parseIgnore } from '../../../../lib/3-check/audit/settings.ts'
import { startNetworks } from '../../../support/networks.ts'
import { pushpost, REPO, tempDir } from '../../../support/run.ts'
import { article, lines, page, sitemap } from './pages.ts'
import { redirect, serve } from './server.ts'
import { only, site } from './sites.ts'

const dead = (...paths) => ({ body: paths.map(path => `<a href="${path}">x</a>`).join('') })
const run = (pages, more = {}) => runAudit({ targets: [tempDir(site(pages))], ignore: [], ...more })
const stored = ({ report, files }) => parseBaseline(Buffer.from(jsonReport(report, files)), 'old.json')

async function change(before, after, more = {}) {
  const { report } = await run(after, { baseline: stored(await run(before)), ...more })
  return { fresh: lines(report.findings), mended: report.baseline.mended }
}

describe('a baseline', () => {
  const relative = name => ({ nodes: [article({ image: `/${name}.png` })] })
  const template = Object.fromEntries(['a', 'b', 'c', 'd'].map(name => [`${name}/`, relative(name)]))
  const modified = dateModified => ({ nodes: [article({ dateModified })] })
  const rivals = [article({ '@id': '#a' }), article({ '@id': '#a', 'datePublished': '2026-05-05T10:00:00Z' })]

  it.each([
    [
      'moved lines and nodes',
      { 'a/': { nodes: rivals } },
      { 'a/': { head: '\n\n\n', nodes: [{ '@type': 'WebPage' }, ...rivals] } },
      [],
      0,
    ],
    [
      'another page that shares the title',
      { 'b/': { title: 'T' }, 'c/d/': { title: 'T' } },
      { 'a/': { title: 'T' }, 'c/d/': { title: 'T' } },
      [],
      0,
    ],
    ['a renamed page', { 'a/': dead('/x') }, { 'b/': dead('/x') }, [], 0],
    ['a new page of a faulty template', template, { ...template, 'e/': relative('e') }, [], 0],
    ["a template's first page mended", template, { ...template, 'a/': {} }, [], 0],
    ['a template mended', template, { 'a/': {} }, [], 1],
    [
      'a sound page that breaks as others have',
      { ...template, 'e/': {} },
      { ...template, 'e/': relative('e') },
      only(/e\.png/),
      0,
    ],
    [
      'an edit whose date still lacks a zone',
      { 'a/': modified('2026-05-06') },
      { 'a/': modified('2026-05-07') },
      [],
      0,
    ],
    ['one dead link for another', { 'a/': dead('/x') }, { 'a/': dead('/y') }, only(/"\/y"/), 1],
    [
      'a known dead link on a second page',
      { 'a/': dead('/x') },
      { 'a/': dead('/x'), 'b/': dead('/x') },
      only(/"\/x"/),
      0,
    ],
    [
      'a warning that becomes an error',
      { 'a/': { body: '<a href="#x">x</a><script>1</script>' } },
      { 'a/': dead('#x') },
      only(/^error/),
      1,
    ],
  ])('tells what is new after %s', async (_, before, after, fresh, mended) =>
    expect(await change(before, after)).toEqual({ fresh, mended }),
  )

  it('counts the mended places of a finding that remains', async () => {
    const { report } = await run({ ...template, 'a/': {}, 'b/': {} }, { baseline: stored(await run(template)) })
    expect(newsLines(report)).toEqual(only(/0 findings mended, and 2 places of others\./))
  })

  it('does not call mended what was ignored', async () => {
    expect(await change({ 'a/': dead('/x') }, { 'a/': dead('/x') }, { ignore: parseIgnore('link') })).toEqual({
      fresh: [],
      mended: 0,
    })
  })

  it('may be a report that was itself compared, even of a day when the site was down', async () => {
    const pages = { 'a/': dead('/x') }
    const second = await run(pages, { baseline: stored(await run(pages)) })
    const down = await runAudit({ targets: [tempDir()], ignore: [], baseline: stored(second) })
    expect(down.report.baseline.mended).toBe(0)
    expect((await run(pages, { baseline: stored(down) })).report).toMatchObject({
      findings: [],
      baseline: { mended: 1, known: [{ rule: 'link' }] },
    })
  })

  it("may come from an earlier release, through npm's banner and PowerShell's UTF-16", async () => {
    const { report } = await run(template)
    const findings = report.findings.map(finding => ({ ...finding, also: finding.also.map(({ file }) => ({ file })) }))
    const text = `\uFEFF\r\n> site@1.0.0 seo-audit\r\n> pushpost seo-audit --json\r\n\r\n${JSON.stringify({ ...report, findings })}`
    expect(
      (await run(template, { baseline: parseBaseline(Buffer.from(text, 'utf16le'), 'old.json') })).report.findings,
    ).toEqual([])
  })

  it('knows what an earlier release worded differently, and takes no page that it does not name for a new one', async () => {
    const findings = [
      {
        file: 'robots.txt',
        rule: 'robots',
        severity: 'error',
        message: '"Disallow: /" keeps Google from 3 pages, such as "/", that the site offers for search.',
      },
      {
        file: 'a/index.html',
        rule: 'link',
        severity: 'error',
        message: 'The page links to "/x", which does not exist.',
        also: [{ file: 'b/index.html' }],
      },
    ]
    const folder = tempDir(
      site(Object.fromEntries(['a/', 'b/', 'c/d/', 'e/'].map(path => [path, dead('/x')])), {
        'robots.txt': 'User-agent: *\nDisallow: /',
      }),
    )
    const { report } = await runAudit({
      targets: [folder],
      ignore: [],
      baseline: parseBaseline(Buffer.from(JSON.stringify({ findings })), 'old.json'),
    })
    expect(report).toMatchObject({
      findings: [{ file: 'c/d/index.html', also: [{ file: 'e/index.html' }] }],
      baseline: { mended: 0 },
    })
  })

  it.each(['', '{}', '{"findings":[{}]}', '{"version":2,"findings":[]}'])('is refused as %j', text => {
    expect(() => parseBaseline(Buffer.from(text), 'old.json')).toThrow('old.json is not a report')
  })

  it('decides the exit status', async () => {
    const cwd = tempDir(site({ 'a/': dead('/x') }))
    const old = join(
      tempDir({ 'old.json': (await pushpost(['seo-audit', '.', '--json'], { cwd })).stdout }),
      'old.json',
    )
    const { status, stdout } = await pushpost(['seo-audit', '.', '--baseline', old], { cwd })
    expect([status, stdout.includes('/x'), stdout.split('\n')[0]]).toEqual([
      0,
      false,
      expect.stringMatching(/^Nothing is new.* Still there: 1 error/),
    ])
  })
})

describe('--ignore', () => {
  const pages = { 'a/': dead('/x'), 'b/': dead('/x'), 'c/': dead('/x') }

  it.each([
    ['link', 0],
    ['title, link:/{a,b}/**', 1],
    ['link:a/index.html,link:b', 1],
    ['head', 3],
  ])('%s leaves %i in each of two folders', async (text, left) => {
    const { report } = await runAudit({
      targets: [tempDir(site(pages)), tempDir(site(pages))],
      ignore: parseIgnore(text),
    })
    expect(report.findings).toHaveLength(left * 2)
  })

  it('works on a URL', async () => {
    const { origin } = await serve(origin => ({
      '/blog/': page({ url: `${origin}/blog/`, ...dead('a/') }),
      '/blog/a/': page({ url: `${origin}/blog/a/`, ...dead('/x') }),
    }))
    for (const glob of ['/a/', '/blog/a/**']) {
      expect(
        (await runAudit({ targets: [`${origin}/blog/`], ignore: parseIgnore(`sitemap,link:${glob}`) })).report.findings,
      ).toEqual([])
    }
  })

  it('takes only real rules', () => {
    expect(() => parseIgnore('links')).toThrow('Did you mean "link"?')
    expect(() => parseIgnore('link:')).toThrow('lacks its glob')
  })
})

/** A zip file with one stored entry. */
function zipOf(text) {
  const [name, data] = [Buffer.from('seo-audit.json'), Buffer.from(text)]
  const header = (size, signature, fields) => {
    const bytes = Buffer.alloc(size)
    for (const [offset, value] of [[0, signature], ...fields]) bytes.writeUInt32LE(value, offset)
    return bytes
  }
  const sizes = at => [
    [at, crc32(data)],
    [at + 4, data.length],
    [at + 8, data.length],
    [at + 12, name.length],
  ]
  const file = Buffer.concat([header(30, 0x04034b50, sizes(14)), name, data])
  const directory = Buffer.concat([header(46, 0x02014b50, sizes(16)), name])
  return Buffer.concat([
    file,
    directory,
    header(22, 0x06054b50, [
      [8, 0x10001],
      [12, directory.length],
      [16, file.length],
    ]),
  ])
}

describe('the Monitor workflow', () => {
  const {
    permissions,
    jobs: {
      audit: { steps },
    },
  } = parse(readFileSync(`${REPO}.github/workflows/monitor.yml`, 'utf8'))
  const args = steps
    .find(({ run }) => run?.includes('seo-audit --'))
    .run.split(' -- ')[1]
    .split(' ')
  const upload = steps.find(step => step.with?.name === ARTIFACT).with
  const LIST = `/repos/me/site/actions/artifacts?name=${ARTIFACT}&per_page=100`

  async function startGitHub() {
    const artifacts = []
    const files = await serve(() => ({}))
    const withToken = answer => response =>
      response.req.headers.authorization === 'Bearer job' ? answer(response) : response.writeHead(401).end()
    const api = await serve(() => ({ [LIST]: withToken(response => response.end(JSON.stringify({ artifacts }))) }))
    function keep(text, run = {}, expired = false) {
      const id = artifacts.length + 1
      artifacts.push({
        id,
        expired,
        created_at: `2026-03-0${id}T00:00:00Z`,
        workflow_run: { repository_id: 1, head_repository_id: 1, head_branch: 'main', ...run },
      })
      api.table[`/repos/me/site/actions/artifacts/${id}/zip`] = withToken(redirect(`${files.origin}/${id}`))
      files.table[`/${id}`] = response =>
        response.req.headers.authorization ? response.writeHead(400).end() : response.end(zipOf(text))
    }
    return {
      keep,
      env: { GITHUB_API_URL: api.origin, GITHUB_REPOSITORY: 'me/site', GITHUB_REF_NAME: 'main', GITHUB_TOKEN: 'job' },
    }
  }

  it('tells the admin of each error once, even if Telegram fails at first, and stays red', async () => {
    const [github, networks] = [await startGitHub(), await startNetworks()]
    onTestFinished(() => networks.stop())
    const { origin, table } = await serve(origin => ({
      '/sitemap.xml': sitemap(`${origin}/`),
      '/card.svg': '<svg ></svg>',
    }))
    async function week(...paths) {
      table['/'] = page({ url: `${origin}/`, card: `${origin}/card.svg`, ...dead(...paths) })
      const cwd = tempDir({ 'site.config.ts': `export default { url: '${origin}', name: 'Kiln' }` })
      const env = { ...github.env, ...networks.env(['admin']), GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') }
      const { status } = await pushpost(['seo-audit', ...args], { cwd, env })
      github.keep(readFileSync(join(cwd, upload.path), 'utf8'))
      return {
        status,
        summary: readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8'),
        told: networks.posts.admin.splice(0).map(({ text }) => text),
      }
    }
    expect(permissions.actions).toBe('read')
    expect(await week('/a&b')).toEqual({
      status: 1,
      summary: expect.stringContaining('no earlier report'),
      told: only(/1 error[^]*"\/a&b"/),
    })
    networks.faults.admin = () => ({ status: 403, body: { ok: false, description: 'Forbidden' } })
    expect((await week('/a&b', '/new')).summary).toMatch(
      /^## SEO audit\n\nNew since the last report: 1 error[^]*new[^]*Still there[^]*could not be told/,
    )
    networks.faults.admin = undefined
    expect((await week('/a&b', '/new')).told).toEqual(only(/^(?![^]*a&b).*1 new error[^]*"\/new"/))
    expect(await week('/new')).toEqual({ status: 1, summary: expect.stringContaining('1 finding mended'), told: [] })
  })

  it('takes no report from a fork or another branch, and goes on without one that it cannot have', async () => {
    const github = await startGitHub()
    const notes = []
    const last = (env = {}) =>
      lastReport(join(tempDir(), 'none.json'), { ...github.env, ...env }, note => notes.push(note))
    github.keep('{"findings":[],"files":["ours"]}')
    github.keep('{"findings":[]}', { head_repository_id: 2 })
    github.keep('{"findings":[]}', { head_branch: 'try' })
    github.keep('{"findings":[]}', {}, true)
    expect(await last()).toMatchObject({ files: ['ours'] })
    github.keep('{"find')
    expect([await last(), await last({ GITHUB_TOKEN: 'wrong' })]).toEqual([undefined, undefined])
    expect(notes).toEqual([expect.stringContaining('damaged'), expect.stringContaining('answers 401')])
  })
})
