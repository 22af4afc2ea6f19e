import { expect, test } from 'vitest'
import { catalogOf } from '../../../support/catalog.ts'
import { folderOf, post, reads } from '../../../support/folder.ts'

const settings = `languages: ['en', 'de', 'pt-BR']`
const posts = (...names) => Object.fromEntries(names.map(name => [name, post()]))

/** By file: its slug, its language and its original. */
function versionsIn({ entries, report }) {
  expect(report).toBe('')
  const facts = ({ slug, lang, translationOf }) => [slug, lang, translationOf ?? []].flat().join(' ')
  return Object.fromEntries(entries.map(entry => [entry.body.replace(/^app\/(?:posts\/)?/, ''), facts(entry)]))
}

test.each([
  { 'kettle.md': 'kettle en', 'kettle.de.md': 'kettle.de de kettle', 'kettle.pt_br.md': 'kettle.pt_br pt-BR kettle' },
  { 'teapot/index.md': 'teapot en', 'teapot/index.de.md': 'teapot.de de teapot' },
  { 'spoon.md': 'spoon en', 'de/spoon.md': 'spoon.de de spoon', 'pt/spoon/index.md': 'spoon.pt-br pt-BR spoon' },
  { 'en/2026/spoon.md': 'spoon en', 'de/2026/spoon.md': 'spoon.de de spoon' },
  { 'kettle.en.md': 'kettle.en en', 'kettle.de.md': 'kettle.de de kettle.en' },
  { 'teapot/index.en.md': 'teapot en', 'teapot/index.DE.md': 'teapot.de de teapot' },
  { 'de/spoon.md': 'spoon de', 'pt-BR/spoon.md': 'spoon.pt-br pt-BR spoon' },
  { 'alone.de.md': 'alone.de de', 'de/loeffel.md': 'loeffel de', 'cup/index.de.md': 'cup.de de' },
  { 'node.js.md': 'node.js en', 'kettle.fr.md': 'kettle.fr en', 'de/index.md': 'de en' },
])('a path names a translation: %j', async expected => {
  expect(versionsIn(await folderOf(posts(...Object.keys(expected)), { settings }))).toEqual(expected)
})

test('without languages a path names none, and the slug index.de gets a warning', async () => {
  const catalog = await folderOf(posts('kettle.de.md', 'teapot/index.de.md', 'de/spoon.md'))
  expect(catalog.problems).toMatchObject([
    { severity: 'warning', file: 'app/posts/teapot/index.de.md', message: expect.stringContaining('to languages') },
  ])
  expect(versionsIn({ ...catalog, report: '' })).toEqual({
    'kettle.de.md': 'kettle.de en',
    'teapot/index.de.md': 'index.de en',
    'de/spoon.md': 'spoon en',
  })
})

test('an alias that a translation repeats leads to the original', async () => {
  const files = { 'a.md': post('aliases: [old]'), 'a.de.md': post('aliases: [old, alt]') }
  expect((await folderOf(files, { settings })).redirects).toEqual([
    { from: '/articles/alt/', to: '/articles/a.de/' },
    { from: '/articles/old/', to: '/articles/a/' },
  ])
})

test('what the front matter states stays', async () => {
  const files = {
    'a.md': post('slug: same'),
    'a.de.md': post('slug: same\nlang: de-AT'),
    'b.md': post(),
    'de/bee.md': post('lang: de\ntranslationOf: b'),
    'de/english.md': post('lang: en'),
    'c.md': post('translationOf: c.de'),
    'c.de.md': post(),
    'd/index.md': post(),
    'd/index.de.md': post('slug: deh'),
  }
  expect(versionsIn(await folderOf(files, { settings }))).toEqual({
    'a.md': 'same en',
    'a.de.md': 'same.de de-AT same',
    'b.md': 'b en',
    'de/bee.md': 'bee de b',
    'de/english.md': 'english en',
    'c.md': 'c en c.de',
    'c.de.md': 'c.de de',
    'd/index.md': 'd en',
    'd/index.de.md': 'deh de d',
  })
})

test("the original may be a registry's entry, in another folder, or a page", async () => {
  const written = `tin: { title: 'T', published: '2026-01-01', body: '~/text.md' },`
  const catalog = await catalogOf({
    settings,
    files: {
      'utils/articlesRegistry.ts': reads('articles', `${written} ...fromFolder('~/de/p'), ...fromFolder('~/en/p')`),
      'utils/pagesRegistry.ts': reads('pages', `...fromFolder('~/pages')`),
      'app/text.md': 'Text.',
      ...posts('app/de/p/cup.md', 'app/en/p/cup.md', 'app/de/p/tin.md'),
      ...posts('app/pages/about/index.md', 'app/pages/de/about.md', 'app/pages/about/index.pt.md'),
    },
  })
  expect(versionsIn(catalog)).toEqual({
    'text.md': 'tin en',
    'de/p/tin.md': 'tin.de de tin',
    'en/p/cup.md': 'cup en',
    'de/p/cup.md': 'cup.de de cup',
    'pages/about/index.md': 'about en',
    'pages/de/about.md': 'de/about de about',
    'pages/about/index.pt.md': 'about.pt-br pt-BR about',
  })
  expect(catalog.redirects).toEqual([{ from: '/about/index.pt/', to: '/about.pt-br/' }])
})

test('the address that a release gave index.de.md redirects, and it keeps its id when others follow', async () => {
  const later = { 'cup/index.de.md': '---\ndate: 2026-04-01\n---\nText.', 'a/index.de.md': post('draft: true') }
  const { entries, redirects } = await folderOf({ ...posts('teapot/index.de.md'), ...later }, { settings })
  expect(redirects).toEqual([{ from: '/articles/index.de/', to: '/articles/teapot.de/' }])
  expect(entries).toMatchObject([
    { id: 'articles/cup.de', title: 'Cup' },
    { id: 'articles/index.de', title: 'Teapot' },
  ])
})

test("a translation's privacy is its own file's, and a private note is no original", async () => {
  const { entries, invalidKeys } = await folderOf(
    {
      'a.md': post(),
      'a.de.md': post('draft: true'),
      'drafts/b/index.de.md': post(),
      'c.md': 'Mine.',
      'de/c.md': post(),
    },
    { settings },
  )
  expect(invalidKeys).toEqual([])
  expect(entries).toMatchObject([{ slug: 'a' }, { slug: 'c', lang: 'de', translationOf: undefined }])
})
