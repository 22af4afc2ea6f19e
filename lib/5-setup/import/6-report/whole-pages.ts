/** Holds every old page against the new site. What the pages do not repeat is not the theme's, so it must be there. */
import { progress } from '../../../0-base/cli/progress.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { decodePath } from '../../../1-read/catalog/url.ts'
import { keyOf } from '../2-read/published/discover.ts'
import { lettersOf, wordsOf } from '../tally.ts'
import type { Published } from '../types.ts'
import { lostAuthor, lostDate, type LostFact, lostTitle } from './lost-facts.ts'
import type { NewPage } from './new-pages.ts'
import { type OldPage, type Passage, readOldPage } from './old-page.ts'

/** What an old page showed and the new site does not. */
export interface PageLoss {
  address: string
  entry?: Entry
  passages: string[]
  /** The share of its own words that is kept, from 0 to 1. */
  words: number
  /** How many blocks of code are not code any more. */
  code: number
  facts: LostFact[]
}

export interface WholePages {
  losses: PageLoss[]
  /** The addresses of the pages that visitors commented on. */
  commented: string[]
}

interface KeyedPassage extends Passage {
  letters: string
  key: string
}

/** What is left to judge of a page, once all are counted. */
interface Compared extends Pick<PageLoss, 'address' | 'entry' | 'facts'> {
  missing: KeyedPassage[]
  keptWords: number
  authors: string[]
  commentsKey: string
}

/** What this many pages have in one place is the theme's. On a small site, two are enough. */
const REPEATED = 3
const SMALL_SITE = 8
const NEARLY_ALL = 0.8
/** On a listing, fewer words than these are a label, such as "Posts tagged bread". */
const LEAST_WORDS_ON_LISTING = 8
/** In words. A longer link is a card with a text of its own. */
const LONGEST_LINK = 20
/** A text may lose a formula's letters, and an excerpt skips whole parts. */
const LEAST_SHARE = { ofText: 0.8, ofExcerpt: 0.5 }
const KEY_LETTERS = 80
const PIECE = /.{12}/g

/** Counts on how many pages each thing is. */
function pageCounter(): {
  add: (keys: string[]) => void
  count: (key: string) => number
  isOnNearlyAll: (key: string) => boolean
} {
  const counts = new Map<string, number>()
  const count = (key: string): number => counts.get(key) ?? 0
  let pages = 0
  return {
    add(keys) {
      pages++
      for (const key of new Set(keys)) counts.set(key, count(key) + 1)
    },
    count,
    isOnNearlyAll: key => count(key) >= Math.max(2, pages * NEARLY_ALL),
  }
}

function keyedPassages({ passages }: OldPage): KeyedPassage[] {
  return passages.flatMap(passage => {
    const letters = lettersOf(passage.text)
    return letters ? [{ ...passage, letters, key: `${passage.place} ${letters.slice(0, KEY_LETTERS)}` }] : []
  })
}

/** Code must be whole. Of prose, the share `least` of its pieces is enough. */
function isIn(pages: NewPage[], { letters, isCode }: KeyedPassage, least: number): boolean {
  const has = (part: string): boolean => pages.some(page => (isCode ? page.code() : page.letters()).includes(part))
  if (has(letters)) return true
  if (isCode) return false
  const pieces = letters.match(PIECE) ?? []
  return pieces.length > 1 && pieces.filter(has).length >= pieces.length * least
}

const wordCount = (passages: Passage[]): number => passages.flatMap(({ text }) => wordsOf(text)).length

function lossOf({ address, entry, facts, missing, keptWords }: Compared): PageLoss | undefined {
  const code = missing.filter(({ isCode }) => isCode).length
  const prose = missing.filter(passage => !passage.isCode && (entry || wordCount([passage]) >= LEAST_WORDS_ON_LISTING))
  const lostWords = wordCount(prose)
  const passages = [...new Set(prose.map(({ text }) => text))]
  if (!passages.length && !code && !facts.length) return undefined
  return { address, entry, passages, words: passages.length ? keptWords / (keptWords + lostWords) : 1, code, facts }
}

export function comparePages({ pages, root }: Published, newPageAt: (path: string) => NewPage | undefined): WholePages {
  const [onPages, onEntries, authorsOfPosts] = [pageCounter(), pageCounter(), pageCounter()]
  const seen = new Set<NewPage>()
  const repeated = pages.length > SMALL_SITE ? REPEATED : 2
  // Listings repeat a post's words, which does not make those the theme's.
  const isRepeated = (key: string, entry?: Entry): boolean => (entry ? onEntries : onPages).count(key) >= repeated

  function compare(path: string, old: OldPage, own: NewPage | undefined): Compared {
    const entry = own?.entry
    const passages = keyedPassages(old)
    const commentsKey = lettersOf(old.comments)
    const keys = [...passages.map(({ key }) => key), commentsKey]
    onPages.add(keys)
    if (entry) onEntries.add(keys)
    if (entry?.type === 'articles') authorsOfPosts.add(old.authors)

    // A page may quote the posts that it links to. The new site has its own links between its pages.
    const linked = new Set([path, ...old.links.flatMap(link => root.pathOf(link, path) ?? [])])
    const quoted = [...linked].flatMap(to => newPageAt(to) ?? [])
    function namesAPage(passage: Passage): boolean {
      const to = passage.link && root.pathOf(passage.link, path)
      return !!to && keyOf(to) !== keyOf(path) && wordCount([passage]) <= LONGEST_LINK
    }
    const { kept = [], lost = [] } = Object.groupBy(
      passages.filter(({ key }) => !isRepeated(key, entry)),
      passage => (isIn(quoted, passage, entry ? LEAST_SHARE.ofText : LEAST_SHARE.ofExcerpt) ? 'kept' : 'lost'),
    )
    return {
      address: decodePath(path),
      entry,
      facts: entry ? [...lostTitle(old, entry), ...lostDate(old, entry)] : [],
      missing: lost.filter(passage => !namesAPage(passage)),
      keptWords: wordCount(kept),
      authors: old.authors,
      commentsKey,
    }
  }

  const compared: Compared[] = []
  const done = progress('Comparing', pages.length)
  for (const { path, html } of pages) {
    done()
    const own = newPageAt(path)
    // A page may be served at several addresses.
    if (own && seen.has(own)) continue
    if (own) seen.add(own)
    const page = compare(
      path,
      readOldPage(html(), href => !!root.pathOf(href, path)),
      own,
    )
    if (!own || own.isCompared) compared.push(page)
  }

  const isOwn = (key: string, entry?: Entry): boolean => !isRepeated(key, entry) && !onPages.isOnNearlyAll(key)
  for (const page of compared) {
    page.missing = page.missing.filter(({ key }) => isOwn(key, page.entry))
    if (page.entry) page.facts.push(...lostAuthor(page.authors, page.entry, authorsOfPosts.isOnNearlyAll))
  }
  return {
    losses: compared.flatMap(page => lossOf(page) ?? []),
    commented: compared
      .filter(({ commentsKey, entry }) => commentsKey && entry && isOwn(commentsKey, entry))
      .map(({ address }) => address),
  }
}
