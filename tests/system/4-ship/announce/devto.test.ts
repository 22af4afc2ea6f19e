import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as fc from 'fast-check'
import temml from 'temml'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { escapeHtml, escapeMarkdown } from '../../../../lib/0-base/text/escape.ts'
import { twinOf } from '../../../../lib/2-make/outputs/twin.ts'
import { bodyOf } from '../../../../lib/4-ship/announce/channels/devto/body.ts'
import { TEMML_ONLY } from '../../../../lib/4-ship/announce/channels/devto/read/temml-only.ts'
import { reading, renderOnDev } from './devto/renderer.ts'
import { PAGE, SAMPLES } from './devto/samples.ts'

const require = createRequire(import.meta.url)
const katex = require('/usr/share/javascript/katex/katex.js')

async function onDev(texts: string[]) {
  const bodies = await Promise.all(
    texts.map(text => bodyOf(`---\ntitle: "A"\n---\n\n# A\n\n${text}\n`, { url: PAGE, lang: 'en' })),
  )
  return renderOnDev(bodies).map(({ html = '', error }, index) => ({
    ...reading(html),
    html,
    error,
    body: bodies[index],
  }))
}

describe('the renderer', () => {
  it("garbles what DEV garbles, when it gets the owner's own Markdown", () => {
    const [fence, liquid, lines, mention] = renderOnDev([
      '```nginx title="a" {2}\n# comment\n```',
      '    {% x %}',
      'a\nb',
      'Ask @ben',
    ])
    expect(reading(fence!.html!).headings).toEqual(['h1 comment'])
    expect(liquid!.error).toContain('Unknown tag')
    expect(lines!.html).toContain('<br>')
    expect(mention!.html).toContain('mentioned-user')
  })
})

describe('DEV shows', () => {
  let results
  beforeAll(async () => {
    results = await onDev(SAMPLES.map(([, markdown]) => markdown))
  })

  it.each(SAMPLES.map(([name, , expected], index) => ({ name, expected, index })))('$name', ({ expected, index }) => {
    const seen = results[index]
    const { texts = {}, values = {}, ...rest } = expected
    expect(seen).toMatchObject({ error: undefined, ...rest })
    for (const [name, wanted] of Object.entries(texts)) expect(seen.texts(name), name).toEqual(wanted)
    for (const [place, wanted] of Object.entries(values))
      expect(seen.values(...place.split(' ')), place).toEqual(wanted)
    for (const { tex, displayMode } of seen.formulas)
      expect(() => katex.renderToString(tex, { displayMode, strict: false })).not.toThrow()
    expect(seen.html).not.toMatch(/mentioned-user|g-emoji/)
  })
})

it('DEV shows the rest of a twin: its lead, takeaways, links and questions', async () => {
  const text = 'Use {{ a }} & *b*, @ben'
  const entry = {
    title: 'A',
    description: text,
    url: PAGE,
    lang: 'en',
    hasLead: true,
    authors: [],
    tags: [],
    takeaways: [text],
    links: [{ title: text, url: 'https://a.example/', description: text }],
    faq: [{ question: text, answer: `${text}\n\n1. ${text}` }],
  }
  const twin = twinOf({ url: 'https://site.example/', words: {} } as any, entry as any, { markdown: 'Body.' } as any)
  const [{ html }] = renderOnDev([await bodyOf(twin, { url: PAGE, lang: 'en' })])
  const { texts, headings } = reading(html!)
  expect(texts('p')).toEqual([text, 'Key takeaways', 'Body.', text, `1. ${text}`])
  expect(texts('li')).toEqual([text, `${text}: ${text}`])
  expect(headings).toEqual([expect.stringMatching(/^h2 /), expect.stringMatching(/^h2 /), `h3 ${text}`])
  expect(html).not.toContain('mentioned-user')
})

