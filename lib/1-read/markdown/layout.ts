import { Parser } from 'htmlparser2'
import type { Token } from 'markdown-it'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { type Parsed, parser } from './parser.ts'
import { mediaElement } from './plugins/media.ts'
import { lineAt, lineStarts, positionOf } from './plugins/positions.ts'
import type { Span } from './types.ts'
import { mapAddresses } from './url-attributes.ts'

/** The target of a link, a picture or an HTML attribute. */
export interface Address {
  /** As the rendered HTML has it. */
  value: string
  use: 'picture' | 'link'
  /** Counted from 1. */
  line: number
  /** Nothing on the page has it: it is in a comment, or in a link definition that no link uses. */
  isUnused?: boolean
}

/** A place in the source that holds addresses, and how to write it anew. */
interface AddressPlace extends Span {
  write: (change: (address: Address) => string) => string | undefined
}

/** Where things stand in a Markdown source, as the parser read it. */
export interface Layout {
  addresses: Address[]
  places: AddressPlace[]
  /** Fenced code, code spans, and HTML that holds code. */
  code: Span[]
  indentedCode: Span[]
  math: Span[]
  comments: Span[]
}

const HOLDS_CODE = /^(?:pre|code|script|style|textarea)$/

/** An address as the target of a Markdown link. */
export function asDestination(address: string): string {
  return address.replace(/[\s<>()\\|]|&(?=#?\w+;)/g, found =>
    found === '&' ? '&amp;' : encodeURIComponent(found).replace('(', '%28').replace(')', '%29'),
  )
}

/** What an address's offset in the source says of it. */
type PlaceOf = (offset: number) => Pick<Address, 'line' | 'isUnused'>

function readHtml(layout: Layout, html: string, offset: number, placeOf: PlaceOf): void {
  let element = ''
  const spanHere = (): Span => ({ start: offset + reader.startIndex, end: offset + reader.endIndex + 1 })
  const openCode: number[] = []
  const reader: Parser = new Parser({
    onopentagname(name) {
      element = name
      if (HOLDS_CODE.test(name)) openCode.push(spanHere().start)
    },
    onclosetag(name) {
      if (HOLDS_CODE.test(name) && openCode.length)
        layout.code.push({ start: openCode.pop()!, end: Math.min(spanHere().end, offset + html.length) })
    },
    oncomment: () => layout.comments.push(spanHere()),
    onattribute(name, value) {
      const [start, end, owner] = [offset + reader.startIndex, offset + reader.endIndex, element]
      const addressOf = (value: string): Address => ({
        value,
        use: owner === 'img' && name === 'src' ? 'picture' : 'link',
        ...placeOf(start),
      })
      const count = layout.addresses.length
      mapAddresses(owner, name, value, found => String(layout.addresses.push(addressOf(found))))
      if (layout.addresses.length === count) return
      layout.places.push({
        start,
        end,
        write(change) {
          const changed = mapAddresses(owner, name, value, found => change(addressOf(found)))
          return changed === value ? undefined : `${name}="${escapeHtml(changed)}"`
        },
      })
    },
  })
  reader.end(html)
}

const emptyLayout = (): Layout => ({ addresses: [], places: [], code: [], indentedCode: [], math: [], comments: [] })

/** Where things stand in a text that is all HTML. */
export function htmlLayout(html: string): Layout {
  const layout = emptyLayout()
  const lines = lineStarts(html)
  readHtml(layout, html, 0, offset => ({ line: lineAt(lines, offset) + 1 }))
  return layout
}

export function htmlAddresses(html: string): Address[] {
  return htmlLayout(html).addresses
}

/** The destination that follows `from` in a text, after any space. */
function destinationAfter(text: string, from: number): Span | undefined {
  const start = from + /^(?:[ \t]*\n[ \t>]*)?[ \t]*/.exec(text.slice(from, from + 200))![0].length
  const { ok, pos } = parser.helpers.parseLinkDestination(text, start, text.length)
  return ok ? { start, end: pos } : undefined
}

function addAddress(layout: Layout, address: Address, span: Span | undefined): void {
  if (!address.value) return
  layout.addresses.push(address)
  if (!span) return
  layout.places.push({
    ...span,
    write(change) {
      const changed = change(address)
      return changed === address.value ? undefined : asDestination(changed)
    },
  })
}

/** Where a link or a picture stands with its address, and where its label does. An autolink has neither. */
export function linkSpans(token: Token): { whole: Span; label: Span } | undefined {
  const position = positionOf(token)
  if (!position?.end) return undefined
  const { start, limit, end, toSource } = position
  const [from, labelStart, labelEnd] =
    token.type === 'image' ? [start, start + 2, start + 2 + token.content.length] : [start - 1, start, limit]
  return {
    whole: { start: toSource(from), end: toSource(end) },
    label: { start: toSource(labelStart), end: toSource(labelEnd) },
  }
}

function codeSpanEnd(text: string, start: number, ticks: string): number {
  const closing = new RegExp(`(?<!\`)${ticks}(?!\`)`, 'g')
  closing.lastIndex = start + ticks.length
  return closing.test(text) ? closing.lastIndex : text.length
}

export function layoutOf({ source, tokens, env }: Parsed): Layout {
  const layout = emptyLayout()
  const lines = lineStarts(source)
  // Text and comments take turns, so every second stretch is a comment.
  const stretches = [0, ...(env.longComments ?? []).flatMap(({ start, end }) => [start, end]), source.length]
  const placeOf: PlaceOf = offset => ({
    line: lineAt(lines, offset) + 1,
    isUnused: lineAt(stretches, offset) % 2 === 1 || undefined,
  })
  const labelUses = new Map<unknown, Address['use']>()

  function readInline(token: Token, blockLine: number): void {
    const position = positionOf(token)
    const { start = 0, text = '', toSource = Number } = position ?? {}
    const spanTo = (end: number): Span => ({ start: toSource(start), end: toSource(end) })
    if (token.type === 'code_inline') layout.code.push(spanTo(codeSpanEnd(text, start, token.markup)))
    if (token.type === 'math') layout.math.push(spanTo(start + token.markup.length))
    if (token.type === 'html_inline') {
      const span = spanTo(start + token.content.length)
      readHtml(layout, source.slice(span.start, span.end), span.start, placeOf)
    }
    if (token.type !== 'image' && token.type !== 'link_open') return

    const value = String(token.attrGet('src') ?? token.attrGet('href'))
    const use = token.type === 'image' && !mediaElement(value) ? 'picture' : 'link'
    if (token.meta?.label) {
      const counts = !placeOf(toSource(start)).isUnused && labelUses.get(token.meta.label) !== 'picture'
      if (counts) labelUses.set(token.meta.label, use)
      return
    }
    // An autolink is its own text, so it has no destination to rewrite.
    const labelEnd = token.type === 'image' ? start + 2 + token.content.length : position?.limit
    const found = token.info === 'auto' ? undefined : destinationAfter(text, labelEnd! + 2)
    const span = found && { start: toSource(found.start), end: toSource(found.end) }
    addAddress(layout, { value, use, ...placeOf(span?.start ?? lines[position?.line ?? blockLine]!) }, span)
  }

  let blockLine = 0
  for (const token of tokens) {
    blockLine = token.map?.[0] ?? blockLine
    const span = token.map && { start: lines[token.map[0]]!, end: lines[token.map[1]] ?? source.length }
    if (token.type === 'fence') layout.code.push(span!)
    if (token.type === 'code_block') layout.indentedCode.push(span!)
    if (token.type === 'math') layout.math.push(span!)
    if (token.type === 'html_block') readHtml(layout, source.slice(span!.start, span!.end), span!.start, placeOf)
    for (const child of token.children ?? []) readInline(child, blockLine)
  }

  // Of two definitions with one label, the first counts.
  for (const [label, [first]] of Map.groupBy(env.definitions ?? [], ({ label }) => label)) {
    const labelEnd = first!.start + source.slice(first!.start).search(/(?<!\\)\]:/)
    const address = {
      value: env.references![label]!.href,
      use: labelUses.get(label) ?? 'link',
      line: placeOf(first!.start).line,
      isUnused: !labelUses.has(label),
    }
    addAddress(layout, address, destinationAfter(source, labelEnd + 2))
  }
  return layout
}

/** The source with each span replaced. Where two overlap, the earlier counts, but all that is to go goes. */
export function applyEdits(source: string, edits: (Span & { text: string })[]): string {
  let result = ''
  let from = 0
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    if (start >= from) result += source.slice(from, start) + text
    if (start >= from || !text) from = Math.max(from, end)
  }
  return result + source.slice(from)
}

/** The edits that change a source's addresses, and nothing that only looks like one. */
export function addressEdits({ places }: Layout, change: (address: Address) => string): (Span & { text: string })[] {
  return places.flatMap(({ start, end, write }) => {
    const text = write(change)
    return text === undefined ? [] : [{ start, end, text }]
  })
}

/**
 * The source with these spans filled with NULs, so that a pattern finds only what is outside them, at the same offsets.
 */
export function blanked(source: string, spans: Span[]): string {
  return applyEdits(
    source,
    spans.map(span => ({ ...span, text: source.slice(span.start, span.end).replace(/[^\n]/g, '\0') })),
  )
}
