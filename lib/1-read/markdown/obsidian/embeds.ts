import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { asDestination } from '../layout.ts'
import type { Span } from '../types.ts'
import { addressOfNote, isTitle, lacksPart, type Reference, warnOfDead } from './links.ts'
import type { Room } from './note.ts'
import { findPart, type Part } from './outline.ts'
import { type Edit, joined, mapLines, traced, type Traced, trimmed } from './traced.ts'
import { type PublishedNote, type Scope, warnAt } from './writing.ts'

/** Notes that each embed the next twice would make a page without end. */
const MOST_EMBEDS = 500
/** The parser drops what is nested a hundred deep, and each embed may add a few levels. */
const MOST_DEPTH = 10

/** Writes a stretch of another note. */
type WriteOther = (other: PublishedNote, span: Span) => Traced

function spanOf(target: PublishedNote, part: Part | undefined): Span {
  const note = target.read()
  const [first] = note.sections
  // The link under the embed names the note.
  const repeatsTitle = first && isTitle(first, note, target.title) && !note.text.slice(0, first.start).trim()
  return (
    part ?? {
      start: repeatsTitle && first.words.toLowerCase() === target.title.toLowerCase() ? first.textStart : 0,
      end: note.text.length,
    }
  )
}

function whyNot(scope: Scope, { offset }: Reference, file: string, { start, end }: Span): string | undefined {
  const open = [...scope.via, { file: scope.file, offset }]
  if (open.some(embed => embed.file === file && start <= embed.offset && embed.offset < end))
    return 'it would hold itself'
  if (open.length > MOST_DEPTH) return `it is inside ${MOST_DEPTH} others`
  if (scope.writing.embedCount >= MOST_EMBEDS) return `the page has ${MOST_EMBEDS} already`
}

/** An item of an inner list comes out from under its parents. */
function outdented(text: Traced): Traced {
  const indent = /^[ \t>]*(?=(?:[-*+]|\d+[.)])\s)/.exec(text.text)?.[0] ?? ''
  return mapLines(text, line => (line.startsWith(indent) ? line.slice(indent.length) : line.replace(/^[ \t>]+/, '')))
}

/** The embedded text as a quotation with a link to its source, which reads the same wherever Markdown does. */
function quoted(scope: Scope, text: Traced, source: string, room: Room): Traced {
  const { indent, hasTextBefore, hasTextAfter } = room
  const here = (words: string): Traced => traced(words, scope.originAt(room.start))
  const onPage = (name: string): string => (scope.writing.reader === 'page' ? `\n{: .${name} }` : '')
  // A tab is as wide as its column makes it, so the quotation's own marks must end at a tab stop.
  const width = [...indent].reduce((column, sign) => (sign === '\t' ? column + 4 - (column % 4) : column + 1), 0)
  const mark = text.text.includes('\t') ? `${' '.repeat((6 - (width % 4)) % 4)}> ` : '> '
  const quotation = mapLines(joined([text, here(`\n\n${source}${onPage('embed-source')}`)]), line =>
    line ? mark + line : '>',
  )
  // The last line ends the quotation, whatever follows it.
  const whole = joined([
    here(hasTextBefore ? '\n\n' : ''),
    quotation,
    here(`${onPage('embed')}\n${hasTextAfter ? '\n' : ''}`),
  ])
  const last = whole.origins.length - 1
  return mapLines(whole, (line, index) =>
    !index ? line : line || (hasTextAfter && index === last) ? indent + line : indent.trimEnd(),
  )
}

/** What takes the place of an embedded note. Undefined where a link to it must do. */
export function embedNote(
  scope: Scope,
  reference: Reference,
  place: Span & { room?: Room },
  write: WriteOther,
): Edit | undefined {
  const { named, parts, offset } = reference
  const { start, end, room } = place
  if (named.kind !== 'note') {
    warnOfDead(scope, reference, 'its embed is left out')
    return { start, end, to: '' }
  }
  const target = named.note
  const part = parts.length ? findPart(target.read(), parts) : undefined
  if (parts.length && !part) {
    warnAt(scope, offset, `${lacksPart(reference)}, so the embed is left out. Correct it.`)
    return { start, end, to: '' }
  }
  const span = spanOf(target, part)
  const reason = room
    ? whyNot(scope, reference, target.file, span)
    : 'a title, a task, a table or formatted text has no room for a note'
  if (reason || !room)
    return void warnAt(scope, offset, `This embed is shown as a link, because ${reason}. Move it, or remove its "!".`)

  scope.writing.embedCount++
  const text = trimmed(write(target, span))
  const source = `[${escapeMarkdown(target.title)}](${asDestination(addressOfNote(scope, target, part))})`
  return { ...room, to: quoted(scope, part && !('depth' in part) ? outdented(text) : text, source, room) }
}
