import { describe, expect, it } from 'vitest'
import { placesOf } from '../../../../lib/3-check/audit/findings.ts'
import { tempDir } from '../../../support/run.ts'
import { article, check, crumbs, lines, PAGE, page, png, problems, SITE, sitemap } from './pages.ts'
import { audit, NOINDEX, only, problemsOf, site } from './sites.ts'

const offer = (price, more = {}) => ({
  '@type': 'Offer',
  price,
  'priceCurrency': 'USD',
  'availability': 'InStock',
  ...more,
})
const mug = (more = {}) => ({
  '@type': 'Product',
  'name': 'Mug',
  'image': 'https://cdn.example/mug.png',
  'offers': offer(9),
  ...more,
})
const shop = (...nodes) => page({ nodes, body: '$9' })
const notes = (...names) => ({
  '@type': 'ItemList',
  'itemListElement': names.map(name => ({ '@type': 'ListItem', name })),
})
const reviewed = more => mug({ review: { '@type': 'Review', 'author': { '@type': 'Person', 'name': 'Zoë' }, ...more } })
const CANONICAL = `<link rel="canonical" href="${PAGE}">`

describe('one page', () => {
  it.each([
    [page({ nodes: [article({ mainEntityOfPage: SITE })] }), /^warning address: mainEntityOfPage/],
    [
      page({ nodes: [article({ url: 'https://staging.kiln.example/glazes/' })] }),
      /^warning address: The article's url/,
    ],
    [
      page({ nodes: [{ '@type': 'WebPage', 'url': PAGE.replace('https', 'http') }] }),
      /^warning address: .* plain HTTP/,
    ],
    [
      page({ title: 'Mixing glazes | Kiln', nodes: [article({ headline: 'Mixing glazes - Kiln', url: SITE })] }),
      /^warning address: The article's url/,
    ],
    [page({ h1: 'Mug', body: '$9', nodes: [mug({ url: SITE })] }), /^warning address: The product's url/],
    [page({ nodes: [{ '@type': 'WebPage', '@id': SITE }] }), /^warning address: The WebPage's @id/],
    [
      page({
        body: 'Home',
        nodes: [crumbs({ name: 'Home', item: 'http://kiln.example/' }, { name: 'Mixing glazes', item: PAGE })],
      }),
      /^warning address: item .* plain HTTP/,
    ],
    [page({ card: 'http://kiln.example/card.png' }), /^warning address: og:image .* plain HTTP/],
    [
      page({ nodes: [article({ image: 'http://localhost:4000/a.png' })] }),
      /^warning address: image .* author's machine/,
    ],
    [page().replace(CANONICAL, CANONICAL.replace('/">', '/#top">')), /^warning address: .* fragment/],
    [page({ head: '<meta name="robots" content="no-index">' }), /^warning code: The robots tag/],
    [shop(mug({ gtin13: 'MUG-1' })), /^warning code: gtin13/],
    [page({ nodes: [article({ description: 'It\\u0027s' })] }), /^warning escaping: description/],
    [page({ card: 'http://localhost:3000/card.png' }), /^warning address: og:image/],
    [
      page().replace(CANONICAL, '').replace('</body>', `${CANONICAL}</body>`),
      /^warning misplaced: The canonical link is in the body/,
    ],
    [
      page().replace(CANONICAL, `<iframe></iframe>${CANONICAL}`),
      /^warning misplaced: The canonical link follows <iframe> at line 3/,
    ],
    [page().replace(CANONICAL, `Oops${CANONICAL}`), /^warning misplaced: .* follows text/],
    [page().replace('lang="en"', 'lang="en_US"'), /^warning code: The page's lang/],
    [page({ nodes: [article({ inLanguage: 'jp' })] }), /^warning code: inLanguage/],
    [shop(mug({ offers: offer(9, { priceCurrency: 'RMB' }) })), /^warning code: priceCurrency/],
    [
      page({
        nodes: [
          {
            '@type': 'WebPage',
            'contentLocation': { '@type': 'Place', 'address': { '@type': 'PostalAddress', 'addressCountry': 'UK' } },
          },
        ],
      }),
      /^warning code/,
    ],
    [page().replace('<title>', '<title>Q&amp;amp;A '), /^warning escaping: The title .* "&amp;"/],
    [page({ nodes: [article({ description: 'It&amp;#39;s' })] }), /^warning escaping: description/],
    [shop(mug(), mug()), /^warning repeated: The Product "Mug"/],
    [shop(reviewed({ positiveNotes: notes('Big') })), /^warning pros-cons/],
    [shop(mug({ offers: [offer(9), offer(12)] })), /^warning visible-text/],
    [page({ head: '<script type="application/ld+json"></script><script>fill()</script>' }), /^warning json-syntax/],
    [page({ head: '<script type="application/ld+json"></script>' }), /^error json-syntax/],
    [page({ nodes: [article({ headline: 'Mixing glazes » Other words' })] }), /^warning visible-text: The headline/],
  ])('has one fault (%#)', (text, message) => expect(problems(text)).toEqual(only(message)))

  it.each([
    page({
      nodes: [
        article({
          mainEntityOfPage: { '@type': 'WebPage', '@id': 'https://www.kiln.example/glazes#page' },
          url: `${PAGE}?utm=1`,
        }),
      ],
    }),
    page({
      h1: 'Latest',
      nodes: [article({ url: `${SITE}other/` }), article({ headline: 'Two', url: `${SITE}two/` })],
      body: 'Mixing glazes Two',
    }),
    page({ url: 'http://localhost:3000/' }),
    page().replace(
      CANONICAL,
      `<noscript><img alt="" src="https://cdn.example/p.gif"></noscript><template><p>x</p></template>${CANONICAL}`,
    ),
    ...['zh-Hant-TW', 'es-419', 'fil', 'de-CH-1996', 'en-gb'].map(lang =>
      page().replace('lang="en"', `lang="${lang}"`),
    ),
    page({ title: 'Why &amp;nbsp; shows up', body: '<code>&amp;nbsp;</code>' }),
    page({ title: 'Q&amp;A; R&amp;D;', nodes: [article({ description: 'It&#8217;s' })] }),
    page({
      head: '<link rel="site.standard.document" href="at://did:plc:abc/site.standard.document/3k"><link rel="alternate" href="at://did:plc:abc/x/1">',
    }),
    page({ h1: 'Mug', body: '$9', nodes: [mug({ url: 'http://shop.example/mug', gtin: '4006381333931' })] }),
    page({ nodes: [{ '@type': 'WebPage', '@id': `${SITE}#/schema/page/1` }] }),
    shop(mug({ sku: '1' }), mug({ sku: '2' })),
    shop(reviewed({ positiveNotes: notes('Big'), negativeNotes: notes('Heavy') })),
    shop(mug({ offers: [offer(9, { url: `${PAGE}?v=1` }), offer(12, { url: `${PAGE}?v=2` })] })),
    ...['Mixing glazes » Kiln', 'Mixing glazes :: Kiln', 'Kiln / Mixing glazes'].map(headline =>
      page({ title: 'Mixing glazes | Kiln', nodes: [article({ headline })] }),
    ),
  ])('has none (%#)', text => expect(problems(text)).toEqual([]))

  it('stays eligible with a brand of the wrong type', () => {
    const { findings, richResults } = check(shop(mug({ brand: { '@type': 'Thing', 'name': 'Kiln' } })))
    expect([lines(findings), richResults]).toEqual([
      only(/^warning value-type: brand/),
      ['Product', 'Merchant listing'],
    ])
  })

  it('gets info for a missing lang, viewport or link text', () => {
    const body =
      '<a href="/1"><svg></svg></a><a href="/2"><img alt="Two" src="data:,"></a><a href="/3" aria-label="Three"></a><a href="/4"><b class="sr-only">Four</b></a>'
    const { findings } = check(page({ body }).replace(' lang="en"', '').replace('name="viewport"', ''))
    expect(findings.map(({ severity, message }) => `${severity} ${message}`)).toEqual(
      [/^info .* lang/, /^info .* viewport/, /^info .*"\/1"/].map(pattern => expect.stringMatching(pattern)),
    )
  })
})

describe('a site', () => {
  const frame = '<!doctype html><body>Sponsor me'

  it("takes a frame's document and a blank stub for no page, unless the site offers it as one", async () => {
    const files = {
      'card.html': frame,
      'uploads/index.html': '<!doctype html><!-- silence -->',
      'cache/index.html': '',
    }
    expect(await audit(tempDir(site({ '': { body: '<iframe src="/card.html"></iframe>' } }, files)))).toMatchObject({
      pages: 1,
      findings: [],
    })
    expect(await problemsOf({ '': { body: '<a href="/cache/">x</a>' } }, { 'cache/index.html': '' })).toEqual(
      only(/^error file: .* is empty/),
    )
    expect(await problemsOf({ 'a/': {} }, { 'index.html': '' })).toContainEqual(expect.stringMatching(/^error file/))
  })

  it('gives the copies of its 404 page one warning', async () => {
    const lost = page({ url: `${SITE}404.html`, title: 'Lost', h1: 'Nothing here' })
    const files = {
      '404.html': lost,
      'a/index.html': lost,
      'b/index.html': page({ url: `${SITE}b/`, title: '404 Not Found – Kiln' }),
      'sitemap.xml': sitemap(SITE, `${SITE}a/`),
    }
    expect((await audit(tempDir(site({}, files)))).findings).toMatchObject([
      { rule: 'not-found', severity: 'warning', file: 'a/index.html', also: [{ file: 'b/index.html' }] },
    ])
    expect(await problemsOf({ 'a/': { title: 'Page not found', nodes: [article()] } })).toEqual([])
  })

  it('warns of a noindex copy of the 404 page only if a link leads to it', async () => {
    const lost = `<!doctype html><title>404</title>${NOINDEX}<p>Lost`
    const files = { '404.html': lost, 'a/index.html': lost, 'b/index.html': lost }
    const { findings } = await audit(
      tempDir(site({ '': { body: '<a href="/a/">A</a><a href="/404.html">B</a>' } }, files)),
    )
    expect(findings.flatMap(placesOf)).toMatchObject([{ rule: 'not-found', file: 'a/index.html' }])
  })

  it('warns of a missing file that only programs look for', async () => {
    expect(
      await problemsOf({ '': { head: '<link rel="alternate" type="application/json+oembed" href="/a.oembed">' } }),
    ).toEqual(only(/^warning link/))
  })

  it('names the breadcrumb that holds a dead URL', async () => {
    const nodes = [crumbs('Home', { name: 'Mixing glazes', item: `${SITE}gone/` })]
    expect(await problemsOf({ 'a/': { nodes } })).toEqual(only(/^error link: The breadcrumb/))
  })

  it('notices a whole URL that has lost the sub-path', async () => {
    const withCard = name => problemsOf({ '': { card: SITE + name } }, { 'card.png': png(300, 300) }, `${SITE}blog/`)
    expect([await withCard('card.png'), await withCard('theirs.png')]).toEqual([
      only(/^warning address: .* lacks the site's path/),
      [],
    ])
  })

  it('calls no page eligible whose canonical link names the wrong host', async () => {
    const files = site(
      { '': { nodes: [article()] } },
      { 'sitemap.xml': sitemap(SITE), 'CNAME': 'kiln.example' },
      'https://beta.example/',
    )
    expect(await audit(tempDir(files))).toEqual(
      expect.objectContaining({ findings: [expect.objectContaining({ rule: 'host' })], richResults: {} }),
    )
  })
})
