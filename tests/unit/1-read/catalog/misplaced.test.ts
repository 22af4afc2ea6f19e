import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { holdIn } from '../../../../lib/1-read/catalog/folder/privacy.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { entryOf, folderOf, post } from '../../../support/folder.ts'

const toml = fields => `+++\ndate = 2026-03-20\n${fields}\n+++\nText.\n`
const labels = topics => topics.map(topic => topic.label)

describe('a sign of privacy below the top of the front matter', () => {
  test.each([
    [toml('[extra]\ntoc = true\ndraft = true'), 'line 5 › extra › draft'],
    [toml('draft = false\n[taxonomies]\ntags = ["a"]\nDraft = "yes"'), 'line 6 › taxonomies › Draft'],
    [toml('[[resources]]\nsrc = "a.png"\nprivate = true'), 'line 5 › resources › 0 › private'],
    [toml('[params]\nhidden = true'), 'line 4 › params › hidden'],
    [toml('[extra]\npassword = "x"'), 'line 4 › extra › password'],
    [toml('[taxonomies]\ntags = ["a", "private"]'), 'line 4 › taxonomies › tags'],
    [toml('[taxonomies]\ncategories = ["Drafts"]'), 'line 4 › taxonomies › categories'],
    [post('cover:\n  image: ""\n  draft: true'), 'line 5 › cover › draft'],
    [post('publish: true\nmenu:\n  main:\n    published: false'), 'line 6 › menu › main › published'],
    [post('meta: { status: draft }'), 'line 3 › meta › status'],
    [post('description: >\n  Lead.\n  draft: true'), 'line 5'],
    [post('tags: notes private'), 'line 3 › tags'],
    [post('categories: baking, private'), 'line 3 › categories'],
    ['{\n"date": "2026-03-20",\n"extra": { "draft": true }\n}\nText.', 'line 3 › extra › draft'],
  ])('in %j makes a draft, with a warning', async (text, place) => {
    const { entries, unpublished, report } = await folderOf({ 'a.md': text })
    expect([entries, unpublished.map(entry => entry.status)]).toEqual([[], ['draft']])
    expect(report).toMatch(new RegExp(`^app/posts/a.md › ${place} \\(warning\\)\n.* a draft`))
  })

  test.each([
    post('cover:\n  image: ""\n  hidden: true'),
    post('toc: { visible: false }\nproject: { status: archived, publish: Acme Books }'),
    post('category: Private equity'),
    toml('[extra]\ndraft = false\npassword = ""'),
    toml('publish = true\n[taxonomies]\ntags = ["private"]'),
  ])('is not seen in %j', async text => expect((await entryOf(text)).status).toBe('published'))

  test('counts under any names, at any depth', async () => {
    const around = fc.array(fc.constantFrom('extra', 'cover', 'seo', 'tags', 'status', 'a', undefined), {
      maxLength: 5,
    })
    const sign = fc.constantFrom({ draft: true }, { private: 'yes' }, { publish: false }, { tags: ['private'] })
    await fc.assert(
      fc.property(around, sign, (names, inner) => {
        const outer = names.reduce((value, name) => (name ? { [name]: value } : [value]), inner)
        expect(holdIn({ outer }, false)).toMatchObject({ warning: expect.stringContaining('a draft') })
      }),
      { seed: 1 },
    )
  })

  test('counts in a registry too', async () => {
    const { entries, report } = await catalogOf({ articles: `a: { ...ok, seo: { title: 'T', draft: true } }` })
    expect(entries).toEqual([])
    expect(report).toContain('a › seo › draft (warning)\n  This stands inside seo, but the entry is a draft')
  })

  test.each([
    ['announce = false', { announce: false, noindex: false }],
    ['noindex = true', { announce: false, noindex: true }],
  ])('such as %s keeps it from being announced', async (field, expected) => {
    const { entries, report } = await folderOf({ 'a.md': toml(`[extra]\n${field}`) })
    expect(entries).toMatchObject([expected])
    expect(report).toMatch(/line 4 › extra › \w+ \(warning\)\n.*counts for the whole file/)
  })
})

test("a series' order counts under Zola's extra, and one that is no number gets a warning", async () => {
  expect((await entryOf(toml('series = "S"\n[extra]\nseries_order = 2'))).seriesOrder).toBe(2)
  expect(await folderOf({ 'a.md': post('series: S\nseries_order: last') })).toMatchObject({
    entries: [{ seriesOrder: undefined }],
    problems: [{ severity: 'warning', place: ['line 4', 'series_order'] }],
  })
})

