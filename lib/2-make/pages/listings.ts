import { SECTIONS, type Author, type Entry, type Section, type Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { toItem } from './items.ts'
import { allOf, linkTo } from './sections.ts'
import { lastChange } from './shown-date.ts'
import type { HomePage, Link, ListingPage, TopicsPage } from '../content/page-types.ts'

const ITEMS_ON_HOME = 6
/** A section with more entries than this, or than a page holds, can be narrowed to a category. */
const MANY = 12

interface Listing extends Link {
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

function paginate(site: Site, { label, path, description, kicker, author, above = [], filters = [], partOf, entries }: Listing): ListingPage[] {
  const words = wordsFor(site, site.language)
  const pageCount = Math.max(1, Math.ceil(entries.length / site.pageSize))
  const pathOf = (number: number): string => number === 1 ? path : `${path}page/${number}/`
  return Array.from({ length: pageCount }, (_, index) => {
    const number = index + 1
    const shown = entries.slice(index * site.pageSize, number * site.pageSize)
    const pageName = fill(words.page, { number })
    return {
      kind: 'listing',
      path: pathOf(number),
      url: urlOf(site, pathOf(number)),
      title: index ? fill(words.titleOfPage, { title: label, number }) : label,
      description: index ? `${pageName}. ${description}` : description,
      lang: site.language,
      noindex: !!partOf,
      interactive: false,
      crumbs: [linkTo('home', words), ...above, { label, path }, ...index ? [{ label: pageName, path: pathOf(number) }] : []],
      cardUrl: urlOf(site, `${partOf ?? path}card.png`),
      lastmod: lastChange(shown),
      kicker,
      author,
      filters: filters.map(filter => ({ ...filter, isCurrent: filter.path === path })),
      items: shown.map(entry => toItem(entry, site.language)),
      number,
      pageCount,
      newer: index ? pathOf(number - 1) : undefined,
      older: number < pageCount ? pathOf(number + 1) : undefined,
    }
  })
}

/** The listings that one entry belongs to, besides its section. */
function listingsOf(site: Site, { type, category, tags, authors }: Entry): Omit<Listing, 'entries'>[] {
  const words = wordsFor(site, site.language)
  const lead = (text: string, name: string): string => fill(text, { name, site: site.name })
  return [
    ...[category ?? []].flat().map(topic =>
      ({ ...topic, kicker: words.category, above: [linkTo('categories', words)], description: topic.description ?? lead(words.categoryLead, topic.label) })),
    ...tags.map(topic => ({ ...topic, kicker: words.tag, above: [linkTo('tags', words)], description: topic.description ?? lead(words.tagLead, topic.label) })),
    ...(type === 'pages' ? [] : authors).flatMap(author => author.path
      ? [{ label: author.name, path: author.path, kicker: words.author, author, description: author.bio ?? lead(words.authorLead, author.name) }]
      : []),
  ]
}

function inSection(entries: Entry[], type: Section): Entry[] {
  return entries.filter(entry => entry.type === type)
}

function byLabel(site: Site): (a: Link, b: Link) => number {
  const { compare } = new Intl.Collator([site.language, 'en'])
  return (a, b) => compare(a.label, b.label)
}

/** A section's listing, with a part for each category if it is long. A category that is in no other section has such a page already. */
function sectionListings(site: Site, type: Section, entries: Entry[], topics: Map<string, Listing>): Listing[] {
  const words = wordsFor(site, site.language)
  const link = linkTo(type, words)
  const section: Listing = { ...link, description: fill(words.sectionLead, { all: allOf(type, words), site: site.name }), entries }
  if (!entries.length) return [{ ...section, partOf: '/' }]
  const byCategory = Map.groupBy(entries, entry => entry.category?.path)
  if (entries.length <= Math.min(MANY, site.pageSize) || byCategory.size < 2) return [section]

  const parts = [...byCategory].flatMap(([path, members]): Listing[] => {
    const whole = path && topics.get(path)
    if (!whole) return []
    if (whole.entries.length === members.length) return [whole]
    return [{ ...whole, path: `${path}${type}/`, partOf: path, kicker: link.label, above: [link], entries: members }]
  })
  const filters = [{ label: allOf(type, words), path: link.path }, ...parts.map(({ label, path }) => ({ label, path })).sort(byLabel(site))]
  for (const listing of [section, ...parts]) listing.filters = filters
  return [section, ...parts.filter(part => part.partOf)]
}

/** The index of all tags, or of all categories, if there are any. */
function topicsPages(site: Site, kind: 'categories' | 'tags', listings: Listing[]): TopicsPage[] {
  const words = wordsFor(site, site.language)
  const link = linkTo(kind, words)
  const topics = listings.filter(({ path }) => path.startsWith(link.path)).sort(byLabel(site))
  if (!topics.length) return []
  return [{
    kind: 'topics',
    path: link.path,
    url: urlOf(site, link.path),
    title: link.label,
    description: fill(words[`${kind}Lead`], { site: site.name }),
    lang: site.language,
    noindex: false,
    interactive: false,
    crumbs: [linkTo('home', words), link],
    cardUrl: urlOf(site, '/card.png'),
    topics: topics.map(({ label, path, entries }) => ({ label, path, count: entries.length })),
  }]
}

/** Section indexes; category, tag and author pages; and the indexes of categories and tags. */
export function listingPages(site: Site, entries: Entry[]): (ListingPage | TopicsPage)[] {
  const topics = new Map<string, Listing>()
  for (const entry of entries) {
    for (const listing of listingsOf(site, entry)) {
      // Entries come newest first, so where spellings differ (`Vue`, `vue`) the oldest one names the page.
      const members = topics.get(listing.path)?.entries ?? []
      members.push(entry)
      topics.set(listing.path, { ...listing, entries: members })
    }
  }
  const sections = SECTIONS.flatMap(type => sectionListings(site, type, inSection(entries, type), topics))
  const indexes = (['categories', 'tags'] as const).flatMap(kind => topicsPages(site, kind, [...topics.values()]))
  const browse = indexes.map(({ title, path }) => ({ label: title, path }))
  const pages = [...sections, ...topics.values()].flatMap(listing => paginate(site, listing))
  return [...pages.map(page => ({ ...page, browse })), ...indexes]
}

export function homePage(site: Site, entries: Entry[]): HomePage {
  const words = wordsFor(site, site.language)
  const latest = (['articles', 'tools', 'games'] as const)
    .map(type => ({ type, shown: inSection(entries, type).slice(0, ITEMS_ON_HOME) }))
    .filter(({ shown }) => shown.length)
  return {
    kind: 'home',
    path: '/',
    url: site.url,
    title: site.name,
    description: site.description,
    lang: site.language,
    noindex: false,
    interactive: false,
    crumbs: [],
    cardUrl: urlOf(site, '/card.png'),
    lastmod: lastChange(latest.flatMap(({ shown }) => shown)),
    sections: latest.map(({ type, shown }) => ({
      ...linkTo(type, words),
      type,
      all: allOf(type, words),
      items: shown.map(entry => toItem(entry, site.language)),
    })),
  }
}