it('knows each command that our page can set and DEV cannot', () => {
  const source = readFileSync(require.resolve('temml'), 'utf8')
  const names = new Set(Array.from(source.matchAll(/"\\\\([a-z]+)"/gi), match => match[1]!))
  function lacks(library, name): boolean {
    try {
      library.renderToString(`\\${name}{a}{b}{c}`, { displayMode: true, throwOnError: true, strict: false })
      return false
    } catch (error: any) {
      return new RegExp(`(?:Undefined control sequence|Unsupported function name): \\\\${name}\\b`).test(error.message)
    }
  }
  // Some commands print.
  for (const method of ['log', 'warn', 'error'] as const) vi.spyOn(console, method).mockImplementation(() => {})
  const missed = [...names].filter(name => !TEMML_ONLY.has(name) && lacks(katex, name) && !lacks(temml, name))
  vi.restoreAllMocks()
  expect(names.size).toBeGreaterThan(1000)
  // These are numbers by the time that DEV gets them.
  expect(missed.sort()).toEqual(['eqref', 'label', 'ref'])
})

describe("the owner's text never becomes Liquid, a mention or markup", () => {
  const PIECES = [
    ...'{}%@`*_~[]()<>&\\|#!:-+=$^"\'.;/ aé中1',
    '  ',
    '{{',
    '}}',
    '{%',
    '%}',
    '{% raw %}',
    '{% endraw %}',
    '{{ a }}',
    '{% b %}',
    '@ben',
    '@_a_',
    '```',
    '~~~',
    '---',
    '**',
    '__',
    '~~',
    '1. ',
    '- ',
    '# ',
    '> ',
    '<b>',
    '</p>',
    '</ul>',
    '<!--',
    '&amp;',
    '&#123;',
    ':smile:',
    '[a](b)',
    '[a]: b',
    '[^1]',
    'title: ',
    'tags: #a',
    'src="data',
    'data:text/html,',
    'http://a.example/',
    'www.a.example',
    'a@b.example',
    '<code>',
  ]
  const piece = fc.constantFrom(...PIECES)
  const line = fc
    .array(piece, { minLength: 1, maxLength: 7 })
    .map(pieces => pieces.join('').replace(/ +/g, ' ').trim())
    .filter(Boolean)
  const lines = fc.array(line, { minLength: 1, maxLength: 4 }).map(each => each.join('\n'))
  const inHtml = (text: string): string => text.replace(/[^a-z\d ]/giu, sign => `&#${sign.codePointAt(0)};`)
  const SEED = Number(process.env.SEED ?? 2026)
  const RUNS = Number(process.env.RUNS ?? 300)
  const markup = (tags: string[]): string[] => tags.filter(tag => tag !== 'span' && tag !== 'div')

  /** Each gives Markdown for a text, the words to see, and the elements. */
  const PLACES: ((text: string) => [string, string, string])[] = [
    text => [`<p>${inHtml(text)}</p>`, text, 'p'],
    text => [`<h2>${inHtml(text)}</h2>`, text, 'h2'],
    text => [`<p><em>${inHtml(text)}</em> and <s>${inHtml(text)}</s></p>`, `${text} and ${text}`, 'p em del'],
    text => [`<p>${inHtml(text)}<code>${inHtml(text)}</code>${inHtml(text)}</p>`, text.repeat(3), 'p code'],
    text => [`<p><b>x <code>${inHtml(text)}</code></b></p>`, `x ${text}`, 'p strong code'],
    text => [
      `<p>${inHtml(text)}<a href="https://a.example/">${inHtml(text)}</a>${inHtml(text)}</p>`,
      text.repeat(3),
      'p a',
    ],
    text => [
      `<p><a href="https://a.example/${inHtml(text)}" >x</a><img src="https://a.example/a.png" alt="${inHtml(text)}"></p>`,
      'x',
      'p a img',
    ],
    text => [`<ul><li>${inHtml(text)}<li>${inHtml(text)}</ul>`, `${text} ${text}`, 'ul li li'],
    text => [
      `<ol><li>a<ol><li>${inHtml(text)}</li></ol></li><li>${inHtml(text)}</li></ol>`,
      `a ${text} ${text}`,
      'ol li ol li li',
    ],
    text => [`<blockquote>${inHtml(text)}</blockquote>`, text, 'blockquote p'],
    text => [
      `<blockquote><blockquote>a</blockquote>${inHtml(text)}</blockquote>`,
      `a ${text}`,
      'blockquote blockquote p p',
    ],
    text => [
      `<details><summary>${inHtml(text)}</summary>${inHtml(text)}</details>`,
      `${text} ${text}`,
      'details summary p',
    ],
    text => [
      `| ${inHtml(text)} |\n|-|\n| <code>${inHtml(text)}</code> |`,
      `${text} ${text}`,
      'table thead tr th tbody tr td code',
    ],
  ]

  it('in prose, wherever it stands and whatever is beside it', async () => {
    const block = fc.tuple(fc.constantFrom(...PLACES), line).map(([place, text]) => place(text))
    const code = fc.constant(['```js\nlet a\n```', 'let a', 'pre code'])
    const pages = await fc.sample(
      fc.array(fc.oneof({ arbitrary: block, weight: 6 }, code), { minLength: 1, maxLength: 4 }),
      { seed: SEED, numRuns: RUNS },
    )
    const results = await onDev(pages.map(blocks => blocks.map(([markdown]) => markdown).join('\n\n')))
    for (const [index, { error, words, tags, html, body }] of results.entries()) {
      const wanted = (at: number): string => pages[index]!.map(block => block[at]).join(' ')
      // DEV leaves a break at the end of the paragraph before a fence, and paragraphs around its tags.
      const elements = (names: string[]): string[] => markup(names).filter(name => name !== 'br' && name !== 'p')
      expect
        .soft({ error, words, tags: elements(tags) }, body)
        .toEqual({ words: wanted(1), tags: elements(wanted(2).split(' ')) })
      expect.soft(html, body).not.toContain('mentioned-user')
    }
  })

  it('in takeaways and answers, which the twin escapes in its own way', async () => {
    const texts = (await fc.sample(line, { seed: SEED, numRuns: RUNS / 3 })).filter(text => !/http|www|@b\./.test(text))
    const results = await onDev(
      texts.map(text => `- ${escapeMarkdown(text)}\n\n### ${escapeMarkdown(text)}\n\n${escapeMarkdown(text)}`),
    )
    for (const [index, { words, tags, body }] of results.entries()) {
      expect
        .soft({ words, tags: markup(tags) }, body)
        .toEqual({ words: Array(3).fill(texts[index]).join(' '), tags: ['ul', 'li', 'h3', 'p'] })
    }
  })

  it('in blocks of code, alone or in a list or a callout', async () => {
    const AROUND = [
      ['', ''],
      ['', ''],
      ['<ol><li>', '</li></ol>'],
      ['<blockquote>', '</blockquote>'],
      ['<details><summary>a</summary>', '</details>'],
    ]
    const block = fc.tuple(lines, fc.constantFrom(...AROUND), fc.constantFrom('', 'js', 'yaml'))
    const pages = await fc.sample(fc.array(block, { minLength: 1, maxLength: 3 }), { seed: SEED, numRuns: RUNS })
    const written = ([code, [open, close], language]): string =>
      `${open}<pre><code class="language-${language}">${escapeHtml(code)}</code></pre>${close}\n\nThen \\*this\\*.`
    const results = await onDev(pages.map(blocks => blocks.map(written).join('\n\n')))
    for (const [index, { error, code, words, body }] of results.entries()) {
      expect.soft({ error, code }, body).toEqual({ code: pages[index]!.map(([text]) => text) })
      expect.soft(words.split('Then *this*.').length - 1, body).toBe(pages[index]!.length)
    }
  })
})
