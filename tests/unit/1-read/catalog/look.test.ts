import { expect, test } from 'vitest'
import { catalogOf } from '../../../support/catalog.ts'

const folderOf = files => ({
  'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/content/articles') }`,
  ...Object.fromEntries(
    Object.entries(files).map(([name, line]) => [
      `app/content/articles/${name}.md`,
      `---\ntitle: ${name}\ndate: 2026-01-01\n${line}\n---\nText.`,
    ]),
  ),
})

test('a series is named in a registry, and may get a label in the settings', async () => {
  const { entries, report } = await catalogOf({
    articles: `a: { ...ok, series: 'C++ basics' }`,
    settings: `series: { 'C++ basics': 'Learn C++' }`,
  })
  expect(report).toBe('')
  expect(entries[0].series).toEqual({ label: 'Learn C++', path: '/series/c-plus-plus-basics/' })
})

test('front matter names a series as other tools do', async () => {
  const files = {
    a: 'series: Rust',
    b: 'series: [Rust]',
    c: 'series: { name: Rust, part: 2 }',
    d: 'taxonomies: { series: [Rust] }',
    e: 'series: []',
  }
  const { entries, report } = await catalogOf({
    files: folderOf({ ...files, f: 'series: 2024', g: 'series: [Rust, Go]' }),
  })
  expect(Object.fromEntries(entries.map(entry => [entry.slug, entry.series?.label]))).toEqual({
    a: 'Rust',
    b: 'Rust',
    c: 'Rust',
    d: 'Rust',
    e: undefined,
    f: '2024',
    g: 'Rust',
  })
  expect(report).toMatch(/g\.md[^]*only "Rust" counts/)
})

test('a channel has its languages under its own name', async () => {
  expect((await catalogOf({})).site.announce.languages).toEqual({})
  const { site } = await catalogOf({ settings: `announce: { languages: { mastodon: ['de'], n8n: 'en' } }` })
  expect(site.announce.languages).toEqual({ mastodon: ['de'], webhook: ['en'] })
})

test.each([
  [`announce: { languages: { mastadon: ['de'] } }`, 'Did you mean "mastodon"?'],
  [`announce: { languages: { mastodon: ['German!'] } }`, 'is not a language tag'],
  [`languages: ['en', 'deutsch']`, 'is not a language tag'],
  [`theme: { scheme: 'drak' }`, 'Did you mean "dark"?'],
  [`nav: [{ label: 'X', url: 'javascript:alert(1)' }]`, 'is not an address'],
  [`nav: [{ url: '/x/' }]`, 'label'],
  [`organization: { foundingDate: '2019-13' }`, 'is not a year, a month or a day'],
  [`organization: { contactPoint: { contactType: 'Press' } }`, 'is not a way to reach you'],
])('%s is refused', async (settings, message) => {
  const { report, problems } = await catalogOf({ settings })
  expect(report).toContain(message)
  expect(problems.map(problem => problem.severity)).toEqual(['error'])
})
