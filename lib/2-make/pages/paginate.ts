import type { Author, Entry, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import type { Item, Link, ListingPage } from '../content/page-types.ts'
import { toItem } from './items.ts'
import { linkTo } from './sections.ts'
import { lastChange } from './shown-date.ts'

export interface Listing extends Link, Pick<ListingPage, 'form'> {
  description: string
  kicker?: string
  author?: Author
  /** The crumbs between the home page and this one. */
  above?: Link[]
  filters?: Link[]
  /** For a listing that adds nothing to another page: that one's path. It shares its card, and is not indexed. */
  partOf?: string
  entries: Entry[]
}

/** The archive and a series are for seeing everything at once, so their pages are long. */
export const LONG_PAGE = 200

export function pathOfPage(listing: string, number: number): string {
  return number === 1 ? listing : `${listing}page/${number}/`
}

export function paginate(site: Site, lang: string, listing: Listing): ListingPage[] {
  const { label, path, description, kicker, author, form, above = [], filters = [], partOf, entries } = listing
  const words = wordsFor(site, lang)
  const size = form ? LONG_PAGE : site.pageSize
  const pageCount = Math.max(1, Math.ceil(entries.length / size))

  function itemOf(entry: Entry, place: number): Item {
    const item = toItem(entry, lang)
    if (form === 'archive') return { ...item, description: '', picture: undefined }
    return form === 'series' ? { ...item, part: fill(words.part, { number: place + 1 }) } : item
  }

  return Array.from({ length: pageCount }, (_, index) => {
    const number = index + 1
    const shown = entries.slice(index * size, number * size)
    const own = { label: fill(words.page, { number }), path: pathOfPage(path, number) }
    return {
      kind: 'listing',
      form,
      path: own.path,
      url: urlOf(site, own.path),
      title: index ? fill(words.titleOfPage, { title: label, number }) : label,
      description: index ? `${own.label}. ${description}` : description,
      lang,
      noindex: !!partOf,
      interactive: false,
      crumbs: [linkTo('home', site, lang), ...above, { label, path }, ...(index ? [own] : [])],
      cardUrl: urlOf(site, `${partOf ?? path}card.png`),
      lastmod: lastChange(shown),
      kicker,
      author,
      filters: filters.map(filter => ({ ...filter, isCurrent: filter.path === path })),
      items: shown.map((entry, offset) => itemOf(entry, index * size + offset)),
      number,
      pageCount,
      newer: index ? pathOfPage(path, number - 1) : undefined,
      older: number < pageCount ? pathOfPage(path, number + 1) : undefined,
    }
  })
}
