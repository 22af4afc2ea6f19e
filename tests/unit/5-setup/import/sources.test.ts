import { expect, test } from 'vitest'
import { importReport, opening } from '../../../../lib/5-setup/import/6-report/report.ts'
import { encoded } from '../../../support/code-pages.ts'
import { imported, picture, post } from '../../../support/old-blog.ts'

const PNG = await picture().png().toBuffer()
const dated = (front = {}, text?) => post({ title: 'T', date: '2020-01-02', ...front }, text)

test('what may be private is a draft or is left out', async () => {
  const plan = await imported({
    'next.config.js': '',
    'TODO.md': 'Mine.',
    'ideas.md': post({ title: 'Ideas' }),
    'docs/how.md': 'Mine.',
    'about.md': 'Me.',
    'posts/a.md': dated(),
    'posts/b.md': dated({ isDraft: true }),
    'posts/c.md': dated({ status: 'review' }),
    'posts/d.md': dated({ visibility: 'members' }),
    'posts/e.md': post({ title: 'Undated' }),
    'posts/f.md': dated({}, ''),
    'posts/private/g.md': dated(),
    'content/talk.md': post({ title: 'Talk' }),
  })
  expect(plan.imported.map(({ key }) => key).filter(key => plan.entry(key).status === 'published')).toEqual([
    'pages/about',
    'articles/a',
  ])
  expect(plan.skipped.map(({ source }) => source)).toEqual(['TODO.md', 'docs/how.md', 'ideas.md'])
  expect(opening(plan as any, {})).toMatch(/^Warning: A Next\.js site makes its addresses in code.*\n.*--published/)
})

test('front matter in other words', async () => {
  const { entry, body } = await imported({
    'posts/2019/07/index.md': dated({
      title: 'The <code>x</code> in <div>',
      description: '_Hi_ `<b>` &amp; <T>',
      redirects: '[/old]',
      banner_image: 'a.png',
      series: '[Trip]',
    }),
    'posts/2019/07/a.png': PNG,
    'posts/guest.md': dated({ title: 'Guest', url: 'https://other.example/x' }, ''),
  })
  expect(entry('the-x-in-div')).toMatchObject({
    title: 'The x in <div>',
    description: 'Hi <b> & <T>',
    redirectFrom: ['/old'],
    image: { src: expect.stringMatching(/a\.png$/) },
  })
  expect([entry('the-x-in-div').series.label, body('guest')]).toEqual(['Trip', '[Guest](https://other.example/x)'])
})

test("front matter is read as a folder reads it, and with the old engines' leniency", async () => {
  const { entry, skipped } = await imported({
    'posts/a.md': '---\ntitle: A\nPublished-On: 2020-01-02\nlast_modified: 2020-02-03\n---\nText.',
    'posts/b.md': '{ "title": "B", "date": "2020-01-02" }\nText.',
    'posts/c.md': '---\ntitle: Old\ntitle: C: a start\ncreated: 2020-01-02\ntags:\n\t- one\n---\nText.',
    'posts/d.md': '---js\n{ title: "D", date: "2020-01-02" }\n---\nText.',
    'posts/e.md': 'title: E\ndate: 2020-01-02\n---\nText.',
    'posts/f.md': '+++\ntitle = "F"\ndate = 2020-02-30\n+++\nText.',
  })
  expect([...'abcde'].map(slug => `${entry(slug).title} ${entry(slug).published.slice(0, 10)}`)).toEqual(
    ['A', 'B', 'C: a start', 'D', 'E'].map(title => `${title} 2020-01-02`),
  )
  expect([entry('a').updated, entry('c').tags[0].label]).toEqual(['2020-02-03T00:00:00+00:00', 'one'])
  expect(skipped).toEqual([{ source: 'posts/f.md', reason: expect.stringMatching(/^Line 3: "2020-02-30" is not/) }])
})

test('an address that the host redirected to a post still leads to it', async () => {
  const rules = [
    '/first /second/',
    '/second /posts/a/ 301',
    '/proxied /posts/a/ 200',
    '/any/* /posts/a/',
    '/out https://other.example/posts/a/',
    '/loop /loop',
    '/posts/b/ /posts/a/',
  ]
  const { entry } = await imported({
    'hugo.toml': 'title = "H"',
    'static/_redirects': rules.join('\r\n'),
    'content/posts/a.md': dated({ title: 'A' }, '[A](/first)'),
    'content/posts/b.md': dated({ title: 'B' }),
  })
  expect([entry('a').redirectFrom, entry('a').deadLinks, entry('b').redirectFrom]).toEqual([
    ['/posts/a/', '/first', '/second'],
    [],
    ['/posts/b/'],
  ])
})

test("what was there for the old theme's script goes, and an unknown pair keeps its title", async () => {
  const text =
    '```{data-copyable=true}\nx\n```\n\n$\\htmlClass{a}{b}$\n\n{% definition "Group" %}\nA set.\n{% enddefinition %}'
  expect((await imported({ '.eleventy.js': '', 'posts/a.md': dated({}, text) })).body('a')).toBe(
    '```\nx\n```\n\n${b}$\n\n**Group**\n\nA set.',
  )
})

test("an include that only sets values leaves nothing, and a caption stands for a picture's words as plain text", async () => {
  const { body, notes } = await imported({
    '_config.yml': 'title: J',
    '_includes/JB/setup':
      '{% capture a %}{% if b %}{% capture c %}d{% endcapture %}{% endif %}{% endcapture %}{% assign a = nil %}',
    '_posts/2020-01-02-a.md': post(
      { title: 'A' },
      '{% include JB/setup %}\n\n{% figure src="https://img.example/a.png" caption="By [Ann](https://ann.example)" %}',
    ),
  })
  expect([body('a').split('\n').slice(0, 3), notes]).toEqual([
    ['<figure>', '', '![By Ann](https://img.example/a.png)'],
    [],
  ])
})

