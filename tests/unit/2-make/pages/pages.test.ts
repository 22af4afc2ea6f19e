import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { entryFinder, entryList } from '../../../../lib/2-make/pages/entry-list.ts'
import { entryPages } from '../../../../lib/2-make/pages/entries.ts'
import { headOf } from '../../../../lib/2-make/pages/head.ts'
import { frameOf } from '../../../../lib/2-make/pages/frame.ts'
import { planPages } from '../../../../lib/2-make/pages/plan.ts'
import { graphOf } from '../../../../lib/2-make/schema/graph.ts'
import { en } from '../../../../lib/0-base/words/tables/en.ts'
import { wordsFor } from '../../../../lib/0-base/words/words.ts'
import { catalogOf } from '../../../support/catalog.ts'

const pagesFile = text => ({
  'utils/pagesRegistry.ts': `const ok = title => ({ title, description: 'D.' })\nexport const pages = { ${text} }`,
})
async function pagesOf(project) {
  const { site, entries, report } = await catalogOf(project)
  expect(report).toBe('')
  const pages = planPages(site, entries)
  return { site, entries, pages, at: (path): any => pages.find(page => page.path === path) }
}

describe('related entries', () => {
  test('are the closest three in the same language, or those named, and never unlisted ones', async () => {
    const { at } = await pagesOf({
      articles: `a: { ...ok, tags: ['x', 'y'], category: 'c' }, b: { ...ok, category: 'c' }, c: { ...ok, tags: ['y'], related: ['tools/t', 'draft', 'b'] },
        d: { ...ok, tags: ['y', 'x'], related: false }, de: { ...ok, tags: ['x', 'y'], lang: 'de' }, hidden: { ...ok, tags: ['x', 'y'], noindex: true },
        draft: { ...ok, tags: ['x', 'y'], draft: true }`,
      tools: `t: { ...ok, tags: ['x'], category: 'c' }`,
    })
    const related = slug => at(`/articles/${slug}/`).related.map(item => item.path)
    expect(['a', 'c', 'd'].map(related)).toEqual([
      ['/articles/d/', '/tools/t/', '/articles/c/'],
      ['/tools/t/', '/articles/b/'],
      [],
    ])
    expect([at('/articles/d/').next.path, at('/articles/d/').previous]).toEqual(['/articles/c/', undefined])
  })

  test('must exist', async () => {
    expect((await catalogOf({ articles: `first: ok, a: { ...ok, related: ['articles/frist'] }` })).report).toContain(
      'Did you mean "articles/first"?',
    )
  })

  test('a new entry, of any date and with any tags, changes at most ten other pages', async () => {
    const {
      site,
      entries: [model],
    } = await pagesOf({ articles: 'a: ok' })
    const topic = kind => number => ({ label: `${number}`, path: `/${kind}/${number}/` })
    const topics = fc.record({
      tags: fc.uniqueArray(fc.nat(11), { maxLength: 9 }).map(numbers => numbers.map(topic('tags'))),
      category: fc.option(fc.nat(2).map(topic('categories')), { nil: undefined }),
    })
    await fc.assert(
      fc.property(fc.array(topics, { minLength: 2, maxLength: 80, size: 'max' }), fc.nat(), (written, place) => {
        const all = written.map((fields, index) => ({
          ...model,
          ...fields,
          slug: `${index}`,
          key: `articles/${index}`,
          path: `/articles/${index}/`,
        }))
        const after = new Set(entryPages(site, all).map(page => JSON.stringify(page)))
        const before = entryPages(site, all.toSpliced(place % all.length, 1))
        expect(before.filter(page => !after.has(JSON.stringify(page))).length).toBeLessThanOrEqual(10)
      }),
      { seed: 12, numRuns: 60 },
    )
  })

  test("editing a text changes no other entry's page, though descriptions are derived", async () => {
    const withText = async text =>
      (
        await pagesOf({
          articles: `a: { ...ok, tags: ['x'] }, b: { ...ok, tags: ['x'], description: undefined, body: '~/b.md' }`,
          files: { 'app/b.md': text },
        })
      ).at('/articles/a/')
    const page = await withText('One.')
    expect([page.related.length, page]).toEqual([1, await withText('Two.')])
  })
})

test('useEntries gives published rows, newest first, under every condition', async () => {
  const { site, entries, unpublished } = await catalogOf({
    settings: `categories: { how: 'How-to guides' }`,
    articles: `old: { ...ok, published: '2020-01-01', tags: ['C#'], category: 'how' }, new: { ...ok, tags: ['c#', 'x'] }, draft: { ...ok, tags: ['C#'], draft: true }`,
    tools: `t: { ...ok, category: 'how' }`,
  })
  const find = entryFinder(entryList([...unpublished, ...entries]), site)
  const keys = query =>
    find(query)
      .map(row => row.key)
      .join(' ')
  expect(find({ tag: 'x' })).toEqual([
    {
      key: 'articles/new',
      title: 'Title',
      description: 'Lead.',
      path: '/articles/new/',
      published: '2026-03-20T00:00:00+00:00',
      tags: ['c#', 'x'],
    },
  ])
  expect(
    [
      {},
      { limit: 1 },
      { tag: 'C#' },
      { category: 'How-to guides' },
      { category: 'how', type: 'tools' },
      { tag: 'none' },
    ].map(keys),
  ).toEqual([
    'articles/new articles/old tools/t',
    'articles/new',
    'articles/new articles/old',
    'articles/old tools/t',
    'tools/t',
    '',
  ])
  expect([{ relatedTo: 'articles/old' }, { relatedTo: '/articles/old/', type: 'tools' }].map(keys)).toEqual([
    'articles/new tools/t',
    'tools/t',
  ])
  expect(() => find({ type: 'tool' } as any)).toThrow('Did you mean "tools"?')
})

