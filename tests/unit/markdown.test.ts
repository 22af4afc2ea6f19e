import { describe, expect, test } from 'vitest'
import { markdownBody, readMarkdown } from '../../lib/content/markdown.ts'

const PLACE = { siteUrl: 'https://example.com/blog/', pageUrl: 'https://example.com/blog/articles/a/', title: 'The title' }
const TEXT = 'Café “crème” – 5 €\n\n## Next\n'

describe('a file as people save it reads like clean UTF-8', () => {
  test.each(Object.entries({
    'a byte-order mark': Buffer.from(`\uFEFF${TEXT}`),
    'CRLF': Buffer.from(TEXT.replaceAll('\n', '\r\n')),
    'a no-break space after #': Buffer.from(TEXT.replace('## ', '##\u00A0')),
    'CR': Buffer.from(TEXT.replaceAll('\n', '\r')),
    'UTF-16 LE': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
    'UTF-16 BE without a mark': Buffer.from(TEXT, 'utf16le').swap16(),
    'Windows-1252': Buffer.from('Caf\xE9 \x93cr\xE8me\x94 \x96 5 \x80\n\n## Next\n', 'latin1'),
  }))('%s', (_, bytes) => {
    expect(readMarkdown(bytes)).toEqual({ source: TEXT, warnings: [] })
  })
})

test.each([
  ['---\ntitle: A\n---\nText', 'Text'],
  ['---\n# note\ntags:\n  - a\n---\nText\n\n---\n\nMore', 'Text\n\n---\n\nMore'],
  ['+++\ntitle = "A"\n+++\nText', 'Text'],
  ['---\n---\nText', 'Text'],
  ['---\n\nA text between two rules.\n\n---\nText', '---\n\nA text between two rules.\n\n---\nText'],
])('front matter is dropped, and a rule is not: %j', (written, source) => {
  expect(readMarkdown(Buffer.from(written))).toEqual({ source, warnings: source === written ? [] : [expect.stringContaining('front matter')] })
})

test('a stray byte costs one character, and it and an empty file are reported', () => {
  expect(readMarkdown(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xFF)]))).toEqual({ source: `${TEXT}\uFFFD`, warnings: [expect.stringContaining('Line 4')] })
  expect(readMarkdown(Buffer.from('\n')).warnings).toEqual([expect.stringContaining('It is empty')])
})

test('the page keeps one h1, and every heading gets its own anchor', async () => {
  const { html, headings, markdown } = await markdownBody('# The Title\n\n# One\n\n## FAQ\n\n# One\n\n## 天気', PLACE)
  expect(html).not.toContain('<h1')
  expect(headings.map(({ id, depth }) => `${depth} ${id}`)).toEqual(['2 one', '3 faq-1', '2 one-1', '3 天気'])
  expect(markdown).toMatch(/^# One/)
})

test('code is highlighted, stays text, and survives an unknown language', async () => {
  const { html, text } = await markdownBody('```js\nconst a = "<b>&amp;{{ x }}"\n```\n\n```nonsense\n<i>\n```', PLACE)
  expect(html).toContain('<span style="color:var(--code-token-keyword)">const</span>')
  expect(html).not.toMatch(/<[bi]>/)
  expect(text).toBe('const a = "<b>&amp;{{ x }}" <i>')
})

test('the twin\'s links are absolute, except in code', async () => {
  const { markdown } = await markdownBody('[a](/tools/x) ![b](../b.png) `[c](/c)`\n\n```\n[d](/d)\n```\n\n[e]: /e.pdf', PLACE)
  expect(markdown).toBe('[a](https://example.com/blog/tools/x/) ![b](https://example.com/blog/articles/b.png) `[c](/c)`\n\n```\n[d](/d)\n```\n\n[e]: https://example.com/blog/e.pdf')
})

test('a comment reaches neither the page nor the twin', async () => {
  const { html, markdown } = await markdownBody('One <!-- private --> two `<!-- code -->`\n\n<!--\nprivate\n\nnote\n-->\n\nThree', PLACE)
  expect(html + markdown).not.toContain('private')
  expect(markdown).toContain('`<!-- code -->`')
})

test('words are counted across blocks, and in scripts without spaces', async () => {
  expect((await markdownBody('- one\n- two – three\n\n天気です', PLACE)).words).toBe(7)
})
