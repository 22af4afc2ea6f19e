import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { urlOf } from '../../../1-read/catalog/url.ts'
import type { Loss } from '../tally.ts'
import type { Item, Reading } from '../types.ts'

interface Count<Lost> {
  total: number
  kept: number
  lost: Lost[]
}

/** The new site, held against what the old one served. */
export interface Proof {
  /** Of posts and pages. One is kept if it is its entry's address, or redirects there. */
  addresses: Count<{ address: string; reason: string }>
  feedIds: Count<{ id: string; reason: string }>
  /** One is kept if it has 98% of its words, and every picture and block of code. */
  texts: Count<{ key: string; file: string } & Loss>
}

function countOf<Lost>(results: (Lost | undefined)[]): Count<Lost> {
  const lost = results.filter(result => result !== undefined)
  return { total: results.length, kept: results.length - lost.length, lost }
}

/** `catalog` is the site as the import leaves it, and `losses` has each text that this run compared. */
export function proofOf(
  { items, published }: Reading,
  catalog: Catalog,
  entryOf: (item: Item) => Entry | undefined,
  losses: Map<Item, Loss | undefined>,
): Proof {
  const leads = new Map([
    ...catalog.redirects.map(({ from, to }) => [pageFile(from), to] as const),
    ...catalog.entries.map(({ path }) => [pageFile(path), path] as const),
  ])
  const whyAbsent = (entry: Entry | undefined): string | undefined =>
    !entry
      ? 'it has no entry'
      : entry.status === 'published'
        ? undefined
        : `${entry.key} is ${entry.status === 'draft' ? 'a draft' : entry.status}`
  const shown = items.filter(item => item.shown).map(item => ({ ...item.shown!, entry: entryOf(item) }))
  const unread = published?.unread ?? []
  const notGiven = 'a feed names it, but the old site did not give it'

  const addresses = shown.flatMap(({ addresses, entry }) =>
    addresses.map(address => {
      if (entry && leads.get(pageFile(address)) === entry.path) return undefined
      return {
        address,
        reason:
          whyAbsent(entry) ??
          (address.includes('?') ? 'a static site cannot redirect by a query' : `it does not lead to ${entry!.key}`),
      }
    }),
  )
  const feedIds = shown.flatMap(({ feedId: id, entry }) => {
    if (!id) return []
    const reason =
      whyAbsent(entry) ??
      (entry!.feedId === id || entry!.feedId === urlOf(catalog.site, id)
        ? undefined
        : `${entry!.key} shared it with another post, or has been given its own`)
    return [reason ? { id, reason } : undefined]
  })
  return {
    addresses: countOf([...addresses, ...unread.map(({ address }) => ({ address, reason: notGiven }))]),
    feedIds: countOf([...feedIds, ...unread.map(({ feedId: id }) => ({ id, reason: notGiven }))]),
    texts: countOf([...losses].map(([item, loss]) => loss && { key: entryOf(item)!.key, file: item.body!, ...loss })),
  }
}
