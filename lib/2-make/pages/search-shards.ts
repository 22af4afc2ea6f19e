import type { Entry } from '../../1-read/catalog/types.ts'
import { hashOf } from '../../0-base/text/hash.ts'

const ENTRIES_PER_SHARD = 256
/** A search asks every shard, so their number is capped and large sites get larger shards. */
const MOST_SHARDS = 16

export interface Shard {
  /** Its folder, from the site's root. */
  path: string
  entries: Entry[]
}

/**
 * The search index in parts, by each entry's lasting id. An edit then rebuilds and uploads one part,
 * where it would touch nearly every file of a single index.
 */
export function searchShards(entries: Entry[]): Shard[] {
  const indexable = entries.filter(entry => !entry.noindex)
  const count = Math.min(MOST_SHARDS, 2 ** Math.ceil(Math.log2(Math.max(1, indexable.length / ENTRIES_PER_SHARD))))
  return [...Map.groupBy(indexable, entry => Number.parseInt(hashOf(entry.id).slice(0, 4), 16) % count)]
    .sort(([a], [b]) => a - b)
    .map(([, members], index) => ({ path: index ? `/pagefind/${index}/` : '/pagefind/', entries: members }))
}
