import { posix } from 'node:path'
import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { addressEdits, applyEdits, asDestination, htmlLayout } from '../layout.ts'
import { parser } from '../parser.ts'
import { mediaElement } from '../plugins/media.ts'
import type { Note, Piece } from './note.ts'
import { findPart, type Part, type Section } from './outline.ts'
import { partsOf, type WikiLink, wordsOf } from './syntax.ts'
import { nameKey } from './vault-files.ts'
import { type Named, type PublishedNote, type Scope, warnAt } from './writing.ts'

/** `Words|300x200`, `Words|300` or `300`. */
const SIZED = /^(?:([^]*?)\s*\\?\|\s*)?([1-9]\d{0,3})(?:x(\d{1,4}))?$/

/** Whether an embed of this name is a picture or a player. */
export function isMedia(name: string): boolean {
  return /\.(?:avif|bmp|gif|hei[cf]|jpe?g|png|svg|tiff?|webp)$/i.test(name) || !!mediaElement(name)
}

/** What a link or an embed names, and where it stands. */
export interface Reference {
  name: string
  parts: string[]
  named: Named
  offset: number
}

export function referenceTo(scope: Scope, name: string, parts: string[], offset: number): Reference {
  return {
    name,
    parts,
    offset,
    named: name ? scope.writing.vault.find(name, scope.file) : { kind: 'note', note: scope },
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** What a Markdown or HTML address names in the vault. Undefined for one that is left to the site's own rules. */
export function referenceIn(scope: Scope, address: string, offset: number): Reference | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/|$)/i.test(address)) return undefined
  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(address)!
  const name = decoded(path)
  if (name.startsWith('/') && !/\.\w+$/.test(name)) return undefined
  const reference = referenceTo(scope, name, partsOf(fragment).map(decoded), offset)
  const meansNote = /\.md$|^[^./]+$/i.test(name) && !name.startsWith('/')
  return reference.named.kind !== 'missing' || meansNote ? reference : undefined
}

/** A file's address as the page's own note would write it. */
function addressOfFile({ writing }: Scope, file: string): string {
  return posix
    .relative(`/${posix.dirname(writing.host.file)}`, `/${file}`)
    .split('/')
    .map(encodeURIComponent)
    .join('/')
}

/** Whether a part is the heading that only says what the note is called. */
export function isTitle(part: Part | Section, { sections, text }: Note, title: string): part is Section {
  const [first] = sections
  return (
    part === first &&
    first.depth === 1 &&
    (first.words.toLowerCase() === title.toLowerCase() || !text.slice(0, first.start).trim())
  )
}

export function addressOfNote(scope: Scope, target: PublishedNote, part: Part | undefined): string {
  const fragment = part && !isTitle(part, target.read(), target.title) ? `#${encodeURIComponent(part.anchor)}` : ''
  const { host, reader } = scope.writing
  if (!fragment || target.file !== host.file) return addressOfFile(scope, target.file) + fragment
  // The twin has no ids on its blocks, so there such a link leads to the page.
  return reader === 'twin' && !('depth' in part!) ? `./${fragment}` : fragment
}

export function lacksPart({ name, parts }: Reference): string {
  const last = parts.at(-1)!
  return `${name ? `"${name}"` : 'This note'} has no ${last.startsWith('^') ? `block ${last}` : `heading "${last}"`}`
}

/** Says why a name leads nowhere, and what became of it. */
export function warnOfDead(scope: Scope, { name, named, offset }: Reference, result: string): void {
  const message =
    named.kind === 'private'
      ? `That note is not published, so ${result}. If that is meant, list its name in deadLinks.`
      : `The vault has nothing of that name, so ${result}. Correct the name, or list it in deadLinks.`
  if (!scope.deadLinks.some(known => nameKey(decoded(known)) === nameKey(name)))
    warnAt(scope, offset, message, `[[${name}]]`)
}

