import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { describe, expect, it } from 'vitest'
import { auditBuild } from '../../../../lib/3-check/audit/audit-build.ts'
import { tempDir } from '../../../support/run.ts'
import { article, crumbs, lines, page, png, rated, SITE, sitemap } from './pages.ts'
import { audit, NOINDEX, only, problemsOf, site } from './sites.ts'

describe('links', () => {
  it('follows every ordinary way to write a link', async () => {
    const hrefs = [
      '/a',
      '/a/?x=1#one',
      'a/index.html#old',
      '/%E5%A4%A9%E6%B0%97/#%E9%9B%A8',
      '/天気/#雨',
      '#',
      '#top',
      '/file.pdf',
      '/cdn-cgi/l/email-protection#1f',
      'mailto:a@b.example',
      'https://other.example/x',
    ]
    expect(
      await problemsOf(
        {
          '': { body: hrefs.map(href => `<a href="${href}">x</a>`).join('') },
          'a/': { body: '<p id="one"><a name="old"></a><a href="../">Up</a>' },
          '天気/': { body: '<h2 id="雨">雨</h2>' },
        },
        { 'file.pdf': '' },
      ),
    ).toEqual([])
  })

  it.each([
    [{ body: '<a href="/gone/">x</a><a href="/gone/">y</a>' }, /^error link: .*"\/gone\/", which does not exist/],
    [{ body: `<a href="${SITE}A/">x</a>` }, /^error link/],
    [{ body: '<a href="#gone">x</a>' }, /^error link: .* no element/],
    [{ body: '<a href="#later">x</a><script>1</script>' }, /^warning link/],
    [{ head: '<link rel="stylesheet" href="gone.css">' }, /^error link/],
    [{ nodes: [crumbs('Home', { name: 'Mixing glazes', item: `${SITE}gone/` })] }, /^error link/],
  ])('finds the broken one in %j', async (options, message) =>
    expect(await problemsOf({ 'a/': options })).toEqual(only(message)),
  )

  it('learns a sub-path from the canonical links, and notices a link that lost it', async () => {
    const body = `<a href="/blog/a/">ok</a><a href="/blog">ok</a><a href="${SITE}shop/">another site</a><a href="/a/">lost</a>`
    expect(await problemsOf({ 'a/': { body } }, {}, `${SITE}blog/`)).toEqual(
      only(/^warning link: "\/a\/" leaves the site, which is under \/blog\//),
    )
  })

  it('learns it from the sitemap when no page names its URL', async () => {
    const bare = '<!doctype html><title>x</title><a href="/docs/a.html">a</a><a href="/docs/b.html">b</a>'
    const { findings } = await audit(
      tempDir({ 'index.html': bare, 'a.html': bare, 'sitemap.xml': sitemap(`${SITE}docs/`, `${SITE}docs/a.html`) }),
    )
    expect(new Set(lines(findings.filter(({ rule }) => ['link', 'sitemap'].includes(rule))))).toEqual(
      new Set(['error link: The page links to "/docs/b.html", which does not exist.']),
    )
  })
})

describe('images', () => {
  const logo = {
    '@type': 'Organization',
    'name': 'Kiln',
    'url': SITE,
    'logo': { '@type': 'ImageObject', 'url': `${SITE}a.png` },
  }
  const pictured = { nodes: [article({ image: `${SITE}a.png` })] }

  it.each([
    [pictured, png(250, 200), []],
    [pictured, png(249, 200), only(/^warning image: .* too small at 249x200/)],
    [pictured, '<html>', only(/^error image: .* not an image/)],
    [{ nodes: [logo] }, png(112, 112), []],
    [{ nodes: [logo] }, '<svg xmlns="http://www.w3.org/2000/svg"/>', []],
    [{ nodes: [logo] }, png(600, 60), only(/a logo needs/)],
    [{ card: `${SITE}a.png` }, png(100, 100), only(/a social card needs/)],
    [{ card: `${SITE}b.png` }, '', only(/^error image: .*b.png" does not exist/)],
    [
      { body: '<img alt="" src="/a.png" srcset="/a.png 1x, /b,c.png 2x"><img alt="" src="data:,">' },
      png(1, 1),
      only(/^error image: .*"\/b,c.png"/),
    ],
  ])('judges an image by its use (%#)', async (options, image, expected) =>
    expect(await problemsOf({ 'a/': options }, { 'a.png': image })).toEqual(expected),
  )

  it.each([
    ['og.php?title=%', { 'og.php': '<?php' }, '/og.php'],
    ['og.php/%.png', { 'og.php': '<?php' }, '/og.php'],
    ['card.aspx', { 'card.aspx': '<%@ Page %>' }, '/card.aspx'],
    ['og/?title=%', { 'og/index.php': '<?php' }, '/og/'],
    ['api/og?title=%', {}, '/api/og'],
    ['.netlify/functions/og', {}, '/.netlify/functions/og'],
  ])('says once that %s cannot be checked in a folder', async (address, files, maker) => {
    const card = title => ({ card: SITE + address.replace('%', title) })
    const { findings } = await audit(tempDir(site({ 'a/': card('a'), 'b/': card('b'), 'c/': card('c') }, files)))
    expect(findings.filter(({ rule }) => rule === 'image')).toMatchObject([
      { severity: 'info', message: expect.stringContaining(`"${maker}" seems to be made by the server`) },
    ])
  })

  it.each([
    ['gone.png?v=2', /does not exist/],
    ['gone.php', /does not exist/],
    ['a.png?v=2', /is not an image/],
  ])('still finds the error in %s', async (address, message) =>
    expect(await problemsOf({ 'a/': { card: SITE + address } }, { 'a.png': '<html>' })).toEqual(only(message)),
  )

  it.each(['jpeg', 'webp', 'avif', 'gif'] as const)('reads the size of a %s with long metadata', async format => {
    const image = await sharp(png(120, 90))
      .withExif({ IFD0: { ImageDescription: 'x'.repeat(30_000) } })
      .toFormat(format)
      .toBuffer()
    expect(await problemsOf({ 'a/': pictured }, { 'a.png': image })).toEqual(only(/120x90/))
  })
})

describe('the sitemap', () => {
  it.each([
    [{ 'sitemap.xml': sitemap(SITE) }, /^error sitemap: .* not in the sitemap/],
    [{ 'sitemap.xml': sitemap(SITE, `${SITE}a/`, `${SITE}b/`) }, /^error sitemap: .* does not exist/],
    [{ 'sitemap.xml': sitemap(SITE, `${SITE}a`) }, /^error sitemap: .* has the canonical URL/],
    [
      { 'sitemap.xml': sitemap(SITE, `${SITE}a/`, 'https://other.example/') },
      /^error sitemap: .* not a URL of this site/,
    ],
    [{ 'sitemap.xml': sitemap(SITE, SITE, `${SITE}a/`) }, /^warning sitemap: .* twice/],
    [{ 'sitemap.xml': sitemap(SITE, `${SITE}a/`).slice(0, -9) }, /^error sitemap: .* ends too early/],
    [{ 'sitemap.xml': '' }, /^error sitemap: .* is not XML/],
    [{ 'sitemap.xml': 'Oops' }, /^error sitemap: .* is not XML/],
    [{ 'a/index.html': page({ url: `${SITE}a/`, head: NOINDEX }) }, /^error sitemap: .* is noindex/],
  ])('must list exactly the indexable pages (%#)', async (files, message) =>
    expect(await problemsOf({ 'a/': {} }, files)).toEqual(only(message)),
  )

  it('is found through robots.txt, an index and gzip', async () => {
    expect(
      await problemsOf(
        {},
        {
          'robots.txt': `User-agent: *\r\nSitemap: ${SITE}maps/all.xml\r\n`,
          'maps/all.xml': `<sitemapindex>${['all.xml', '1.xml.gz'].map(name => `<sitemap><loc><![CDATA[${SITE}maps/${name}]]></loc></sitemap>`).join('')}</sitemapindex>`,
          'maps/1.xml.gz': gzipSync(
            sitemap(SITE).replace(
              '</url>',
              '<image:image><image:loc>https://cdn.example/a.png</image:loc></image:image></url>',
            ),
          ),
          'sitemap.xml': 'Unused',
        },
      ),
    ).toEqual([])
  })

  it('need not list redirects, error pages, noindex pages or proofs of ownership, and nor do they lower the coverage', async () => {
    const report = await audit(
      tempDir(
        site(
          {},
          {
            'old/index.html': `<!doctype html><meta http-equiv="refresh" content="0; url=/"><link rel="canonical" href="${SITE}">${NOINDEX}`,
            '404.html': '<!doctype html><title>Not found</title>',
            'search/index.html': `<!doctype html><title>Search</title>${NOINDEX}`,
            'google0123456789abcdef.html': 'google-site-verification',
          },
        ),
      ),
    )
    expect(report).toMatchObject({ pages: 4, coverage: 1, findings: [] })
    expect((await audit(tempDir(site({ 'a/': { nodes: [] } })))).coverage).toBe(0.5)
  })
})

describe('pages against each other', () => {
  const org = name => ({
    '@type': 'Organization',
    '@id': `${SITE}#org`,
    name,
    'url': SITE,
    'logo': 'https://cdn.example/logo.png',
  })

  it('finds a repeated title', async () => {
    expect(await problemsOf({ 'a/': { title: 'Same' }, 'b/': { title: 'Same' } })).toEqual([
      'warning head: Duplicate title "Same": "a/index.html" has it too.',
    ])
  })

  it('finds a canonical link to nothing, or to a different page', async () => {
    expect(await problemsOf({}, { 'a.html': page({ url: `${SITE}gone/` }) })).toEqual(
      only(/^error head: The canonical link .* does not exist/),
    )
    expect(await problemsOf({}, { 'a.html': page({ url: SITE, title: 'Other' }) })).toEqual(
      only(/^warning head: .* is another page/),
    )
  })

  it('blames the page that describes an entity differently from the rest', async () => {
    const { findings } = await audit(
      tempDir(
        site({ '': { nodes: [org('Kiln')] }, 'a/': { nodes: [org('Kiln Ltd')] }, 'b/': { nodes: [org('Kiln')] } }),
      ),
    )
    expect(findings).toMatchObject([
      {
        file: 'a/index.html',
        rule: 'duplicate-entity',
        message: expect.stringContaining('"Kiln Ltd" here, but "Kiln"'),
      },
    ])
  })

  it('lets a reference be answered on another page', async () => {
    const citing = id => ({
      '': { nodes: [org('Kiln')] },
      'a/': { nodes: [article({ publisher: { '@id': id }, mainEntityOfPage: { '@id': `${SITE}a/` } })] },
    })
    expect(await problemsOf(citing(`${SITE}#org`))).toEqual([])
    expect(await problemsOf(citing(`${SITE}#gone`))).toEqual(only(/^error dangling-id: .*#gone/))
  })

  it('flags one rating on several pages', async () => {
    const options = { nodes: [rated()], body: 'Free. 4.6 from 87 ratings' }
    expect(await problemsOf({ 'a/': options, 'b/': options })).toEqual(
      Array(2).fill('warning rating: The same rating, 4.6 from 87 ratings, is on 2 pages.'),
    )
  })
})

describe('awkward files', () => {
  const html = page({ url: SITE, h1: 'Zoë’s €5 glaze', nodes: [article({ headline: 'Zoë’s €6 glaze' })] })
  const windows1252 = text => Buffer.from(text.replaceAll('’', '\x92').replaceAll('€', '\x80'), 'latin1')

  it.each([
    ['UTF-8 with a mark and CRLF', `\uFEFF${html.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${html}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(html, 'utf16le').swap16()],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(html), Buffer.from([0xe9])])],
    ['Windows-1252', windows1252(html.replace('utf-8', 'iso-8859-1'))],
  ])('reads %s', async (_, bytes) => {
    expect(await problemsOf({}, { 'index.html': bytes })).toEqual([
      'warning visible-text: The headline "Zoë’s €6 glaze" differs from the h1, "Zoë’s €5 glaze".',
    ])
  })

  it('reads the encoding that a page declares', async () => {
    const bytes = Buffer.from(
      page({ url: SITE, body: '<img src="\x93\x56\x8B\x43.png" alt="">' })
        .replace('utf-8', 'Shift_JIS')
        .replace('ë', 'e'),
      'latin1',
    )
    expect(await problemsOf({}, { 'index.html': bytes })).toEqual(only(/天気.png/))
  })

  it('reports a file over 20 MB and audits the rest', async () => {
    expect(
      await problemsOf(
        { 'a/': { body: '<a href="/gone">x</a>' } },
        { 'big.html': Buffer.alloc(20 * 2 ** 20 + 1, 'x') },
      ),
    ).toEqual(['error file: Not audited: it is too large, over 20 MB.', expect.stringMatching(/^error link/)])
  })

  it('does not follow a link to a folder round in a circle', async () => {
    const folder = tempDir(site({}))
    symlinkSync(folder, join(folder, 'again'), 'junction')
    expect(await audit(folder)).toMatchObject({ pages: 1, findings: [] })
  })

  it.each([
    ['gone', /does not exist/],
    ['empty', /holds no pages/],
    ['blank.html', /is empty/],
    ['empty/a.txt', /neither HTML nor JSON-LD/],
  ])('does not pass %s', async (name, message) => {
    const report = await audit(join(tempDir({ 'empty/a.txt': 'Hello', 'blank.html': '' }), name))
    expect(report).toMatchObject({
      pages: 0,
      coverage: 0,
      findings: [{ severity: 'error', message: expect.stringMatching(message) }],
    })
  })

  it('names the folder of each finding when there are several', async () => {
    const folders = [tempDir(site({})), tempDir(site({ '': { nodes: [] } }))]
    expect(await audit(...folders)).toMatchObject({ pages: 2, findings: [{ file: join(folders[1], 'index.html') }] })
  })
})

describe("the owner's settings", () => {
  const broken = { body: '<a href="/gone">x</a>' }
  const files = Object.fromEntries(
    Object.entries(site({ '': broken, 'a/': broken, 'a/b/': broken })).map(([path, text]) => [
      `.output/public/${path}`,
      text,
    ]),
  )
  const withSettings = (audit, root = tempDir(files)) =>
    auditBuild(root, { url: SITE, audit: { severity: {}, ignore: [], ...audit } } as any)

  it("change a rule's severity, or turn it off", async () => {
    expect((await withSettings({ severity: { link: 'info' } })).findings.map(({ severity }) => severity)).toEqual([
      'info',
      'info',
      'info',
    ])
    expect((await withSettings({ severity: { link: 'off' } })).findings).toEqual([])
  })

  it.each([
    ['/a/**', ['index.html']],
    ['/a/', ['a/b/index.html', 'index.html']],
    ['a/b', ['a/index.html', 'index.html']],
    ['a/*/index.html', ['a/index.html', 'index.html']],
    ['/', ['a/b/index.html', 'a/index.html']],
    ['**', []],
  ])('ignore a rule for %s', async (path, left) => {
    expect(
      (
        await withSettings({
          ignore: [
            { rule: 'link', path },
            { rule: 'head', path: '**' },
          ],
        })
      ).findings.map(({ file }) => file),
    ).toEqual(left)
  })

  it('must name real rules', async () => {
    await expect(withSettings({ severity: { links: 'off' } })).rejects.toThrow(
      'site.config.ts › audit › severity\n  There is no rule "links". Did you mean "link"?',
    )
    await expect(withSettings({ ignore: [{ rule: 'everything', path: '/' }] })).rejects.toThrow(
      'The rules are: file, robots',
    )
  })

  it('cannot make an empty build pass', async () => {
    expect(
      lines((await withSettings({ severity: { file: 'off' } }, tempDir({ '.output/public/a.txt': '' }))).findings),
    ).toEqual(only(/holds no pages/))
  })
})
