import type { Author, Entry, Section } from '../../1-read/catalog/types.ts'
import type { Body } from './types.ts'
import type { Words } from '../../0-base/words/tables/en.ts'

/** `path` starts at the site's root. */
export interface Link {
  label: string
  path: string
}

/** A date with its wording, fixed at build time so that no visitor's time zone can move it. */
export interface ShownDate {
  iso: string
  label: string
}

export interface Picture {
  path: string
  width: number
  height: number
  alt: string
}

/** An entry as a listing shows it. */
export interface Item {
  title: string
  description: string
  path: string
  lang: string
  dir: 'ltr' | 'rtl'
  status: Entry['status']
  noindex: boolean
  published?: ShownDate
  category?: string
  picture?: Picture
}

/** Software that an article covers. */
export interface Software {
  name: string
  /** A path from the site's root, or an outside URL. */
  link?: string
  price?: number
  currency?: string
  /** Its JSON-LD node. */
  node: Record<string, unknown>
}

interface PageBase {
  /** From the site's root, not encoded. */
  path: string
  url: string
  /** The heading. */
  title: string
  /** The lead, unless an entry has none. */
  description: string
  lang: string
  noindex: boolean
  /** Whether the page ships script. */
  interactive: boolean
  /** From the home page to this one. */
  crumbs: Link[]
  cardUrl: string
  /** When the content last changed, by the entries' own dates. */
  lastmod?: string
}

export interface EntryPage extends PageBase {
  kind: 'entry'
  entry: Entry
  published?: ShownDate
  updated?: ShownDate
  about: Software[]
  /** Every language version, this one included and the original first. Empty without a translation. */
  versions: (Link & { lang: string, noindex: boolean })[]
  body?: Body
  /** The entry's own picture, where the page shows it above the text. */
  picture?: Picture
  /** The pages nested directly under this one, but for those that its `links` name. */
  children: Item[]
  related: Item[]
  /** The article before this one, and the one after. */
  previous?: Link
  next?: Link
  /** The owner's HTML for the end of an article. */
  snippet?: string
  /** Where the browser gets an interactive view's code, from the site's root. */
  viewScript?: string
}

export interface ListingPage extends PageBase {
  kind: 'listing'
  /** What kind of listing this is, where the title alone doesn't say: `Tag`, `Category`, `Author`. */
  kicker?: string
  author?: Author
  /** The whole section and each of its categories, where it is long. */
  filters: (Link & { isCurrent: boolean })[]
  /** The indexes of categories and tags. */
  browse?: Link[]
  items: Item[]
  number: number
  pageCount: number
  newer?: string
  older?: string
}

/** The index of all tags, or of all categories. */
export interface TopicsPage extends PageBase {
  kind: 'topics'
  topics: (Link & { count: number })[]
}

export interface HomePage extends PageBase {
  kind: 'home'
  sections: (Link & { type: Section, all: string, items: Item[] })[]
}

export interface SearchPage extends PageBase {
  kind: 'search'
  /** The folders of the search index, from the site's root. */
  indexes: string[]
}

export type Page = EntryPage | ListingPage | TopicsPage | HomePage | SearchPage

/** What every page shows around its content. */
export interface Frame {
  name: string
  url: string
  language: string
  publisher: string
  logo: string
  /** The theme in which a see-through logo needs a backing. */
  logoHiddenIn?: 'dark' | 'light'
  header: Link[]
  footer: Link[]
  /** In the page's language, as the links are. */
  words: Words
}
