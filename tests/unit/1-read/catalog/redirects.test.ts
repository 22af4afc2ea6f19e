import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readOldPath } from '../../../../lib/1-read/catalog/old-paths.ts'
import { formatProblems } from '../../../../lib/1-read/catalog/problems.ts'
import { literalPath, urlOf } from '../../../../lib/1-read/catalog/url.ts'
import { catalogOf } from '../../../support/catalog.ts'

test('an old address is read in any form, leaves the lasting id alone, and waits for its entry', async () => {
  const { redirects, entries, report } = await catalogOf({
    articles: `a: { ...ok, redirectFrom: ['/2019/Notes.html', 'b/index.html', '/b', 'https://example.com/caf%C3%A9/'] }, d: { ...ok, draft: true, redirectFrom: '/d/' }`,
  })
  expect([report, entries[0].id]).toEqual(['', 'articles/a'])
  expect(redirects).toEqual(['/2019/Notes.html', '/b/', '/café/'].map(from => ({ from, to: '/articles/a/' })))
})

test('a chain of redirects leads straight to its end', async () => {
  const { redirects } = await catalogOf({
    articles: `a: { ...ok, redirectFrom: ['/c/'] }`,
    settings: `redirects: { '/a': '/b/#x', '/b/': '/c', '/list/': '/articles', '/out/': 'https://other.example/' }`,
  })
  expect(redirects.map(({ to }) => to)).toEqual([
    '/articles/a/',
    '/articles/a/#x',
    '/articles/a/',
    '/articles/',
    'https://other.example/',
  ])
})

test.each([
  [`a: { ...ok, redirectFrom: ['/articles/a'] }`, '', 'would be a loop'],
  [`a: { ...ok, redirectFrom: ['/x/'] }, b: { ...ok, redirectFrom: ['/x/index.html'] }`, '', 'belongs to articles/a'],
  [`a: { ...ok, tags: ['t'], redirectFrom: ['/tags/t/'] }`, '', 'belongs to a listing'],
  [`a: { ...ok, redirectFrom: ['/rss.xml'] }`, '', "belongs to the site's own files"],
  [`a: { ...ok, redirectFrom: ['/own.html'] }`, '', 'belongs to public/own.html'],
  [`a: { ...ok, redirectFrom: ['/x.html/y'] }, b: { ...ok, redirectFrom: ['/x.html'] }`, '', 'belongs to articles/a'],
  [`a: { ...ok, redirectFrom: ['/a/%2e%2e/../x'] }`, '', "cannot be a file's path"],
  [`a: { ...ok, redirectFrom: ['/?p=12'] }`, '', 'has a query'],
  [`a: { ...ok, redirectFrom: ['https://other.example/x'] }`, '', 'is on another site'],
  [`a: { ...ok, feedId: 'x' }, b: { ...ok, feedId: 'x' }`, '', 'also the feedId of articles/a'],
  ['', `redirects: { '/a/': '/b/', '/b/': 'https://example.com/a' }`, 'in a loop'],
  ['', `redirects: { '/': '/articles/' }`, 'belongs to the home page'],
  ['', `feedAliases: ['/sitemap.xml']`, 'cannot serve a feed'],
  [
    `a: { title: 'A', published: '2026-01-01', component: () => import('~/A.vue') }`,
    '',
    'description\n  This field is missing',
  ],
])('%s%s is refused', async (articles, settings, message) => {
  expect((await catalogOf({ articles, settings, files: { 'public/own.html': '' } })).report).toContain(message)
})

test('any old path survives its URL', async () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'aB1 %&+é天"$:*;'), minLength: 1, maxLength: 6 })
    .map(text => `x${text}y`)
  await fc.assert(
    fc.property(name, fc.constantFrom('https://example.com/', 'https://example.com/blog/'), (last, url) => {
      expect(readOldPath(urlOf({ url }, literalPath(`/a/${last}`)), url)).toEqual({ path: `/a/${last}` })
    }),
    { seed: 2 },
  )
})

test('the same warning stands once, with a count', () => {
  const warnings = Array.from({ length: 89 }, (_, index) => ({
    severity: 'warning' as const,
    file: `${index}.md`,
    place: [],
    message: 'The same.',
  }))
  expect(formatProblems(warnings)).toBe('0.md\n1.md\n2.md\nand 86 more (warning, 89 times)\n  The same.')
})
