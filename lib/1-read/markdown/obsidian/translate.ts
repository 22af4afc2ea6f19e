import { lineAt, lineStarts } from '../plugins/positions.ts'
import type { Span } from '../types.ts'
import { embedNote } from './embeds.ts'
import { isMedia, type Reference, referenceIn, referenceTo, writeHtml, writeLink, writeWikiLink } from './links.ts'
import { type Piece, readNote } from './note.ts'
import { type Edit, joined, mapLines, traced, type Traced, trimmed } from './traced.ts'
import { type NoteWarning, type PublishedNote, type Scope, type Vault, warnAt, type Writing } from './writing.ts'

const INLINE_LABEL = /(?<=\[\^)inline-\d+(?=\])/g

function scopeOf(published: PublishedNote, writing: Writing, via: Scope['via']): Scope {
  const note = published.read()
  const starts = lineStarts(note.text)
  const originAt: Scope['originAt'] = offset => ({ file: published.file, line: note.lines[lineAt(starts, offset)]! })
  return { ...published, note, writing, via, prefix: via.length ? `embed${writing.embedCount}-` : '', originAt }
}

function asWritten({ note, originAt }: Scope, start: number, end: number): Traced {
  const text = note.text.slice(start, end)
  return {
    text,
    origins: lineStarts(text)
      .slice(0, -1)
      .map(offset => originAt(start + offset)),
  }
}

function addFootnote(scope: Scope, label: string, offset: number, write: () => Traced): string {
  const { footnotes } = scope.writing
  if (!footnotes.has(label)) {
    const opening = traced(`[^${label}]: `, scope.originAt(offset))
    // Set first, since a footnote may refer to itself.
    footnotes.set(label, opening)
    footnotes.set(label, joined([opening, mapLines(write(), (line, index) => (index ? line : line.trimStart()))]))
  }
  return `[^${label}]`
}

function footnoteMark(scope: Scope, label: string): string {
  if (!scope.via.length) return `[^${label}]`
  // Of two footnotes with one label, the later counts.
  const footnote = scope.note.pieces.findLast(piece => piece.kind === 'footnote' && piece.label === label)
  if (footnote?.kind !== 'footnote') return `[^${label}]`
  return addFootnote(scope, scope.prefix + label, footnote.start, () => writeSpan(scope, footnote.text, footnote))
}

function inlineFootnote(scope: Scope, piece: Piece): string {
  const { footnotes, ownLabels } = scope.writing
  let number = footnotes.size + 1
  while (ownLabels.has(`inline-${number}`) || footnotes.has(`inline-${number}`)) number++
  return addFootnote(scope, `inline-${number}`, piece.start, () => {
    const { text } = writeSpan(scope, { start: piece.start + 2, end: piece.end - 1 }, piece)
    return traced(text.replace(/\s*\n[\s>]*/g, ' '), scope.originAt(piece.start))
  })
}

function embed(scope: Scope, piece: Piece, reference: Reference | undefined): Edit | undefined {
  if (!reference || reference.named.kind === 'file' || (reference.named.kind === 'missing' && isMedia(reference.name)))
    return undefined
  const via = [...scope.via, { file: scope.file, offset: piece.start }]
  return embedNote(scope, reference, piece, (other, span) => writeSpan(scopeOf(other, scope.writing, via), span))
}

function editFor(scope: Scope, piece: Piece): Edit | string | undefined {
  const {
    writing: { reader, vault },
    via,
    note,
  } = scope
  switch (piece.kind) {
    case 'respelling':
      if (piece.warning) warnAt(scope, piece.start, piece.warning)
      return piece[reader]
    case 'line break':
      return vault.breaksLines ? '  ' : undefined
    case 'block id':
      if (reader === 'twin' || via.length) return ''
      // It may touch a link's `]]`, and nothing else.
      return note.text[piece.start - 1] === ']' ? ` ${note.text.slice(piece.start, piece.end)}` : undefined
    case 'heading id':
      return reader === 'page' ? ` {id="${scope.prefix}${piece.anchor}"}` : undefined
    case 'wiki link': {
      const reference = referenceTo(scope, piece.link.name, piece.link.parts, piece.start)
      return (piece.link.isEmbed && embed(scope, piece, reference)) || writeWikiLink(scope, piece.link, reference)
    }
    case 'picture':
    case 'link': {
      const embedded = piece.kind === 'picture' && embed(scope, piece, referenceIn(scope, piece.address, piece.start))
      return embedded || writeLink(scope, piece, writeSpan(scope, piece.label, piece).text)
    }
    case 'html':
      return writeHtml(scope, note.text.slice(piece.start, piece.end), piece.start)
    case 'footnote mark':
      return footnoteMark(scope, piece.label)
    case 'inline footnote':
      return inlineFootnote(scope, piece)
    case 'footnote':
      return via.length ? '' : undefined
  }
}

