import type { Words } from '../../0-base/words/tables/en.ts'
import type { Author, ContactPoint, Entry, ListedType, Site } from '../../1-read/catalog/types.ts'
import type { Replies } from './reply-types.ts'
import type { Body } from './types.ts'

/** `path` starts at the site's root. */
export interface Link {
  label: string
  path: string
  /** Set where the label is not in the page's language. */
  lang?: string
}

/** A page in one language, named as that language names itself. */
export interface Version extends Link {
  lang: string
  noindex: boolean
}

export interface CountedLink extends Link {
  count: number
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
  /** On a series' page: `Part 2`. */
  part?: string
  /** In the archive: the date without its year. */
  day?: string
}

/** An entry's series, and which part of it the entry is. */
export interface SeriesPlace extends Link {
  number: number
  count: number
  /** The parts around this one, itself included. In all but a long series, that is every part. */
  nearby: (Link & { number: number; lang: string })[]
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
  /** The setting `interactive` names it, so all of it hydrates, and never its view alone. */
  hydratesWhole?: boolean
  /** The files of the components in its text that run in the browser. */
  islands?: string[]
  /** Where the browser gets each of those, from the site's root. */
  islandScripts?: Record<string, string>
  /** From the home page to this one. */
  crumbs: Link[]
  cardUrl: string
  /** When the content last changed, by the entries' own dates. */
  lastmod?: string
  /** This page in every language, the original first. */
  versions?: Version[]
}

export interface EntryPage extends PageBase {
  kind: 'entry'
  entry: Entry
  published?: ShownDate
  updated?: ShownDate
  about: Software[]
  /** Every language version, this one included and the original first. Empty without a translation. */
  versions: Version[]
  series?: SeriesPlace
  body?: Body
  /** The entry's own picture, where the page shows it above the text. */
  picture?: Picture & { full?: string; hiddenIn?: 'dark' | 'light' }
  /** The pages nested directly under this one, but for those that its `links` name. */
  children: Item[]
  related: Item[]
  /** The article before this one, and the one after. In a series, the parts. */
  previous?: Link
  next?: Link
  /** The owner's HTML for the end of an article. */
  snippet?: string
  replies?: Replies
  /** Where the browser gets an interactive view's code, from the site's root. */
  viewScript?: string
}

export interface ListingPage extends PageBase {
  kind: 'listing'
  /** The archive is by year, and a series runs from its oldest part. */
  form?: 'archive' | 'series'
  /** What kind of listing this is, where the title alone doesn't say: `Tag`, `Category`, `Author`. */
  kicker?: string
  author?: Author
  /** The whole section and each of its categories, where it is long. */
  filters: (Link & { isCurrent: boolean })[]
  /** The archive, and the indexes of series, categories and tags. */
  browse?: Link[]
  /** Its feed's path. */
  feed?: string
  /** In the archive: where each year starts. */
  years?: CountedLink[]
  items: Item[]
  number: number
  pageCount: number
  /** The page before this one, and the one after. */
  newer?: string
  older?: string
}

/** A series with its first parts. */
export interface SeriesPreview extends CountedLink {
  first: Link[]
}

/** The index of all tags, categories or series. */
export interface TopicsPage extends PageBase {
  kind: 'topics'
  topics: CountedLink[]
  /** The same again, in the index of series. */
  series?: SeriesPreview[]
}

export interface HomeSection extends Link {
  type: ListedType
  all: string
  /** The newest, but for those that are featured. */
  items: Item[]
  /** Set where the site is mostly these tools or games, and they are many. */
  hasSearch: boolean
  /** Those by category and name, to show in place of the newest. */
  groups?: (CountedLink & { items: Item[] })[]
}

export interface HomePage extends PageBase {
  kind: 'home'
  /** False where the description only stands in for one, and the owner's words or bio say more. */
  hasLead: boolean
  /** The owner's words, rendered. */
  html?: string
  picture?: Picture
  /** Whose name and bio stand in for the owner's words. */
  author?: Author
  /** Their paths are URLs. */
  profiles: Link[]
  featured: Item[]
  /** The largest first. */
  sections: HomeSection[]
  /** The longest. */
  series: SeriesPreview[]
  /** The largest categories and tags. */
  topics: CountedLink[]
  /** The pages that have all of those. */
  indexes: { series: Link[]; topics: Link[] }
  /** Where each year starts in the archive, if it holds more than this page. */
  years: CountedLink[]
  /** The feed's path, once an entry is in it. */
  feed?: string
}

export interface SearchPage extends PageBase {
  kind: 'search'
  /** The folders of the search index, from the site's root. */
  indexes: string[]
  /** The sections that a search can be narrowed to, and what each is called. */
  sections: string[]
  labels: Record<string, string>
}

export type Page = EntryPage | ListingPage | TopicsPage | HomePage | SearchPage

/** What every page shows around its content. */
export interface Frame {
  name: string
  url: string
  language: string
  publisher: string
  /** What the publisher's markup says besides its name. */
  about: { description?: string; founded?: ShownDate; contacts: ContactPoint[] }
  logo: string
  /** The theme in which a see-through logo needs a backing. */
  logoHiddenIn?: 'dark' | 'light'
  theme: Site['theme']
  newsletter?: Site['newsletter']
  /** The paths of the home page and the search page in this language. */
  home: string
  search: string
  /** The listing of this page's section, where the owner's pattern has put the page outside it. */
  within?: string
  /** Every link of the header. */
  header: Link[]
  /**
   * The same as our header lays them out: `folded` are in a menu, unless they fit a desktop's line. The owner's own
   * list `wraps`.
   */
  menu: { shown: Link[]; folded: Link[]; fitsDesktop: boolean; wraps?: boolean }
  /** The site's other languages. Each leads to this page's version where there is one, and else to its home page. */
  editions: Version[]
  footer: Link[]
  /** In the page's language, as the links are. */
  words: Words
}
