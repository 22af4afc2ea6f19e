import type { Entry } from '../../../1-read/catalog/types.ts'
import { lettersOf } from '../tally.ts'
import type { OldPage } from './old-page.ts'

/** A fact of which the entry has no version that its old page gave. */
export interface LostFact {
  name: 'title' | 'date' | 'author'
  old: string
}

/** A day may differ by its time zone. */
const SAME_DAY_MS = 36 * 3600_000

export function lostTitle({ titles, passages }: OldPage, { title }: Entry): LostFact[] {
  const [old] = titles
  const isIn = (text: string): boolean => lettersOf(text).includes(lettersOf(title))
  return !old || titles.some(isIn) || isIn(passages.map(({ text }) => text).join('')) ? [] : [{ name: 'title', old }]
}

export function lostDate({ dates }: OldPage, { type, published = '' }: Entry): LostFact[] {
  const [old] = dates
  const isItsDay = (date: string): boolean => Math.abs(Date.parse(date) - Date.parse(published)) < SAME_DAY_MS
  return !old || type !== 'articles' || dates.some(isItsDay) ? [] : [{ name: 'date', old: old.slice(0, 10) }]
}

/** A guest's post may name the site's owner too, so a name that nearly every post has counts only by itself. */
export function lostAuthor(names: string[], entry: Entry, isOnEveryPost: (name: string) => boolean): LostFact[] {
  const guests = names.filter(name => !isOnEveryPost(name))
  const named = guests.length ? guests : names
  const authors = entry.authors.map(({ name }) => lettersOf(name))
  const isKept = (name: string): boolean => authors.some(author => author.includes(name) || name.includes(author))
  const [old] = named
  return !old || entry.type !== 'articles' || named.map(lettersOf).some(isKept) ? [] : [{ name: 'author', old }]
}
