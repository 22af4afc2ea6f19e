/** Finds a renamed entry whose file was renamed too, by comparing new entries with those that are gone. */
import type { Entry } from '../../../1-read/catalog/types.ts'
import { readMarkdown } from '../../../1-read/markdown/read.ts'
import type { Head } from './history.ts'
import { announceable, type Known, recognise, type Traits, traitsOf } from '../../../1-read/ledger/identity.ts'

const WORDS_A_PHRASE = 3
/** A shorter text, such as "Coming soon", says nothing of which entry it is. */
const FEWEST_PHRASES = 6
/** The share of the shorter text that two must have in common. */
const ALIKE = 0.5
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/gu

interface Words {
  text: string
  phrases: Set<string>
}

/** The entries that have no record, the records that have no entry, and the entries that have one. */
interface Sides {
  fresh: Entry[]
  gone: [id: string, Traits][]
  settled: Entry[]
  traits: Map<Entry, Traits>
}

const plainTitle = (title = ''): string => title.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()

/** Without front matter, since that is where a slug changes. */
function readWords(contents: (Uint8Array | undefined)[]): Words {
  const sources = contents
    .map(bytes => bytes && readMarkdown(bytes, undefined, { isFile: true }))
    .map(result => (result && 'source' in result ? result.source : ''))
  const words =
    sources
      .join('\n')
      .toLowerCase()
      .replace(UNSPACED, ' $& ')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  const phrases = words
    .slice(WORDS_A_PHRASE - 1)
    .map((_, start) => words.slice(start, start + WORDS_A_PHRASE).join(' '))
  return { text: words.join(' '), phrases: new Set(phrases) }
}

/** A run compares the same texts for every commit that it looks back at, so each is read once. */
const wordsRead = new WeakMap<Head, Map<string, Words>>()

/** An entry's words at the head, or as they were when its files were deleted. */
function wordsOf({ files = [] }: Traits, head: Head): Words {
  const known = wordsRead.get(head) ?? new Map<string, Words>()
  wordsRead.set(head, known)
  const name = files.join('\n')
  if (!known.has(name)) known.set(name, readWords(files.map(head.timeline.lastContent)))
  return known.get(name)!
}

function areAlike(a: Words, b: Words): boolean {
  const fewer = Math.min(a.phrases.size, b.phrases.size)
  return fewer >= FEWEST_PHRASES && a.phrases.intersection(b.phrases).size >= fewer * ALIKE
}

/** `holdsRecord` says whether an entry keeps its record from being another's. */
function sidesOf(known: Known, { catalog }: Head, holdsRecord: (entry: Entry) => boolean): Sides {
  const traits = traitsOf(catalog)
  const ids = recognise(traits, known)
  const settled = [...ids.keys()].filter(holdsRecord)
  const taken = new Set(settled.map(entry => ids.get(entry)))
  const fresh = announceable(catalog).filter(entry => !ids.has(entry))
  return { fresh, gone: fresh.length ? [...known].filter(([id]) => !taken.has(id)) : [], settled, traits }
}

/**
 * Points a record at its entry's new files, where both the title and the text are the same. The files then identify it.
 */
export function withMovedFiles<Record extends Traits>(known: Map<string, Record>, head: Head): Map<string, Record> {
  const { fresh, gone, traits } = sidesOf(known, head, () => true)
  const byTitle = Map.groupBy(fresh, entry => plainTitle(entry.title))
  const moved = new Map(known)
  for (const [id, record] of gone) {
    const namesakes = byTitle.get(plainTitle(record.title)) ?? []
    const text = namesakes.length && wordsOf(record, head).text
    const same = text ? namesakes.filter(entry => wordsOf(traits.get(entry)!, head).text === text) : []
    if (same.length === 1) moved.set(id, { ...known.get(id)!, files: traits.get(same[0]!)!.files })
  }
  return moved
}

function isRedirected({ catalog }: Head, { keys }: Traits, entry: Entry): boolean {
  return catalog.redirects.some(({ from, to }) => to === entry.path && keys.includes(from.replace(/^\/|\/$/g, '')))
}

export interface PossibleRename {
  /** The known entry's id. */
  id: string
  reason: string
}

/** The new entries that may be renamed ones. An entry that is no longer announced, such as a draft, counts as gone. */
export function possibleRenames(known: Known, head: Head): Map<Entry, PossibleRename> {
  const { fresh, gone, settled, traits } = sidesOf(known, head, entry => entry.status === 'published' && entry.announce)
  const found = new Map<Entry, PossibleRename>()
  if (!gone.length) return found
  const earlier = gone.map(([id, record]) => ({
    id,
    record,
    title: plainTitle(record.title),
    words: wordsOf(record, head),
  }))
  const wordsNow = (entry: Entry): Words => wordsOf(traits.get(entry)!, head)

  // A title or a text that other entries have too is a series' or a template's.
  function likeness(entry: Entry, title: string, words: Words, old: (typeof earlier)[number]): string | undefined {
    if (isRedirected(head, old.record, entry)) return 'whose address redirects to it'
    if (old.title === title && !settled.some(other => plainTitle(other.title) === title))
      return 'which had the same title'
    const isOwnText = areAlike(words, old.words) && !settled.some(other => areAlike(wordsNow(other), old.words))
    return isOwnText ? 'which had much the same text' : undefined
  }

  for (const entry of fresh) {
    const [title, words] = [plainTitle(entry.title), wordsNow(entry)]
    for (const old of earlier) {
      const sign = likeness(entry, title, words, old)
      if (!sign) continue
      found.set(entry, {
        id: old.id,
        reason: `It may be ${old.record.keys.at(-1) ?? old.id} under a new slug, ${sign}.`,
      })
      break
    }
  }
  return found
}
