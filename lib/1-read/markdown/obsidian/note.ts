import type { Token } from 'markdown-it'
import { linkSpans } from '../layout.ts'
import type { Parsed } from '../parser.ts'
import { lineStarts, positionOf, spanOf } from '../plugins/positions.ts'
import type { Span } from '../types.ts'
import { type Uncommented, withoutComments } from './comments.ts'
import { type Outline, outlineOf } from './outline.ts'
import { CALLOUT, type Respelling, respellings } from './respell.ts'
import { parseNote, type WikiLink } from './syntax.ts'

/** Where a block could take the place of an embed. */
export interface Room extends Span {
  /** What opens each further line there: the indent of a list, the marks of a quotation. */
  indent: string
  hasTextBefore: boolean
  hasTextAfter: boolean
}

/** A stretch of a note that is written anew. */
export type Piece = Span &
  (
    | Respelling
    | { kind: 'wiki link'; link: WikiLink; room?: Room }
    | { kind: 'link' | 'picture'; label: Span; address: string; title?: string; room?: Room }
    | { kind: 'html' }
    | { kind: 'footnote mark'; label: string }
    | { kind: 'inline footnote' }
    | { kind: 'footnote'; label: string; text: Span }
  )

/** All that a note's own text says. It is plain data, which a cache can keep. */
export interface Note extends Uncommented, Outline {
  /** In the order in which they begin. */
  pieces: Piece[]
}

/** The room of an embed that stands in a paragraph's own text, with the white space around it. */
function roomAt(source: string, token: Token, length: number): Room | undefined {
  const { start, text, toSource } = positionOf(token)!
  const [before, after] = [text.slice(0, start).trimEnd(), text.slice(start + length).trimStart()]
  const isInTitle = CALLOUT.test(text) && !text.slice(0, start).includes('\n')
  if (isInTitle || /^\[.\]$/.test(before)) return undefined
  // The text has lost its block ids, which must stay on either side.
  const idAt = (offset: number): string =>
    /^[ \t]*\^[a-z\d-]+(?=[ \t]*$)/i.exec(source.slice(offset).split('\n', 1)[0]!)?.[0] ?? ''
  const idAfter = idAt(toSource(start + length))
  const opening = source.slice(source.lastIndexOf('\n', toSource(0)) + 1, toSource(0))
  return {
    start: before ? toSource(before.length) + idAt(toSource(before.length)).length : toSource(start),
    end: toSource(after && !idAfter ? text.length - after.length : start + length),
    indent: opening.replace(/\[\^.*\]:\s*/, '    ').replace(/[^\s>]/g, ' '),
    hasTextBefore: !!before,
    hasTextAfter: !!(after || idAfter),
  }
}

function inlinePieces(source: string, children: Token[], isParagraph: boolean): Piece[] {
  const pieces: Piece[] = []
  const openNotes: number[] = []
  let depth = 0
  for (const token of children) {
    depth += token.nesting
    const position = positionOf(token)
    if (!position) continue
    const spanOver = (length: number): Span => ({
      start: position.toSource(position.start),
      end: position.toSource(position.start + length),
    })
    const roomFor = (length: number): Room | undefined =>
      isParagraph && !depth ? roomAt(source, token, length) : undefined
    const spans = linkSpans(token)
    if (spans) {
      const isPicture = token.type === 'image'
      const address = String(token.attrGet(isPicture ? 'src' : 'href'))
      const room = isPicture ? roomFor(position.end! - position.start) : undefined
      const title = token.attrGet('title')?.toString()
      pieces.push({ kind: isPicture ? 'picture' : 'link', ...spans.whole, label: spans.label, address, title, room })
    }
    if (token.type === 'wiki_link') {
      const link = token.meta!.link as WikiLink
      pieces.push({
        kind: 'wiki link',
        ...spanOver(token.markup.length),
        link,
        room: link.isEmbed ? roomFor(token.markup.length) : undefined,
      })
    }
    if (token.type === 'html_inline' && token.content.includes('='))
      pieces.push({ kind: 'html', ...spanOver(token.content.length) })
    if (token.type === 'footnote_ref') {
      const label = String(token.meta!.label)
      pieces.push({ kind: 'footnote mark', ...spanOver(`[^${label}]`.length), label })
    }
    if (token.type === 'inline_note_open') openNotes.push(spanOver(0).start)
    if (token.type === 'inline_note_close')
      pieces.push({ kind: 'inline footnote', start: openNotes.pop()!, end: spanOver(1).end })
  }
  return pieces
}

function piecesOf({ source, tokens }: Parsed): Piece[] {
  const starts = lineStarts(source)
  return tokens.flatMap((token, index): Piece[] => {
    if (token.type === 'inline')
      return inlinePieces(source, token.children!, tokens[index - 1]!.type === 'paragraph_open')
    if (token.type === 'html_block')
      return [{ kind: 'html', start: starts[token.map![0]]!, end: starts[token.map![1]]! }]
    if (token.type !== 'footnote_reference_open') return []
    const label = String(token.meta!.label)
    const { start, end } = spanOf(token)
    return [{ kind: 'footnote', start, end, label, text: { start: start + `[^${label}]:`.length, end } }]
  })
}

export function readNote(source: string): Note {
  const uncommented = withoutComments(source)
  const parsed = parseNote(uncommented.text)
  const outline = outlineOf(parsed)
  const pieces = [...piecesOf(parsed), ...respellings(parsed, outline)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  )
  return { ...uncommented, ...outline, pieces }
}
