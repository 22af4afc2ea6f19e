import type { MarkdownIt, StateBlock, StateCore } from 'markdown-it'
import { warn } from '../types.ts'
import { guardRule, lineText } from './block-rules.ts'
import { positionOf } from './positions.ts'

/** Left open, these hide all that follows them. */
const SWALLOWS =
  /^(?:script|style|textarea|title|iframe|xmp|noscript|noembed|noframes|plaintext|template|select|object|video|audio|canvas|svg|math|dialog)$/
const NEEDS_NO_END = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|d[dt]|t[dhr]|option)$/

const END = /<\/([a-z][\w-]*)\s*>|-->/gi

/** Where each end tag last stands in a text, by its name. The end of a comment is under `-->`. */
function lastEnds(text: string): Map<string, number> {
  return new Map(Array.from(text.matchAll(END), ({ 0: end, 1: name = end, index }) => [name.toLowerCase(), index]))
}

const endsByText = new WeakMap<StateBlock | StateCore, Map<string, number>>()

function isClosedAfter(state: StateBlock | StateCore, offset: number, name: string): boolean {
  if (!endsByText.has(state)) endsByText.set(state, lastEnds(state.src))
  return (endsByText.get(state)!.get(name) ?? -1) >= offset
}

/** A line that opens with a `<script>` or a comment, and never ends it, is a paragraph. */
function mayBeHtmlBlock(state: StateBlock, line: number): boolean {
  const offset = state.bMarks[line]! + state.tShift[line]!
  if (state.src[offset] !== '<') return false
  const text = lineText(state, line)
  if (text.startsWith('<!--')) return isClosedAfter(state, offset, '-->')
  const name = /^<([a-z]+)(?=[\s>]|$)/i.exec(text)?.[1]!.toLowerCase()
  if (!name || !(SWALLOWS.test(name) || name === 'pre')) return true
  const opensSentence = /^<[a-z]+>\s+\p{L}+\s+\p{L}+\s+\p{L}/iu.test(text) && !lastEnds(text).has(name)
  return !opensSentence && isClosedAfter(state, offset, name)
}

function checkInlineTags(state: StateCore): void {
  const { tokens, env } = state
  for (const { children } of tokens) {
    const tags = children?.filter(({ type }) => type === 'html_inline') ?? []
    const written = new Set(tags.map(({ content }) => content.toLowerCase()))
    for (const token of tags) {
      const name = /^<([a-z][\w-]*)/i.exec(token.content)?.[1]!.toLowerCase()
      const position = name && positionOf(token)
      if (!position || NEEDS_NO_END.test(name)) continue
      const swallows = SWALLOWS.test(name)
      if (token.content.endsWith('/>') && !swallows) continue
      // A bare tag that ends in another paragraph is being talked about in both.
      const isClosed =
        swallows && token.content.length === name.length + 2
          ? written.has(`</${name}>`)
          : isClosedAfter(state, position.toSource(position.start), name)
      if (isClosed) continue
      if (swallows) token.type = 'text'
      warn(
        env,
        position.line,
        swallows
          ? `<${name}> is never closed and would hide the rest of the page, so it is shown as text. ` +
              'Put it in backticks, or close it.'
          : `<${name}> is read as an HTML tag that is never closed, so it is not shown. ` +
              'If it is text, put it in backticks.',
      )
    }
  }
}

/** Tags that a writer meant as words: "the <script> element", "a Vec<String>". */
export function unclosedTagsPlugin(md: MarkdownIt): void {
  guardRule(md, 'html_block', ['paragraph', 'reference', 'blockquote'], mayBeHtmlBlock)
  md.core.ruler.before('linkify', 'unclosed_tags', checkInlineTags)
}
