import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { withoutEntry } from '../../../../lib/5-setup/scaffold/registry-text.ts'
import { encoded } from '../../../support/code-pages.ts'
import { imported, newSite, picture, post, siteWithoutFolder } from '../../../support/old-blog.ts'
import { pushpost, tempDir, writeFiles } from '../../../support/run.ts'
import { filesUnder } from '../../../support/site.ts'

const BLOG = {
  '_config.yml': 'title: Old\nurl: https://old.example\ndescription: Old words',
  '_posts/2019-03-05-notes.md': post({ title: "It's `${x}` </script>" }, 'One\n\n{% spin %}'),
  '_posts/2019-03-06-other.md': post({ title: 'Other' }),
  '_posts/2019-03-07-broken.md': '---\ntitle: "never closed\ntags: [\n---\nText',
  '_posts/2019-03-08-garbled.md': encoded(post({ title: '缓存' }), 'gbk'),
}
const registryOf = root => readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8')

test('a dry run writes nothing and says what the real run does, one bad post stops no other, and the source stays as it was', async () => {
  const [root, blog] = [siteWithoutFolder(), tempDir(BLOG)]
  const before = [root, blog].map(filesUnder)
  const dry = await pushpost(['import', blog, '--dry-run', '--json'], { cwd: root })
  expect([root, blog].map(filesUnder)).toEqual(before)
  expect(dry.stderr).toContain('/:categories/:year/:month/:day/:title:output_ext (a guess')
  expect(JSON.parse(dry.stdout)).toEqual({
    engine: 'jekyll',
    imported: [
      { source: '_posts/2019-03-05-notes.md', key: 'articles/notes' },
      { source: '_posts/2019-03-06-other.md', key: 'articles/other' },
    ],
    skipped: [
      { source: '_posts/2019-03-07-broken.md', reason: expect.stringContaining('front matter cannot be read') },
      { source: '_posts/2019-03-08-garbled.md', reason: expect.stringContaining('not saved as UTF-8') },
    ],
    notes: [
      { file: '_posts/2019-03-05-notes.md', line: 6, message: expect.stringContaining('"spin" cannot be converted') },
    ],
  })

  const real = await pushpost(['import', blog], { cwd: root })
  expect(real).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/_posts\/2019-03-05-notes\.md:6[^]*Skipped 2 files[^]*Imported 2 articles/),
  })
  expect(registryOf(root)).toContain(
    `  'notes': {\n    title: 'It\\'s \`\${x}\` </script>',\n    published: '2019-03-05',\n`,
  )
  expect(filesUnder(blog)).toEqual(before[1])
})

test('a second run adds only what is new, and undoes no edit, rename or removal', async () => {
  const blog = tempDir(BLOG)
  const { root } = await imported(blog, { root: siteWithoutFolder() })
  const edited = withoutEntry(registryOf(root), 'articles', 'other').replace("'notes':", "'renamed':")
  writeFiles(root, { 'utils/articlesRegistry.ts': edited, 'app/content/articles/notes.md': '## Mine' })
  const before = filesUnder(root)
  expect((await imported(blog, { root })).imported).toEqual([])
  expect(filesUnder(root)).toEqual(before)

  writeFiles(blog, { '_posts/2020-01-01-notes.md': post({ title: 'Again' }, '[old](/2019/03/05/notes.html#MINE)') })
  const again = await imported(blog, { root })
  expect(again.imported.map(({ key }) => key)).toEqual(['articles/notes-2020-01-01'])
  expect([again.body('renamed'), again.body('notes-2020-01-01')]).toEqual(['## Mine', '[old](/articles/renamed/#mine)'])

  rmSync(join(root, 'imported.json'))
  expect((await imported(blog, { root })).imported.map(({ source }) => source)).toEqual(['_posts/2019-03-06-other.md'])
})

test("the owner's settings, pages and files stay", async () => {
  const root = writeFiles(newSite(), {
    'site.config.ts':
      'const settings = {\r\n\turl: "https://mine.example", name: "Mine", feedAliases: ["/mine.xml"]\r\n}\r\nexport default settings\r\n',
    'app/content/pages/about.md': 'My own words.',
    'public/a.png': 'mine',
  })
  const { site, body, entry } = await imported(
    { ...BLOG, 'about.md': post({ title: 'About' }, '![a](a.png)'), 'a.png': await picture().png().toBuffer() },
    { root },
  )
  expect(site).toMatchObject({
    url: 'https://mine.example/',
    name: 'Mine',
    description: 'Old words',
    feedAliases: ['/mine.xml', '/feed.xml'],
  })
  expect([body('pages/about'), body('pages/about-2'), entry('notes').feedId]).toEqual([
    'My own words.',
    '![a](about-2/a.png)',
    'https://old.example/2019/03/05/notes',
  ])
  expect(readFileSync(join(root, 'public/a.png'), 'utf8')).toBe('mine')
})

test("nothing outside the blog's folder, and none of its hidden files, is read or copied", async () => {
  const links =
    '![a](../../outside.png) ![b](/link.png) [c](/.env) [d](/_config.yml) {% include_relative ../../outside.md %}'
  const outer = tempDir({
    'outside.png': 'SECRET',
    'outside.md': post({ title: 'SECRET' }),
    'blog/.env': 'SECRET',
    'blog/_config.yml': 'key: SECRET',
    'blog/_posts/2020-01-01-a.md': post({}, links),
  })
  symlinkSync(join(outer, 'outside.png'), join(outer, 'blog/link.png'))
  symlinkSync(join(outer, 'outside.md'), join(outer, 'blog/_posts/2020-01-02-b.md'))
  const { root, skipped, entry } = await imported(join(outer, 'blog'))
  expect(
    [...filesUnder(root)].filter(([path, bytes]) => !/^(?:\.github|infra)/.test(path) && bytes.includes('SECRET')),
  ).toEqual([])
  expect(skipped).toEqual([
    { source: '_posts/2020-01-02-b.md', reason: expect.stringContaining("leads out of the blog's folder") },
  ])
  expect(entry('a').deadLinks).toHaveLength(4)
})

test.each([
  [[], 2, "Name the old blog's folder"],
  [['nowhere'], 1, 'There is no folder or file'],
  [['app', '--permalink', '/fixed/'], 2, '--permalink'],
])('import %j is refused', async (args, status, message) => {
  expect(await pushpost(['import', ...args], { cwd: newSite() })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  })
})

test.each([
  ['.', {}, "this site's own folder"],
  ['infra', {}, 'No post was found'],
  ['app', { posts: ['../../'] }, '--posts'],
  ['package.json', {}, 'is not an export of WordPress'],
])('the source %s with %j is refused', async (path, options, message) => {
  const root = newSite()
  await expect(imported(join(root, path), { root, ...options })).rejects.toThrow(message)
})
