import { lineAt, lineStarts } from '../plugins/positions.ts'
import type { Warning } from '../types.ts'
import { codeFinder } from './code-finder.ts'

/** Code within a comment, whose own `%%` ends nothing: a fence with a language that is closed there. */
const QUOTED_FENCE = /^[ \t>]*(`{3,}|~{3,}) ?\w.*\n(?:(?![ \t>]*(?:\1|%%[ \t]*$)).*\n)*[ \t>]*\1(?! ?\w)/
const QUOTED_MARK = /`%%[^`\s]*`/
const MARK = /%%(?:%(?!%))?/
const IN_COMMENT = new RegExp(`${QUOTED_FENCE.source}|${QUOTED_MARK.source}|${MARK.source}|\\n|$(?![^])`, 'gm')

const ONLY_QUOTE_MARKS = /^[\s>]*$/
const ONLY_ITEM_MARK = /^[\s>]*(?:[-*+]|\d+[.)])\s+$/
const HEADING_UNDERLINE = /^[\s>]*(?:-+|=+)\s*$/
const NEVER_CLOSED =
  'This %% comment is never closed, so all that follows is left out. ' +
  'End it with %%, or write \\%% for the signs themselves.'

export interface Uncommented {
  text: string
  /** For each line of `text`, its number in the source. */
  lines: number[]
  warnings: Warning[]
}

const indentOf = (line: string): number => line.search(/[^\s>]/)

function restOfLine(text: string, offset: number): string {
  const end = text.indexOf('\n', offset)
  return text.slice(offset, end < 0 ? undefined : end)
}

function isEscaped(text: string, offset: number): boolean {
  let backslashes = 0
  while (text[offset - backslashes - 1] === '\\') backslashes++
  return backslashes % 2 === 1
}

/**
 * A later line whose marks pair among themselves closes nothing. Else one lone mark would turn every comment after it
 * inside out.
 */
function commentEnd(text: string, from: number): number | undefined {
  let isFirstLine = true
  let markEnds: number[] = []
  for (const { 0: found, index } of text.slice(from).matchAll(IN_COMMENT)) {
    if (found.startsWith('%')) markEnds.push(from + index + found.length)
    const endsLine = !found || found.includes('\n')
    if ((isFirstLine || endsLine) && markEnds.length % 2) return markEnds[0]
    if (!endsLine) continue
    isFirstLine = false
    markEnds = []
  }
}

/** Whether a comment's line can go with it. `before` and `after` are the rest of that line. */
function hasLineToItself(before: string, after: string, nextLine: () => string): boolean {
  if (after.trimStart()) return false
  // Without the line, the text above would become a heading, or an inner list would lose its item.
  if (ONLY_QUOTE_MARKS.test(before)) return !HEADING_UNDERLINE.test(nextLine())
  return ONLY_ITEM_MARK.test(before) && indentOf(nextLine()) <= indentOf(before)
}

/**
 * A note without its `%%comments%%`. They go before anything else reads the note, since one may hold any part of any
 * other syntax.
 */
export function withoutComments(source: string): Uncommented {
  const starts = lineStarts(source)
  const numberAt = (offset: number): number => lineAt(starts, offset) + 1
  const kept = ['']
  const lines = [1]
  const warnings: Warning[] = []
  const code = codeFinder(source, kept)
  let position = 0

  function keepUntil(end: number): void {
    const [first, ...further] = source.slice(position, end).split('\n')
    kept[kept.length - 1] += first!
    for (const [index, line] of further.entries()) {
      kept.push(line)
      lines.push(numberAt(position) + index + 1)
    }
    position = end
  }

  /** Passes over the comment that opens here, with the space that it would leave. */
  function skipComment(): void {
    const closed = commentEnd(source, position + 2)
    if (!closed) warnings.push({ line: lines.at(-1)!, message: NEVER_CLOSED })
    const end = closed ?? source.length
    code.forget({ start: position, end })
    const [before, after] = [kept.at(-1)!, restOfLine(source, end)]
    const nextLine = end + after.length + 1
    if (hasLineToItself(before, after, () => restOfLine(source, nextLine))) {
      kept[kept.length - 1] = ''
      position = Math.min(nextLine, source.length)
    } else {
      const followsWord = /\S/.test(before.at(-1) ?? '')
      position = followsWord ? end : end + after.search(/\S|$/)
    }
    if (!kept.at(-1)) lines[lines.length - 1] = numberAt(position)
  }

  for (let mark = source.indexOf('%%'); mark >= 0; mark = source.indexOf('%%', position)) {
    keepUntil(mark)
    if (isEscaped(source, mark) || code.isContent(mark)) keepUntil(mark + 2)
    else skipComment()
  }
  keepUntil(source.length)
  return { text: kept.join('\n'), lines, warnings }
}
