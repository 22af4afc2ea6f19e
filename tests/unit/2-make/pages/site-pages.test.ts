import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { prepareHomes } from '../../../../lib/2-make/build/home.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { isWanted } from '../../../../lib/4-ship/announce/pending/tasks.ts'
import { formatProblems } from '../../../../lib/1-read/catalog/problems.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { feedFiles, listingFeed } from '../../../../lib/2-make/outputs/feeds.ts'
import { checkNamedPages } from '../../../../lib/2-make/pages/check-links.ts'
import { entryFinder, entryList } from '../../../../lib/2-make/pages/entry-list.ts'
import { frameOf } from '../../../../lib/2-make/pages/frame.ts'
import { headOf } from '../../../../lib/2-make/pages/head.ts'
import { switchTo } from '../../../../lib/2-make/pages/languages.ts'
import { planSite } from '../../../../lib/2-make/pages/plan.ts'
import { takenBy } from '../../../../lib/2-make/pages/taken.ts'
import { graphOf } from '../../../../lib/2-make/schema/graph.ts'
import { catalogOf, NOW } from '../../../support/catalog.ts'
import { post, reads } from '../../../support/folder.ts'
import { xmlTexts } from '../../../support/html.ts'
import { tempDir } from '../../../support/run.ts'

const pagesFile = text => ({
  'utils/pagesRegistry.ts': `const ok = (title, more) => ({ title, description: 'D.', ...more })\nexport const pages = { ${text} }`,
})
const many = (count, fields) =>
  `...Object.fromEntries(Array.from({ length: ${count} }, (_, n) => ['n' + n, { ...ok, title: 'N' + n, ${fields} }]))`
const paths = links => links.map(link => link.path)
const labels = links => links.map(link => link.label)

async function siteOf(project) {
  const catalog = await catalogOf(project)
  expect(catalog.report).toBe('')
  const { site, entries, redirects, root } = catalog
  const { pages, feeds } = planSite(site, entries, takenBy(site, entries, redirects, diskFiles(root)))
  const at = (path): any => pages.find(page => page.path === path)
  async function feed(path) {
    const own = feeds.find(feed => feed.path === path)
    const files = own
      ? (await listingFeed(site, own)()).files
      : await feedFiles(site, entries, async () => undefined, redirects)
    return files.find(file => file.path === path)?.contents as string
  }
  return {
    ...catalog,
    pages,
    feeds,
    at,
    feed,
    frame: (lang = 'en') => frameOf(site, entries, lang, pages),
    node: (path, type): any => graphOf(site, at(path))['@graph'].find(node => node['@type'] === type),
    problems: formatProblems(checkNamedPages(catalog, pages)),
  }
}

