import { textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import type { Token } from 'markdown-it'
import type { Components } from './component-names.ts'
import { ownTextOf } from './obsidian/translate.ts'
import { parseMarkdown, parser } from './parser.ts'
import { withoutHidden } from './shown.ts'
import { inlineWords } from './words.ts'

/** About what a search result shows. A writer who marks the end gets more. */
const USUAL_LENGTH = 160
const MARKED_LENGTH = 320
/** A first paragraph shorter than this, such as "Hello!", is joined by the next. */
const ENOUGH = 50
const MORE = /<!--\s*(?:more|truncate|excerpt)\s*-->/i

function htmlText(html: string): string {
  const visible = html
    .replace(/<(script|style|pre|figure|table|h\d)\b[^]*?<\/\1>/gi, '')
    .replace(/<(?:br|\/p|\/div|\/li)\b/gi, ' $&')
  return textContent(parseDocument(visible))
}

function inlineText(token: Token): string {
  return token.type === 'html_inline' && MORE.test(token.content) ? '\0' : inlineWords([token])
}

/** A line of Markdown as the words that it shows. */
export function plainTextOf(markdown: string): string {
  const inlines = parser.parseInline(markdown, { warnings: [] }).flatMap(({ children }) => children ?? [])
  return inlines.map(inlineText).join('').replaceAll('\0', '').trim()
}

/** Cut after a sentence if one ends late enough, else after a word. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text
  const start = text.slice(0, most + 1)
  const sentenceEnd =
    [...start.matchAll(/(?<!\b(?:e\.g|i\.e|vs|etc|Mrs?|Dr|[A-Z]))[.!?](?= )|[。！？]/g)].at(-1)?.index ?? 0
  if (sentenceEnd >= ENOUGH) return text.slice(0, sentenceEnd + 1)
  const wordStarts = Array.from(new Intl.Segmenter('en', { granularity: 'word' }).segment(start), ({ index }) => index)
  const cut = wordStarts.findLast(index => index > 0 && index < most) ?? most - 1
  return `${text
    .slice(0, cut)
    .toWellFormed()
    .replace(/[\s,;:，、(（\uFFFD-]+$/, '')}…`
}

/** A description from a text's opening words: up to `<!--more-->`, or its first paragraph. Empty if it has no prose. */
export function openingOf(source: string, isNote = false, components?: Components): string {
  const { tokens } = withoutHidden(parseMarkdown(isNote ? ownTextOf(source) : source, undefined, false, components))
  const paragraphs: { text: string; isAside: boolean }[] = []
  let isMarked = false
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'footnote_block_open') break
    const isParagraph = token.type === 'inline' && tokens[index - 1]!.type === 'paragraph_open'
    if (!isParagraph && token.type !== 'html_block') continue
    const written = isParagraph
      ? token.children!.map(inlineText).join('')
      : token.content.split(MORE).map(htmlText).join('\0')
    const [before, after] = written.split('\0')
    const text = before!.replace(/[\s\p{Cc}\uFFFE\uFFFF]+/gu, ' ').trim()
    if (/[\p{L}\p{N}]/u.test(text)) paragraphs.push({ text, isAside: token.level > 1 })
    isMarked = after !== undefined && paragraphs.length > 0
    if (isMarked) break
  }
  if (isMarked) return shorten(paragraphs.map(({ text }) => text).join(' '), MARKED_LENGTH)

  // A quotation, a callout or a list opens many texts without saying what they are about.
  const own = paragraphs.filter(({ isAside }) => !isAside)
  let opening = ''
  for (const { text } of own.length ? own : paragraphs) {
    opening = `${opening} ${text}`.trim()
    if (opening.length >= ENOUGH) break
  }
  return shorten(opening, USUAL_LENGTH)
}
