import { SECTIONS, type Author, type Entry, type Section, type Site } from '../catalog/types.ts'
import { urlOf } from '../catalog/url.ts'
import { HOME, SECTION_LINKS } from './sections.ts'
import { lastChange, shownDate } from './shown-date.ts'
import type { HomePage, Item, Link, ListingPage } from './types.ts'

const ITEMS_ON_HOME = 6

interface Listing extends Link {
  description: string
  kicker?: string
  author?: Author
  entries: Entry[]
}

function toItem(site: Site, { title, description, path, lang, status, noindex, published, category }: Entry): Item {
  return { title, description, path, lang, status, noindex, published: shownDate(published, site.language), category: category?.label }
}

function paginate(site: Site, { label, path, description, kicker, author, entries }: Listing): ListingPage[] {
  const pageCount = Math.max(1, Math.ceil(entries.length / site.pageSize))
  const pathOf = (number: number): string => number === 1 ? path : `${path}page/${number}/`
  return Array.from({ length: pageCount }, (_, index) => {
    const number = index + 1
    const shown = entries.slice(index * site.pageSize, number * site.pageSize)
    return {
      kind: 'listing',
      path: pathOf(number),
      url: urlOf(site, pathOf(number)),
      title: index ? `${label}, page ${number}` : label,
      description: index ? `Page ${number}. ${description}` : description,
      lang: site.language,
      noindex: false,
      interactive: false,
      crumbs: [HOME, { label, path }, ...index ? [{ label: `Page ${number}`, path: pathOf(number) }] : []],
      cardUrl: urlOf(site, `${path}card.png`),
      lastmod: lastChange(shown),
      kicker,
      author,
      items: shown.map(entry => toItem(site, entry)),
      number,
      pageCount,
      newer: index ? pathOf(number - 1) : undefined,
      older: number < pageCount ? pathOf(number + 1) : undefined,
    }
  })
}

/** The listings that one entry belongs to, besides its section. */
function listingsOf(site: Site, { type, category, tags, authors }: Entry): Omit<Listing, 'entries'>[] {
  return [
    ...category ? [{ ...category, kicker: 'Category', description: category.description ?? `Everything in the category ${category.label} on ${site.name}.` }] : [],
    ...tags.map(tag => ({ ...tag, kicker: 'Tag', description: tag.description ?? `Everything tagged ${tag.label} on ${site.name}.` })),
    ...(type === 'pages' ? [] : authors).flatMap(author => author.path
      ? [{ label: author.name, path: author.path, kicker: 'Author', author, description: author.bio ?? `Everything by ${author.name} on ${site.name}.` }]
      : []),
  ]
}

function inSection(entries: Entry[], type: Section): Entry[] {
  return entries.filter(entry => entry.type === type)
}

/** Section indexes, then category, tag and author pages. */
export function listingPages(site: Site, entries: Entry[]): ListingPage[] {
  const listings = new Map<string, Listing>(SECTIONS.map(type =>
    [type, { ...SECTION_LINKS[type], description: `All ${type} on ${site.name}, newest first.`, entries: inSection(entries, type) }]))
  for (const entry of entries) {
    for (const listing of listingsOf(site, entry)) {
      // Entries come newest first, so where spellings differ (`Vue`, `vue`) the oldest one names the page.
      const members = listings.get(listing.path)?.entries ?? []
      members.push(entry)
      listings.set(listing.path, { ...listing, entries: members })
    }
  }
  return [...listings.values()].flatMap(listing => paginate(site, listing))
}

export function homePage(site: Site, entries: Entry[]): HomePage {
  const latest = (['articles', 'tools', 'games'] as const)
    .map(type => ({ type, shown: inSection(entries, type).slice(0, ITEMS_ON_HOME) }))
    .filter(({ shown }) => shown.length)
  return {
    kind: 'home',
    path: HOME.path,
    url: site.url,
    title: site.name,
    description: site.description,
    lang: site.language,
    noindex: false,
    interactive: false,
    crumbs: [],
    cardUrl: urlOf(site, '/card.png'),
    lastmod: lastChange(latest.flatMap(({ shown }) => shown)),
    sections: latest.map(({ type, shown }) => ({ ...SECTION_LINKS[type], type, items: shown.map(entry => toItem(site, entry)) })),
  }
}
