/** Asks Pagefind, and keeps only the pages that really hold every word. This runs in the browser. */
import { asWritten, termsOf } from './spelling.ts'

export interface Match {
  id: string
  /** The places of the matching words in `content`. */
  words: number[]
  data: () => Promise<{ raw_url: string; content: string; meta: { title: string } }>
}

/** A page that holds every term, with the places of each. */
export interface Found extends Pick<Match, 'id' | 'data'> {
  places: number[][]
}

/** One search of the index, best first. */
export type Lookup = (query: string) => Promise<Match[]>

/**
 * No word ends in this, and no stemmer takes it off. The digit sorts it next to its term, so both are in one file of
 * the index.
 */
const NONSENSE = '0zqj'
/** How many pages are read to finish a word. */
const MOST_READ = 10

/** Writers differ on these: `e-mail` is also written as one word, and `react-query` as two. */
const DASH_OR_SLASH = /[\p{Pd}/]/gu

const bare = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '')

/** The words that matched on the best pages, as they are indexed. */
async function matchedWords(matches: Match[]): Promise<string[]> {
  const words = await Promise.all(
    matches.slice(0, MOST_READ).map(async match => {
      const all = (await match.data()).content.split(/\s+/)
      return match.words.map(place => all[place] ?? '')
    }),
  )
  return words.flat()
}

/** Pagefind completes a term's stem, and so offers "start" for `stars`. */
async function isCompleted(term: string, matches: Match[]): Promise<boolean> {
  return (await matchedWords(matches)).some(word => bare(termsOf(word).join('')).includes(bare(term)))
}

/**
 * The index holds stems, so it has nothing for `configurat`. The pages that it offers in its place may have the whole
 * word.
 */
async function finishedWord(term: string, offered: Match[]): Promise<string | undefined> {
  return (await matchedWords(offered))
    .flatMap(word => termsOf(asWritten(word), true))
    .find(word => bare(word).startsWith(bare(term)))
}

/**
 * Where no word starts with a term, Pagefind offers the longest word that the term starts with, even "a", and each
 * shard does so for itself: https://github.com/Pagefind/pagefind/issues/599. It offers the same for the term with
 * nonsense added, which gives these away.
 */
async function matchesOfTerm(lookUp: Lookup, term: string): Promise<Match[]> {
  const exact = await lookUp(`"${term}"`)
  if (term.includes(' ')) return exact
  // A single letter is a name, such as C or R.
  if (/^[a-z]$/.test(term) && exact.length) return exact
  const offered = await lookUp(term)
  const standIns = new Map((await lookUp(term + NONSENSE)).map(({ id, words }) => [id, new Set(words)]))
  const sure = new Set(exact.map(({ id }) => id))
  const real = offered.filter(({ id, words }) => sure.has(id) || words.some(place => !standIns.get(id)?.has(place)))
  if (real.length) return exact.length || (await isCompleted(term, real)) ? real : []
  const word = await finishedWord(term, offered)
  return word ? lookUp(`"${word}"`) : []
}

/** Pagefind passes over a term that it doesn't know, so each is looked up alone. It still gives the order. */
async function matchesOfAll(lookUp: Lookup, terms: string[]): Promise<Found[]> {
  const each = await Promise.all(terms.map(term => matchesOfTerm(lookUp, term)))
  const wordsById = each.map(matches => new Map(matches.map(({ id, words }) => [id, words])))
  if (each.some(matches => !matches.length)) return []
  const together = terms.join(' ')
  const ranked = together.includes(' ') ? await lookUp(together) : (each[0] ?? [])
  return ranked
    .filter(({ id }) => wordsById.every(words => words.has(id)))
    .map(({ id, data }) => ({ id, data, places: wordsById.map(words => words.get(id)!) }))
}

/** A query in quotes is a phrase. */
async function matchesAsTyped(lookUp: Lookup, query: string): Promise<Found[]> {
  const terms = termsOf(query)
  if (terms.length && /^\s*["“„«].+["”“»]\s*$/.test(query)) {
    return (await lookUp(`"${terms.join(' ')}"`)).map(({ id, data, words }) => ({ id, data, places: [words] }))
  }
  const matches = await matchesOfAll(lookUp, terms)
  const parts = termsOf(query, true)
  return matches.length || parts.length === terms.length ? matches : matchesOfAll(lookUp, parts)
}

/** The pages that spell it as it was typed come first. */
export async function findMatches(lookUp: Lookup, query: string): Promise<Found[]> {
  const asTyped = await matchesAsTyped(lookUp, query)
  const spaced = query.replace(DASH_OR_SLASH, ' ')
  if (spaced === query) return asTyped
  const known = new Set(asTyped.map(({ id }) => id))
  return [...asTyped, ...(await matchesAsTyped(lookUp, spaced)).filter(({ id }) => !known.has(id))]
}
