import type { Token } from 'markdown-it'

const SHOWN_AS_WRITTEN = new Set(['text', 'code_inline', 'math', 'wiki_link'])

/** The words that a run of inline tokens shows in its line, so without those of a footnote. */
export function inlineWords(tokens: Token[]): string {
  let words = ''
  let notes = 0
  for (const { type, content, nesting } of tokens) {
    if (type.startsWith('inline_note')) notes += nesting
    if (notes) continue
    if (SHOWN_AS_WRITTEN.has(type)) words += content
    else if (type.endsWith('break') || (type === 'html_inline' && /^<br/i.test(content))) words += ' '
  }
  return words
}