/** Undefined where the link becomes plain text. `tail` is what a file's address keeps. */
function addressOf(scope: Scope, reference: Reference, tail: string): string | undefined {
  const { named, parts, offset } = reference
  if (named.kind === 'file') return addressOfFile(scope, named.file) + tail
  if (named.kind !== 'note') return void warnOfDead(scope, reference, 'a link to it is plain text')
  const part = parts.length ? findPart(named.note.read(), parts) : undefined
  if (parts.length && !part)
    warnAt(scope, offset, `${lacksPart(reference)}, so the link leads to the top of its page. Correct the link.`)
  return addressOfNote(scope, named.note, part)
}

function changedAddress(scope: Scope, address: string, offset: number): string | undefined {
  const reference = referenceIn(scope, address, offset)
  if (reference) return addressOf(scope, reference, /[?#].*/s.exec(address)?.[0] ?? '')
  // An address that counts from the page of an embedded note must still do so on this one.
  return scope.via.length && !/^(?:[a-z][a-z\d+.-]*:|\/|$)/i.test(address)
    ? posix.join(encodeURI(scope.path), address)
    : address
}

function picture({ writing }: Scope, label: string, destination: string, fallback = ''): string {
  const [, words = '', width, height] = SIZED.exec(label) ?? ['', label]
  const size = width && writing.reader === 'page' ? `{width=${width}${height ? ` height=${height}` : ''}}` : ''
  return `![${words || fallback}](${destination})${size}`
}

/** A `[[link]]`, or an embed that is not a note's text. */
export function writeWikiLink(scope: Scope, link: WikiLink, reference: Reference): string {
  const { named, name, parts } = reference
  const isShown = link.isEmbed && named.kind !== 'note' && isMedia(name)
  // Only a document's page and a recording's time mean something to a browser.
  const tail = /^(?:page|t)=[\d:.,]+/.exec(parts[0] ?? '')?.[0].replace(/^/, '#') ?? ''
  // A missing picture stays one, so that the audit stops the post as it would any other.
  const address =
    isShown && named.kind === 'missing'
      ? encodeURIComponent(name).replaceAll('%2F', '/')
      : addressOf(scope, reference, tail)
  if (isShown && address)
    return picture(
      scope,
      escapeMarkdown(link.label ?? ''),
      asDestination(address),
      escapeMarkdown(posix.parse(name).name),
    )
  const label = link.isEmbed && SIZED.test(link.label ?? '') ? SIZED.exec(link.label!)![1] : link.label
  const words = escapeMarkdown(wordsOf({ ...link, label, parts: named.kind === 'file' ? [] : parts }))
  return address ? `[${words}](${asDestination(address)})` : words.replaceAll('^', '\\^')
}

/** A Markdown link or picture, whose address Obsidian finds as it does a name. `label` is already written. */
export function writeLink(
  scope: Scope,
  { kind, address, title, start }: Extract<Piece, { address: string }>,
  label: string,
): string {
  const changed = changedAddress(scope, address, start)
  if (changed === undefined) return label
  const quoted = title ? ` "${parser.utils.escapeHtml(title).replace(/[\\|]/g, '\\$&').replaceAll('\n', ' ')}"` : ''
  // Brackets that pair are left as they are, since many addresses have them.
  const destination =
    (/^[^\s<>()\\|&]*\([^\s<>()\\|&]*\)[^\s<>()\\|&]*$/.test(changed) ? changed : asDestination(changed)) + quoted
  return kind === 'picture' ? picture(scope, label, destination) : `[${label}](${destination})`
}

export function writeHtml(scope: Scope, html: string, offset: number): string {
  // HTML may point at an id of its own, which no outline lists.
  const change = (address: string): string =>
    address.startsWith('#') ? address : (changedAddress(scope, address, offset) ?? '')
  return applyEdits(
    html,
    addressEdits(htmlLayout(html), ({ value }) => change(value)),
  ).replace(/(<a\b[^>]*?) href=""/g, '$1')
}
