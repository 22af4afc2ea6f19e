import { posix } from 'node:path'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { decodePath, isAbsoluteUrl, literalPath } from '../../../1-read/catalog/url.ts'
import { splitAddress } from '../../../2-make/content/links.ts'
import { locate } from '../../../2-make/content/locate.ts'
import type { SitePaths } from '../../../2-make/content/site-paths.ts'
import { addressEdits, type Address, applyEdits, layoutOf } from '../../../1-read/markdown/layout.ts'
import { parseMarkdown } from '../../../1-read/markdown/parser.ts'
import { mediaElement } from '../../../1-read/markdown/plugins/media.ts'
import type { Copies } from './copies.ts'
import type { OldSite, OldTarget } from './find-target.ts'
import type { Converted } from '../3-convert/bodies.ts'
import { videoPage } from '../3-convert/html/embeds.ts'
import type { Item, Note, Reading } from '../types.ts'
import type { Bring } from './bring-files.ts'

export interface Linker {
  reading: Reading
  old: OldSite
  bring: Bring
  /** Whether pictures on other hosts were to be downloaded. */
  pictures: boolean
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
const loosely = (id: string): string =>
  id
    .toLowerCase()
    .replace(/^(?:user-content-)?(?:fn[:-]?|footnote-?)(?=\d)/, 'footnote')
    .replace(/[^\p{L}\p{N}]/gu, '')

/** The engines make different ids of one heading: `#Set-Up`, `#set-up`, `#_1-set-up`. */
function findAnchor(fragment: string, anchors: string[]): string | undefined {
  if (NEEDS_NO_ANCHOR.test(fragment) || anchors.includes(fragment)) return fragment
  // An id that the page itself has, such as `faq`, gets a number here.
  const forms = [
    loosely,
    (id: string) => loosely(id).replace(/^\d+/, ''),
    (id: string) => loosely(id.replace(/-1$/, '')),
  ]
  return forms.map(form => anchors.find(id => form(id) === loosely(fragment))).find(Boolean)
}

/** A file of the site as an address in an entry's body. */
function addressOfFile(file: string, from: Entry): string {
  return literalPath(
    file.startsWith('public/') ? file.slice('public'.length) : posix.relative(posix.dirname(from.body!), file),
  )
}

async function toEntry(written: string, to: Entry, from: Entry, { anchorsOf }: Linker): Promise<NewAddress> {
  const { path, tail } = splitAddress(written)
  // A link to the file is plain text for as long as its entry is not published.
  const page =
    to === from && !path ? '' : to.status === 'published' || !to.body ? to.path : addressOfFile(to.body, from)
  const [query = '', fragment] = tail.split(/#(.*)/)
  const anchors = fragment ? await anchorsOf(to) : undefined
  if (!anchors) return { address: page + tail || written }
  const anchor = findAnchor(decodePath(fragment!), anchors)
  if (anchor !== undefined)
    return { address: `${page}${query}#${anchor === decodePath(fragment!) ? fragment : anchor}` }
  return { address: page + tail, isDead: true }
}

async function newAddress(
  value: string,
  target: OldTarget | undefined,
  item: Item,
  entry: Entry,
  linker: Linker,
): Promise<NewAddress> {
  const { reading, copies, paths, entryOf } = linker
  const { tail } = splitAddress(value)
  if (!target) return { address: value }
  if (target.kind === 'url') return { address: target.url }
  if (target.kind === 'file') {
    // A query chose a size or beat a cache, and the copy has no use for it.
    const address =
      addressOfFile(await copies.place(target, item, entry.status === 'published'), entry) +
      (/\.html?$/.test(target.file) ? tail : tail.replace(/^[^#]*/, ''))
    return {
      address,
      message:
        target.guessedFor && `${value} was dead already. It now leads to ${target.file}, the only file of that name.`,
    }
  }
  const to = target.kind === 'item' && entryOf(target.item)
  if (to) return toEntry(value.replace(/\?(?:p|page_id)=\d+/, ''), to, entry, linker)
  const address = target.kind === 'path' ? literalPath(target.path) + tail : value
  const found = isAbsoluteUrl(address) ? undefined : locate(address, entry, paths)
  if (found && found.kind !== 'missing') return { address: found.kind === 'redirect' ? found.to : address }
  // The new site is not at the old one's address, so what is there stays there.
  const staysThere = reading.isExport && isAbsoluteUrl(value) && URL.parse(value)?.host !== new URL(paths.site.url).host
  return { address: value, isDead: !staysThere }
}

function deadNote(
  { use, value, line }: Address,
  { reading: { published, isExport }, pictures }: Linker,
): Omit<Note, 'file'> {
  const written = decodePath(value)
  if (use === 'picture' && isExport && !published && !pictures) {
    const remedy = isAbsoluteUrl(value) ? '--pictures' : "--published and the old site's URL"
    return {
      kind: 'picture',
      line,
      message:
        `An export holds no pictures. Run the import again with ${remedy}, while the old site ` +
        `still serves ${written}`,
    }
  }
  const place = published ? 'on the old site' : isExport ? 'in the export' : "in the old blog's folder"
  const message = `This ${use} leads to nothing ${place}: ${written}. It is in the entry's deadLinks, so the audit lets it pass.`
  return { kind: use, line, message }
}

/** Whether the published site is known to have had nothing at an address. */
async function wasDead(address: string, { published }: Reading): Promise<boolean> {
  const path = published?.root.pathOf(address, '/')
  return !!path && (await published!.root.get(path)).kind === 'missing'
}

interface Relinked {
  text: string
  deadLinks: string[]
  /** Pictures that are still on other hosts. */
  remotePictures: string[]
  /** How many the old site may have shown from its own files, and that did not come. */
  missingPictures: number
}

/**
 * Points a converted text's addresses into the new site, and copies the files that it uses. `note` gets lines of that
 * text.
 */
export async function relink(
  { text, sizes }: Converted,
  item: Item,
  entry: Entry,
  linker: Linker,
  note: (note: Omit<Note, 'file'>, address: string) => void,
): Promise<Relinked> {
  const layout = layoutOf(parseMarkdown(text))
  const keyOf = ({ use, value }: Address): string => `${use} ${value}`
  const used = layout.addresses.filter(({ isUnused }) => !isUnused)
  const distinct = [...new Map(used.map(address => [keyOf(address), address])).values()]
  // Files are fetched side by side, and placed in the text's order.
  const targets = await Promise.all(
    distinct.map(({ use, value }) =>
      linker.bring(
        value,
        item,
        use === 'picture' || !!mediaElement(value),
        sizes?.get(value) ?? sizes?.get(decodePath(value)),
      ),
    ),
  )
  const results = new Map<string, NewAddress>()
  for (const [index, address] of distinct.entries())
    results.set(keyOf(address), await newAddress(address.value, targets[index], item, entry, linker))

  const deadLinks = new Set<string>()
  const remotePictures: string[] = []
  let missingPictures = 0
  for (const address of used) {
    const { line, use, value } = address
    const result = results.get(keyOf(address))!
    const written = decodePath(value)
    if (result.message) note({ kind: 'link', line, message: result.message }, written)
    if (use === 'picture' && !result.isDead && /^(?:https?:)?\/\//.test(result.address) && !videoPage(value)) {
      remotePictures.push(result.address)
      if (linker.pictures)
        note({ kind: 'picture', line, message: `${written} gave no picture, so the text still points there.` }, written)
    }
    if (!result.isDead) continue
    deadLinks.add(decodePath(result.address))
    // An address that is its own text is not rewritten.
    if (isAbsoluteUrl(value)) deadLinks.add(written)
    if (use === 'picture' && !(await wasDead(value, linker.reading))) missingPictures++
    note(deadNote(address, linker), written)
  }
  const edits = addressEdits(layout, address => results.get(keyOf(address))?.address ?? address.value)
  return { text: applyEdits(text, edits), deadLinks: [...deadLinks], remotePictures, missingPictures }
}
