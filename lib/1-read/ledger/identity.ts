import type { Catalog, Entry } from '../catalog/types.ts'

/** What an entry is recognised by after a rename. */
export interface Traits {
  /** Every key that it has had. */
  keys: string[]
  title?: string
  /** Its body and view, where no other entry uses them. */
  files?: string[]
  /** Those that other entries use too. */
  sharedFiles?: string[]
}

/** Entries that are not new, by lasting id: a ledger's records, or the entries of a base revision. */
export type Known = Map<string, Traits>

/** Every key that the entry has had, its lasting id first. */
export function keysOf(entry: Entry): string[] {
  return [...new Set([entry.id, ...entry.previousSlugs.map(slug => `${entry.type}/${slug}`), entry.key])]
}

/** The entries that are due an announcement at some time, oldest first. Those without a date come last. */
export function announceable(catalog: Catalog): Entry[] {
  return catalog.entries
    .filter(entry => entry.announce)
    .map(entry => ({ entry, time: entry.published ? Date.parse(entry.published) : Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.time - b.time)
    .map(({ entry }) => entry)
}

/** The traits of every entry, drafts too. */
export function traitsOf(catalog: Catalog): Map<Entry, Traits> {
  const entries = [...catalog.entries, ...catalog.unpublished]
  const filesOf = (entry: Entry): string[] => [entry.body, entry.component].filter(file => file !== undefined)
  const users = new Map<string, number>()
  for (const file of entries.flatMap(filesOf)) users.set(file, (users.get(file) ?? 0) + 1)
  const filesWhere = (entry: Entry, shared: boolean): string[] | undefined => {
    const files = filesOf(entry).filter(file => users.get(file)! > 1 === shared)
    return files.length ? files : undefined
  }
  return new Map(
    entries.map(entry => [
      entry,
      {
        keys: keysOf(entry),
        title: entry.title,
        files: filesWhere(entry, false),
        sharedFiles: filesWhere(entry, true),
      },
    ]),
  )
}

export function knownFrom(catalog: Catalog): Known {
  const traits = traitsOf(catalog)
  return new Map(announceable(catalog).map(entry => [entry.id, traits.get(entry)!]))
}

/**
 * Signs of the same entry under another slug, the surest first. A file that several entries share says nothing alone.
 */
const RENAME_SIGNS: ((traits: Traits) => string[])[] = [
  ({ title, files = [], sharedFiles = [] }) => [...files, ...sharedFiles].map(file => `${file}\n${title}`),
  ({ files = [] }) => files,
]

/** The known id of each entry that has one. An entry that is left out is new. */
export function recognise(entries: Map<Entry, Traits>, known: Known): Map<Entry, string> {
  const ids = new Map<Entry, string>()
  const idByKey = new Map([...known].flatMap(([id, { keys }]) => keys.map(key => [key, id] as const)))
  for (const id of known.keys()) idByKey.set(id, id)

  // Only an entry that is gone under all its keys can have been renamed.
  const gone = new Map(known)
  for (const [entry, { keys }] of entries) {
    const matches = keys.flatMap(key => idByKey.get(key) ?? [])
    for (const id of matches) gone.delete(id)
    if (matches[0] !== undefined) ids.set(entry, matches[0])
  }

  for (const signsOf of RENAME_SIGNS) {
    const idBySign = new Map([...gone].flatMap(([id, traits]) => signsOf(traits).map(sign => [sign, id] as const)))
    for (const [entry, traits] of entries) {
      const id = ids.has(entry)
        ? undefined
        : signsOf(traits)
            .map(sign => idBySign.get(sign))
            .find(id => id && gone.has(id))
      if (id === undefined) continue
      ids.set(entry, id)
      gone.delete(id)
    }
  }
  return ids
}

/** The entries to announce that are not known, oldest first. */
export function newEntries(catalog: Catalog, known: Known): Entry[] {
  const ids = recognise(traitsOf(catalog), known)
  return announceable(catalog).filter(entry => !ids.has(entry))
}
