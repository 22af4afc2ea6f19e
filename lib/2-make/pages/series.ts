import type { Entry } from '../../1-read/catalog/types.ts'
import type { SeriesPlace } from '../content/page-types.ts'
import { oneOfEach } from './languages.ts'

/** A part's page lists this many parts around it, so that a series of a thousand makes no page heavy. */
const NEARBY = 15

const LAST = Number.MAX_SAFE_INTEGER

/**
 * By `seriesOrder`, then oldest first, with undated parts last. Parts of one date keep the registry's order. A
 * translation is not a further part.
 */
export function inOrder(parts: Entry[], lang: string): Entry[] {
  const placeOf = ({ seriesOrder }: Entry): number => seriesOrder ?? LAST
  const timeOf = ({ published }: Entry): number => (published ? Date.parse(published) : LAST)
  return oneOfEach(parts, lang).toSorted((a, b) => placeOf(a) - placeOf(b) || timeOf(a) - timeOf(b))
}

/** Gives an entry's place in its series, and the parts before and after it. `entries` are newest first. */
export function seriesFinder(
  entries: Entry[],
): (entry: Entry) => { place: SeriesPlace; previous?: Entry; next?: Entry } | undefined {
  const members = Map.groupBy(entries, entry => entry.series?.path)
  const ordered = new Map<string, Entry[]>()
  return entry => {
    if (!entry.series) return undefined
    const { path } = entry.series
    const all = members.get(path)!
    const key = `${entry.lang} ${path}`
    if (!ordered.has(key)) ordered.set(key, inOrder(all, entry.lang))
    const parts = ordered.get(key)!
    const index = parts.indexOf(entry)
    const start = Math.max(0, Math.min(index - Math.floor(NEARBY / 2), parts.length - NEARBY))
    const nearby = parts
      .slice(start, start + NEARBY)
      .map(({ title, path, lang }, offset) => ({ label: title, path, lang, number: start + offset + 1 }))
    return {
      // As on the series' own page, the oldest spelling names it.
      place: { label: all.at(-1)!.series!.label, path, number: index + 1, count: parts.length, nearby },
      previous: parts[index - 1],
      next: parts[index + 1],
    }
  }
}
