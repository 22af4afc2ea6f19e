import type { MarkdownIt, StateBlock, StateCore } from 'markdown-it'
import { warn } from '../types.ts'
import { guardRule, lineText } from './block-rules.ts'
import { positionOf } from './positions.ts'

/** Left open, these hide all that follows them. */
const SWALLOWS =
  /^(?:script|style|textarea|title|iframe|xmp|noscript|noembed|noframes|plaintext|template|select|object|video|audio|canvas|svg|math|dialog)$/
const NEEDS_NO_END = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|d[dt]|t[dhr]|option)$/

function isClosedAfter(source: string, offset: number, name: string): boolean {
  const closing = new RegExp(`</${name}\\s*>`, 'gi')
  closing.lastIndex = offset
  return closing.test(source)
}

/** A line that opens with a `<script>` or a comment, and never ends it, is a paragraph. */
function mayBeHtmlBlock(state: StateBlock, line: number): boolean {
  const offset = state.bMarks[line]! + state.tShift[line]!
  if (state.src[offset] !== '<') return false
  const text = lineText(state, line)
  if (text.startsWith('<!--')) return state.src.includes('-->', offset)
  const name = /^<([a-z]+)(?=[\s>]|$)/i.exec(text)?.[1]!.toLowerCase()
  if (!name || !(SWALLOWS.test(name) || name === 'pre')) return true
  const opensSentence = /^<[a-z]+>\s+\p{L}+\s+\p{L}+\s+\p{L}/iu.test(text) && !isClosedAfter(text, 0, name)
  return !opensSentence && isClosedAfter(state.src, offset, name)
}

function checkInlineTags({ tokens, src, env }: StateCore): void {
  for (const { children } of tokens) {
    for (const token of children ?? []) {
      const name = token.type === 'html_inline' && /^<([a-z][\w-]*)/i.exec(token.content)?.[1]!.toLowerCase()
      const position = name && positionOf(token)
      if (!position || NEEDS_NO_END.test(name)) continue
      const swallows = SWALLOWS.test(name)
      if (token.content.endsWith('/>') && !swallows) continue
      // A bare tag that ends in another paragraph is being talked about in both.
      const isClosed =
        swallows && token.content.length === name.length + 2
          ? children!.some(other => other.type === 'html_inline' && other.content.toLowerCase() === `</${name}>`)
          : isClosedAfter(src, position.toSource(position.start), name)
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
