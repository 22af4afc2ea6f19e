import { Parser } from 'htmlparser2'
import type { Token } from 'markdown-it'
import { lineAt, lineStarts, positionOf } from './plugins/positions.ts'
import type { Span } from './types.ts'

/** An element that the owner wrote as HTML. */
export interface RawElement {
  name: string
  attribs: Record<string, string>
  /** The opening tag as written. */
  tag: string
  /** Counted from 0. */
  line: number
  /** How many elements it stands in, Markdown's own among them. */
  depth: number
  /** It is a part of an `<svg>` or a `<math>`. */
  isForeign: boolean
  /** Its tag stands in a line of text, and not in a block of HTML. */
  isInline: boolean
  hasEndTag: boolean
  content: Span
}

/** A comment that runs on past the block of HTML that opens it. */
export interface LongComment extends Span {
  line: number
  isClosed: boolean
}

/** What one token adds to the page's tags. */
interface Piece {
  html: string
  token: Token
  /** Turns an offset in `html` into one in the source. */
  toSource: (offset: number) => number
}

const isRaw = ({ type }: Token): boolean => type === 'html_block' || type === 'html_inline'

/** Each line of a block of HTML is the end of a line of the source, after the marks of any quotes and lists. */
function blockToSource({ content, map }: Token, source: string, sourceLines: number[]): Piece['toSource'] {
  const ownLines = lineStarts(content)
  return offset => {
    const line = lineAt(ownLines, Math.min(offset, content.length - 1))
    const sourceEnd = sourceLines[map![0] + line + 1] ?? source.length
    return sourceEnd - (ownLines[line + 1]! - offset)
  }
}

/** The raw HTML, between bare tags for Markdown's own elements, since those too can end one of the owner's. */
function piecesOf(tokens: Token[], source: string, sourceLines: number[]): Piece[] {
  const pieces: Piece[] = []
  let textEnd = 0
  function addTag(token: Token, offset: number): void {
    if (!token.nesting || !token.tag || token.hidden) return
    pieces.push({ html: `<${token.nesting < 0 ? '/' : ''}${token.tag}>`, token, toSource: () => offset })
  }

  for (const block of tokens) {
    const position = positionOf(block)
    if (block.map) textEnd = sourceLines[block.map[block.nesting > 0 ? 0 : 1]] ?? source.length
    if (position) textEnd = position.toSource(position.text.length)
    if (block.type === 'html_block')
      pieces.push({ html: block.content, token: block, toSource: blockToSource(block, source, sourceLines) })
    addTag(block, textEnd)
    for (const token of block.children ?? []) {
      const { start = 0, toSource = () => textEnd } = positionOf(token) ?? {}
      if (isRaw(token)) pieces.push({ html: token.content, token, toSource: offset => toSource(start + offset) })
      else addTag(token, toSource(start))
    }
  }
  return pieces
}

/**
 * The raw HTML of a text as a browser will read it: whole, where the parser sees each tag or block alone. It stops at
 * the first element that is `mostDepth` deep.
 */
export function htmlOutline(
  tokens: Token[],
  source: string,
  mostDepth: number,
): { elements: RawElement[]; longComments: LongComment[] } {
  const elements: RawElement[] = []
  const longComments: LongComment[] = []
  if (!tokens.some(block => isRaw(block) || block.children?.some(isRaw))) return { elements, longComments }

  const sourceLines = lineStarts(source)
  const pieces = piecesOf(tokens, source, sourceLines)
  const html = pieces.map(piece => piece.html).join('')
  const pieceStarts = [0]
  for (const piece of pieces) pieceStarts.push(pieceStarts.at(-1)! + piece.html.length)
  const pieceAt = (offset: number): Piece => pieces[lineAt(pieceStarts, offset)]!
  /** Where the sign at an offset of `html` begins in the source, or with `after` where it ends. */
  function toSource(offset: number, after: 0 | 1 = 0): number {
    if (offset >= html.length) return source.length
    const index = lineAt(pieceStarts, offset)
    return pieces[index]!.toSource(offset - pieceStarts[index]! + after)
  }

  const open: RawElement[] = []
  const reader: Parser = new Parser({
    onopentag(name, attribs) {
      const { token } = pieceAt(reader.startIndex)
      const parent = open.at(-1)
      const contentStart = toSource(reader.endIndex, 1)
      const element: RawElement = {
        name,
        attribs,
        tag: html.slice(reader.startIndex, reader.endIndex + 1),
        line: lineAt(sourceLines, toSource(reader.startIndex)),
        depth: open.length,
        isForeign: !!parent && (parent.isForeign || parent.name === 'svg' || parent.name === 'math'),
        isInline: token.type === 'html_inline',
        hasEndTag: false,
        content: { start: contentStart, end: contentStart },
      }
      open.push(element)
      if (isRaw(token) || element.depth >= mostDepth) elements.push(element)
      if (element.depth >= mostDepth) reader.pause()
    },
    onclosetag(_name, isImplied) {
      const element = open.pop()
      if (!element) return
      element.hasEndTag = !isImplied
      element.content.end = Math.max(element.content.start, toSource(reader.startIndex))
    },
    oncomment() {
      const isClosed = reader.endIndex < html.length
      if (isClosed && pieceAt(reader.startIndex) === pieceAt(reader.endIndex)) return
      const start = toSource(reader.startIndex)
      longComments.push({ start, end: toSource(reader.endIndex, 1), line: lineAt(sourceLines, start), isClosed })
    },
  })
  reader.end(html)
  return { elements, longComments }
}
