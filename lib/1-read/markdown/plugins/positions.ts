import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import type { ParseEnv, Span } from '../types.ts'
import { ruleNamed } from './block-rules.ts'

/** Where an inline token, or a block's whole text, stands. The parser itself records only the lines of blocks. */
export interface Position {
  /** Its offset in the text of its block, and that text. */
  start: number
  text: string
  /** For the opening of a link: where its label ends. */
  limit: number
  /** For a picture, or the opening of a link: where the address after its label ends. */
  end?: number
  /** Turns an offset in `text` into one in the source. */
  toSource: (offset: number) => number
  /** Counted from 0. */
  line: number
}

const starts = new WeakMap<Token, Pick<Position, 'start' | 'limit' | 'end'>>()
const positions = new WeakMap<Token, Position>()
const spans = new WeakMap<Token, Span>()

export function positionOf(token: Token): Position | undefined {
  return positions.get(token)
}

/** Where a link definition or a footnote stands, without the marks of any quotes and lists before it. */
export function spanOf(token: Token): Span {
  return spans.get(token)!
}

/** Has a block rule record the lines and the span of what it reads. `alt` are the blocks that the rule may end. */
export function noteSpans(md: MarkdownIt, name: string, alt: string[]): void {
  const rule = ruleNamed(md.block.ruler, name)
  const noting: typeof rule = (state, line, endLine, silent) => {
    const count = state.tokens.length
    const start = state.bMarks[line]! + state.tShift[line]!
    if (!rule(state, line, endLine, silent)) return false
    if (silent) return true
    let last = state.line - 1
    while (last > line && state.isEmpty(last)) last--
    state.tokens[count]!.map = [line, Math.max(line, last) + 1]
    spans.set(state.tokens[count]!, { start, end: state.eMarks[Math.max(line, last)]! })
    return true
  }
  md.block.ruler.at(name, noting, { alt })
}

/** The offset at which each line begins, and then the text's length. */
export function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), match => match.index + 1), text.length]
}

/** The index of the line that holds an offset. */
export function lineAt(starts: number[], offset: number): number {
  let [low, high] = [0, starts.length - 2]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (starts[middle]! <= offset) low = middle
    else high = middle - 1
  }
  return low
}

function placeTokens({ src, tokens }: StateCore): void {
  const sourceLines = lineStarts(src)
  let firstLine = 0
  let cursor = 0
  for (const [index, block] of tokens.entries()) {
    firstLine = block.map?.[0] ?? firstLine
    if (block.type !== 'inline') continue
    const text = block.content
    const textLines = lineStarts(text)
    // A cell's text has lost the backslash before each pipe.
    const isCell = /^t[hd]$/.test(tokens[index - 1]?.tag ?? '')
    const asWritten = (part: string): string => (isCell ? part.replaceAll('|', '\\|') : part)

    // Each line of a block's text is a line of the source without the marks of the lists and quotes around it.
    const shifts = text.split('\n').map((line, number) => {
      const written = asWritten(line.trim())
      const from = Math.max(isCell ? cursor : 0, sourceLines[firstLine + number] ?? 0)
      const found = Math.max(from, src.indexOf(written, from))
      cursor = found + written.length
      return found - (line.length - line.trimStart().length)
    })
    const toSource = (offset: number): number => {
      const line = lineAt(textLines, offset)
      return shifts[line]! + asWritten(text.slice(textLines[line], offset)).length
    }
    positions.set(block, { start: 0, limit: text.length, text, toSource, line: firstLine })
    /** A picture's label is parsed by itself, so the offsets in it count from `base`. */
    const placeChildren = ({ children }: Token, base: number): void => {
      for (const token of children ?? []) {
        const place = starts.get(token)
        if (!place) continue
        const [start, limit, end] = [base + place.start, base + place.limit, place.end && base + place.end]
        positions.set(token, { start, limit, end, text, toSource, line: firstLine + lineAt(textLines, start) })
        placeChildren(token, start + '!['.length)
      }
    }
    placeChildren(block, 0)
  }
}

function noteDefinitions({ tokens, env }: StateCore): void {
  ;(env as ParseEnv).definitions = tokens
    .filter(token => token.type === 'reference_definition')
    .map(token => ({ label: String(token.meta!.label), ...spanOf(token) }))
}

function noteEnds(md: MarkdownIt, name: string, type: string): void {
  const rule = ruleNamed(md.inline.ruler, name)
  md.inline.ruler.at(name, (state, silent) => {
    const count = state.tokens.length
    if (!rule(state, silent)) return false
    if (!silent) starts.get(state.tokens.slice(count).find(token => token.type === type)!)!.end = state.pos
    return true
  })
}

/** Use it last, so that its rule runs before those that move tokens. */
export function positionsPlugin(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      const token = super.push(type, tag, nesting)
      starts.set(token, { start: this.pos, limit: this.posMax })
      return token
    }
  }
  noteEnds(md, 'link', 'link_open')
  noteEnds(md, 'image', 'image')
  noteSpans(md, 'reference', [])
  md.core.ruler.after('block', 'definitions', noteDefinitions)
  md.core.ruler.after('inline', 'positions', placeTokens)
}
