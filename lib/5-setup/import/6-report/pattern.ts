/** The `permalink` that would put the imported posts at the addresses that they had. */
import { expandPattern, patternProblem } from '../../../1-read/catalog/addresses.ts'
import { sectionOf } from '../../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../../1-read/catalog/types.ts'

export interface KeptPattern {
  permalink: string
  /** How many of the posts it keeps in place. */
  kept: number
  total: number
}

/** Each way to read an old path as a pattern. 01 may be the month or the day. */
function readingsOf(old: string, entry: Entry): string[] {
  const tokens = [':slug', ':year', ':month', ':day', ':category']
  const values = tokens.map(token => expandPattern(token, entry))
  let readings = ['/']
  for (const name of old.split('/').filter(Boolean).slice(0, 8)) {
    const meanings = [name, ...tokens.filter((_, index) => values[index] === name)]
    readings = readings.flatMap(start => meanings.map(meaning => `${start}${meaning}/`))
  }
  return readings.filter(pattern => pattern.includes(':slug') && !patternProblem(pattern))
}

/** Undefined where no pattern keeps most of them, or the site has that one already. */
export function patternThatKeeps(site: Site, posts: { old: string; entry: Entry }[]): KeptPattern | undefined {
  const counts = Map.groupBy(
    posts.flatMap(({ old, entry }) => readingsOf(old, entry)),
    pattern => pattern,
  )
  const tokensIn = (pattern: string): number => pattern.split(':').length
  const [best] = [...counts].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || tokensIn(b) - tokensIn(a))
  if (!best || best[1].length * 2 <= posts.length || best[0] === sectionOf(site, 'articles').permalink) return undefined
  return { permalink: best[0], kept: best[1].length, total: posts.length }
}