/** The pieces that begin in a stretch, found by halving. */
function piecesFrom(pieces: Piece[], start: number, end: number): Piece[] {
  function countBefore(offset: number): number {
    let [low, high] = [0, pieces.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (pieces[middle]!.start < offset) low = middle + 1
      else high = middle
    }
    return low
  }
  return pieces.slice(countBefore(start), countBefore(end + 1))
}

/** A stretch of a note as ordinary Markdown. `outer` is the piece that it is the inside of. */
function writeSpan(scope: Scope, { start, end }: Span, outer?: Piece): Traced {
  const edits: Edit[] = []
  for (const piece of piecesFrom(scope.note.pieces, start, end)) {
    const last = edits.at(-1)
    if (piece === outer || piece.end > end || (last && piece.start < last.end)) continue
    const edit = editFor(scope, piece)
    if (edit === undefined) continue
    if (typeof edit === 'object' && last && last.start >= edit.start && last.start === last.end) edits.pop()
    edits.push(typeof edit === 'string' ? { start: piece.start, end: piece.end, to: edit } : edit)
  }
  const parts: Traced[] = []
  let from = start
  for (const edit of edits) {
    const { to } = edit
    parts.push(
      asWritten(scope, from, Math.max(from, edit.start)),
      typeof to === 'string' ? traced(to, scope.originAt(edit.start)) : to,
    )
    from = edit.end
  }
  return joined([...parts, asWritten(scope, from, end)])
}

/**
 * A note as Markdown that needs no vault: its links have addresses, its embeds are filled in, and its comments are
 * gone.
 */
export function translateNote(
  host: PublishedNote,
  vault: Vault,
  reader: Writing['reader'],
): Traced & { warnings: NoteWarning[] } {
  const ownLabels = new Set(host.read().text.match(INLINE_LABEL))
  const writing: Writing = { vault, host, reader, ownLabels, footnotes: new Map(), embedCount: 0, warnings: [] }
  const scope = scopeOf(host, writing, [])
  const text = trimmed(writeSpan(scope, { start: 0, end: scope.note.text.length }))
  const footnotes = [...writing.footnotes.values()].flatMap(footnote => [
    traced('\n\n', footnote.origins[0]!),
    footnote,
  ])
  const warnings = [...scope.note.warnings.map(warning => ({ ...warning, file: host.file })), ...writing.warnings]
  return { ...joined([text, ...footnotes, traced('\n', scope.originAt(0))]), warnings }
}

/** A note's own text as ordinary Markdown, with its links as their words, and an empty picture for each embed. */
export function ownTextOf(source: string): string {
  // The catalog asks this of every note, and many have none of these signs.
  if (!/%%|\[[[!]|==|\^/.test(source)) return source
  const note = readNote(source)
  const vault: Vault = { find: () => ({ kind: 'private' }), breaksLines: false }
  const isEmbed = (piece: Piece): boolean =>
    piece.kind === 'picture' || (piece.kind === 'wiki link' && piece.link.isEmbed)
  const pieces = note.pieces.map((piece): Piece =>
    isEmbed(piece) ? { ...piece, kind: 'respelling', page: '', twin: '![]()' } : piece,
  )
  return translateNote(
    { file: 'note.md', title: '', path: '/', deadLinks: [], read: () => ({ ...note, pieces }) },
    vault,
    'twin',
  ).text
}