describe('the home page', () => {
  test('of many tools shows them all by category, with search, before the articles', async () => {
    const { at, node } = await siteOf({
      articles: 'a: ok',
      tools: many(55, `category: n < 50 ? 'c' + n % 2 : undefined`),
    })
    const [tools, articles] = at('/').sections
    expect([tools.type, tools.hasSearch, articles.type, articles.hasSearch]).toEqual(['tools', true, 'articles', false])
    expect(tools.groups.map(group => [group.label, group.items.length])).toEqual([
      ['c0', 25],
      ['c1', 25],
      ['More', 5],
    ])
    expect(tools.groups[0].items.slice(0, 6).map(item => item.title)).toEqual(['N0', 'N2', 'N4', 'N6', 'N8', 'N10'])
    expect(node('/', 'ItemList').numberOfItems).toBe(56)
  })

  test('of many tools without categories shows them all, and of very many the newest by name', async () => {
    const groupsOf = async tools =>
      (await siteOf({ tools }))
        .at('/')
        .sections[0].groups.map(({ label, count, items }) => [label, count, items.length, items[0].title])
    expect(await groupsOf(many(20, ''))).toEqual([['Tools', 20, 20, 'N0']])
    expect(await groupsOf(many(130, `category: 'c', published: (1890 + n) + '-01-01'`))).toEqual([
      ['c', 130, 12, 'N118'],
    ])
  })

  test.each([
    ['names its author', `authors: { a: { name: 'A' } }`, 'A'],
    ["does not repeat the site's name as its author", `authors: { a: { name: 'Site' } }`, undefined],
    [
      "leaves the name to the owner's words",
      `authors: { a: { name: 'A', bio: 'Writes.' } }, home: { body: 'Hello.' }`,
      undefined,
    ],
  ])('%s', async (_, settings, name) => {
    expect((await siteOf({ articles: 'a: ok', settings })).at('/').author?.name).toBe(name)
  })

  test('leads to the years, the indexes and the feed, once there is something in them', async () => {
    const ways = async articles => {
      const { years, indexes, feed } = (await siteOf({ articles })).at('/')
      return [...paths([...years, ...indexes.series, ...indexes.topics]), feed]
    }
    expect(await ways(many(8, `published: (2024 + n % 2) + '-01-01', tags: ['x'], series: 'S'`))).toEqual([
      '/archive/#2025',
      '/archive/#2024',
      '/series/',
      '/tags/',
      '/rss.xml',
    ])
    expect(await ways(`a: { ...ok, draft: true }`)).toEqual([undefined])
  })

  test("shows featured entries once, in the owner's order", async () => {
    const { at } = await siteOf({
      articles: 'a: ok, b: ok',
      tools: 't: ok',
      settings: `home: { featured: ['tools/t', '/articles/b/', 'articles/b'] }`,
    })
    expect([paths(at('/').featured), at('/').sections.map(section => paths(section.items))]).toEqual([
      ['/tools/t/', '/articles/b/'],
      [['/articles/a/']],
    ])
  })

  test("without settings has its author's bio and profiles, and names no section that it lacks", async () => {
    const sameAs = [
      'https://github.com/a',
      'https://github.com/b',
      'https://www.linkedin.com/in/a',
      'https://toot.example/@a',
    ]
    const { at } = await siteOf({
      articles: 'a: ok',
      settings: `authors: { a: { name: 'A', bio: 'Writes.', sameAs: ${JSON.stringify(sameAs)} } }`,
    })
    expect([at('/').author.bio, at('/').hasLead]).toEqual(['Writes.', false])
    expect(labels(at('/').profiles)).toEqual(['github.com/a', 'github.com/b', 'LinkedIn', '@a@toot.example'])
    expect(JSON.stringify(at('/'))).not.toMatch(/tools|games/i)
  })

  test.each([
    ['a file', `'~/content/home.md'`],
    ['Markdown itself', `'I **write** [this](/articles/a/).'`],
    ['a text for its language', `{ 'en-GB': '~/content/home.md' }`],
  ])("takes the owner's words from %s", async (_, body) => {
    const files = { 'app/content/home.md': '\uFEFFI **write** [this](../a.md).\r\n' }
    const { root } = await catalogOf({ articles: 'a: ok', files, settings: `home: { body: ${body} }` })
    const { additions, problems } = await prepareHomes(await planBuild(root, NOW, false), openCache(tempDir(), ''))
    expect([additions.get('/')!.html!.trim(), problems]).toEqual([
      '<p>I <strong>write</strong> <a href="/articles/a/">this</a>.</p>',
      [],
    ])
  })

  test.each([
    [`home: { body: '~/content/hom.md' }`, 'There is no app/content/hom.md'],
    [`home: { body: '~/A.vue' }`, 'is not a Markdown file'],
    [`home: { body: { de: 'Hallo' } }`, 'Add "de" to languages'],
    [`home: { image: '/me.jpg' }`, 'There is no public/me.jpg'],
    [`home: { image: 'https://example.org/me.jpg' }`, 'is on another site'],
  ])('reports %s', async (settings, message) => {
    expect((await catalogOf({ settings })).report).toContain(message)
  })
})

