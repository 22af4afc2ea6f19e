import type { Entry } from '../../1-read/catalog/types.ts'

const SHOWN = 3
/**
 * A new entry may change at most ten other pages, so an entry looks only at its neighbours by date: three in its main
 * topic, and one under each of its first five tags. With the articles before and after it, that makes ten.
 */
const IN_MAIN_TOPIC = 3
const TAGS_FOLLOWED = 5
/** In a site this small, every entry can look at every other. */
const FEW = 10

/** How much two entries have in common. A tag counts more than the category, which is wider. */
export function closeness(entry: Entry, other: Entry): number {
  const tags = other.tags.filter(tag => entry.tags.some(({ path }) => path === tag.path)).length
  return tags * 2 + Number(!!entry.category && entry.category.path === other.category?.path)
}

/** Each entry's neighbours: the next older ones in each of its rings, where the oldest is followed by the newest. */
function neighboursOf(entries: Entry[]): Map<Entry, Entry[]> {
  const rings = new Map<string, { reach: number; members: Entry[] }>()
  for (const entry of entries) {
    const main = entry.category ?? entry.tags[0]
    const places = [
      ...(main ? [{ name: `main ${main.path}`, reach: IN_MAIN_TOPIC }] : []),
      ...entry.tags.slice(0, TAGS_FOLLOWED).map(tag => ({ name: tag.path, reach: 1 })),
    ]
    for (const { name, reach } of places) {
      const key = `${entry.lang} ${name}`
      if (!rings.has(key)) rings.set(key, { reach, members: [] })
      rings.get(key)!.members.push(entry)
    }
  }
  const neighbours = new Map(entries.map((entry): [Entry, Entry[]] => [entry, []]))
  for (const { reach, members } of rings.values()) {
    for (const [index, entry] of members.entries()) {
      for (let step = 1; step <= reach; step++) neighbours.get(entry)!.push(members[(index + step) % members.length]!)
    }
  }
  return neighbours
}

/**
 * Gives each entry's related entries: those that it names, or else the closest in its language. `entries` are newest
 * first.
 */
export function relatedFinder(entries: Entry[]): (entry: Entry) => Entry[] {
  const byKey = new Map(entries.map(entry => [entry.key, entry]))
  const listed = entries.filter(entry => entry.status === 'published' && !entry.noindex)
  const neighbours = listed.length > FEW ? neighboursOf(listed) : undefined
  return entry => {
    if (entry.related) return entry.related.flatMap(key => byKey.get(key) ?? [])
    return [...new Set(neighbours ? neighbours.get(entry) : listed)]
      .filter(other => other !== entry && other.lang === entry.lang && closeness(entry, other) > 0)
      .sort((a, b) => closeness(entry, b) - closeness(entry, a))
      .slice(0, SHOWN)
  }
}

/** Gives the articles before and after one, in its section and its language. */
export function sequenceFinder(entries: Entry[]): (entry: Entry) => { previous?: Entry; next?: Entry } {
  const articles = entries.filter(entry => entry.type === 'articles' && entry.status === 'published' && !entry.noindex)
  const around = new Map(
    [...Map.groupBy(articles, entry => `${entry.section} ${entry.lang}`).values()].flatMap(inLanguage =>
      inLanguage.map(
        (entry, index) => [entry, { previous: inLanguage[index + 1], next: inLanguage[index - 1] }] as const,
      ),
    ),
  )
  return entry => around.get(entry) ?? {}
}
