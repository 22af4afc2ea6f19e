import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { feedHtml, portableHtml } from '../../../../lib/2-make/content/portable.ts'
import { addressEdits, applyEdits, layoutOf } from '../../../../lib/1-read/markdown/layout.ts'
import { openingOf } from '../../../../lib/1-read/markdown/opening.ts'
import { parseMarkdown } from '../../../../lib/1-read/markdown/parser.ts'
import { markdownBody } from '../../../../lib/2-make/content/markdown.ts'
import { readPage } from '../../../support/html.ts'
import { PLACE, rendered } from '../../../support/markdown.ts'

test('the page keeps one h1, and every heading gets its own anchor', async () => {
  const { html, headings, markdown } = await rendered('# The Title\n\n# One\n\n## FAQ\n\n# One\n\n## 天気')
  expect(html).not.toContain('<h1')
  expect(headings.map(({ id, depth }) => `${depth} ${id}`)).toEqual(['2 one', '3 faq-1', '2 one-1', '3 天気'])
  expect(markdown).toMatch(/^# One/)
})

test.each(['<template>', '<div hidden>', '<noscript>', '<dialog>'])(
  'a heading in %s is not in the contents',
  async tag => {
    const { headings } = await rendered(`## One\n\n${tag}\n\n## Unseen\n\n</${/\w+/.exec(tag)}>\n\n## Two`)
    expect(headings.map(({ id }) => id)).toEqual(['one', 'two'])
  },
)

test("a template's words reach neither search, the feeds nor the description", async () => {
  const source = '<template>\n\nUnseen words.\n\n</template>\n\nSeen.'
  const { html, text } = await rendered(source)
  expect([text, feedHtml(html, PLACE.pageUrl).trim(), openingOf(source)]).toEqual(['Seen.', '<p>Seen.</p>', 'Seen.'])
})

test.each([
  ['\\frac{a}{b}', 'a/b', 'ab'],
  ['\\frac{a+1}{2b}', '(a+1)/(2b)', 'a12b'],
  ['x^2 + y_1', 'x²+y₁', 'x2y1'],
  ['e^{-x}', 'e^(−x)', 'ex'],
  ['\\sqrt{x+1}', '√(x+1)', 'x1'],
  ['\\binom{n}{k}', '(n, k)', 'nk'],
])('%s in a heading reads %s in the contents, and has the id %s', async (tex, text, id) => {
  expect((await rendered(`## $${tex}$`)).headings).toEqual([{ id, depth: 2, text }])
})

test('a footnote stays in its feed item, under an id that no other item has', async () => {
  const { html } = await rendered(
    '## Top\n\nA[^1] b[^1] <sup><a href="#n">2</a></sup> [up](#top)\n\n<p id="n">Old.</p>\n\n[^1]: Note.',
  )
  const [item, other] = [PLACE.pageUrl, PLACE.siteUrl].map(url => feedHtml(html, url))
  const hrefs = readPage(item)
    .all('a')
    .map(({ attribs }) => attribs.href)
  expect(hrefs.filter(href => !href.startsWith('#'))).toEqual([`${PLACE.pageUrl}#top`])
  for (const href of hrefs.filter(href => href.startsWith('#')))
    expect([item, other].map(text => text.includes(`id="${href.slice(1)}"`))).toEqual([true, false])
})

test.each([
  [
    '![Talk](https://youtu.be/abc?t=30)',
    '<p><a href="https://www.youtube.com/watch?v=abc&amp;t=30">Talk (YouTube)</a></p>',
  ],
  ['![](https://vimeo.com/12)', '<p><a href="https://vimeo.com/12">Vimeo</a></p>'],
  ['<iframe src="/map.html" title="Map"></iframe>', '<a href="https://example.com/blog/map.html">Map</a>'],
  ['![Demo](/a.mp4)', '<a href="https://example.com/blog/a.mp4">Demo</a></video>'],
])('in a feed, %s has a link', async (source, expected) => {
  expect(feedHtml((await rendered(source)).html, PLACE.pageUrl)).toContain(expected)
})

test('a link to a draft is its words in the twin, and a picture that no browser shows is a link', async () => {
  const find = address => (address === 'draft.md' ? { href: '' } : { href: `/${address}`, isUnshowable: true })
  const { body } = await markdownBody(
    parseMarkdown('[*Soon*](draft.md "t") ![](a%20b.psd) [![Art](c.psd)](d)'),
    PLACE,
    find,
  )
  expect(body.markdown).toMatch(/^\*Soon\* !/)
  expect(body.html).toContain('<a href="/a%20b.psd">a b.psd</a> <a href="/d"><span>Art</span></a>')
})

test('code is highlighted, stays text, and survives an unknown language', async () => {
  const { html, text } = await rendered('```js\nconst a = "<b>&amp;{{ x }}"\n```\n\n```nonsense\n<i>\n```')
  expect(html).toContain('<span style="color:var(--code-token-keyword)">const</span>')
  expect(html).not.toMatch(/<[bi]>/)
  expect(text).toBe('const a = "<b>&amp;{{ x }}" <i>')
})

test("the twin's links are absolute, except in code", async () => {
  const { markdown } = await rendered(
    '[a](/tools/x) ![b](../b.png) `[c](/c)`\n\n```\n[d](/d)\n```\n\n[e]\n\n[e]: /e.pdf',
  )
  expect(markdown).toBe(
    '[a](https://example.com/blog/tools/x/) ![b](https://example.com/blog/articles/b.png) `[c](/c)`\n\n```\n[d](/d)\n```\n\n[e]\n\n[e]: https://example.com/blog/e.pdf',
  )
})

test('a comment reaches neither the page nor the twin', async () => {
  const { html, markdown } = await rendered(
    'One <!-- private --> two `<!-- code -->`\n\n<!--\nprivate\n\nnote\n-->\n\nThree',
  )
  expect(html + markdown).not.toContain('private')
  expect(markdown).toContain('`<!-- code -->`')
  expect((await rendered('**<!-- private -->**')).markdown).toBe('**<!---->**')
})

test('words are counted across blocks, and in scripts without spaces', async () => {
  expect((await rendered('- one\n- two – three\n\n天気です')).words).toBe(5)
})

test('every attribute that holds a URL gains the sub-path, and is absolute in the twin and the feeds', async () => {
  const { html, markdown } =
    await rendered(`<img src="/a.png" srcset="/a,1.png 1200w, /b.png 2x" alt="/alt"><video poster=/p.png></video>
<object data="/d.pdf"></object><form action="/f.php"></form><q cite="/c.html" style="background:url('/s.png')" data-x="/x">q</q>`)
  const paths = ['a.png', 'a,1.png', 'b.png', 'p.png', 'd.pdf', 'f.php', 'c.html', 's.png']
  expect(html.match(/(?<=\/blog\/)[\w,]+\.\w+/g)).toEqual(paths)
  for (const text of [markdown, portableHtml(html, PLACE.pageUrl)])
    expect(text.match(/(?<=https:\/\/example\.com\/blog\/)[\w,]+\.\w+/g)).toEqual(paths)
  expect(html).toMatch(/alt="\/alt".*\n.*data-x="\/x"/)
})

test('an address is rewritten wherever it stands, and nothing else is', async () => {
  const address = fc
    .string({ unit: fc.constantFrom(...'ab /é&(_'), minLength: 1, maxLength: 6 })
    .map(text => `x${text}.png`)
  const form = fc.constantFrom(
    a => `[${a}](<${a}>)`,
    a => `![\`](x)\`](<${a}> "t")`,
    a => `<img alt="" src='${a}'>`,
    a => `[![i](<${a}>)](<${a}>)`,
  )
  const frame = fc.constantFrom(
    t => t,
    t => `> - a\n>   ${t}`,
    t => `## ${t} {#id}`,
    t => `| a | b |\n|-|-|\n| \\| | \\| ${t} |`,
    t => `x[^1]\n\n[^1]: ${t}`,
    t => `> [!TIP]\n> ${t}`,
  )
  await fc.assert(
    fc.property(address, form, frame, (written, link, within) => {
      const source = `\`[a](x.png)\`\n\n${within(link(written))}\n`
      const layout = layoutOf(parseMarkdown(source))
      const changed = applyEdits(
        source,
        addressEdits(layout, () => '/new (1).png'),
      )
      expect(layout.addresses.length).toBeGreaterThan(0)
      expect(layoutOf(parseMarkdown(changed)).addresses.map(({ value }) => decodeURIComponent(value))).toEqual(
        layout.addresses.map(() => '/new (1).png'),
      )
      expect(changed).toMatch(/^`\[a\]\(x\.png\)`/)
    }),
    { seed: 11 },
  )
})

test.each([
  [
    '# Title\n\n![cover](a.png)\n\n> A quotation first.\n\nThe *opening* [words][r] of this text,[^1] which go on for long enough.\n\nMore.\n\n[r]: /x\n[^1]: No.',
    'The opening words of this text, which go on for long enough.',
  ],
  ['One.\n\nTwo. <!-- more --> Three.', 'One. Two.'],
  ['Hello!\n\n<!--more-->\n\nNot this.', 'Hello!'],
  ['Hello! <!-- private -->\n\n```\ncode\n```\n\nThen &lt;this&gt;.', 'Hello! Then <this>.'],
  [`${'A sentence of some length. '.repeat(9)}`, 'A sentence of some length. '.repeat(5).trim()],
  ['word '.repeat(60), `${'word '.repeat(32).trim()}…`],
  ['```\nonly code\n```', ''],
])('the opening of %j', (source, opening) => {
  expect(openingOf(source)).toBe(opening)
})
