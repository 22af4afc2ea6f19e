import { describe, expect, test } from 'vitest'
import { MAX_ENTRIES } from '../../../../lib/1-read/catalog/load.ts'
import { catalogOf } from '../../../support/catalog.ts'

describe('an entry with a mistake is refused, with its place, value and fix', () => {
  test.each([
    [`a: { ...ok, title: undefined }`, 'a › title\n  This field is missing'],
    [`a: { ...ok, title: '  ' }`, 'a › title\n  "" is empty'],
    [`a: { ...ok, title: 'Bell \\u0007' }`, 'control character'],
    [`a: { ...ok, darft: true }`, 'a › darft\n  "darft" is not a field. Did you mean "draft"?'],
    [`a: { ...ok, draft: 'yes' }`, '"yes" has the wrong type. Write true or false'],
    [
      `a: { ...ok, seo: { ogimage: '/x.png' } }`,
      'a › seo › ogimage\n  "ogimage" is not a field. Did you mean "ogImage"?',
    ],
    [`a: { ...ok, schemaType: 'TechArtical' }`, 'Did you mean "TechArticle"?'],
    [`a: { ...ok, published: undefined }`, 'a › published\n  This field is missing'],
    [
      `a: { ...ok, published: '03/05/2026' }`,
      'utils/articlesRegistry.ts › a › published\n  "03/05/2026" could be 5 March or 3 May. Write it as 2026-03-05 or 2026-05-03.',
    ],
    [`a: { ...ok, published: '2026-02-30' }`, '"2026-02-30" is not a date in the calendar'],
    [`a: { ...ok, published: new Date('2026-02-30') }`, '"2026-02-30" is not a date in the calendar'],
    [`a: { ...ok, published: 2026-3-20 }`, '2003 is not a date. Write it in quotes'],
    [
      `a: { ...ok, published: undefined, seo: { structuredData: { datePublished: 'soon' } } }`,
      'a › seo › structuredData › datePublished\n  "soon" is not a date',
    ],
    [`a: { ...ok, seo: { structuredData: { datePublished: '2026-01-01' } } }`, '"2026-01-01" differs from published'],
    [`a: { ...ok, body: '~/nope.md' }`, 'a › body\n  There is no app/nope.md'],
    [`a: { ...ok, body: '../../outside.md' }`, 'There is no ../outside.md in the project'],
    [`a: { ...ok, body: undefined }`, 'An article needs a text'],
    [`a: { ...ok, component: () => import('~/Nope.vue') }`, 'a › component\n  There is no app/Nope.vue'],
    [`a: { ...ok, component: '~/A.vue' }`, '"~/A.vue" is not a lazy import'],
    [`a: { ...ok, image: { src: '/nope.png', alt: 'x' } }`, 'there is no public/nope.png'],
    [`a: { ...ok, image: { src: '/../site.config.ts', alt: 'x' } }`, 'is not under public/'],
    [`a: { ...ok, authors: ['adda'] }`, '"adda" is not an author in site.config.ts. Did you mean "ada"?'],
    [`a: { ...ok, links: [{ title: 'x', url: 'javascript:alert(1)' }] }`, 'a › links › 0 › url'],
    [`a: { ...ok, rating: { value: 7, count: 2 } }`, '7 is outside the scale from 1 to 5'],
    [`a: { ...ok, about: 'tools/countr' }`, 'Did you mean "tools/counter"?'],
    [`a: { ...ok, lang: 'German' }`, 'is not a language tag'],
    [`a: { ...ok, translationOf: 'b' }, b: ok`, '"en" is also the language of articles/b'],
    [
      `a: { ...ok, previousSlugs: ['b'] }, b: ok`,
      '"b" cannot redirect here, because /articles/b/ belongs to articles/b',
    ],
    [`b: { ...ok, previousSlugs: ['c'] }, a: { ...ok, previousSlugs: ['c'] }`, 'belongs to articles/b'],
    [
      `'My Post': ok`,
      'My Post\n  "My Post" is not safe as a URL and a folder name. Use lower-case letters, digits and hyphens: "my-post".',
    ],
    [`Post: ok, post: ok`, '"Post" is not safe'],
    [`'../up': ok`, '"../up" is not safe'],
    [`page: ok`, "collides with the site's own /articles/page/"],
  ])('%s', async (articles, message) => {
    const { report, invalidKeys } = await catalogOf({
      articles,
      tools: 'counter: ok',
      settings: `authors: { ada: { name: 'Ada' } }`,
    })
    expect(report).toContain(message)
    expect(invalidKeys).toHaveLength(1)
  })
})

test('one run reports every problem of every file', async () => {
  const { problems } = await catalogOf({
    articles: `a: { titel: 'A', description: 3, published: '1/2/2026', body: '~/x.md', authors: ['x'] },\nb: ok,\nb: ok`,
    tools: `t: { ...ok, application: { price: 3 } }`,
    settings: `timeZone: 'Mars/Base'`,
    files: { 'utils/pagesRegistry.ts': `export const pages = { tools: { title: 'T', description: 'D' } }` },
  })
  expect(problems.map(({ file, place }) => `${file} ${place.join('.')}`).sort()).toEqual([
    'site.config.ts timeZone',
    ...['a.authors', 'a.body', 'a.description', 'a.published', 'a.titel', 'line 5'].map(
      place => `utils/articlesRegistry.ts ${place}`,
    ),
    'utils/pagesRegistry.ts tools',
    'utils/toolRegistry.ts t.application.currency',
  ])
})

