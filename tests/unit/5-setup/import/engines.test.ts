import { expect, test } from 'vitest'
import { imported, picture, post } from '../../../support/old-blog.ts'

const PNG = await picture().png().toBuffer()

test('Jekyll', async () => {
  const { engine, site, entry, body, has, skipped, notes } = await imported({
    '_config.yml':
      'title: Old blog\nurl: https://old.example\nbaseurl: /blog\ntimezone: Asia/Tokyo\nauthor:\n  name: Ada\n',
    '_posts/2019-03-05-Notes.md': post(
      { title: 'Q&amp;A', tags: 'one two', redirect_from: '/n/' },
      '[Next]({{ site.baseurl }}{% post_url 2019-04-01-next %}#Set-Up) ![a](/blog/img/a.png)',
    ),
    'tech/_posts/2019-04-01-next.markdown': post(
      { Title: 'Next', date: '2019-04-01 23:30:00 -0500', categories: '[Web Dev]', author: 'Bo' },
      '## Set up',
    ),
    '_posts/2019-05-01-page.html': post({ title: 'In HTML' }, '<p>One</p>\n\n    <p>Two *stars*</p>'),
    '_drafts/idea.md': post({ title: 'Idea' }, '![s](/img/secret.png)'),
    'about.md': post({ title: 'About Ada' }),
    'README.md': 'Not a page.',
    'archive.md': post({ title: 'Archive' }, '{% for post in site.posts %}{% endfor %}'),
    'img/a.png': PNG,
    'img/secret.png': PNG,
    'img/unused.png': PNG,
  })
  expect([engine, notes]).toEqual(['jekyll', []])
  expect(site).toMatchObject({
    url: 'https://old.example/blog/',
    name: 'Old blog',
    timeZone: 'Asia/Tokyo',
    feedAliases: ['/feed.xml'],
    redirects: [{ from: '/archive.html', to: '/archive/' }],
  })
  expect(entry('notes')).toMatchObject({
    title: 'Q&A',
    published: '2019-03-05T00:00:00+09:00',
    tags: [{ label: 'one' }, { label: 'two' }],
    authors: [{ key: 'ada' }],
    announce: false,
    redirectFrom: ['/2019/03/05/Notes.html', '/n/'],
    feedId: 'https://old.example/blog/2019/03/05/Notes',
  })
  expect(entry('next')).toMatchObject({
    redirectFrom: ['/tech/web dev/2019/04/02/next.html'],
    category: { label: 'tech' },
    authors: [{ name: 'Bo' }],
  })
  expect(body('notes')).toBe('[Next](/articles/next/#set-up) ![a](/img/a.png)')
  expect(body('my-page')).toBe('<div>\n<p>One</p>\n    <p>Two *stars*</p>\n</div>')
  expect([entry('idea').status, body('idea')]).toEqual(['draft', '![s](idea/secret.png)'])
  expect(['public/img/a.png', 'public/img/secret.png', 'public/img/unused.png'].map(has)).toEqual([true, false, false])
  expect(entry('pages/about')).toMatchObject({ title: 'About Ada', redirectFrom: ['/about.html'] })
  expect(skipped.map(({ source }) => source)).toEqual(['archive.md'])
})

test('Hugo', async () => {
  const { engine, site, entry, body, notes } = await imported({
    'hugo.toml':
      'baseURL = "https://old.example/"\ntitle = "Old"\n[permalinks]\nposts = "/:year/:month/:slug/"\n[languages.en]\n[languages.de]\n',
    'content/posts/one/index.md':
      '+++\ntitle = "C++ & Me"\ndate = 2020-01-31T23:00:00-08:00\nlastmod = 2021-01-01\ntags = ["C++"]\naliases = ["/old"]\n[cover]\nimage = "c.png"\nalt = "Blue"\n+++\n![p](p.png) [two]({{< relref "two.md" >}})\n',
    'content/posts/one/index.de.md': post({ title: 'Ich', date: '2020-02-01' }),
    'content/posts/one/p.png': PNG,
    'content/posts/one/c.png': PNG,
    'content/notes/two.md':
      '{\n"title": "Two",\n"date": "2020-03-01",\n"summary": "A *short* one"\n}\n[one](/2020/01/c++-me/) ![p](/2020/01/c++-me/p.png) [all](/posts)',
    'content/notes/_index.md': post({ title: 'Notes' }),
    'content/notes/later.md': post({ title: 'Later', date: '2020-03-01', draft: true }),
    'content/now/index.md': post({ title: 'Now', date: '2020-01-01' }),
  })
  expect([engine, notes, site.feedAliases]).toEqual([
    'hugo',
    [],
    ['/index.xml', '/notes/index.xml', '/posts/index.xml'],
  ])
  expect(entry('one')).toMatchObject({
    published: '2020-02-01T07:00:00+00:00',
    updated: '2021-01-01T00:00:00+00:00',
    redirectFrom: ['/2020/01/c++-me/', '/old'],
    feedId: 'https://old.example/2020/01/c++-me/',
    image: { src: '~/content/articles/one/c.png', alt: 'Blue' },
  })
  expect(entry('one-de')).toMatchObject({ lang: 'de', translationOf: 'one', redirectFrom: ['/de/2020/02/ich/'] })
  expect(entry('two')).toMatchObject({
    description: 'A short one',
    category: { label: 'notes' },
    redirectFrom: ['/notes/two/'],
  })
  expect([body('one'), body('two')]).toEqual([
    '![p](one/p.png) [two](/articles/two/)',
    '[one](/articles/one/) ![p](two/p.png) [all](/categories/posts/)',
  ])
  expect([entry('later').status, entry('pages/now').title]).toEqual(['draft', 'Now'])
  expect(site.redirects).toContainEqual({ from: '/tags/c++/', to: '/tags/c-plus-plus/' })
})

