import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { imported, newSite, post, siteWithoutFolder } from '../../../support/old-blog.ts'
import { builtSite, postPage } from '../../../support/old-site.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'
import { filesUnder } from '../../../support/site.ts'

const BLOG = {
  'posts/a.md': post({ title: 'A', date: '2020-01-01' }, '[b](/2020/b/)'),
  'posts/b.md': post({ title: 'B', date: '2020-01-02' }, '[a](/2020/a/)'),
  'posts/c.md': post({ title: 'C', date: '2020-01-03' }),
}
const edit = (root, file, from, to) =>
  writeFiles(root, { [file]: readFileSync(join(root, file), 'utf8').replace(from, to).replace(/\r?\n/g, '\r\n') })

test.each([
  ['front matter', newSite],
  ['the registry', siteWithoutFolder],
])('a better --permalink mends, in %s, all that the owner has not edited', async (place, site) => {
  const blog = tempDir(BLOG)
  const { root } = await imported(blog, { root: site(), permalink: '/wrong/:slug/' })
  const fieldsOf = slug => (place === 'the registry' ? 'utils/articlesRegistry.ts' : `app/content/articles/${slug}.md`)
  edit(root, fieldsOf('a'), /(?<=title: '?)A/, 'Mine')
  edit(root, 'app/content/articles/b.md', '[a]', 'My words [a]')
  edit(root, fieldsOf('c'), '/wrong/c/', '/mine/')

  const { entry, body, mended, imported: added } = await imported(blog, { root, permalink: '/:year/:slug/' })
  expect([added, mended.length]).toEqual([[], 3])
  expect([entry('a').title, entry('a').redirectFrom, entry('a').deadLinks, body('a')]).toEqual([
    'Mine',
    ['/2020/a/'],
    [],
    '[b](/articles/b/)',
  ])
  expect([entry('b').redirectFrom, entry('b').deadLinks, body('b')]).toEqual([
    ['/2020/b/'],
    ['/2020/a/'],
    'My words [a](/2020/a/)',
  ])
  expect(entry('c').redirectFrom).toEqual(['/mine/'])

  const before = filesUnder(root)
  for (const permalink of ['/:year/:slug/', undefined]) await imported(blog, { root, permalink })
  expect(filesUnder(root)).toEqual(before)
})

test('the published site mends an import of the source, and adds no second entry', async () => {
  const { root } = await imported(BLOG)
  const { entry, imported: added } = await imported(builtSite({ '/x/one/': postPage('A', '2020-01-01') }), { root })
  expect([added.map(({ key }) => key), entry('a').redirectFrom, entry('a').feedId]).toEqual([
    ['pages/about'],
    ['/x/one/'],
    'id-1',
  ])
})

test('a setting that the owner removed is not added again', async () => {
  const blog = tempDir({ '_config.yml': 'description: Old', '_posts/2020-01-01-a.md': post({ title: 'A' }) })
  const { root } = await imported(blog)
  writeFiles(root, { 'site.config.ts': "export default { url: 'https://mine.example', name: 'Mine' }" })
  expect((await imported(blog, { root })).site).toMatchObject({
    feedAliases: [],
    description: expect.not.stringContaining('Old'),
  })
})

test('a record of version 1 opens: its entries stay, a removed one stays removed, and a new post comes', async () => {
  const blog = tempDir(BLOG)
  const known = { 'posts/a.md': 'articles/a', 'posts/b.md': 'articles/b' }
  const root = writeFiles(siteWithoutFolder(), {
    'imported.json': JSON.stringify({ version: 1, blogs: { [blog.split(/[\\/]/).at(-1)!]: known } }),
    'utils/articlesRegistry.ts':
      "export const articles = { a: { title: 'Mine', published: '2020-01-01', body: '~/content/articles/a.md' } }",
    'app/content/articles/a.md': 'Mine.',
  })
  const { imported: added, body, entry } = await imported(blog, { root, permalink: '/:year/:slug/' })
  expect([added.map(({ key }) => key), body('a'), entry('b')]).toEqual([['articles/c'], 'Mine.', undefined])
  const { version, blogs } = JSON.parse(readFileSync(join(root, 'imported.json'), 'utf8'))
  expect([version, Object.values(blogs)]).toEqual([2, [{ ...known, 'posts/c.md': 'articles/c' }]])
})

test('an example stays if the owner edited it or links to it', async () => {
  const root = writeFiles(newSite(), { 'app/content/pages/about.md': 'Try [my tool](/tools/word-counter/).' })
  expect((await imported(BLOG, { root })).examples.sort()).toEqual(['articles/hello', 'games/higher-or-lower'])
})
