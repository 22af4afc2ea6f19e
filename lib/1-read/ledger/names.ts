/** Finds records by their names, and gives an entry whose name was used before an id of its own. */
import type { Known, Present, Traits } from './traits.ts'

const PAGE_ENDING = /(?:\/index)?\.html?$/
const USE_NUMBER = /~(\d+)$/

/** `/articles/a/` and `/articles/a.html` give `articles/a`: the key that had this address before records kept one. */
export function nameOfAddress(path: string): string {
  return path.endsWith('/') ? path.slice(1, -1) : path.slice(1).replace(PAGE_ENDING, '')
}

/** Its keys, its addresses and its id in a feed. An id that is a URL counts without its host, as an address does. */
export function namesOf({ keys, addresses = [], feedId }: Pick<Traits, 'keys' | 'addresses' | 'feedId'>): string[] {
  const ids = feedId ? [`id:${feedId.replace(/^https?:\/\/[^/]+/, '')}`] : []
  return [...new Set([...keys, ...addresses.map(nameOfAddress), ...ids])]
}

/** Gives a function that finds the ids of the records with any of some signs. */
export function indexBy<Sign>(
  known: Known,
  signsOf: (record: Traits, id: string) => Sign[],
): (signs: Iterable<Sign>) => string[] {
  const idsBySign = new Map<Sign, string[]>()
  for (const [id, record] of known) {
    for (const sign of new Set(signsOf(record, id))) {
      if (!idsBySign.has(sign)) idsBySign.set(sign, [])
      idsBySign.get(sign)!.push(id)
    }
  }
  return signs => {
    const ids = new Set<string>()
    for (const sign of signs) idsBySign.get(sign)?.forEach(id => ids.add(id))
    return [...ids]
  }
}

export function indexByName(known: Known): (names: string[]) => string[] {
  return indexBy(known, (record, id) => [id, ...namesOf(record)])
}

/**
 * Gives a function that finds the id for a new record. The second entry to use a key or an address gets `KEY~2`, since
 * channels drop a post whose id they have seen.
 */
export function newIdsIn(known: Known): (present: Present) => string {
  let withName: ReturnType<typeof indexByName> | undefined
  return present => {
    withName ??= indexByName(known)
    const id = present.keys[0]!
    const earlier = withName(namesOf(present))
    if (!earlier.length) return id
    let use = Math.max(...earlier.map(useOfName)) + 1
    while (known.has(`${id}~${use}`)) use++
    return `${id}~${use}`
  }
}

/** 1 for the first entry with its name, 2 for the second, and so on. */
export function useOfName(id: string): number {
  return Number(USE_NUMBER.exec(id)?.[1] ?? 1)
}