test('Hexo', async () => {
  const { engine, site, entry, body } = await imported({
    '_config.yml': 'title: 筆記\nlanguage: zh-tw\ntimezone: Asia/Taipei\nurl: https://old.example\n',
    'source/_posts/快取 Notes.md':
      'title: Cache: a start\ndate: 2020/1/2 3:04:05\ncategories:\n- [A, B]\ntags: x, y\n---\n一\n二\n\n{% asset_img a.png An image %} {% post_link secret %}\n',
    'source/_posts/快取 Notes/a.png': PNG,
    'source/_posts/secret.md': post({ title: 'Secret', date: '2020-01-01', password: 'hunter2' }),
  })
  expect([engine, site.language]).toEqual(['hexo', 'zh-TW'])
  expect(entry('快取-notes')).toMatchObject({
    title: 'Cache: a start',
    published: '2020-01-02T03:04:05+08:00',
    redirectFrom: ['/2020/01/02/快取 Notes/'],
    category: { label: 'A' },
    tags: ['x', 'y', 'B'].map(label => ({ label })),
  })
  expect(body('快取-notes')).toBe('一  \n二\n\n![An image](快取-notes/a.png) [Secret](secret.md)')
  expect(entry('secret').status).toBe('draft')
})

test('Astro, whose settings are read and never run', async () => {
  const { engine, site, entry, body } = await imported({
    'astro.config.mjs':
      'process.exit(1)\nconst url = "https://old.example"\nexport default defineConfig({ site: url })',
    'src/consts.ts': 'export const SITE_TITLE: string = "Stars"',
    'src/pages/writing/[...slug].astro': '',
    'src/pages/feed.xml.js': '',
    'src/assets/a.png': PNG,
    'src/content/blog/My Post.mdx': post(
      { title: 'Post', pubDate: 'Jul 08 2022', canonicalURL: 'https://other.example/p' },
      'import { Image } from "astro:assets"\nimport a from "../../assets/a.png"\n\nProse {/* note */}stays.\n\n<Image src={a} alt="A" width={20} />\n\n<Aside type="caution">\n  Mind `<Aside>`.\n</Aside>',
    ),
  })
  expect([engine, site.url, site.name, site.feedAliases]).toEqual([
    'astro',
    'https://old.example/',
    'Stars',
    ['/feed.xml'],
  ])
  expect(entry('my-post')).toMatchObject({
    published: '2022-07-08T00:00:00+00:00',
    redirectFrom: ['/writing/my-post/'],
    canonical: 'https://other.example/p',
  })
  expect(body('my-post')).toBe('Prose stays.\n\n![A](my-post/a.png){width=20}\n\n:::caution\nMind `<Aside>`.\n:::')
})

test('Nuxt Content', async () => {
  const { engine, entry, body } = await imported({
    'nuxt.config.ts': 'export default defineNuxtConfig({})',
    'content/2.blog/1.first.md': post(
      { title: 'First', date: '2021-01-01' },
      '::alert{type="warning"}\nA [span]{.red}.\n::\n\n::card\n---\ntitle: Card\n---\n#body\nInside\n::',
    ),
  })
  expect([engine, entry('first').redirectFrom, entry('first').feedId]).toEqual([
    'nuxt-content',
    ['/blog/first'],
    'https://your-site.example/blog/first',
  ])
  expect(body('first')).toBe(':::warning\nA span.\n:::\n\n**Card**\n\nInside')
})

test('Eleventy', async () => {
  const { engine, site, entry, body } = await imported({
    '.eleventy.js': 'module.exports = () => ({ dir: { input: "src" } })',
    'src/_data/metadata.json': '{ "title": "Possum", "url": "https://old.example" }',
    'src/feed.njk': post({ permalink: 'feed/feed.xml' }),
    'src/posts/posts.json': '{ "tags": "post", "permalink": "/{{ page.date | date: \'%Y\' }}/{{ title | slugify }}/" }',
    'src/posts/a.md':
      '---js\nconst title = "Hello, World"\nconst date = "2021-02-03"\n---\n[b]({{ "/2021/b/" | url }})',
    'src/posts/b.md': post({ title: 'B', date: '2021-02-04', tags: 'two words' }),
  })
  expect([engine, site.name, site.feedAliases]).toEqual(['eleventy', 'Possum', ['/feed/feed.xml']])
  expect([entry('a').redirectFrom, entry('a').tags, entry('b').tags[0].label, body('a')]).toEqual([
    ['/2021/hello-world/'],
    [],
    'two words',
    '[b](/articles/b/)',
  ])
})

test('a plain folder, with and without flags', async () => {
  const blog = {
    'texts/2020-01-02-a.md': '# The *first*\n\n[b](b.md)',
    'texts/b.md': 'No title, no date.',
    'other/2020-01-03-c.md': 'C.',
  }
  const plain = await imported(blog)
  expect([plain.engine, plain.entry('a').title, plain.entry('a').redirectFrom, plain.entry('b').title]).toEqual([
    'markdown',
    'The first',
    [],
    'B',
  ])
  expect([plain.entry('b').status, plain.notes]).toEqual(['draft', ['texts/b.md:1 It has no date, so it is a draft.']])

  const flagged = await imported(blog, { posts: ['other/'], permalink: '/:year/:slug.html' })
  expect(flagged.imported.filter(({ key }) => key.startsWith('articles/'))).toEqual([
    { source: 'other/2020-01-03-c.md', key: 'articles/c' },
  ])
  expect(flagged.entry('c').redirectFrom).toEqual(['/2020/c.html'])
})
