import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { urlOf } from '../../../1-read/catalog/url.ts'
import type { Loss } from '../tally.ts'
import type { Item, Reading } from '../types.ts'
import type { LostFact } from './lost-facts.ts'
import { newPageFinder, type NewSite } from './new-pages.ts'
import { comparePages, type PageLoss } from './whole-pages.ts'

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
  /** One is kept if it has all that was its old page's own: words, pictures, code, title, date and author. */
  texts: Count<{ key: string; file: string } & TextLoss>
  /** The old pages that became no entry, such as listings, and had words or code of their own. */
  otherPages?: ({ address: string } & TextLoss)[]
}

export interface TextLoss extends Loss {
  /** The old page's words that the new site lacks. */
  passages?: string[]
  facts?: LostFact[]
}

const ifAny = <Value>(list: Value[] | undefined): Value[] | undefined => (list?.length ? list : undefined)

/** A text may lose something in its conversion, and its page something that was not taken for the text. */
function textLoss(converting: Loss | undefined, page: PageLoss | undefined): TextLoss {
  return {
    words: Math.min(converting?.words ?? 1, page?.words ?? 1),
    pictures: converting?.pictures ?? 0,
    code: Math.max(converting?.code ?? 0, page?.code ?? 0),
    passages: ifAny(page?.passages),
    facts: ifAny(page?.facts),
  }
}

function countOf<Lost>(results: (Lost | undefined)[]): Count<Lost> {
  const lost = results.filter(result => result !== undefined)
  return { total: results.length, kept: results.length - lost.length, lost }
}

/** `catalog` is the site as the import leaves it, and `losses` has each text that this run compared. */
export function proofOf(
  { items, published }: Reading,
  catalog: Catalog,
  newSite: NewSite,
  losses: Map<Item, Loss | undefined>,
): { proof: Proof; commented: string[] } {
  const { entryOf } = newSite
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

  const whole = published && comparePages(published, newPageFinder(items, newSite))
  const byEntry = Map.groupBy(whole?.losses ?? [], ({ entry }) => entry)
  const texts = [...losses].map(([item, loss]) => {
    const entry = entryOf(item)!
    const [page] = byEntry.get(entry) ?? []
    return loss || page ? { key: entry.key, file: item.body!, ...textLoss(loss, page) } : undefined
  })
  const proof = {
    addresses: countOf([...addresses, ...unread.map(({ address }) => ({ address, reason: notGiven }))]),
    feedIds: countOf([...feedIds, ...unread.map(({ feedId: id }) => ({ id, reason: notGiven }))]),
    texts: countOf(texts),
    otherPages: byEntry.get(undefined)?.map(page => ({ address: page.address, ...textLoss(undefined, page) })),
  }
  return { proof, commented: whole?.commented ?? [] }
}
