import { layoutOf } from '../layout.ts'
import type { Span, Warning } from '../types.ts'
import { parseNote } from './syntax.ts'

const MARK = /%%(?:%(?!%))?/g
/**
 * Code within a comment, whose own `%%` ends nothing: a fence with a language that is closed there, or `%%` in
 * backticks.
 */
const QUOTED_CODE = /^[ \t>]*(`{3,}|~{3,}) ?\w.*\n(?:(?![ \t>]*(?:\1|%%[ \t]*$)).*\n)*[ \t>]*\1(?! ?\w)|`%%[^`\s]*`/gm
const NEVER_CLOSED =
  'This %% comment is never closed, so all that follows is left out. ' +
  'End it with %%, or write \\%% for the signs themselves.'

export interface Uncommented {
  text: string
  /** For each line of `text`, its number in the source. */
  lines: number[]
  warnings: Warning[]
}

const lineStart = (text: string, offset: number): number => offset && text.lastIndexOf('\n', offset - 1) + 1
const lineEnd = (text: string, offset: number): number =>
  text.includes('\n', offset) ? text.indexOf('\n', offset) : text.length
const countLines = (text: string): number => text.split('\n').length - 1

/**
 * Where `%%` is content. In a block of math or of indented text it still opens a comment that is plainly meant as one.
 */
function contentSpans(text: string): Span[] {
  const { code, comments, math, indentedCode } = layoutOf(parseNote(text))
  const inTags = Array.from(text.matchAll(/<code>[^<`\n]*<\/code>/g), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }))
  const has = ({ start, end }: Span, pattern: RegExp): boolean => pattern.test(text.slice(start, end))
  const formulas = math.filter(span => has(span, /^[\s>]*(?:\$\$|\\begin).*\n./) && !has(span, /%%[^%\n].*%%/))
  const indented = indentedCode.filter(span => !has(span, /(?<!\S)%%[^]*%%[ \t]*$/m))
  return [...code, ...comments, ...inTags, ...formulas, ...indented]
}

/**
 * A later line whose marks pair among themselves closes nothing. Else one lone mark would turn every comment after it
 * inside out.
 */
function commentEnd(text: string, from: number): number | undefined {
  let offset = from
  const rest = text.slice(from).replace(QUOTED_CODE, code => code.replaceAll('%', ' '))
  for (const line of rest.split('\n')) {
    const marks = [...line.matchAll(MARK)]
    if (marks.length % 2 || (marks.length && offset === from)) return offset + marks[0]!.index + marks[0]![0].length
    offset += line.length + 1
  }
}

/** A comment with the space that it would leave, or with its line if it has that to itself. */
function withGap(text: string, { start, end }: Span): Span {
  const [from, to] = [lineStart(text, start), lineEnd(text, end)]
  const [before, after] = [text.slice(from, start), text.slice(end, to)]
  const next = text.slice(to + 1, lineEnd(text, to + 1))
  const isAlone = /^[\s>]*$/.test(before) && !/^[\s>]*(?:-+|=+)\s*$/.test(next)
  const isWholeItem = /^[\s>]*(?:[-*+]|\d+[.)])\s+$/.test(before) && next.search(/[^\s>]/) <= before.search(/[^\s>]/)
  if (!after.trim() && (isAlone || isWholeItem)) return { start: from, end: to + 1 }
  return { start, end: /\S$/.test(before) ? end : end + after.search(/\S|$/) }
}

/**
 * A note without its `%%comments%%`. They go before anything else reads the note, since one may hold any part of any
 * other syntax.
 */
export function withoutComments(source: string): Uncommented {
  const lines = source.split('\n').map((_, index) => index + 1)
  const warnings: Warning[] = []
  let text = source
  let content: Span[] | undefined
  for (let at = text.indexOf('%%'); at >= 0; at = text.indexOf('%%', at)) {
    content ??= contentSpans(text)
    const isEscaped = /(?<!\\)(?:\\\\)*\\$/.test(text.slice(lineStart(text, at), at))
    if (isEscaped || content.some(({ start, end }) => start <= at && at < end)) {
      at += 2
      continue
    }
    const closed = commentEnd(text, at + 2)
    const line = countLines(text.slice(0, at))
    if (!closed) warnings.push({ line: lines[line]!, message: NEVER_CLOSED })
    const { start, end } = withGap(text, { start: at, end: closed ?? text.length })
    const removed = text.slice(start, end)
    text = text.slice(0, start) + text.slice(end)
    lines.splice(start === lineStart(text, start) ? line : line + 1, countLines(removed))
    // What a comment held may have changed how the rest was parsed.
    const shifted = (offset: number): number => (offset > start ? Math.max(start, offset - removed.length) : offset)
    content = /[`~$<]|\n./.test(removed)
      ? undefined
      : content.map(span => ({ start: shifted(span.start), end: shifted(span.end) }))
    at = start
  }
  return { text, lines: lines.length ? lines : [1], warnings }
}
