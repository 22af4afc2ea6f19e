import { posix } from 'node:path'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { decodePath, isAbsoluteUrl, literalPath } from '../../../1-read/catalog/url.ts'
import { splitAddress } from '../../../2-make/content/links.ts'
import { locate } from '../../../2-make/content/locate.ts'
import type { SitePaths } from '../../../2-make/content/site-paths.ts'
import { addressEdits, type Address, applyEdits, layoutOf } from '../../../1-read/markdown/layout.ts'
import { parseMarkdown } from '../../../1-read/markdown/parser.ts'
import type { Copies } from './copies.ts'
import type { OldSite } from './find-target.ts'
import type { Item } from '../2-read/source/items.ts'

export interface Linker {
  old: OldSite
  copies: Copies
  paths: SitePaths
  /** Undefined for an item whose entry the owner has removed. */
  entryOf: (item: Item) => Entry | undefined
  anchorsOf: (entry: Entry) => Promise<string[] | undefined>
}

interface NewAddress {
  address: string
  isDead?: boolean
  message?: string
}

/** Fragments that name no element, and those of the page's own parts. */
const NEEDS_NO_ANCHOR = /^(?:top$|main$|$|:~:|[!/?]|.*=)/i
const loosely = (id: string): string => id.toLowerCase().replace(/^(?:user-content-)?(?:fn[:-]?|footnote-?)(?=\d)/, 'footnote').replace(/[^\p{L}\p{N}]/gu, '')

/** The engines make different ids of one heading: `#Set-Up`, `#set-up`, `#_1-set-up`. */
function findAnchor(fragment: string, anchors: string[]): string | undefined {
  if (NEEDS_NO_ANCHOR.test(fragment) || anchors.includes(fragment)) return fragment
  return anchors.find(id => loosely(id) === loosely(fragment)) ?? anchors.find(id => loosely(id).replace(/^\d+/, '') === loosely(fragment))
}

/** A file of the site as an address in an entry's body. */
function addressOfFile(file: string, from: Entry): string {
  return literalPath(file.startsWith('public/') ? file.slice('public'.length) : posix.relative(posix.dirname(from.body!), file))
}

async function toEntry(written: string, to: Entry, from: Entry, { anchorsOf }: Linker): Promise<NewAddress> {
  const { path, tail } = splitAddress(written)
  // A link to the file is plain text for as long as its entry is not published.
  const page = to === from && !path ? '' : to.status === 'published' || !to.body ? to.path : addressOfFile(to.body, from)
  const [query = '', fragment] = tail.split(/#(.*)/)
  const anchors = fragment ? await anchorsOf(to) : undefined
  if (!anchors) return { address: page + tail || written }
  const anchor = findAnchor(decodePath(fragment!), anchors)
  if (anchor !== undefined) return { address: `${page}${query}#${anchor === decodePath(fragment!) ? fragment : anchor}` }
  return { address: page + tail, isDead: true }
}

async function newAddress({ value, use }: Address, item: Item, entry: Entry, linker: Linker): Promise<NewAddress> {
  const { old, copies, paths, entryOf } = linker
  const target = old.find(value, item, use === 'picture' || /\.(?:mp4|webm|mp3|mov)$/i.test(value))
  const { tail } = splitAddress(value)
  if (!target) return { address: value }
  if (target.kind === 'url') return { address: target.url }
  if (target.kind === 'file') {
    const address = addressOfFile(await copies.place(target, item, entry.status === 'published'), entry) + tail
    return { address, message: target.isGuess ? `${value} was dead already. It now leads to ${target.file}, the only file of that name.` : undefined }
  }
  const to = target.kind === 'item' && entryOf(target.item)
  if (to) return toEntry(value, to, entry, linker)
  const address = target.kind === 'path' ? literalPath(target.path) + tail : value
  const found = isAbsoluteUrl(address) ? undefined : locate(address, entry, paths)
  if (found && found.kind !== 'missing') return { address: found.kind === 'redirect' ? found.to : address }
  return { address: value, isDead: true }
}

/** Points a converted text's addresses into the new site, and copies the files that it uses. `note` gets lines of that text. */
export async function relink(
  text: string,
  item: Item,
  linker: Linker,
  note: (line: number, message: string, address: string) => void,
): Promise<{ text: string, deadLinks: string[] }> {
  const entry = linker.entryOf(item)!
  const layout = layoutOf(parseMarkdown(text))
  const results = new Map<string, NewAddress>()
  const deadLinks = new Set<string>()
  for (const address of layout.addresses.filter(({ isUnused }) => !isUnused)) {
    const key = `${address.use} ${address.value}`
    const result = results.get(key) ?? await newAddress(address, item, entry, linker)
    results.set(key, result)
    const written = decodePath(address.value)
    if (result.message) note(address.line, result.message, written)
    if (!result.isDead) continue
    deadLinks.add(decodePath(result.address))
    // An address that is its own text is not rewritten.
    if (isAbsoluteUrl(address.value)) deadLinks.add(written)
    const what = address.use === 'picture' ? 'This picture' : 'This link'
    note(address.line, `${what} leads to nothing in the old blog's folder: ${written}. It is in the entry's deadLinks, so the audit lets it pass.`, written)
  }
  const edits = addressEdits(layout, ({ use, value }) => results.get(`${use} ${value}`)?.address ?? value)
  return { text: applyEdits(text, edits), deadLinks: [...deadLinks] }
}
