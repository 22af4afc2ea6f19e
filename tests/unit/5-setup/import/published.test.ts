import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { LIMITS } from '../../../../lib/5-setup/import/1-open/limits.ts'
import { importReport, opening } from '../../../../lib/5-setup/import/6-report/report.ts'
import { box, GPS, mp4, noise, u16 } from '../../../support/media.ts'
import { imported, newSite, picture, post } from '../../../support/old-blog.ts'
import { builtSite, postPage, prose, redirectTo, serveFiles, themed } from '../../../support/old-site.ts'
import { tempDir } from '../../../support/run.ts'
import { filesUnder } from '../../../support/site.ts'

const png = width => picture(width, 30).png().toBuffer()
const SPONSOR = '<div class="box">THEME: this week\'s sponsor is a firm.</div>'
const SITE = builtSite(
  {
    '/2020/01/first/': postPage(
      'First',
      '2020-01-02T10:00:00+01:00',
      `${SPONSOR}${prose('one')}<img src="/uploads/a-20x30.png"><p><a href="../../02/second.html#up">Next</a></p>`,
    ),
    '/2020/02/second.html': postPage('Second &amp; last', '2020-02-03', `${prose('two')}<h2 id="up">Up</h2>${SPONSOR}`),
    '/2020/03/07/third/': postPage('Third', '', `${prose('three')}${SPONSOR}`),
  },
  {
    'uploads/a-20x30.png': await png(20),
    'uploads/a.png': await png(200),
    'sitemap.xml': '<urlset><url><loc>https://old.example/was/</loc></url></urlset>',
    'was/index.html': '<meta http-equiv="refresh" content="0; url=https://old.example/2020/01/first/">',
  },
)
const textsOf = root =>
  [...filesUnder(root)].filter(([path]) => /^(?:app|utils|public|site\.config|imported)/.test(path)).join()

