import type { Author, Entry, Section } from '../catalog/types.ts'
import type { Body } from '../content/types.ts'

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

/** An entry as a listing shows it. */
export interface Item {
  title: string
  description: string
  path: string
  lang: string
  status: Entry['status']
  noindex: boolean
  published?: ShownDate
  category?: string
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
  picture?: { path: string, width: number, height: number, alt: string }
  /** Where the browser gets an interactive view's code, from the site's root. */
  viewScript?: string
}

export interface ListingPage extends PageBase {
  kind: 'listing'
  /** What kind of listing this is, where the title alone doesn't say: `Tag`, `Category`, `Author`. */
  kicker?: string
  author?: Author
  items: Item[]
  number: number
  pageCount: number
  newer?: string
  older?: string
}

export interface HomePage extends PageBase {
  kind: 'home'
  sections: (Link & { type: Section, items: Item[] })[]
}

export interface SearchPage extends PageBase {
  kind: 'search'
  /** The folders of the search index, from the site's root. */
  indexes: string[]
}

export type Page = EntryPage | ListingPage | HomePage | SearchPage

/** What every page shows around its content. */
export interface Frame {
  name: string
  url: string
  language: string
  publisher: string
  logo: string
  header: Link[]
  footer: Link[]
}
