import { createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { expect, test } from 'vitest'
import { parseMarkdown } from '../../../../lib/1-read/markdown/parser.ts'
import { componentSpans } from '../../../../lib/1-read/markdown/plugins/components.ts'
import { withComponents } from '../../../../lib/2-make/content/components.ts'
import { markdownBody } from '../../../../lib/2-make/content/markdown.ts'
import { nodesOf } from '../../../../modules/runtime/text-islands.ts'

const COMPONENTS = {
  'box': { file: 'Box.vue' },
  'mytag': { file: 'MyTag.vue' },
  'tip': { file: 'Box.vue' },
  'tools/draft': { file: '' },
}
const LOADED = {
  'Box.vue': (_, { slots }) => h('section', [slots.title && h('header', slots.title()), slots.default?.()]),
  'MyTag.vue': (_, { slots }) => h('b', slots.default?.() ?? 'tag'),
}
const place = { siteUrl: 'https://a.example/', pageUrl: 'https://a.example/p/', title: 'T' }
const find = href => ({ href })
const parse = (source, components = COMPONENTS) => parseMarkdown(source, undefined, false, components)

async function rendered(source, components = COMPONENTS) {
  const { body, warnings } = await markdownBody(parse(source, components), place, find)
  const toHtml = parts => renderToString(createSSRApp(() => nodesOf(parts, LOADED, '')))
  const { html, markdown } = await withComponents(body, { toHtml, find, link: { label: 'Open', path: place.pageUrl } })
  return { html: html.replaceAll('\n', ''), markdown, warnings }
}

test.each([
  ['::box\nSome *text*.\n::', '<section><p>Some <em>text</em>.</p></section>'],
  ['::Box\nBody\n#title\nHead\n::', '<section><header><p>Head</p></header><p>Body</p></section>'],
  [
    '::box\n  :::box\n    ::::box\n    Deep\n    ::::\n  :::\n::',
    '<section><section><section><p>Deep</p></section></section></section>',
  ],
  ['::box\n::box\nIn\n::\nOut\n::', '<section><section><p>In</p></section><p>Out</p></section>'],
  [
    '::box\n:::note\nMind\n:::\n::',
    expect.stringMatching(/^<section><div class="callout note".*Mind<\/p><\/div><\/section>$/),
  ],
  ['::box\n```\n::\n```\n::', expect.stringMatching(/^<section>.*<code.*::.*<\/section>$/)],
  ['A :my-tag[*b*] and :MyTag.', '<p>A <b><em>b</em></b> and <b>tag</b>.</p>'],
  [':box\n\nNext', '<section></section><p>Next</p>'],
])('%j is rendered', async (source, html) => {
  expect(await rendered(source)).toMatchObject({ html, warnings: [] })
})

test.each([
  [
    `::box{a="x}" :b="2" :c='{"d":[1]}' e #f .g .h}\n::`,
    { a: 'x}', b: 2, c: { d: [1] }, e: true, id: 'f', class: 'g h' },
  ],
  ['::box{a=1}\n---\nb: [2]\n---\nText\n::', { a: '1', b: [2] }],
  ['So :box{a="1"}[x]{b="<2>"}', { a: '1', b: '<2>' }],
])('%j has its props', (source, props) => {
  expect(componentSpans(parse(source).tokens).map(({ use }) => use.props)).toEqual([props])
})

test.each([
  'At 12:box or a:box',
  '`:box` and \\:box',
  ':box: :smile:',
  'a :hover state',
  ':::tip\nA callout\n:::',
  '    ::box\n    ::',
  'std::box',
])('%j stays as releases showed it', async source =>
  expect(await rendered(source)).toEqual(await rendered(source, {} as never)),
)

test.each([
  ['Text\n\n::chart\n::', 3, 'Add app/components/content/Chart.vue', '::chart'],
  ['Text\n\nA :my-badge[new]', 3, 'MyBadge.vue', ':my-badge[new]'],
  ['Text\n\n::box{:a="b"}\n::', 3, ':a must be JSON', '::box'],
  ['Text\n\nSo :box{:a="b"}', 3, ':a must be JSON', ':box'],
  ['::box\nText', 1, 'never closed', '<p>Text</p>'],
  ['::entry{key="tools/none"}', 1, 'names no tool or game', '::entry'],
  ['::entry{key="tools/draft"}\n\nText', 1, 'not published yet', '<p>Text</p>'],
])('%j gets a warning with its line', async (source, line, message, shown) => {
  expect(await rendered(source)).toMatchObject({
    html: expect.stringContaining(shown),
    warnings: [{ line, message: expect.stringContaining(message) }],
  })
})

test('the twin keeps the Markdown around a component, within a list or a quote too', async () => {
  const { markdown } = await rendered(
    'So $x$.\n\n- One\n\n  ::box\n  A\n\n  B\n  ::\n\n> :my-tag[c] d\n\n::box\nE\n::\nF',
  )
  expect(markdown).toBe('So $x$.\n\n- One\n\n  A\n  \n  B\n\n> **c** d\n\nE\n\nF')
})
