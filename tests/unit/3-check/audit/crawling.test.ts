import { describe, expect, it } from 'vitest'
import { terminalReport } from '../../../../lib/3-check/audit/report/terminal.ts'
import { tempDir } from '../../../support/run.ts'
import { article, crumbs, lines, page, problems, SITE, sitemap } from './pages.ts'
import { audit, NOINDEX, only, problemsOf, site } from './sites.ts'

const many = (count, options) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}x/`, options]))

describe('one cause is one finding', () => {
  it("joins a template's fault whatever each page's value, and keeps every value", async () => {
    const pages = Object.fromEntries(
      [1, 2, 3, 4].map(n => [`p${n}x/`, { nodes: [article({ image: `/${n}.png`, sameAs: ['', ''] })] }]),
    )
    const { findings } = await audit(tempDir(site(pages)))
    expect(findings).toMatchObject([
      {
        message: expect.stringContaining('/1.png'),
        also: [2, 3, 4].map(n => ({ file: `p${n}x/index.html`, message: expect.stringContaining(`/${n}.png`) })),
      },
      { message: 'sameAs is empty.', also: { length: 7 } },
    ])
  })

  it('keeps apart what must be mended one by one', async () => {
    const own = n => ({
      title: `${n} ${'word '.repeat(16)}`,
      body: `<img src="https://cdn.example/logo.png"><img src="https://cdn.example/${n}.png"><a href="/gone${n}">x</a>`,
    })
    const { findings } = await audit(tempDir(site(Object.fromEntries([1, 2, 3, 4].map(n => [`p${n}x/`, own(n)])))))
    expect(['link', 'image', 'title'].map(name => findings.filter(({ rule }) => rule === name).length)).toEqual([
      4, 5, 4,
    ])
  })

  it("joins a page's own pictures without alt, and keeps a logo apart from them", async () => {
    const body = ['/logo.png', '1.png', '2.png', '2.png'].map(src => `<img src="${src}">`).join('\n')
    const { findings } = await audit(tempDir(site({ 'a/': { body }, 'b/': { body } })))
    expect(
      findings
        .filter(({ message }) => message.includes('no alt'))
        .map(({ file, also }) => [file, ...also.map(place => place.file)].map(name => name[0]).join('')),
    ).toEqual(['ab', 'aaa', 'bbb'])
  })

  it('joins nothing across two sites', async () => {
    const broken = () => tempDir(site({ '': { nodes: [] } }))
    expect((await audit(broken(), broken())).findings).toHaveLength(2)
  })

  it('takes no feed, JSON or plain text for a page', async () => {
    const files = {
      'feed/index.html': '<?xml version="1.0"?>\n<?xml-stylesheet href="a.xsl"?><rss><channel/></rss>',
      'api/index.html': '[{"html":"<a href=\\"/gone\\">x</a>"}]',
      'xmlrpc/index.html': 'POST only.',
      'old/index.html': `<?xml version="1.0"?>\n${page({ url: `${SITE}old/`, head: NOINDEX })}`,
    }
    expect(await audit(tempDir(site({}, files)))).toMatchObject({ pages: 2, findings: [] })
  })

  it("takes a crumb's label for no rival name", async () => {
    const nodes = [
      { '@type': 'WebPage', '@id': `${SITE}a/`, 'name': 'Mugs - Kiln' },
      crumbs('Home', { item: { '@id': `${SITE}a/`, 'name': 'Mugs' } }),
    ]
    expect(await problemsOf({ 'a/': { nodes, body: '<nav class="breadcrumb">Home / Mugs</nav>' } })).toEqual([])
  })

  const STAGING = 'https://beta.example/'
  const listing = root => sitemap(root, `${root}a/`)
  it.each([
    [
      'canonical links',
      STAGING,
      { 'sitemap.xml': listing(SITE), 'CNAME': 'kiln.example\n' },
      /^error host: Canonical links name "https:\/\/beta/,
    ],
    [
      'canonical links',
      STAGING,
      { 'sitemap.xml': listing(SITE), 'robots.txt': `Sitemap: ${SITE}sitemap.xml` },
      /^error host: Canonical links/,
    ],
    [
      'the sitemap',
      SITE,
      { 'sitemap.xml': listing(STAGING) },
      /^error host: The sitemap lists URLs of "https:\/\/beta/,
    ],
    [
      'the sitemap',
      SITE,
      { 'sitemap.xml': listing('http://localhost:1313/'), 'robots.txt': 'Sitemap: http://localhost:1313/sitemap.xml' },
      /^error host: The sitemap/,
    ],
    ['the sitemap', SITE, { 'sitemap.xml': listing('http://kiln.example/') }, /^warning host: The sitemap/],
  ])('blames %s for a wrong host (%#)', async (_, root, files, message) => {
    expect(await problemsOf({ 'a/': {} }, files, root)).toEqual(only(message))
  })

  it('names an icon that every page lacks once, and after a broken link', async () => {
    const head = '<link rel="icon" href="/icon.png">'
    const report = await audit(tempDir(site({ ...many(5, { head }), 'z/': { head, body: '<a href="/gone/">x</a>' } })))
    expect(report.findings).toMatchObject([
      { message: expect.stringContaining('/gone/') },
      { message: expect.stringContaining('icon'), also: { length: 5 } },
    ])
    expect(terminalReport(report)).toMatch(/\/gone\/[^]*icon\.png.*\n.*and 5 more places/)
  })

  it.each([
    [
      [{ settings: { colour: 'red', size: { wide: true } }, version: 3 }],
      /^error unknown-type: A top-level node has no @type/,
    ],
    [[{ '@type': 'WebPage', 'plugin': { colour: 'red', size: { wide: true } } }], /^error unknown-property: .* plugin/],
    [
      [{ '@type': 'WebPage', 'hasPart': { 1: { name: 'a' }, 2: { name: 'b' } } }],
      /^error unknown-property: .* none of its keys/,
    ],
  ])('gives an untyped object and its children one (%#)', (nodes, message) =>
    expect(problems(page({ nodes }))).toEqual(only(message)),
  )
})

describe('robots.txt', () => {
  const pages = {
    '': { head: '<script src="/js/app.js"></script>', body: '<img alt="" src="/img/a.svg">' },
    'a/': {},
    'a/b/': {},
  }
  const withRobots = (text, more = {}) =>
    problemsOf(pages, { 'robots.txt': text, 'js/app.js': '', 'img/a.svg': '<svg/>', ...more })

  it.each([
    ['User-agent: *\nDisallow: /', /^error robots: "Disallow: \/" keeps Google from the whole site/],
    [
      '\uFEFFuser-agent: googlebot\r\ndisallow: /a/ # drafts\r\n\r\nUser-agent: *\r\nAllow: /',
      /^error robots: .* 2 pages, such as "\/a\//,
    ],
    ['User-agent: *\nDisallow: /*.js$', /^warning robots: .* 1 script/],
    ['User-agent: Googlebot-Image\nDisallow: /img/', /^warning robots: .* 1 picture/],
    ['User-agent: *\nDisallow: /sitemap', /^warning robots: .* 1 sitemap/],
  ])('is blamed for %j', async (text, message) => expect(await withRobots(text)).toEqual(only(message)))

  it.each([
    'User-agent: *\nDisallow:',
    'User-agent: GPTBot\nDisallow: /',
    'User-agent: *\nDisallow: /\n\nUser-agent: Googlebot\nAllow: /',
  ])('may say %j', async text => {
    expect(await withRobots(text)).toEqual([])
  })

  it('may close a page that the sitemap leaves out, which is then eligible for nothing', async () => {
    const closed = page({ url: `${SITE}cart/`, nodes: [crumbs('Home', 'Mixing glazes')] })
    expect(
      await audit(tempDir(site({}, { 'robots.txt': 'User-agent: *\nDisallow: /cart', 'cart/index.html': closed }))),
    ).toEqual({ pages: 2, coverage: 1, findings: [], richResults: {} })
  })

  it('does not count under a sub-path, where no crawler reads it', async () => {
    expect(await problemsOf({}, { 'robots.txt': 'User-agent: *\nDisallow: /' }, `${SITE}blog/`)).toEqual([])
  })
})

describe('hreflang', () => {
  const links = pairs =>
    Object.entries(pairs)
      .map(([code, path]) => `<link rel="alternate" hreflang="${code}" href="${SITE}${path}">`)
      .join('')
  const BOTH = links({ 'en-gb': '', 'zh-Hant-TW': 'zh/', 'x-default': '' })

  it.each([
    [BOTH, BOTH, []],
    [BOTH, '', only(/no hreflang link back/)],
    [BOTH, links({ en: '' }), only(/but not itself/)],
    ...['en-UK', 'jp', 'en_US', 'es-419'].map(code => [
      BOTH + links({ [code]: '' }),
      BOTH + links({ [code]: '' }),
      only(/not a code/),
    ]),
    [BOTH + links({ 'en-gb': 'zh/' }), BOTH, only(/names both/)],
  ])('is checked both ways (%#)', async (home, other, expected) => {
    expect(await problemsOf({ '': { head: home }, 'zh/': { head: other } })).toEqual(expected)
  })

  it('may be answered in the sitemap', async () => {
    const listed = sitemap(SITE, `${SITE}zh/`).replace(
      'zh/</loc>',
      `zh/</loc>${BOTH.replaceAll('<link', '<xhtml:link').replaceAll('">', '"/>')}`,
    )
    expect(await problemsOf({ '': { head: BOTH }, 'zh/': {} }, { 'sitemap.xml': listed })).toEqual([])
  })
})

describe('what a crawler would miss', () => {
  it('finds pages that link only to each other, and follows a redirect page', async () => {
    const files = {
      'index.html': page({ url: SITE, body: '<a href="/old/">x</a><a href="/d/">x</a>' }),
      'old/index.html': '<meta http-equiv="refresh" content="0; URL=\'/c/\'">',
    }
    const found = await problemsOf(
      { 'a/': { body: '<a href="/b/">x</a>' }, 'b/': { body: '<a href="/a/">x</a>' }, 'c/': {}, 'd/': {} },
      files,
    )
    expect(found).toEqual([
      expect.stringMatching(/^warning orphan: .*"a\//),
      expect.stringMatching(/^warning orphan: .*"b\//),
    ])
  })

  it('tells a later page from a copy', async () => {
    const words = 'one two three four five six seven eight nine ten'
    const home = body => page({ url: SITE, body })
    const found = await problemsOf(
      { '': { body: words } },
      { 'print.html': home(`${words} print`), 'page/2/index.html': home(`${words} older`) },
    )
    expect(found).toEqual(only(/^warning pagination/))
    expect(
      await problemsOf({ '': { body: words } }, { 'older.html': home('quite other notes from a year ago') }),
    ).toEqual(only(/^warning pagination/))
  })

  const rss = item =>
    `<?xml version="1.0"?><rss><channel><link>${SITE}nowhere/</link><item>${item}</item></channel></rss>`
  it.each([
    [rss(`<link><![CDATA[${SITE}?utm=1]]></link>`), []],
    [rss('<link>https://other.example/gone/</link>'), []],
    [rss('<title>A &nbsp; B</title>'), only(/^warning feed: .* undefined entity/)],
    [`\n${rss('')}`, only(/^warning feed: The feed does not parse/)],
    [
      `<feed><entry><link href="/gone/"/><link rel="edit" href="/x"/></entry></feed>`,
      only(/^warning feed: .*"\/gone\/"/),
    ],
    [JSON.stringify({ items: [{ url: `${SITE}gone/` }] }), only(/^warning feed: .*"\/gone\/"/)],
  ])('reads a feed as a reader does (%#)', async (feed, expected) => {
    expect(
      await problemsOf(
        { '': { head: '<link rel="alternate" type="application/rss+xml" href="/feed/">' } },
        { 'feed/index.html': feed },
      ),
    ).toEqual(expected)
  })

  it("warns of a sitemap's impossible dates once", async () => {
    const listed = sitemap(SITE, `${SITE}a/`).replaceAll('</loc>', '</loc><lastmod>2999-01-01</lastmod>')
    expect(lines((await audit(tempDir(site({ 'a/': {} }, { 'sitemap.xml': listed })))).findings)).toEqual(
      only(/^warning sitemap: .* future/),
    )
  })

  it.each([
    [{ body: '<img alt="" src="http://cdn.example/a.png">' }, only(/^warning mixed-content/)],
    [{ body: '<form action="HTTP://mail.example/"></form>' }, only(/^warning mixed-content/)],
    [
      {
        body: '<a href="http://other.example/">x</a><iframe src="http://localhost:3000/"></iframe><a href="javascript:void(0)">Menu</a>',
      },
      [],
    ],
    [{ body: '<a href="javascript:go(2)">Next</a>' }, only(/^warning script-link/)],
    [{ title: 'word '.repeat(16) }, only(/^warning title/)],
    [{ title: '釉'.repeat(40) }, only(/^warning title/)],
    [{ title: `${'word '.repeat(11)}| The Kiln of Zoë Potter, Devon` }, []],
  ])('in one page (%#)', (options, expected) => expect(problems(page(options))).toEqual(expected))
})
