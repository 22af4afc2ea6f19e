import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { facetsOf } from '../../../../lib/4-ship/announce/channels/bluesky/post.ts'
import { styleOf } from '../../../../lib/4-ship/announce/channels/wording/style.ts'
import { firstPosts } from '../../../../lib/4-ship/announce/pending/tasks.ts'
import { catalogOf } from '../../../support/catalog.ts'

const URL = 'https://example.com/articles/a/'

async function postsOf(settings, fields = '', files = {}) {
  const { site, entries, report } = await catalogOf({
    settings,
    articles: `a: { ...ok, tags: ['rye'], ${fields} }`,
    files,
  })
  expect(report).toBe('')
  const { post, takers } = firstPosts(site, entries[0])
  return { post, takers, ...Object.fromEntries(takers.map(({ name, text }) => [name, text(post)])) } as any
}

test('a site that sets nothing sends no wording, and another language gets its own words', async () => {
  expect((await postsOf('')).post.entry).not.toHaveProperty('wording')
  expect((await postsOf(`language: 'de'`)).bluesky).toBe(`📝 Neuer Artikel: Title\n\nLead.\n\n${URL}\n\n#Artikel #Rye`)
})

test("a channel's template comes before the default, and a post always has its link", async () => {
  const posts = await postsOf(
    `announce: { template: { default: '{label} ({title})\\n{hashtags}', x: 'Read: {url}.', n8n: '{title}' }, hashtags: { default: ['#baking', 'RYE'], mastodon: false, telegram: [] } }`,
  )
  expect(posts).toMatchObject({
    bluesky: `New article (Title)\n#baking #RYE\n\n${URL}`,
    linkedin: `New article \\(Title\\)\n#baking #RYE\n\n${URL}`,
    mastodon: `New article (Title)\n\n${URL}`,
    telegram: `New article (<b>Title</b>)\n#Rye\n\n${URL}`,
    x: `Read: ${URL} .`,
  })
  expect(facetsOf(posts.post.entry, posts.bluesky).map(({ features }) => features[0].tag)).toEqual([
    'baking',
    'RYE',
    undefined,
  ])
  expect(styleOf(posts.post.entry, ['discord', 'webhook']).template).toBe('{title}')
})

test("a section's words come before the site's, and an entry's before both", async () => {
  const settings = `announce: { template: { default: 'Site', x: 'Site on X' } }, sections: { articles: { announce: { template: 'Section' } } }`
  const posts = await postsOf(settings, `announce: { text: { linkedin: 'Mine {title}' } }`)
  expect(posts).toMatchObject({ x: `Section\n\n${URL}`, linkedin: `Mine \\{title\\}\n\n${URL}` })
})

test("a section of the owner's is posted under its label, as the type that released workflows know", async () => {
  const files = {
    'utils/talksRegistry.ts': `export const talks = { t: { title: 'T', published: '2026-05-01', body: '~/a.md' } }`,
  }
  const { post, bluesky } = await postsOf('sections: { talks: {} }', '', files)
  expect(post.entry).toMatchObject({ type: 'articles', section: 'talks', id: 'talks/t' })
  expect(bluesky).toBe('📝 Talks: T\n\nText.\n\nhttps://example.com/talks/t/')
})

test.each([
  [`template: '{titel}'`, 'Did you mean "title"?'],
  [`template: { linkdin: 'a' }`, 'Did you mean "linkedin"?'],
  [`hashtags: ['home baking']`, 'is not a hashtag'],
])('%s is refused', async (setting, message) => {
  expect((await catalogOf({ settings: `announce: { ${setting} }` })).report).toContain(message)
})

test('any template and any title fit each network, with the link whole and no placeholder filled twice', async () => {
  const { post, takers } = await postsOf('')
  const words = fc.string({ unit: 'grapheme', maxLength: 200, size: 'max' })
  const piece = fc.oneof(
    words,
    fc.constantFrom('{title}', '{description}', '{url}', '{hashtags}', '{label}', '\n', '\n\n'),
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), words, (pieces, title) => {
      const wording = { template: { default: `${pieces.join('')}.` } }
      const own = {
        ...post,
        entry: { ...post.entry, title: `{label} ${title}`, description: title.repeat(9), wording },
      }
      for (const { text, length } of takers.filter(channel => channel.length)) {
        expect(length(own).used).toBeLessThanOrEqual(length(own).limit)
        expect(text(own)).toContain(URL)
        if (!pieces.includes('{label}')) expect(text(own)).not.toContain('New article')
      }
    }),
    { seed: 30, numRuns: 60 },
  )
})
