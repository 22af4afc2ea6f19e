import { layoutOf } from '../layout.ts'
import { lineAt, lineStarts } from '../plugins/positions.ts'
import type { Span } from '../types.ts'
import { parseNote } from './syntax.ts'

const CODE_ELEMENT = /<code>[^<`\n]*<\/code>/g
const FORMULA_OF_SEVERAL_LINES = /^[\s>]*(?:\$\$|\\begin).*\n./
const COMMENT_IN_LINE = /%%[^%\n].*%%/
const COMMENT_TO_LINE_END = /(?<!\S)%%[^]*%%[ \t]*$/m
const INDENTED = /^[ >]*?(?: {4}|\t)/
const LIST_ITEM = /^[\s>]*(?:[-*+]|\d+[.)])\s/
const WORD = /\p{L}/u
/** How much of the text after a mark is parsed, at least, to tell what the mark stands in. */
const LOOKAHEAD = 1000

/** Whether an offset is in one of some spans, which may overlap. */
type Covers = (offset: number) => boolean

function coverOf(spans: Span[]): Covers {
  const bounds = [-Infinity]
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start > bounds.at(-1)!) bounds.push(start, end)
    else bounds.push(Math.max(bounds.pop()!, end))
  }
  bounds.push(Infinity)
  return offset => lineAt(bounds, offset) % 2 === 1
}

/** What the parser found in a stretch of a note. */
interface Reading {
  /** Where `%%` is content. In math or indented text, it still opens a comment that is plainly meant as one. */
  isContent: Covers
  /** Code, math or HTML that began before this offset goes on at it. */
  goesOnAt: Covers
  /** The lines on which the blocks and list items of the outermost level begin. */
  blockLines: number[]
}

/** `shift` turns an offset in `text` into one in the note. */
function read(text: string, shift: number): Reading {
  const parsed = parseNote(text)
  const { code, comments, math, indentedCode } = layoutOf(parsed)
  const starts = lineStarts(text)
  const has = ({ start, end }: Span, pattern: RegExp): boolean => pattern.test(text.slice(start, end))
  const inNote = (spans: Span[]): Covers =>
    coverOf(spans.map(({ start, end }) => ({ start: start + shift, end: end + shift })))

  const inTags = Array.from(text.matchAll(CODE_ELEMENT), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }))
  const formulas = math.filter(span => has(span, FORMULA_OF_SEVERAL_LINES) && !has(span, COMMENT_IN_LINE))
  const indented = indentedCode.filter(span => !has(span, COMMENT_TO_LINE_END))
  const html = parsed.tokens
    .filter(({ type }) => type === 'html_block')
    .map(({ map }) => ({ start: starts[map![0]]!, end: starts[map![1]]! - 1 }))
  const outermost = parsed.tokens.filter(({ type, level }) => level === (type === 'list_item_open' ? 1 : 0))
  return {
    isContent: inNote([...code, ...comments, ...inTags, ...formulas, ...indented]),
    goesOnAt: inNote(
      [...code, ...comments, ...inTags, ...math, ...html].map(span => ({ ...span, start: span.start + 1 })),
    ),
    blockLines: outermost.flatMap(({ map }) => (map ? [map[0]] : [])),
  }
}

export interface CodeFinder {
  /** Whether the `%%` at this offset is content. Offsets only go up, and all before this one is in `keptLines`. */
  isContent: (offset: number) => boolean
  /** Says that this stretch was a comment, and is gone. */
  forget: (comment: Span) => void
}

/**
 * Tells code from text while a note loses its comments. A comment may hold half a fence, which changes how all after
 * it is parsed. Only then is the note parsed again, and only from the present block to a little way on.
 */
export function codeFinder(source: string, keptLines: string[]): CodeFinder {
  let reading: Reading | undefined
  let [readFrom, trustedUntil] = [0, 0]
  let firstLine = 0
  let mayHaveLostLines = false

  function readAt(offset: number): Reading {
    const before = keptLines.slice(firstLine).join('\n')
    // The first reading is of the whole note. A later one goes twice as far as the last was of use.
    const length = trustedUntil ? 2 * (offset - readFrom) + LOOKAHEAD : source.length
    const end = offset + length
    const fresh = read(before + source.slice(offset, end), offset - before.length)
    firstLine += fresh.blockLines.findLast(line => firstLine + line < keptLines.length - 1) ?? 0
    readFrom = offset
    trustedUntil = end < source.length ? end - LOOKAHEAD : source.length
    mayHaveLostLines = false
    return fresh
  }

  /** Whether an indented line is code depends on the lines above it, which a comment may have been. */
  function mayHaveChanged({ isContent }: Reading, offset: number): boolean {
    const line = keptLines.at(-1)!
    return mayHaveLostLines && INDENTED.test(line) && (isContent(offset) || !LIST_ITEM.test(line))
  }

  return {
    isContent(offset) {
      if (!reading || offset > trustedUntil || mayHaveChanged(reading, offset)) reading = readAt(offset)
      return reading.isContent(offset)
    },
    forget({ start, end }) {
      if (reading?.goesOnAt(end)) reading = undefined
      mayHaveLostLines ||= source.slice(start, end).includes('\n') || !WORD.test(keptLines.at(-1)!)
    },
  }
}