describe('the header', () => {
  test('folds what a phone cannot hold, and loses no page', async () => {
    const { frame } = await siteOf({
      articles: 'a: ok',
      files: pagesFile(Array.from({ length: 17 }, (_, n) => `p${n}: ok('Page ${n}')`).join()),
    })
    const { menu, header } = frame()
    expect([labels(menu.shown), menu.fitsDesktop]).toEqual([['Articles', 'Page 0', 'Page 1'], false])
    expect([...menu.shown, ...menu.folded]).toEqual(header.slice(0, -1))
    expect(header).toHaveLength(20)
  })

  test("is the owner's through nav, and the footer has what that leaves out", async () => {
    const { frame, problems } = await siteOf({
      articles: `a: { ...ok, tags: ['Vue'] }`,
      files: pagesFile(`about: ok('About me'), other: ok('Other')`),
      settings: `nav: ['pages/about', '/archive/#2026', 'articles/a', '/tags/vue', 'home', { label: 'Code', url: 'https://github.com/a' }, '/rss.xml']`,
    })
    expect(frame().header.map(({ label, path }) => `${label} ${path}`)).toEqual([
      'About me /about/',
      'Archive /archive/#2026',
      'Title /articles/a/',
      'Vue /tags/vue/',
      'Home /',
      'Code https://github.com/a',
      'RSS /rss.xml',
    ])
    expect(paths(frame().footer)).toEqual(expect.arrayContaining(['/articles/', '/other/']))
    expect(problems).toBe('')
  })

  test.each([
    [`nav: ['pages/abuot']`, /nav\n.*Did you mean "pages\/about"\?/],
    [`nav: ['articles/draft']`, /\(warning\)\n.*not published yet/],
    [`nav: ['/tags/']`, /\(warning\)\n.*lists no published entry/],
    [`nav: ['articles/old']`, /nav\n.*redirects to \/articles\/a\//],
    [`home: { featured: ['a'] }`, /featured\n.*Did you mean "articles\/a"\?/],
    [`home: { featured: ['articles/draft'] }`, /\(warning\)\n.*not published yet/],
  ])('%s is reported and shows nothing', async (settings, message) => {
    const articles = `a: { ...ok, previousSlugs: ['old'] }, draft: { ...ok, title: 'SECRET', draft: true }`
    const { problems, frame, at } = await siteOf({ articles, files: pagesFile(`about: ok('About')`), settings })
    expect(problems).toMatch(message)
    expect(JSON.stringify([frame(), at('/')])).not.toMatch(/SECRET|draft|abuot/)
  })

  test('and the footer stay as they are when an article brings a first tag and series', async () => {
    const [before, after] = [
      await siteOf({ articles: 'a: ok' }),
      await siteOf({ articles: `a: ok, ${many(30, `tags: ['x'], series: 'S'`)}` }),
    ]
    expect(after.frame()).toEqual(before.frame())
  })
})

test.each([
  ['/**', ['/', '/articles/a/', '/articles/', '/tags/x/', '/tags/', '/archive/']],
  ['**', ['/', '/articles/a/', '/articles/', '/tags/x/', '/tags/', '/archive/']],
  ['/', ['/']],
  ['/*', ['/articles/', '/tags/', '/archive/']],
  ['/tags/**', ['/tags/x/', '/tags/']],
  ['articles/a', ['/articles/a/']],
])('interactive: [%j] names %j', async (glob, expected) => {
  const { pages } = await siteOf({ articles: `a: { ...ok, tags: ['x'] }`, settings: `interactive: ['${glob}']` })
  const named = paths(pages.filter(page => page.hydratesWhole && !/^\/(?:search|tools|games)\//.test(page.path)))
  expect(named.sort()).toEqual(expected.sort())
})

describe('the archive', () => {
  test('has every article once, on light pages, and each year leads to the page on which it starts', async () => {
    const { pages } = await siteOf({
      articles: many(450, `published: (2025 - Math.floor(n / 150)) + '-01-01T00:30:00+14:00'`),
      tools: 't: ok',
    })
    const archive: any[] = pages.filter(page => page.path.startsWith('/archive/'))
    expect(archive.map(page => page.items.length)).toEqual([200, 200, 50])
    expect(new Set(archive.flatMap(page => paths(page.items))).size).toBe(450)
    expect(paths(archive[2].years)).toEqual(['/archive/#2025', '/archive/#2024', '/archive/page/2/#2023'])
    expect(archive[0].items[0]).toMatchObject({
      description: '',
      day: 'Jan 1',
      published: { label: 'January 1, 2025' },
    })
  })

  test('is not there without an article', async () => {
    const { at, frame } = await siteOf({ tools: 't: ok' })
    expect([at('/archive/'), JSON.stringify(frame().footer).includes('archive')]).toEqual([undefined, false])
  })
})

describe('a series', () => {
  const articles = `c: { ...ok, series: 'rust', published: '2026-03-01' }, between: { ...ok, published: '2026-02-15' },
    a: { ...ok, series: 'Rust', published: '2026-01-01' }, b: { ...ok, series: 'Rust', published: '2026-01-01' },
    later: { ...ok, series: 'Rust', published: '2030-01-01' }, 'b-de': { ...ok, series: 'Rust', lang: 'de', translationOf: 'b', published: '2026-01-02' }`

  test('runs by seriesOrder before the date, and its feed still by date', async () => {
    const part = (day, order) => `{ ...ok, series: 'S', published: '2026-01-0${day}', seriesOrder: ${order} }`
    const { at, feed } = await siteOf({
      articles: `a: ${part(1, undefined)}, b: ${part(2, 10)}, c: ${part(3, 2)}, d: ${part(4, 0)}`,
    })
    expect(paths(at('/series/s/').items).map(path => path.at(-2))).toEqual([...'dcba'])
    expect(at('/articles/c/')).toMatchObject({ series: { number: 2 }, next: { path: '/articles/b/' } })
    expect((await feed('/series/s/rss.xml')).match(/(?<=<link>.*\/articles\/)\w/g)).toEqual([...'dcba'])
  })

  test.each([
    { 'part-1': 'series: S', 'part-2': 'series: S', 'part-10': 'series: S' },
    { z: 'series: [S]\nseries_order: 1', y: 'series: S\nseries_weight: "02"', x: 'series: { name: S, part: 10 }' },
  ])('of one day runs in order: %j', async parts => {
    const files = Object.entries(parts).map(([name, fields]) => [`app/posts/${name}.md`, post(fields)])
    const { at } = await siteOf({
      files: {
        'utils/articlesRegistry.ts': reads('articles', `...fromFolder('~/posts')`),
        ...Object.fromEntries(files),
      },
    })
    expect(paths(at('/series/s/').items)).toEqual(Object.keys(parts).map(slug => `/articles/${slug}/`))
  })

  test('runs by date, and counts no translation and no unpublished part', async () => {
    const { at, node } = await siteOf({ articles })
    expect(at('/series/rust/').items.map(item => `${item.part} ${item.path}`)).toEqual([
      'Part 1 /articles/a/',
      'Part 2 /articles/b/',
      'Part 3 /articles/c/',
    ])
    expect(at('/articles/b/')).toMatchObject({
      series: { label: 'Rust', number: 2, count: 3 },
      previous: { path: '/articles/a/' },
      next: { path: '/articles/c/' },
    })
    expect(at('/series/').series).toMatchObject([
      { label: 'Rust', count: 3, first: [{ path: '/articles/a/' }, {}, {}] },
    ])
    expect(paths(at('/articles/b-de/').series.nearby)).toEqual(['/articles/a/', '/articles/b-de/', '/articles/c/'])
    const series = { '@id': 'https://example.com/series/rust/#series' }
    expect(node('/articles/c/', 'Article')).toMatchObject({ isPartOf: series, position: 3 })
    expect([node('/articles/c/', 'CreativeWorkSeries'), node('/series/rust/', 'CreativeWorkSeries')]).toMatchObject(
      Array(2).fill({ ...series, name: 'Rust' }),
    )
  })

  test('of many parts puts only the nearest on each', async () => {
    const { at } = await siteOf({ articles: many(40, `series: 'Long'`) })
    const numbers = slug => at(`/articles/${slug}/`).series.nearby.map(part => part.number)
    expect(['n0', 'n19', 'n39'].map(slug => [numbers(slug)[0], numbers(slug).at(-1)])).toEqual([
      [1, 15],
      [13, 27],
      [26, 40],
    ])
  })
})

describe("a listing's feed", () => {
  const project = {
    settings: `authors: { me: { name: 'Me' } }`,
    articles: `${many(25, `category: 'c', tags: ['atom'], series: 'S', published: '2026-01-' + (n + 1)`)}, hidden: { ...ok, tags: ['atom', 'h'], noindex: true }`,
  }

  test("is beside each listing and first in its head, with the newest twenty under their ids in the site's feed", async () => {
    const { site, feeds, at, feed } = await siteOf(project)
    expect(paths(feeds).sort()).toEqual(
      ['/articles/', '/authors/me/', '/categories/c/', '/series/s/', '/tags/atom/'].map(path => `${path}rss.xml`),
    )
    const newest = xmlTexts(await feed('/rss.xml'), 'guid').slice(0, 20)
    for (const { path, listing } of feeds) {
      expect(xmlTexts(await feed(path), 'guid')).toEqual(newest)
      expect(headOf(site, at(listing.path)).link.find(link => link.type === 'application/rss+xml')!.href).toBe(
        `https://example.com${path}`,
      )
    }
  })

  test('keeps any title as text, under a key that changes with it', async () => {
    const {
      site,
      feeds: [first],
    } = await siteOf({ articles: 'a: ok' })
    const titles = fc
      .array(fc.constantFrom('<b>', '&amp;', ']]>', '"', '天', 'a b'), { minLength: 1 })
      .map(parts => parts.join(''))
    await fc.assert(
      fc.asyncProperty(titles, async title => {
        const part = listingFeed(site, {
          ...first,
          listing: { ...first.listing, entries: [{ ...first.listing.entries[0], title }] },
        })
        expect(xmlTexts((await part()).files[0].contents, 'title')[1]).toBe(title)
        expect(part.key).not.toBe(listingFeed(site, first).key)
      }),
      { seed: 22, numRuns: 30 },
    )
  })
})

describe('languages', () => {
  const project = settings => ({
    settings: `description: 'In English.', authors: { me: { name: 'Me' } }, ${settings}`,
    articles: `a: { ...ok, tags: ['x'] }, 'a-de': { ...ok, lang: 'de-AT', translationOf: 'a', tags: ['x', 'nur'] },
      'a-fr': { ...ok, lang: 'fr', translationOf: 'a', tags: ['x'] }, b: ok`,
    files: pagesFile(
      `about: ok('About'), ueber: ok('Über', { lang: 'de', translationOf: 'about' }), nur: ok('Nur', { lang: 'de' }), legal: ok('Legal')`,
    ),
  })

  test('each have their own home page, listings, archive and feeds', async () => {
    const { at, feed, entries, site } = await siteOf(
      project(`languages: ['de', 'EN'], home: { featured: ['articles/a'] }`),
    )
    for (const path of ['articles/', 'archive/', 'authors/me/']) {
      expect([paths(at(`/${path}`).items), paths(at(`/de/${path}`).items)]).toEqual([
        ['/articles/a/', '/articles/b/'],
        ['/articles/a-de/'],
      ])
    }
    expect([paths(at('/').featured), paths(at('/de/').featured)]).toEqual([['/articles/a/'], ['/articles/a-de/']])
    expect([at('/de/').description, at('/tags/nur/'), at('/de/tools/')]).toEqual([
      'Das Neueste von Site.',
      undefined,
      undefined,
    ])
    expect(paths([...at('/articles/a-de/').crumbs, ...at('/articles/a-de/').entry.tags])).toEqual([
      '/de/',
      '/de/articles/',
      '/articles/a-de/',
      '/de/tags/x/',
      '/de/tags/nur/',
    ])
    expect(
      await Promise.all(
        ['/rss.xml', '/de/rss.xml', '/de/tags/x/rss.xml'].map(async path => xmlTexts(await feed(path), 'guid').length),
      ),
    ).toEqual([2, 1, 1])
    expect(xmlTexts(await feed('/de/rss.xml'), 'language')).toEqual(['de'])
    expect(paths(entryFinder(entryList(entries), site)({ tag: 'x', lang: 'de' }))).toEqual(['/articles/a-de/'])
  })

  test('each have their own header, and are joined by hreflang and a switch', async () => {
    const { site, at, frame, node } = await siteOf(project(`languages: ['en', 'de']`))
    expect(paths(frame('de').header)).toEqual([
      '/de/articles/',
      '/ueber/',
      '/nur/',
      '/legal/',
      '/de/archive/',
      '/de/search/',
    ])
    expect(paths(frame('en').header)).toEqual(['/articles/', '/about/', '/legal/', '/archive/', '/search/'])
    const hreflangs = path =>
      headOf(site, at(path))
        .link.filter(link => link.hreflang)
        .map(link => `${link.hreflang} ${new URL(link.href).pathname}`)
    expect([hreflangs('/tags/x/'), hreflangs('/de/tags/x/')]).toEqual(
      Array(2).fill(['en /tags/x/', 'de /de/tags/x/', 'x-default /tags/x/']),
    )
    expect(hreflangs('/de/tags/nur/')).toEqual([])
    const switched = path => paths(switchTo(site, frame(at(path).lang).editions, at(path).versions)).join()
    expect(['/articles/a/', '/articles/b/', '/archive/', '/articles/a-de/', '/de/tags/nur/'].map(switched)).toEqual([
      '/articles/a-de/',
      '/de/',
      '/de/archive/',
      '/articles/a/',
      '/',
    ])
    expect(node('/de/authors/me/', 'Person')['@id']).toBe(node('/authors/me/', 'Person')['@id'])
  })

  test('left out, change no list and no feed, and a German page still links to the German About', async () => {
    const { at, feed, frame } = await siteOf(project(''))
    expect([
      at('/de/'),
      at('/articles/').items.length,
      at('/tags/x/').items.length,
      xmlTexts(await feed('/rss.xml'), 'guid').length,
    ]).toEqual([undefined, 4, 3, 4])
    expect(labels(frame('de').header)).toContain('Über')
  })

  test('give a channel what that language lists, and no translation into a third', async () => {
    const { site, entries } = await siteOf({
      settings: `language: 'en-US', languages: ['zh-Hant'], announce: { languages: { mastodon: 'en-US', bluesky: 'zh-Hant' } }`,
      articles: ['en', 'zh-TW', 'zh-CN', 'fr']
        .map(lang => `'${lang.toLowerCase()}': { ...ok, lang: '${lang}' }`)
        .join(),
    })
    expect(
      ['mastodon', 'bluesky'].map(channel =>
        entries.filter(entry => isWanted(site, entry, channel)).map(entry => entry.lang),
      ),
    ).toEqual([['en'], ['zh-TW']])
  })

  test('tell two scripts of Chinese apart, and keep an empty one out of search engines', async () => {
    const { at } = await siteOf({
      settings: `languages: ['zh-Hans', 'zh-Hant']`,
      articles: `a: { ...ok, lang: 'zh-TW' }`,
    })
    expect([at('/zh-hant/').noindex, at('/zh-hans/').noindex]).toEqual([false, true])
  })
})

describe.each(['/archive/', '/series/', '/series/s/', '/de/', '/de/articles/', '/de/tags/x/', '/de/search/'])(
  '%s gives way',
  path => {
    test.each([
      ['a page', { files: pagesFile(`'${path.slice(1, -1)}': ok('Mine')`) }],
      ['a file', { files: { [`public${path}index.html`]: 'Mine' } }],
      ['a redirect', { settings: `redirects: { '${path.slice(0, -1)}': '/articles/' }` }],
    ])('to %s', async (_, { settings = '', files }: any) => {
      const articles = `a: { ...ok, series: 'S' }, b: { ...ok, lang: 'de', tags: ['x'] }`
      const { pages, feeds } = await siteOf({ articles, files, settings: `languages: ['de'], ${settings}` })
      expect(pages.filter(page => page.path === path && page.kind !== 'entry')).toEqual([])
      expect(paths(feeds)).not.toContain(`${path}rss.xml`)
      expect(pages.filter(page => page.path !== path).map(page => page.cardUrl)).not.toContain(
        `https://example.com${path}card.png`,
      )
    })
  },
)

test.each([
  [{ files: { 'public/tags/x/rss.xml': 'Mine' } }],
  [{ settings: `feedAliases: ['/tags/x/rss.xml']` }],
  [{ settings: `redirects: { '/tags/x/rss.xml': '/rss.xml' }` }],
])("a listing's feed gives way to %j", async project => {
  const { feeds, at } = await siteOf({ articles: `a: { ...ok, tags: ['x'] }`, ...project })
  expect([paths(feeds), at('/tags/x/').feed]).toEqual([['/articles/rss.xml'], undefined])
})

test("the organization's facts are in its markup and in the footer", async () => {
  const { node, frame } = await siteOf({
    settings: `organization: { description: 'We build.', foundingDate: '2019-03', contactPoint: { email: 'a@example.com' } }`,
  })
  expect(node('/', 'Organization')).toMatchObject({
    description: 'We build.',
    foundingDate: '2019-03',
    contactPoint: [{ '@type': 'ContactPoint', 'email': 'a@example.com' }],
  })
  expect(frame().about).toEqual({
    description: 'We build.',
    founded: { iso: '2019-03', label: 'March 2019' },
    contacts: [{ email: 'a@example.com' }],
  })
})
