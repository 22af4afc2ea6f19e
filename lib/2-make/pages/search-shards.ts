import { ENTRY_TYPES, type Entry, type EntryType, type Site } from '../../1-read/catalog/types.ts'
import { hashOf } from '../../0-base/text/hash.ts'

/**
 * How many shards an index has, past each number of entries. Each costs a visitor about 35 KB a word,
 * and an edit indexes one anew, at about 4 s for 1,000 articles.
 */
const SHARDS = [{ past: 6000, count: 6 }, { past: 1500, count: 4 }, { past: 256, count: 2 }]

export interface Shard {
  /** Its folder, from the site's root. */
  path: string
  entries: Entry[]
}

export function searchFolder(site: Site, edition: string): string {
  return edition === site.language ? '/pagefind/' : `/pagefind/${edition.toLowerCase()}/`
}

/** A search index in parts, by each entry's lasting id, so that an edit rebuilds only one. */
export function searchShards(entries: Entry[], folder = '/pagefind/'): Shard[] {
  const indexable = entries.filter(entry => !entry.noindex)
  const count = SHARDS.find(({ past }) => indexable.length > past)?.count ?? 1
  return [...Map.groupBy(indexable, entry => Number.parseInt(hashOf(entry.id).slice(0, 4), 16) % count)]
    .sort(([a], [b]) => a - b)
    .map(([, members], index) => ({ path: index ? `${folder}${index}/` : folder, entries: members }))
}

/** What a language's search page needs to know of that language's entries. */
export function searchScope(site: Site, edition: string, entries: Entry[]): { indexes: string[], sections: EntryType[] } {
  return {
    indexes: searchShards(entries, searchFolder(site, edition)).map(shard => shard.path),
    sections: ENTRY_TYPES.filter(type => entries.some(entry => entry.type === type && !entry.noindex)),
  }
}
