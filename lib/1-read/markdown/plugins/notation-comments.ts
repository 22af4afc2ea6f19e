import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import { readFenceInfo } from '../fence-info.ts'
import { leaveOut, warn } from '../types.ts'
import { lineStarts, positionOf } from './positions.ts'

/** Each runs to the end of its line. `%%{ … }%%` holds settings. */
const DIAGRAM_COMMENT = /(?<=^\s*)%%(?!\{).*/
/** It leaves the `%`, which joins its line to the next. */
const TEX_COMMENT = /(?<=(?<![\\\d])(?:\\\\)*%).+/
const PERCENTAGE = /\d%/
/** In these, `%` is itself. */
const VERBATIM_TEX = /\\(?:url|href|verb)\b/

function notationOf({ type, info }: Token): string | undefined {
  if (type === 'math') return 'math'
  return type === 'fence' ? readFenceInfo(info).language.toLowerCase() : undefined
}

/** `from` is where the token begins in the source. */
function takeComments({ src, env }: StateCore, token: Token, comment: RegExp, from: number): void {
  let cursor = from
  const lines = token.content.split('\n').map(line => {
    const written = line.trim()
    const start = src.indexOf(written, cursor)
    const found = comment.exec(written)?.[0]
    if (start >= 0) cursor = start + written.length
    if (!found) return line
    if (start >= 0) leaveOut(env, { start: cursor - found.length, end: cursor })
    return line.trimEnd().slice(0, -found.length).trimEnd()
  })
  token.content = lines.join('\n')
}

function dropComments(state: StateCore): void {
  const starts = lineStarts(state.src)
  for (const token of state.tokens.flatMap(block => block.children ?? [block])) {
    const notation = token.content.includes('%') && notationOf(token)
    if (!notation) continue
    const position = positionOf(token)
    const line = position?.line ?? token.map![0]
    const from = position?.toSource(position.start) ?? starts[line]!
    if (notation === 'mermaid') takeComments(state, token, DIAGRAM_COMMENT, from)
    if (notation !== 'math' || VERBATIM_TEX.test(token.content)) continue
    takeComments(state, token, TEX_COMMENT, from)
    if (PERCENTAGE.test(token.content))
      warn(state.env, line, 'In a formula, % hides the rest of its line. For a percent sign, write \\%.')
  }
}

/** A comment in a diagram or a formula is not drawn, so it must not travel on with the source. */
export function notationCommentsPlugin(md: MarkdownIt): void {
  md.core.ruler.push('notation_comments', dropComments)
}
