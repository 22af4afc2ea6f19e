import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expandPattern } from '../../../../lib/1-read/catalog/addresses.ts'
import { slugify } from '../../../../lib/1-read/catalog/slugs.ts'
import { urlOf } from '../../../../lib/1-read/catalog/url.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { entryFinder, entryList } from '../../../../lib/2-make/pages/entry-list.ts'
import { frameOf } from '../../../../lib/2-make/pages/frame.ts'
import { patternThatKeeps } from '../../../../lib/5-setup/import/6-report/pattern.ts'
import { catalogOf, NOW } from '../../../support/catalog.ts'
import { folderOf, post } from '../../../support/folder.ts'
import { pushpost } from '../../../support/run.ts'

const sections = text => `sections: { ${text} },`
const DATED = sections(`articles: { path: '/blog', permalink: '/:year/:month/:slug/' }`)
const moves = ({ redirects }) => Object.fromEntries(redirects.map(({ from, to }) => [from, to]))

test.each([
  [`path: 'blog'`, '/blog/a/'],
  [`path: '/blog/', permalink: ':year/:slug/'`, '/blog/2026/a/'],
  [`permalink: '/:category/:year-:month-:day-:slug/'`, '/how-to/2026-03-20-a/'],
])('%s gives %s, and keeps the id', async (section, path) => {
  const { entries, report } = await catalogOf({
    settings: sections(`articles: { ${section} }`),
    articles: `a: { ...ok, category: 'How to' }`,
  })
  expect([entries, report]).toMatchObject([
    [{ path, id: 'articles/a', cardUrl: `https://example.com${path}card.png` }],
    '',
  ])
})

test('any slug and any day give a path that survives its URL', () => {
  const day = fc.date({ min: new Date('1990-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), day, (title, date) => {
      const [slug, published] = [slugify(title), date.toISOString()]
      const path = expandPattern('/:category/:year/:month/:day/:slug/', { slug, published })
      expect(decodeURIComponent(urlOf({ url: 'https://a.example/' }, path))).toBe(
        `https://a.example/${published.slice(0, 10).replaceAll('-', '/')}/${slug}/`,
      )
    }),
    { seed: 30 },
  )
})

describe('a live site that takes up a pattern', () => {
  test('redirects what it had, in one step, and nothing of a draft', async () => {
    const catalog = await catalogOf({
      settings: `${DATED} pageSize: 1, redirects: { '/old': '/articles/a/' }`,
      articles: `a: { ...ok, previousSlugs: ['z'] }, b: { ...ok, permalink: 'start' }, c: { ...ok, draft: true }`,
    })
    const a = '/2026/03/a/'
    expect(moves(catalog)).toEqual({
      '/articles/': '/blog/',
      '/articles/page/2/': '/blog/page/2/',
      '/articles/a/': a,
      '/articles/z/': a,
      '/2026/03/z/': a,
      '/old': a,
      '/articles/b/': '/start/',
      '/2026/03/b/': '/start/',
    })
  })

  test('may go back to the addresses that an import redirected', async () => {
    const catalog = await catalogOf({
      settings: `${DATED} redirects: { '/blog/': '/articles/' }`,
      articles: `a: { ...ok, redirectFrom: ['/2026/03/a/'] }`,
    })
    expect([catalog.report, moves(catalog)]).toEqual(['', { '/articles/a/': '/2026/03/a/', '/articles/': '/blog/' }])
  })

  test('keeps its keys, in the header and on the home page', async () => {
    const { root } = await catalogOf({
      settings: `${DATED} languages: ['de'], nav: ['articles', '/articles/', 'articles/a'], home: { featured: ['articles/a'] }`,
      articles: `a: ok, b: { ...ok, lang: 'de', translationOf: 'a' }`,
    })
    const { site, entries, pages, feeds, redirects } = await planBuild(root, NOW, false)
    expect(frameOf(site, entries, 'de', pages).header.map(({ path }) => path)).toEqual([
      '/de/blog/',
      '/de/blog/',
      '/2026/03/b/',
    ])
    expect(pages[0]).toMatchObject({ featured: [{ path: '/2026/03/a/' }] })
    expect(feeds.map(({ path }) => path)).toEqual([
      '/blog/rss.xml',
      '/articles/rss.xml',
      '/de/blog/rss.xml',
      '/de/articles/rss.xml',
    ])
    expect(moves({ redirects })['/de/articles/']).toBe('/de/blog/')
  })

  test('needs no redirect if it never was at the default', async () => {
    const settings = sections(`articles: { path: '/blog/', redirects: false }`)
    expect((await catalogOf({ settings, articles: 'a: ok' })).redirects).toEqual([])
  })
})