describe('a nested page', () => {
  test('has crumbs through the parents that exist, is listed by the nearest, and stays out of the header', async () => {
    const { site, entries, pages, at } = await pagesOf({
      files: pagesFile(`a: ok('A'), 'a/b/c': ok('C'), 'a/b/c/d': ok('D'), 'pages/x': ok('X')`),
    })
    expect(at('/a/b/c/d/').crumbs.map(crumb => crumb.path)).toEqual(['/', '/a/', '/a/b/c/', '/a/b/c/d/'])
    expect(at('/a/').children.map(child => child.title)).toEqual(['C'])
    expect(frameOf(site, entries, 'en', pages).header.map(link => link.label)).toEqual(['A', 'Search'])
  })

  test.each(['tools/x', 'a//b', 'a/../b', '/a', 'a/index.html', 'a/B'])('cannot be %j', async slug => {
    expect((await catalogOf({ files: pagesFile(`'${slug}': ok('A')`) })).invalidKeys).toEqual([`pages/${slug}`])
  })
})

test('null removes a property of the markup, at any depth', async () => {
  const { site, at } = await pagesOf({
    tools: `t: { ...ok, seo: { structuredData: { inLanguage: null, offers: { priceCurrency: null }, '@id': null } } }`,
  })
  const node = graphOf(site, at('/tools/t/'))['@graph'].find(node => node['@type'] === 'SoftwareApplication')!
  expect([node.inLanguage, node.offers, node['@id']]).toEqual([
    undefined,
    { '@type': 'Offer', 'price': 0 },
    'https://example.com/tools/t/#software',
  ])
})

test('two tags that differ in more than case share their page with a warning', async () => {
  const { report } = await catalogOf({
    articles: `a: { ...ok, tags: ['schön', 'Vue.js'] }, b: { ...ok, tags: ['schon', 'vue js'] }`,
  })
  expect(report).toBe(
    'utils/articlesRegistry.ts › b › tags (warning)\n  "schön" and "schon" share the page /tags/schon/. If they mean the same, spell them alike; if not, rename one.',
  )
})

describe('words', () => {
  test.each(['de', 'fr', 'es', 'it', 'pt-BR', 'ru', 'ja', 'zh', 'zh-TW', 'ko', 'ar'])(
    '%s has its own, with the same names in braces as English',
    lang => {
      const words = wordsFor({ words: {} }, lang)
      const names = table =>
        Object.entries<string>(table).map(([key, text]) => `${key} ${text.match(/\{\w+\}/g)?.sort()}`)
      expect(names(words)).toEqual(names(en))
      expect(words.notFound).not.toBe(en.notFound)
    },
  )

  test("follow the page's language, and the owner's win from the general to the exact", async () => {
    const { site, at } = await pagesOf({
      settings: `words: { pt: { home: 'Casa', articles: 'Textos' }, 'pt-BR': { articles: 'Posts' }, nl: { home: 'Start' } }`,
      articles: `a: { ...ok, lang: 'pt-BR' }, b: { ...ok, lang: 'nl' }`,
    })
    expect(
      ['a', 'b'].map(slug =>
        at(`/articles/${slug}/`)
          .crumbs.map(crumb => crumb.label)
          .join(),
      ),
    ).toEqual(['Casa,Posts,Title', 'Start,Articles,Title'])
    expect(['zh-CN', 'zh-HK'].map(lang => wordsFor(site, lang).search)).toEqual(['搜索', '搜尋'])
    expect((await catalogOf({ settings: `words: { de: { serach: 'x' } }` })).report).toContain('Did you mean "search"?')
  })
})

test("pages credit an author's fediverse account, and link to the site's own profiles", async () => {
  const { site, at } = await pagesOf({
    settings: `fediverse: 'site@social.example', authors: {
      a: { name: 'A', sameAs: ['https://medium.com/@a', 'https://toot.example/@a'] }, b: { name: 'B', fediverse: 'https://toot.example/@b' }, c: { name: 'C' } }`,
    articles: `a: ok, b: { ...ok, authors: ['b'] }, c: { ...ok, authors: ['c'] }, guest: { ...ok, authors: [{ name: 'Guest' }] }`,
  })
  const creator = slug =>
    headOf(site, at(`/articles/${slug}/`)).meta.find(tag => tag.name === 'fediverse:creator')?.content
  const profiles = path =>
    headOf(site, at(path))
      .link.filter(tag => tag.rel === 'me')
      .map(tag => tag.href)
  expect(['a', 'b', 'c', 'guest'].map(creator)).toEqual([
    '@a@toot.example',
    '@b@toot.example',
    '@site@social.example',
    undefined,
  ])
  expect(profiles('/')).toEqual(['https://social.example/@site', 'https://medium.com/@a', 'https://toot.example/@a'])
  expect(profiles('/authors/b/')).toEqual(['https://toot.example/@b'])
})
