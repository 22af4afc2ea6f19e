/** What an entry is known by, and how a catalog gives that. Recognising needs nothing else of a catalog, or of git. */
import type { ProjectFiles } from '../catalog/files.ts'
import type { Catalog, Entry } from '../catalog/types.ts'
import { readMarkdown } from '../markdown/read.ts'
import { sampleOf, sharedAmong, type Text, textFrom } from './fingerprint.ts'

/** What a record keeps of its entry. A record from before version 3 lacks the address, the date and the fingerprint. */
export interface Traits {
  /** Every key that it has had, the latest last. */
  keys: string[]
  /** The path of every URL that it has had, the latest last. Without the host, since a site may move. */
  addresses?: string[]
  /** Its body and view, where no other entry uses them. */
  files?: string[]
  /** Those that other entries use too. */
  sharedFiles?: string[]
  title?: string
  published?: string
  /** What feed readers know it by, where that is not its address. */
  feedId?: string
  /** Set where it was read from a feed. `summary` is any text that is not known to be whole. */
  fromFeed?: 'whole' | 'summary'
  digest?: string
  sample?: string
}

/** Entries that are not new, by lasting id: a ledger's records, or the entries of a base revision. */
export type Known = Map<string, Traits>

/** An entry as it is now. */
export interface Present extends Omit<Traits, 'digest' | 'sample'> {
  /** The keys that the owner says it had before. */
  previousKeys: string[]
  /** The paths that redirect to it. */
  redirects: string[]
  /** Published, and to be announced. */
  isOut: boolean
  /** Undefined where the texts were not read. */
  text?: Text
  /** Whether several entries that are out have this phrase. */
  isShared: (phrase: number) => boolean
}

const previousKeysOf = (entry: Entry): string[] => entry.previousSlugs.map(slug => `${entry.section}/${slug}`)
const filesOf = (entry: Entry): string[] => [entry.body, entry.component].filter(file => file !== undefined)
const isOut = (entry: Entry): boolean => entry.status === 'published' && entry.announce

/** Every key that the entry has had, its lasting id first. */
export function keysOf(entry: Entry): string[] {
  return [...new Set([entry.id, ...previousKeysOf(entry), entry.key])]
}

/** The entries that are due an announcement at some time, oldest first. Those without a date come last. */
export function announceable(catalog: Catalog): Entry[] {
  return catalog.entries
    .filter(entry => entry.announce)
    .map(entry => ({ entry, time: entry.published ? Date.parse(entry.published) : Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.time - b.time)
    .map(({ entry }) => entry)
}

/** Its body and the source of its view. Front matter is left out, since that is where a slug changes. */
function sourceOf(entry: Entry, files: ProjectFiles): string {
  const sources = filesOf(entry)
    .filter(files.has)
    .map(file => {
      const bytes = files.read(file)
      const read = readMarkdown(bytes, entry.lang, entry)
      return 'source' in read ? read.source : Buffer.from(bytes).toString('latin1')
    })
  return sources.join('\n')
}

/** Every entry, drafts too. Without `files` they are known by all but their texts, which is quicker. */
export function presentEntries(catalog: Catalog, files?: ProjectFiles): Map<Entry, Present> {
  const entries = [...catalog.entries, ...catalog.unpublished]
  const texts = new Map(files && entries.map(entry => [entry, textFrom(entry.item?.text ?? sourceOf(entry, files))]))
  const isShared = sharedAmong(entries.filter(isOut).flatMap(entry => texts.get(entry) ?? []))
  const usesOf = Map.groupBy(entries.flatMap(filesOf), file => file)
  const redirectsTo = Map.groupBy(catalog.redirects, ({ to }) => to)
  const siteFolder = new URL(catalog.site.url).pathname.replace(/\/$/, '')

  function presentOf(entry: Entry): Present {
    const { own, shared } = Object.groupBy(filesOf(entry), file => (usesOf.get(file)!.length > 1 ? 'shared' : 'own'))
    return {
      keys: keysOf(entry),
      addresses: [entry.item ? entry.path : siteFolder + entry.path],
      feedId: entry.feedId,
      fromFeed: entry.item && (entry.item.extent === 'whole' ? 'whole' : 'summary'),
      files: own,
      sharedFiles: shared,
      title: entry.title,
      published: entry.published,
      previousKeys: previousKeysOf(entry),
      redirects: (redirectsTo.get(entry.path) ?? []).map(({ from }) => siteFolder + from),
      isOut: isOut(entry),
      text: texts.get(entry),
      isShared,
    }
  }
  return new Map(entries.map(entry => [entry, presentOf(entry)]))
}

/** What a record would keep. The sample takes every text of the site, so it is made only when it is read. */
export function traitsOf(present: Present): Traits {
  const { keys, addresses, files, sharedFiles, title, published, feedId, fromFeed, text, isShared } = present
  return {
    keys,
    addresses,
    files,
    sharedFiles,
    title,
    published,
    feedId,
    fromFeed,
    digest: text?.digest,
    get sample() {
      return text && sampleOf(text, isShared)
    },
  }
}

export function knownFrom(catalog: Catalog, files: ProjectFiles): Known {
  const present = presentEntries(catalog, files)
  return new Map(announceable(catalog).map(entry => [entry.id, traitsOf(present.get(entry)!)]))
}