test.each(['folder', 'URL'])('a published site comes whole from its %s, without its theme', async kind => {
  const plan = await imported(kind === 'URL' ? (await serveFiles(SITE)).url : SITE)
  const { root, site, entry, body, has, proof, imported: keys } = plan
  expect(keys.map(({ key }) => key).sort()).toEqual([
    'articles/first',
    'articles/second',
    'articles/third',
    'pages/about',
  ])
  expect(entry('first')).toMatchObject({
    title: 'First',
    published: '2020-01-02T09:00:00+00:00',
    tags: [{ label: 'Web' }],
    redirectFrom: ['/2020/01/first/', '/was/'],
    feedId: 'id-1',
    announce: false,
    isFile: true,
  })
  expect([entry('second').title, entry('third').published]).toEqual(['Second & last', '2020-03-07T00:00:00+00:00'])
  expect(body('first')).toMatch(
    /^These are .*one\.\n\n!\[\]\(\/uploads\/a\.png\)\n\n\[Next\]\(\/articles\/second\/#up\)$/,
  )
  expect(textsOf(root)).not.toMatch(/THEME|VISITOR/)
  expect(site).toMatchObject({
    url: 'https://old.example/',
    name: 'Old blog',
    feedAliases: ['/feed.xml'],
    redirects: [{ from: '/tag/web/', to: '/tags/web/' }],
  })
  expect(readFileSync(join(root, 'app/content/home.md'), 'utf8')).toBe('I write about [the web](/about/) here.\n')
  expect(readFileSync(join(root, 'site.config.ts'), 'utf8')).toContain(
    "nav: [{ label: 'Me', url: '/about/' }, { label: 'Code', url: 'https://code.example/ada' }]",
  )
  expect(['app/content/articles/hello.md', 'app/components/tools/WordCounter.vue'].map(has)).toEqual([false, false])
  expect([...filesUnder(root).keys()].filter(path => path.startsWith('.cache'))).toEqual([])
  expect(proof).toEqual({
    addresses: { total: 5, kept: 5, lost: [] },
    feedIds: { total: 1, kept: 1, lost: [] },
    texts: { total: 4, kept: 4, lost: [] },
  })
  expect(opening(plan as any, {})).toMatch(/^Old addresses: +5 of 5/)
})

test('a theme with no name for its text, under a sub-path', async () => {
  const page =
    name => `<html><title>${name} - Notes</title><body><div class="top"><a href="/blog/">Notes</a></div><div class="x"><h1>${name}</h1><p>Posted on 5 March 2019</p>
${prose(name)}<ul><li>Short</li></ul><img src="/blog/a.png">${prose(`more ${name}`)}</div><div id="footer">THEME</div>`
  const { entry, body } = await imported({
    'index.html': '<title>Notes</title><a href="/blog/p/a.html">A</a> <a href="/blog/p/b.html">B</a>',
    'p/a.html': page('Alpha'),
    'p/b.html': page('Beta'),
    'a.png': await png(9),
  })
  expect(entry('a')).toMatchObject({
    title: 'Alpha',
    published: '2019-03-05T00:00:00+00:00',
    redirectFrom: ['/p/a.html'],
  })
  expect(body('a')).toMatch(/^These .*\n\n- Short\n\n!\[\]\(\/a\.png\)\n\nThese .*more Alpha\.$/)
})

test('a locked post and one that nothing links to are drafts, and the proof says so', async () => {
  const { entry, proof, has } = await imported({
    ...SITE,
    '2020/02/second.html': postPage('Second', '2020-02-03', '<form class="post-password-form">Password</form>'),
    'lost/index.html': postPage('Lost', '2020-05-01', `${prose('a secret')}<img src="s.png">`),
    'lost/s.png': await png(5),
  })
  expect([entry('second').status, entry('lost').status, has('public/lost/s.png')]).toEqual(['draft', 'draft', false])
  expect(proof!.addresses.lost.map(({ address }) => address).sort()).toEqual(['/2020/02/second.html', '/lost/'])
})

test('the report names a post whose words or picture did not come', async () => {
  const split = themed(
    'Third',
    `<article><h1>Third</h1><time>2020-03-07</time><div class="post-content">${prose('a')}</div><div class="rest">${prose('quite another matter')}</div></article>`,
  )
  const { url } = await serveFiles({
    ...SITE,
    '2020/03/07/third/index.html': split,
    'uploads/a.png': undefined,
    'uploads/a-20x30.png': response => response.writeHead(403).end(),
  })
  expect(opening((await imported(url)) as any, {})).toMatch(
    /Texts: +2 of 4.*\n.*third\.md lost \d+% of its words.*\n.*first\.md lost 1 picture/,
  )
})

test('no picture or video that says where it was taken goes into public/', async () => {
  const heic = await noise().withExif(GPS).avif().toBuffer()
  for (let at; (at = heic.subarray(0, 48).indexOf('avif')) >= 0;) heic.write('heic', at)
  const point = '+51.5034-000.1276/'
  const files = {
    'a.heic': heic,
    'b.jpg': await noise().withExif(GPS).jpeg().toBuffer(),
    'c.m4v': mp4(box('udta', box('\xA9xyz', u16(point.length, 0), point))),
    'd.m4v': mp4(''),
  }
  const text = `${prose('a')}<img src="/a.heic"><a href="/b.jpg">B</a><video src="/c.m4v"></video><video src="/d.m4v"></video>`
  const { copies } = await imported(builtSite({ '/a/': postPage('A', '2020-01-02', text) }, files))
  expect([...copies.keys()]).toEqual([
    'app/content/articles/a/a.heic',
    'app/content/articles/a/b.jpg',
    'app/content/articles/a/c.m4v',
    'public/d.m4v',
  ])
})

test('a post that links to one series is a part of it', async () => {
  const part = (title, links) => postPage(title, '2020-01-02').replace('</header><div', `${links}</header><div`)
  const link = name => `<a href="/series/${name}_1/">${name} 1</a>`
  const posts = {
    '/a/': part('A', link('Trip')),
    '/b/': part('B', link('Trip')),
    '/c/': part('C', link('Trip') + link('Other')),
    '/d/': part('D', '<a href="/series/x/">Next</a>'),
    '/series/x/': part('X', ''),
  }
  const { entry, site } = await imported(
    builtSite(posts, {
      'series/Trip_1/index.html': themed('Trip', '<h2><a href="/a/">A</a></h2><h2><a href="/b/">B</a></h2>'),
    }),
  )
  expect(['a', 'b', 'c', 'd'].map(slug => entry(slug).series?.label)).toEqual([
    'Trip 1',
    'Trip 1',
    undefined,
    undefined,
  ])
  expect(site.redirects).toContainEqual({ from: '/series/Trip_1/', to: entry('a').series!.path })
})

test("the theme's title, date line, citation and error page stay behind, and the introduction may link to a dated page", async () => {
  const text = `<h1>Salt &amp; pepper</h1><p>A subtitle</p><p>Posted on May 30, 2019</p>${prose('a')}${prose('b')}<p><a href="dead.example">Dead</a></p>
<section id="quarto-citation"><h2>Citation</h2>THEME</section>`
  const { root, body, copies } = await imported(
    builtSite(
      { '/a/': themed('Salt and pepper', `<article>${text}</article>`) },
      {
        'index.html': themed(
          'Home',
          '<div><a href="/team/">Team</a></div><h1>Hello</h1><h2>Hello</h2><p>We write about the web here.</p><ul><li><a href="/a/">A</a></li></ul>',
        ),
        'team/index.html': postPage('Team', '2020-01-02').replace('<body>', '<body class="page-id-2">'),
        'a/dead.example/index.html': themed('404', '<h1>404</h1>'),
      },
    ),
  )
  expect(body('a')).toMatch(/^A subtitle\n\nThese .*\n\nThese .*\n\n\[Dead\]\(\S+\)$/)
  expect([readFileSync(join(root, 'app/content/home.md'), 'utf8'), copies.size]).toEqual([
    '## Hello\n\nWe write about the web here.\n',
    0,
  ])
})

test('a title that is no heading, its date, an empty table of contents and a description that is the title stay behind', async () => {
  const text = `<div class="page-title">Salt</div><center>2019 May 30</center><h2>Contents</h2><ul id="contents"></ul><h2>First</h2>${prose('a')}${prose('b')}`
  const page = themed(
    'Salt',
    `<article>${text}</article>`,
    '<meta name="description" content="Salt"><meta name="date" content="2019-05-30">',
  )
  const { body, entry } = await imported(builtSite({ '/a/': page }))
  expect(body('a')).toMatch(/^## First\n\nThese /)
  expect(entry('a').description).not.toBe('Salt')
})

test("a post's own picture above its text is its cover, and the proof names one that stands elsewhere", async () => {
  const page = (name, above, below) =>
    postPage(name, '2020-01-02')
      .replace('</header><div', `</header><img src="/theme.png">${above}<div`)
      .replace('<footer>', `${below}<footer>`)
  const posts = {
    '/a/': page('A', '<img src="/a.png">', '<a href="/b/"><img src="/next.png"></a>'),
    '/b/': page('B', '', '<img src="/b.png">'),
  }
  const { entry, proof } = await imported(
    builtSite(posts, { 'a.png': await png(9), 'b.png': await png(8), 'theme.png': await png(7) }),
  )
  expect([entry('a').image?.src, entry('b').image]).toEqual(['/a.png', undefined])
  expect(proof!.texts.lost).toMatchObject([{ key: 'articles/b', pictures: 1 }])
})

test("a page with no words but the theme's is no post", async () => {
  const withSearch = html => html.replace('</body>', '<div><p>Search by a firm, for you</p></div></body>')
  const posts = Object.fromEntries([...'abcd'].map(name => [`/${name}/`, withSearch(postPage(name, '2020-01-02'))]))
  const { skipped } = await imported(
    builtSite({ ...posts, '/slides/': withSearch('<title>Slides</title><body><time>2020-01-02</time></body>') }),
  )
  expect(skipped).toEqual([{ source: 'slides/index.html', reason: expect.stringContaining('no text') }])
})

test('a picture in the header that is dropped with the title is the cover, and the way back stays behind', async () => {
  const header =
    '<div class="article-header"><img src="/a.png" alt="A"><img src="/glow.png" alt="A"><h1>A</h1><time>2020-01-02</time></div>'
  const page = themed(
    'A',
    `<article>${header}${prose('a')}<div class="code"><div class="code-title">my long name.js</div><pre>x</pre></div>${prose('b')}<hr><a href="/">← Back to blog</a></article>`,
  )
  const { entry, body, proof } = await imported(
    builtSite({ '/a/': page, '/b/': postPage('B', '2020-01-03') }, { 'a.png': await png(9) }),
  )
  expect([entry('a').image?.src, proof!.texts.lost.filter(({ key }) => key === 'articles/a')]).toEqual(['/a.png', []])
  expect(body('a')).toMatch(/about b\.$/)
})

test("versions that name each other are translations, and another language's tag is a listing", async () => {
  const head =
    '<link rel="alternate" hreflang="en" href="/blog/a/"><link rel="alternate" hreflang="de" href="/de/blog/a/"><meta property="article:tag" content="x,y">'
  const { imported: keys, entry } = await imported(
    builtSite({
      '/blog/a/': postPage('A', '2020-01-02', prose('a'), head),
      '/de/blog/a/': postPage('Ah', '2020-01-02', prose('ah'), head).replace('lang="en"', 'lang="de"'),
      '/de/blog/tags/x/': postPage('One post tagged with x', '2020-01-02'),
    }),
  )
  expect(keys.map(({ key }) => key).sort()).toEqual(['articles/a', 'articles/a-de', 'pages/about'])
  expect([entry('a-de').translationOf, entry('a').tags.map(({ label }) => label)]).toEqual([
    expect.stringMatching(/(?:^|\/)a$/),
    ['x', 'y', 'Web'],
  ])
})

test("the author's box, the comments' heading and a byline stay behind, wherever the theme has them", async () => {
  const end =
    '<div class="octopress-authorbox"><h3>THEME Ada</h3><p>THEME writes.</p></div><h2 id="__comments">Comments</h2><script src="https://giscus.app/client.js"></script>'
  const marked = postPage('A', '2020-01-02', prose('a') + end).replace(
    '</header><div',
    '<p class="footnote">THEME 2020-01-02</p><span class="subheading">by Ada, January 2, 2020</span></header><div',
  )
  const spans = '<span class="post-date"><sup>3</sup>/Jan 2020</span> <span class="post-author-single">By THEME</span>'
  const unmarked = themed(
    'B',
    `<section class="post"><h1>B</h1>${spans}${prose('b')}${prose('c')}<h2>Comments</h2><p>Mine.</p></section>`,
    '<meta name="date" content="2020-01-03">',
  )
  const { entry, body, notes } = await imported(builtSite({ '/a/': marked, '/b/': unmarked }))
  expect([body('a'), notes]).toEqual([expect.stringMatching(/^These .* about a\.$/), []])
  expect(entry('a').description).toMatch(/^These/)
  expect(body('b')).toMatch(/^These [^]*## Comments\n\nMine\.$/)
})

test("an author's last heading stays over a picture, and over words outside its wrapper", async () => {
  const { body } = await imported(
    builtSite(
      {
        '/a/': postPage('A', '2020-01-02', `${prose('a')}<h2>Discussion</h2><p><img src="/a.png"></p>`),
        '/b/': postPage('B', '2020-01-03', `${prose('b')}<div><h2>Discussion</h2></div><p>Mine.</p>`),
      },
      { 'a.png': await png(9) },
    ),
  )
  expect([body('a'), body('b')]).toEqual([
    expect.stringMatching(/## Discussion\n\n!\[\]\(\/a\.png\)$/),
    expect.stringMatching(/## Discussion\n\nMine\.$/),
  ])
})

test('neither a block of Markdown code nor the longest section is taken for the whole text', async () => {
  const date = '<meta name="date" content="2020-01-02">'
  const { body, proof } = await imported(
    builtSite({
      '/a/': themed('A', `${prose('a')}<pre><code class="markdown"># A heading</code></pre>${prose('b')}`, date),
      '/b/': themed(
        'B',
        `<p>The opening.</p><section class="level2"><h2>Part</h2>${[...'cdefghijklmnop'].map(prose).join('')}</section>`,
        date,
      ),
    }),
  )
  expect(body('a')).toMatch(/^These .*\n\n```markdown\n# A heading\n```\n\nThese /)
  expect([body('b'), proof!.texts.lost]).toEqual([expect.stringMatching(/^The opening\.\n\n## Part/), []])
})

test("the newest post's opening is not the site's description, and an icon in a sentence keeps its link", async () => {
  const icon = '<a href="https://code.example/ada" aria-label="my code"><i class="icon"></i></a>'
  const head = `<meta name="description" content="${prose('A').slice(3, 110)}…">`
  const { site, root } = await imported(
    builtSite(
      { '/a/': postPage('A', '2020-01-02') },
      {
        'index.html': themed(
          'Home',
          `<p>You can find me at ${icon} too.</p><ul><li><a href="/a/">A</a></li></ul>`,
          head,
        ),
      },
    ),
  )
  expect(site.description).not.toContain('These are')
  expect(readFileSync(join(root, 'app/content/home.md'), 'utf8')).toBe(
    'You can find me at [my code](https://code.example/ada) too.\n',
  )
})

test('posts that have no day become pages at their old addresses', async () => {
  const plan = await imported(builtSite({ '/posts/a/': postPage('A', '2025-10') }))
  expect(plan.imported.map(({ key }) => key)).toContain('pages/posts/a')
  expect(opening(plan as any, {})).toMatch(/^Old addresses: +2 of 2[^]*Warning: The old site gives no day/)
})

test('a theme that says English does not make Portuguese posts English', async () => {
  const text = `<p>${'Desenvolver programas é uma atividade muito gratificante, pois sempre podemos exercitar nossa criatividade quando resolvemos problemas. '.repeat(4)}</p>`
  const { site, notes } = await imported(
    builtSite(
      Object.fromEntries(
        [...'abc'].map(name => [`/${name}/`, postPage(name, '2020-01-02', text.replace('Des', `${name} des`))]),
      ),
    ),
  )
  expect([site.language, notes]).toEqual(['pt', [expect.stringContaining('read as Portuguese')]])
})

test("a post keeps its feed id though the feed's link to it was dead", async () => {
  const feed =
    '<rss version="2.0"><channel><link>https://old.example/</link><item><title>A</title><link>https://old.example/wrong/</link><guid>id-1</guid></item></channel></rss>'
  const { entry, proof } = await imported(builtSite({ '/a/': postPage('A', '2020-01-02') }, { 'feed.xml': feed }))
  expect([entry('a').feedId, proof!.addresses.lost]).toEqual(['id-1', []])
})

test('a crawl obeys robots.txt, stays on its origin, and downloads from other hosts only with --pictures', async () => {
  const other = await serveFiles({ 'p.png': await png(7), 'not.png': '<html>An error' })
  const { url, asked } = await serveFiles({
    ...SITE,
    'robots.txt': 'User-agent: *\nDisallow: /closed/',
    '2020/03/07/third/index.html': postPage(
      'Third',
      '',
      `<p><a href="/closed/">a</a> <a href="/out/">b</a> <a href="?replytocom=1">c</a></p><img src="${other.url}/p.png"><img src="${other.url}/not.png">`,
    ),
    'out/index.html': redirectTo(`${other.url}/page`),
  })
  const first = await imported(url)
  expect([other.asked, asked.filter(path => /closed|replytocom/.test(path)), asked.length]).toEqual([
    [],
    [],
    new Set(asked).size,
  ])
  expect(first.skipped).toEqual([{ source: '/closed/', reason: expect.stringContaining('robots.txt') }])
  expect(importReport(first as any, false)).toContain('--pictures to download 2 pictures')

  const second = await imported(url, { root: first.root, pictures: true })
  expect([second.mended.map(({ key }) => key), other.asked.sort()]).toEqual([
    ['articles/third'],
    ['/not.png', '/p.png'],
  ])
  expect(second.body('third')).toContain(`![](third/p.png)![](${other.url}/not.png)`)
  expect([(await imported(url, { root: first.root })).mended, other.asked.length]).toEqual([[], 2])
})

test('a crawl that was cut short asks only for what it lacks', async () => {
  const files = { ...SITE, '2020/02/second.html': response => response.writeHead(429, { 'retry-after': '600' }).end() }
  const [{ url, asked }, root] = [await serveFiles(files), newSite()]
  await expect(imported(url, { root })).rejects.toThrow('a pause of 10 minutes')
  Object.assign(files, SITE)
  asked.length = 0
  expect((await imported(url, { root })).proof!.addresses.kept).toBe(5)
  expect(asked).toContain('/2020/02/second.html')
  expect(asked).not.toContain('/')
})

test.each([
  ['a redirect to another origin', { 'index.html': redirectTo('http://localhost:1/') }, {}, 'another origin'],
  ['a site that forbids it', { 'robots.txt': 'User-agent: *\nDisallow: /' }, {}, 'robots.txt forbids it'],
  ['too many pages', {}, { pages: 3 }, 'over 3 pages'],
  ['a page that is too large', { 'about/index.html': 'x'.repeat(5000) }, { pageBytes: 4000 }, 'larger than the limit'],
  ['too many bytes', {}, { downloadBytes: 3000 }, 'The downloads pass'],
])('%s is refused, and the site stays as it was', async (_, files, limits, message) => {
  const root = newSite()
  const before = filesUnder(root)
  await expect(
    imported((await serveFiles({ ...SITE, ...files })).url, { root, limits: { ...LIMITS, ...limits } }),
  ).rejects.toThrow(message)
  expect(filesUnder(root)).toEqual(before)
})

const markdown = topic => prose(topic).replace(/<\/?p>/g, '')
const SOURCE = {
  'gatsby-config.js': '',
  'content/blog/one.md': post(
    { title: 'First', date: '2020-01-02' },
    `${markdown('one')}\n\n![mine][a] [Next](two.mdx)\n\n[a]: /uploads/a.png`,
  ),
  'content/blog/two.mdx': post(
    { title: 'Second & last', date: '2020-02-03' },
    `${markdown('two')}\n\n<Heading text="Up" />`,
  ),
  'content/blog/unshown.md': post({ title: 'Unshown', date: '2020-04-01' }, '![s](/secret.png)'),
  'content/blog/third.md': post(
    { title: 'Third', date: '2020-03-07' },
    'A private text that only shares its name and day with a public one.',
  ),
  'static/secret.png': await png(3),
}

test("with --published, the source's Markdown stays where it is whole, and the old site decides the rest", async () => {
  const { entry, body, proof, warnings } = await imported(SOURCE, { published: tempDir(SITE) })
  expect([entry('one').redirectFrom, entry('one').feedId, warnings]).toEqual([['/2020/01/first/', '/was/'], 'id-1', []])
  expect(body('one')).toContain('![mine][a] [Next](/articles/two/)\n\n[a]: /uploads/a.png')
  expect(body('two')).toBe(`${markdown('two')}\n\n## Up`)
  expect([entry('unshown').status, body('third'), proof!.addresses.lost]).toEqual(['draft', markdown('three'), []])
  expect(entry('third-2020-03-07').status).toBe('draft')
})

test('a later --published makes private what was never shown, and a run without it does not undo that', async () => {
  const source = tempDir(SOURCE)
  const { root, has, warnings } = await imported(source)
  expect([has('public/secret.png'), warnings]).toEqual([true, [expect.stringContaining('--published')]])
  const { entry } = await imported(source, { root, published: tempDir(SITE) })
  expect([entry('unshown').status, has('public/secret.png'), entry('one').redirectFrom]).toEqual([
    'draft',
    false,
    ['/2020/01/first/', '/was/'],
  ])
  const before = filesUnder(root)
  await imported(source, { root })
  expect(filesUnder(root)).toEqual(before)
})