test.each([
  [
    `articles: { permalink: '/:slug/' }, tools: { permalink: '/:slug/' }`,
    'a: ok',
    '/a/ is the address of both articles/a and tools/a (utils/toolRegistry.ts)',
  ],
  [`articles: { path: '/blog/' }`, `b: { ...ok, permalink: '/Blog/' }`, 'both articles/b and the listing of articles'],
  [`articles: { path: '/tools/' }`, '', '/tools/ is the listing of both tools and articles'],
  [`articles: { permalink: '/:slug/' }`, 'tags: ok', "collides with the site's own /tags"],
  [`articles: { permalink: '/:title/' }`, '', 'has :title, which is not one of'],
  [`articles: { permalink: '/:year/' }`, '', 'has no :slug'],
  [`articles: { permalink: '/:slug.html' }`, '', 'must end with a slash'],
  [`articles: { path: '/a b/' }`, '', 'is not safe as a URL'],
  [`tools: { permalink: '/:year/:slug/' }`, '', 'so it needs a date'],
  ['', `b: { ...ok, permalink: '/b.html' }`, 'Write /b/, and put the old address in redirectFrom'],
  ['', `b: { ...ok, permalink: '/../b/' }`, "cannot be a file's path"],
  [`search: {}`, '', 'The site keeps the name "search"'],
])('%s %s is refused', async (section, articles, message) => {
  const { problems } = await catalogOf({ settings: sections(section), articles, tools: 'a: ok' })
  expect(problems).toContainEqual(
    expect.objectContaining({ severity: 'error', message: expect.stringContaining(message) }),
  )
})

test.each(['permalink', 'url', 'path'])('%s in front matter counts once its section is in the settings', async name => {
  const posts = {
    'a.md': post(`${name}: /start`),
    'b.md': post(`${name}: /articles/b`),
    'c.md': post(`${name}: https://else.example/`),
  }
  const [before, after] = [await folderOf(posts), await folderOf(posts, { settings: sections('articles: {}') })]
  expect(before.problems).toMatchObject([{ severity: 'warning', place: [expect.any(String), name] }])
  expect([before, after].map(({ entries }) => entries[0].path)).toEqual(['/articles/a/', '/start/'])
})

describe("a section of the owner's", () => {
  const talks = {
    'utils/talksRegistry.ts': `export const talks = { a: { title: 'Talk', published: '2026-01-01', body: '~/a.md' } }`,
  }

  test('has what articles have, under its own name', async () => {
    const { root } = await catalogOf({
      settings: sections(`talks: { label: { en: 'On stage' } }`),
      articles: 'a: ok',
      files: talks,
    })
    const { site, entries, pages, feeds } = await planBuild(root, NOW, false)
    const at = path => pages.find(page => page.path === path)
    expect(at('/talks/a/')).toMatchObject({
      entry: { type: 'articles', key: 'talks/a', announce: true },
      crumbs: [{}, { label: 'On stage', path: '/talks/' }, {}],
      next: undefined,
    })
    expect(at('/talks/')).toMatchObject({ title: 'On stage', items: [{ title: 'Talk' }] })
    expect(at('/search/')).toMatchObject({ labels: { articles: 'Articles', talks: 'On stage' } })
    expect(feeds.map(({ path }) => path)).toContain('/talks/rss.xml')
    expect(frameOf(site, entries, 'en', pages).header.map(({ label }) => label)).toEqual([
      'Articles',
      'On stage',
      'Search',
    ])
    expect(entryFinder(entryList(entries), site)({ type: 'talks' })).toMatchObject([{ key: 'talks/a' }])
  })

  test('is started by "new"', async () => {
    const { root, report } = await catalogOf({
      settings: sections(`'side-projects': { like: 'tools', path: '/made/' }`),
    })
    expect(report).toContain('There is no utils/sideProjectsRegistry.ts')
    expect((await pushpost(['new', 'side-project', 'A lamp'], { cwd: root })).output).toContain('at /made/a-lamp/.')
    expect((await planBuild(root, NOW, true)).entries).toMatchObject([
      { key: 'side-projects/a-lamp', type: 'tools', status: 'draft' },
    ])
  })

  test('is missed where its registry is there without it', async () => {
    expect((await catalogOf({ files: talks })).report).toContain('add sections: { talks: {} }')
  })
})

test("an import's report finds the pattern of the old addresses", async () => {
  const { site, entries } = await catalogOf({ articles: `a: { ...ok, published: '2020-01-01' }, b: ok, c: ok` })
  const patternOf = old =>
    patternThatKeeps(
      site,
      entries.map(entry => ({ entry, old: old[entry.slug] })),
    )
  expect(patternOf({ a: '/p/2020/01/01/a/', b: '/p/2026/03/20/b', c: '/else/' })).toEqual({
    permalink: '/p/:year/:month/:day/:slug/',
    kept: 2,
    total: 3,
  })
  expect(patternOf({ a: '/a.html', b: '/b.html', c: '/c.html' })).toBeUndefined()
})
