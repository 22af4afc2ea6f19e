import { hashOf } from '../../0-base/text/hash.ts'
import { labelOf } from '../../1-read/catalog/section-words.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import type { SearchPage } from '../content/page-types.ts'

/**
 * How many shards an index has, past each number of entries. An edit indexes one anew, at about 4 s and 500 MB for
 * 1,000 articles. A search loads a file of each, so more shards have smaller files: 1,000 words are about 1.7 KB.
 */
const SIZES = [
  { past: 6000, count: 14, wordsInFile: 6000 },
  { past: 3000, count: 8, wordsInFile: 12_000 },
  { past: 700, count: 8, wordsInFile: 4000 },
  { past: 256, count: 4, wordsInFile: 8000 },
]
const ONE_SHARD = { count: 1, wordsInFile: 20_000 }

export interface Shard {
  /** Its folder, from the site's root. */
  path: string
  entries: Entry[]
  wordsInFile: number
}

export function searchFolder(site: Site, edition: string): string {
  return edition === site.language ? '/pagefind/' : `/pagefind/${edition.toLowerCase()}/`
}

/** A search index in parts, by each entry's lasting id, so that an edit rebuilds only one. */
export function searchShards(entries: Entry[], folder = '/pagefind/'): Shard[] {
  const indexable = entries.filter(entry => !entry.noindex)
  const { count, wordsInFile } = SIZES.find(({ past }) => indexable.length > past) ?? ONE_SHARD
  return [...Map.groupBy(indexable, entry => Number.parseInt(hashOf(entry.id).slice(0, 4), 16) % count)]
    .sort(([a], [b]) => a - b)
    .map(([, members], index) => ({ path: index ? `${folder}${index}/` : folder, entries: members, wordsInFile }))
}

/** What a language's search page needs to know of that language's entries. */
export function searchScope(
  site: Site,
  edition: string,
  entries: Entry[],
): Pick<SearchPage, 'indexes' | 'sections' | 'labels'> {
  const sections = site.sections.filter(({ name }) => entries.some(entry => entry.section === name && !entry.noindex))
  return {
    indexes: searchShards(entries, searchFolder(site, edition)).map(shard => shard.path),
    sections: sections.map(({ name }) => name),
    labels: Object.fromEntries(sections.map(section => [section.name, labelOf(site, section, edition)])),
  }
}
