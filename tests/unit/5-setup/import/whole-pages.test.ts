import { expect, test } from 'vitest'
import { opening } from '../../../../lib/5-setup/import/6-report/report.ts'
import { imported } from '../../../support/old-blog.ts'
import { builtSite, postPage, prose, themed } from '../../../support/old-site.ts'

const POSTS = {
  '/bread/': postPage('Bread', '2020-01-02'),
  '/jam/': postPage('Jam', '2020-02-03'),
  '/soup/': postPage('Soup', '2020-03-04'),
}
const withPost = (text, more = {}) => builtSite({ ...POSTS, '/bread/': postPage('Bread', '2020-01-02', text) }, more)
const lossesOf = ({ proof }) => [...proof.texts.lost, ...(proof.otherPages ?? [])]

test("the feed of a post's comments gives it no title, date or author, and is no feed of the blog", async () => {
  const feed = items =>
    `<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>${items}</channel></rss>`
  const comment = `<item><title>By: Bob</title><link>/jam/#comment-7</link><dc:creator>Bob</dc:creator>
<pubDate>Thu, 13 Apr 2023 19:39:14 +0000</pubDate></item>`
  const site = builtSite(POSTS, {
    'jam/feed/index.xml': feed(comment),
    'soup/feed/index.xml': feed('<title>None</title>'),
  })
  const { entry, site: settings } = await imported(site)
  expect(entry('jam')).toMatchObject({ title: 'Jam', published: expect.stringContaining('2020-02-03') })
  expect([entry('jam').authors[0].name, settings.feedAliases]).toEqual(['Old blog', ['/feed.xml']])
})

test('a page of several articles that lead nowhere is no listing, and a page of sections comes whole', async () => {
  const months = ['May', 'April'].map(month => `<article><h2>${month}</h2>${prose(`the month of ${month}`)}</article>`)
  const talks = [1, 2, 3, 4].map(
    n => `<li><a href="https://video.example/${n}">A long talk about rye, part ${n}</a></li>`,
  )
  const sections = `<section><h1>About Ada</h1><p>I love coffee, and came third in a local contest.</p></section>
<section><div><h2>Talks</h2><ul>${talks.join('')}</ul></div></section>`
  const plan = await imported(
    builtSite(POSTS, {
      'now/index.html': themed('Now', `<h1>Now</h1>${months.join('')}`),
      'about/index.html': themed('About Ada', sections),
    }),
  )
  expect(plan.body('pages/now')).toMatch(/month of May[^]*month of April/)
  expect(plan.body('pages/about')).toMatch(/I love coffee[^]*part 4/)
  expect(lossesOf(plan)).toEqual([])
})

test.each([
  [
    'code in a table',
    `<div class="crayon-syntax"><div class="crayon-toolbar"><button>Copy</button></div><table><tr><td class="crayon-nums"><div>1</div>
<div>2</div></td><td class="crayon-code"><div class="crayon-line">$a = __FILE__;</div><div class="crayon-line">&nbsp;&nbsp;b();</div></td></tr></table></div>`,
    '```\n$a = __FILE__;\n  b();\n```',
  ],
  [
    'an address that Cloudflare hid',
    '<pre>git clone <a href="/cdn-cgi/l/email-protection" data-cfemail="10777964507f3e797f">[email protected]</a>:x</pre>',
    'git clone git@o.io:x',
  ],
  [
    'the question of an accordion',
    `<div class="wp-block-accordion-item"><h3><button aria-expanded="false"><span>Why rye?</span><span aria-hidden="true">+</span>
</button></h3><div inert role="region" class="wp-block-accordion-panel"><p>It keeps.</p></div></div>`,
    '### Why rye?\n\nIt keeps.',
  ],
  ['a title that the text repeats', '<h1>Bread</h1><h1>Bread</h1><h2>Rye</h2>', '## Rye'],
  ['a diagram', '<pre class="mermaid">graph LR\nfirst[Mix] --> second[Bake]</pre>', '```mermaid'],
])('%s is kept, with no alarm', async (_, html, markdown) => {
  const plan = await imported(withPost(`${html}<p>Short.</p>`))
  expect([plan.body('bread'), lossesOf(plan)]).toEqual([expect.stringContaining(markdown), []])
})

test("a subtitle and a byline are kept, and the header's link to the author leads to their page", async () => {
  const page = (title, author) =>
    themed(
      title,
      `<article><header><h1>${title}</h1><h2 class="Hero__HeroSubtitle-x1">All about ${title}</h2><span>by:
<a href="/authors/${author}">${author}</a> on </span><time datetime="2020-01-02">then</time></header>
<div class="entry-content">${prose(title)}</div></article>`,
    )
  const site = builtSite(
    { '/bread/': page('Bread', 'ann'), '/jam/': page('Jam', 'ann'), '/soup/': page('Soup', 'ben') },
    { 'author/ann/index.html': themed('Ann', '<a href="/jam/">Jam</a>') },
  )
  site['index.html'] = site['index.html'].replace('href="/about/">Me', 'href="/author/ann/">Me')
  const { entry, site: settings } = await imported(site)
  expect(entry('soup')).toMatchObject({ description: 'All about Soup', authors: [{ name: 'ben' }] })
  expect(settings.nav![0]).toEqual({ label: 'Me', url: '/authors/ann/' })
})

test('the report names what an old page showed outside the part that was taken, on a listing too', async () => {
  const aside = '<div class="box"><p>Only this page says that the oven was lent by a neighbour.</p></div>'
  const site = builtSite(POSTS)
  site['jam/index.html'] = POSTS['/jam/'].replace('</article>', `</article>${aside}<p>Posted by Grace Hopper</p>`)
  site['tag/web/index.html'] = themed('Web', '<p>These posts are what I wrote while the kitchen was being rebuilt.</p>')
  const report = opening((await imported(site)) as any, {})
  expect(report).toMatch(/jam.md lost its author \("Grace Hopper"\), \d+% of its words \("Only this page says/)
  expect(report).toMatch(/\/tag\/web\/ lost \d+% of its words \("These posts are what/)
})