test('a harmless extra field only warns', async () => {
  const { problems, entries } = await catalogOf({
    articles: `a: { ...ok, icon: 'x', name: 'y', code: 1, seo: { ogType: 'article' } }`,
  })
  expect(problems.map(problem => problem.severity)).toEqual(Array(4).fill('warning'))
  expect(entries).toHaveLength(1)
})

test.each([
  [`updated: '2026-06-02'`, 'is in the future'],
  [`updated: '2026-03-19'`, '2026-03-19T00:00:00+00:00 is before'],
  [`dateline: 'Lisbon'`, 'only a NewsArticle can mark it up'],
])('%s warns', async (field, message) => {
  expect((await catalogOf({ articles: `a: { ...ok, ${field} }` })).problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(message) },
  ])
})

test.each([
  [{ 'utils/toolRegistry.ts': 'export const tools = {\n  a: { title: }\n}' }, 'utils/toolRegistry.ts › line 2'],
  [{ 'utils/toolRegistry.ts': 'export default {}' }, 'It exports no object named "tools"'],
  [{ 'utils/toolRegistry.ts': 'import A from "~/A.vue"; export const tools = { A }' }, 'A view is imported lazily'],
  [{ 'utils/toolRegistry.ts': 'export { tools } from "./gone"' }, 'utils/gone does not exist'],
  [{ 'site.config.ts': 'export default defineSite({})' }, 'defineSite is not defined'],
])('a file that cannot be read stops the run: %j', async (files, message) => {
  await expect(catalogOf({ files })).rejects.toThrow(message)
})

test('more entries than a site supports are refused', async () => {
  await expect(
    catalogOf({
      articles: `...Object.fromEntries(Array.from({ length: ${MAX_ENTRIES + 1} }, (_, n) => ['a' + n, ok]))`,
    }),
  ).rejects.toThrow('at most 20,000')
})

test('drafts and future entries are kept apart, and the rest come newest first', async () => {
  const { entries, unpublished } = await catalogOf({
    articles: `old: ok, draft: { ...ok, published: undefined, draft: true }, soon: { ...ok, published: '2026-06-01T12:01Z' }, now: { ...ok, published: '2026-06-01T12:00Z' }`,
    tools: 'undated: ok',
  })
  expect(entries.map(entry => entry.slug)).toEqual(['now', 'old', 'undated'])
  expect(unpublished.map(entry => entry.status)).toEqual(['scheduled', 'draft'])
})

test('entries may come from another file and a loop, and keep the oldest slug as their id', async () => {
  const { entries, sources } = await catalogOf({
    files: {
      'utils/gamesRegistry.ts': `import { more } from './more/games'\nexport const games = { ...more } as const`,
      'utils/more/games.ts': `export const more = Object.fromEntries(['A'].map(name => ['new', { title: name, description: 'D', previousSlugs: ['first', 'second'], component: () => import(\`~/\${name}.vue\`) }]))`,
    },
  })
  expect(entries).toMatchObject([
    { key: 'games/new', id: 'games/first', component: 'app/A.vue', url: 'https://example.com/games/new/' },
  ])
  expect(sources).toContain('utils/more/games.ts')
})

test('a registry saved as UTF-16 or Windows-1252 reads like UTF-8', async () => {
  const text = `export const pages = {\r\n  a: { title: 'Café', description: \`Two\r\n    lines\` } }`
  for (const bytes of [
    Buffer.from(`\uFEFF${text}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ]) {
    expect((await catalogOf({ files: { 'utils/pagesRegistry.ts': bytes } })).entries).toMatchObject([
      { title: 'Café', description: 'Two lines' },
    ])
  }
})

test('what the long form says in JSON-LD becomes a field that the page shows', async () => {
  const {
    entries: [tool],
    problems,
  } = await catalogOf({
    tools: `t: { ...ok, seo: { structuredData: {
    '@type': 'WebApplication', softwareVersion: '2.0', author: { '@type': 'Person', name: 'Ada', url: 'https://ada.example/' },
    offers: { '@type': 'Offer', price: '4.99', priceCurrency: 'EUR' }, aggregateRating: { '@type': 'AggregateRating', ratingValue: '4.5', ratingCount: '12' } } } }`,
  })
  expect(problems).toEqual([])
  expect(tool).toMatchObject({
    application: { version: '2.0', price: 4.99, currency: 'EUR' },
    rating: { value: 4.5, count: 12 },
    authors: [{ name: 'Ada' }],
  })
})

test('NUXT_SITE_URL overrides the configured URL, and an empty one does not', async () => {
  const urlWith = async NUXT_SITE_URL =>
    (await catalogOf({ articles: '天気: ok', env: { NUXT_SITE_URL } })).entries[0].url
  expect(await urlWith('https://other.example/blog')).toBe('https://other.example/blog/articles/%E5%A4%A9%E6%B0%97/')
  expect(await urlWith('')).toBe('https://example.com/articles/%E5%A4%A9%E6%B0%97/')
  expect((await catalogOf({ env: { NUXT_SITE_URL: 'example.com' } })).report).toContain(
    'NUXT_SITE_URL\n  "example.com" is not a full web address',
  )
})
