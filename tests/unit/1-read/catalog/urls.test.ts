import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { defaultPath, slugify, slugProblem, topicSlug } from '../../../../lib/1-read/catalog/slugs.ts'
import { hrefOf, urlOf } from '../../../../lib/1-read/catalog/url.ts'
import { siteLink } from '../../../../lib/2-make/content/links.ts'

const anyText = fc.string({
  unit: fc.oneof(fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }), fc.constantFrom(...'aZ09 -_./#+&%?İßǅ')),
  maxLength: 120,
  size: 'max',
})

test('any text gives a valid slug, whose URL is encoded once and has the sub-path once', async () => {
  await fc.assert(
    fc.property(anyText, fc.constantFrom('/', '/blog/', '/articles/'), (text, base) => {
      const slug = slugify(text)
      const site = { url: `https://example.com${base}` }
      expect(slugProblem('articles', slug)).toBeUndefined()
      expect(decodeURIComponent(urlOf(site, defaultPath('articles', slug)))).toBe(
        `https://example.com${base}articles/${slug}/`,
      )
      expect(`https://example.com${hrefOf(site, defaultPath('articles', slug))}`).toBe(
        urlOf(site, defaultPath('articles', slug)),
      )
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('tags that differ in meaning get different pages, and spellings of one tag share a page', () => {
  const distinct = ['C', 'C++', 'C#', 'C*', 'F#', '.NET', 'net', '🚀', '🎉', '#1', '1', '天気']
  expect(new Set(distinct.map(topicSlug)).size).toBe(distinct.length)
  expect(['Node.js', 'node js', 'NODE-JS'].map(topicSlug)).toEqual(Array(3).fill('node-js'))
})

test.each([
  ['/blog/', '/tools/x', '/blog/tools/x/'],
  ['/blog/', '/tools/x?a=1#b', '/blog/tools/x/?a=1#b'],
  ['/blog/', '/blog/tools/x/', '/blog/tools/x/'],
  ['/blog/', '/blog', '/blog/'],
  ['/blog/', '/blogroll/', '/blog/blogroll/'],
  ['/blog/', '/a.png?w=1&h=2', '/blog/a.png?w=1&h=2'],
  ['/tools/', '/tools/x/', '/tools/tools/x/'],
  ['/tools/', '/tools/tools/x/', '/tools/tools/x/'],
  ['/', '/', '/'],
  ['/blog/', '//cdn.example/x', '//cdn.example/x'],
  ['/blog/', '#part', '#part'],
])('under %s, a link to %s becomes %s', (base, link, expected) => {
  expect(siteLink(link, `https://example.com${base}`)).toBe(expected)
})