describe('a blank value', () => {
  test.each([
    "seo: { title: '', description: ' ', keywords: '', ogImage: null }",
    "video: { src: '', thumbnail: '', duration: '' }",
    "faq: [{ question: '', answer: '' }]\ntakeaways: ['', '']\nlinks: [{ title: '', url: '' }]",
    "rating: { value: null, count: '' }\napplication: { version: '' }\nannounce: { text: '' }",
    "authors: [{ name: '', sameAs: [] }]\nabout: { name: '' }\nseries: { name: '' }\ntaxonomies: { tags: [''] }",
    "image: { src: '', alt: '' }\nseo: { structuredData: { headline: '' }, extraNodes: [{}] }",
  ])('in %j is not given', async fields => expect(await entryOf(post(fields))).toEqual(await entryOf(post())))

  test('leaves the values beside it, an empty list of channels, and a null that removes a property', async () => {
    const fields =
      "keywords: a\nseo: { title: '', description: Meta., keywords: '', structuredData: { author: null } }\n" +
      "announce: { text: '', channels: [] }\nimage: { src: '' }\ncover: c.png"
    expect(await entryOf(post(fields), { files: { 'app/posts/c.png': '' } })).toMatchObject({
      seo: { title: undefined, description: 'Meta.', keywords: ['a'], structuredData: { author: null } },
      announce: false,
      image: { src: '~/posts/c.png' },
    })
  })

  test('is not given in a registry either, unless it decides what is published', async () => {
    const { entries, invalidKeys } = await catalogOf({
      articles: `a: { ...ok, seo: { title: '' }, video: { src: '' }, category: '' }, b: { ...ok, draft: '' }, c: { ...ok, title: '' }`,
    })
    expect([entries.map(entry => entry.key), invalidKeys]).toEqual([['articles/a'], ['articles/b', 'articles/c']])
  })

  test('or a fault under seo is never laid on the field of that name at the top', async () => {
    expect((await folderOf({ 'a.md': post('title: Fine\nseo:\n  title: [a]') })).report).toContain(
      'line 5 › seo › title',
    )
  })
})

describe('a list written as one text', () => {
  test.each([post('categories: baking, home'), toml('[taxonomies]\ncategories = "baking，home"')])(
    'is parted at its commas in %j',
    async text =>
      expect(await entryOf(text)).toMatchObject({ category: { label: 'baking' }, tags: [{ label: 'home' }] }),
  )

  test('but a single category and a guest keep theirs', async () => {
    const settings = `authors: { ann: { name: 'Ann' } }`
    expect(await entryOf(post('category: Food, drink\nauthor: Bob Lee, Jr.'), { settings })).toMatchObject({
      category: { label: 'Food, drink' },
      authors: [{ name: 'Bob Lee, Jr.' }],
    })
    expect((await entryOf(post('authors: ann, Bob'), { settings })).authors).toMatchObject([
      { key: 'ann' },
      { name: 'Bob' },
    ])
  })

  test('with only spaces is one word, with a warning', async () => {
    const { entries, report } = await folderOf({ 'a.md': post('tags: bread oven yeast\ncategories: at home') })
    expect([labels(entries[0].tags), entries[0].category.label]).toEqual([['bread oven yeast'], 'at home'])
    expect(report).toMatch(/line 3 › tags \(warning\)\n.*one tag[^]*line 4 › categories \(warning\)\n.*one category/)
  })
})

describe('a value with no end', () => {
  test.each([
    ['a list that holds itself', post('tags: &a [*a]'), 'line 3\n  tags: This value holds itself'],
    ["another tool's field that does", post('menu: &a\n  one: *a\n  two: *a'), 'line 3\n  menu: This value holds'],
    ['a merge with itself', post('a: &a\n  <<: *a'), 'line'],
    ['nested lists', post(`tags: ${'['.repeat(5000)}${']'.repeat(5000)}`), 'line'],
    ['nested JSON', `{ "tags": ${'['.repeat(20_000)}${']'.repeat(20_000)} }`, 'line 1\n  This value holds'],
    ['dotted TOML', toml(`${'a.'.repeat(500)}a = 1`), 'line 3\n  a: This value holds'],
  ])('is refused by name: %s', async (_, text, message) => {
    const { invalidKeys, report } = await folderOf({ 'a.md': text })
    expect(invalidKeys).toEqual(['articles/a'])
    expect(report).toContain(`app/posts/a.md › ${message}`)
  })

  test('and in a registry, while an alias that ends is read', async () => {
    const { report } = await catalogOf({ articles: `a: { ...ok, tags: (list => (list.push(list), list))([]) }` })
    expect(report).toContain('a › tags\n  This value holds itself')
    expect((await entryOf(post('tags: &a [one]\ntakeaways: *a'))).takeaways).toEqual(['one'])
  })
})