test('Pelican', async () => {
  const { entry, body } = await imported({
    'pelicanconf.py': 'ARTICLE_URL = \'blog/{date:%Y}/{slug}/\'\nSITEURL = "https://old.example"',
    'content/a.md':
      'title: Real: Title\nDate: 2020-01-02 10:00\nTags: x, y\n\n[b]({filename}/pages/b.md)\n\n---\n\n    :::python\n    x = 1\n',
    'content/c.md': 'Title: C\nDate: 2020-01-02\nStatus: draft\n\nSecret.',
    'content/pages/b.md': 'Title: B\n\nText.',
  })
  expect(entry('a')).toMatchObject({
    title: 'Real: Title',
    redirectFrom: ['/blog/2020/real-title/'],
    feedId: 'tag:old.example,2020-01-02:/blog/2020/real-title/',
  })
  expect([body('a'), entry('c').status]).toEqual(['[b](/b/)\n\n---\n\n```python\nx = 1\n```', 'draft'])
})

test('Zola', async () => {
  const { entry, body, notes } = await imported({
    'config.toml': 'base_url = "https://old.example"',
    'content/blog/a/index.md':
      '+++\ntitle="A"\ndate=2020-01-02\n+++\n{{ figure(src="p.png",\n alt="P (1)") }}\n\n{% note() %}\n[b](@/blog/2020-01-03-B_b.md) `{{/* x() */}}`\n{% end %}',
    'content/blog/a/p.png': PNG,
    'content/blog/2020-01-03-B_b.md': '+++\ntitle="B"\n+++\nB',
  })
  expect([body('a'), entry('b-b').redirectFrom, notes]).toEqual([
    '![P (1)](a/p.png)\n\n:::note\n[b](/articles/b-b/) `{{ x() }}`\n:::',
    ['/blog/b-b/'],
    [],
  ])
})

test('posts beside the pages are found though only their addresses have dates', async () => {
  const { entry } = await imported({
    'config.toml': 'base_url = "https://old.example"',
    'content/a.md': '+++\ntitle = "A"\npath = "2024/07/25/A"\n+++\nText',
  })
  expect(entry('a')).toMatchObject({
    type: 'articles',
    published: '2024-07-25T00:00:00+00:00',
    redirectFrom: ['/2024/07/25/A/'],
  })
})

test('includes read as the old site showed them, and a computed permalink is said first', async () => {
  const { body, entry, warnings } = await imported({
    '.eleventy.js': '',
    '_includes/by.md': 'By {{ who }}{% if where %} in {{ where }}{% else %}.{% endif %}',
    '_includes/code.md': '```html\n<script></script>\n```',
    '_includes/box.html': '<!-- c -->\n      <p>Deep</p>',
    '_includes/video.liquid': '<video src="{{ src }}"></video>{% if x %}{% endif %}',
    'posts/posts.11tydata.js': 'module.exports = { permalink: d => `/blog/${d.page.fileSlug}/` }',
    'posts/a.md': dated(
      {},
      '{% include "by.md", who: "Ann: B" %}\n\n{% include "code.md" %}\n\n{% include "box.html" %}\n\n{% include "video.liquid" src: "./a.mp4" %}',
    ),
    'posts/a.mp4': 'film',
  })
  expect(body('a')).toBe('By Ann: B.\n\n```html\n<script></script>\n```\n\n<!-- c -->\n<p>Deep</p>\n\n![](a/a.mp4)')
  expect([entry('a').redirectFrom, warnings]).toEqual([['/blog/a/'], [expect.stringContaining('is code')]])
})

test.each([
  ['nuxt.config.ts', '<nuxt-img src="/p.png"></nuxt-img>', '![](/p.png)'],
  [
    'next.config.js',
    'import duties rose.\n\n<Video src="https://v.example/a.mp4" />',
    'import duties rose.\n\n![](https://v.example/a.mp4)',
  ],
  [
    'gatsby-config.js',
    '<Tweet name="Ann" tweetId="1">\n  <p>Tabs win.</p>\n</Tweet>',
    '> Tabs win.\n>\n> — [Ann](https://x.com/i/status/1)',
  ],
])('a component beside %s', async (config, text, expected) => {
  expect((await imported({ [config]: '', 'content/blog/a.md': dated({}, text), 'public/p.png': PNG })).body('a')).toBe(
    expected,
  )
})

test('a blog that states no language gets that of its posts, and its settings are read in their code page', async () => {
  const russian = 'Это статья о том, как мы переехали на новый сервер и что из этого вышло, с подробностями.'
  const { site, notes } = await imported({
    '_config.yml': encoded('title: Блог', 'windows-1251'),
    '_posts/2020-01-01-a.md': encoded(post({ title: 'Статья' }, russian), 'windows-1251'),
  })
  expect([site.name, site.language, notes]).toEqual(['Блог', 'ru', [expect.stringContaining('read as Russian')]])
  expect((await imported({ '2020-01-01-a.md': '这是一篇用中文写的文章，讲 nginx。' })).site.language).toBe('zh')
})

test('the report of many faults is short', async () => {
  const posts = Array.from({ length: 30 }, (_, number) => [
    `posts/p${number}.md`,
    dated({ [`key${number}`]: 'x' }, `[a](/gone-${number}/) {{< odd${number} >}}`),
  ])
  const plan = await imported(Object.fromEntries(posts))
  expect([plan.notes.length, importReport(plan as any, false).split('\n').length < 25]).toEqual([90, true])
})
