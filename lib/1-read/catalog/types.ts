/** What the catalog holds. What the owner writes is in `entry-input.ts` and `site-input.ts`. */
import type { OwnWords } from '../../0-base/words/words.ts'

/** The sections that every site has. One of the owner's is like one of them. */
export const BUILT_IN_SECTIONS = ['tools', 'articles', 'games'] as const
export const ENTRY_TYPES = [...BUILT_IN_SECTIONS, 'pages'] as const
export type ListedType = (typeof BUILT_IN_SECTIONS)[number]
export type EntryType = (typeof ENTRY_TYPES)[number]

export const CHANNEL_NAMES = [
  'bluesky',
  'mastodon',
  'discord',
  'telegram',
  'linkedin',
  'x',
  'devto',
  'buttondown',
  'webhook',
] as const
export type ChannelName = (typeof CHANNEL_NAMES)[number]

export const HOSTS = ['pages', 'ftp', 'sftp', 'cloudflare', 'netlify'] as const
export type Host = (typeof HOSTS)[number]

export type JsonLdNode = Record<string, unknown>

export interface Author {
  /** Set for authors of `site.config.ts`, who have a page. Guests have none. */
  key?: string
  type: 'Person' | 'Organization'
  name: string
  /** The author's page on this site, from the site's root. */
  path?: string
  url?: string
  sameAs: string[]
  /** As `@name@server`. */
  fediverse?: string
  jobTitle?: string
  worksFor?: { name: string; url?: string }
  bio?: string
  /** A portrait: its path under `public/`, or a URL. */
  image?: string
  /** The same as pages show it: a small copy's path, or that URL. */
  portrait?: string
}

/** A category, a tag or a series. */
export interface Topic {
  label: string
  description?: string
  /** Its page, from the site's root. */
  path: string
}

/**
 * `from` starts at the site's root and is not encoded. `to` is a path from there, which may have a query or a fragment,
 * or a URL.
 */
export interface Redirect {
  from: string
  to: string
}

/** A text for every language, or one for each by its tag. */
export type ByLanguage = string | Record<string, string>

export interface ContactPoint {
  contactType?: string
  email?: string
  telephone?: string
  url?: string
}

/** A value for each channel that the owner names, and a `default` for the others. */
export type ByChannel<Value> = Partial<Record<ChannelName | 'default', Value>>

/** How the owner words the posts of the site, or of one section. */
export interface Wording {
  template?: ByChannel<string>
  /** `false` leaves out those of the entry's tags too. */
  hashtags?: ByChannel<string[] | false>
}

/** One registry, with its listing and the addresses of its entries. */
export interface Section {
  /** The first part of its entries' keys. */
  name: string
  /** What its entries are. */
  type: EntryType
  /** Undefined where our own words name it. */
  label?: ByLanguage
  description?: ByLanguage
  /** Its listing. `/` for standalone pages, which have none. */
  path: string
  /** The pattern of its entries' paths, from the site's root. */
  permalink: string
  /** The settings state that pattern. */
  statesPermalink: boolean
  /** The settings name it. */
  isDeclared: boolean
  /** Whether `/NAME/` and `/NAME/slug/` lead to wherever those are now. */
  redirectsDefaults: boolean
  announce: Wording
}

export interface Site {
  /** Absolute, with its sub-path if any, ending in a slash. */
  url: string
  /** Undefined is a server of the owner's, as are `ftp` and `sftp`. */
  host?: Host
  name: string
  description: string
  /** It uses `pushpost/module`, so the pages are the owner's, and we make none. */
  hasOwnPages: boolean
  /** Only a site with pages of its own can turn one off. */
  outputs: Record<'feeds' | 'twins' | 'llms' | 'cards' | 'robots', boolean>
  contentSelector?: string
  /** Ours, then the owner's, then the standalone pages. */
  sections: Section[]
  language: string
  /** Those that have a home page, listings and feeds, the site's own first. */
  languages: string[]
  /** `body` is Markdown, or a file's path as the owner wrote it. */
  home: { body?: ByLanguage; image?: { src: string; alt?: string }; featured: string[] }
  /** As the owner wrote it. Undefined leaves the header to the site's sections and pages. */
  nav?: (string | { label: ByLanguage; url: string })[]
  theme: { scheme: 'auto' | 'light' | 'dark'; toggle: boolean; listing: 'cards' | 'list' }
  timeZone: string
  organization: {
    name: string
    url: string
    logo?: string
    sameAs: string[]
    description?: string
    foundingDate?: string
    contactPoint?: ContactPoint[]
    structuredData?: JsonLdNode
  }
  /** Merged over the WebSite node. */
  structuredData?: JsonLdNode
  twitter?: string
  /** As `@name@server`. */
  fediverse?: string
  /** The profiles elsewhere of the site and of its default author. */
  profiles: string[]
  brandColor: string
  fonts: string[]
  /** The owner's component that draws cards, from the project's root. */
  card?: string
  updatedFrom?: 'git'
  /** Times of day, as `09:00`. */
  publishAt: string[]
  pageSize: number
  sitemapLimit: number
  articleBody: boolean
  aiCrawlers: 'allow' | 'block' | { allow: string[] } | { block: string[] }
  announce: Wording & {
    /** Count a delivery only when the webhook's JSON answer names the entry's id. */
    requireAck: boolean
    paused: boolean
    maxWaitDays: number
    /** The languages that a channel posts. One that is not here posts all. */
    languages: Partial<Record<ChannelName, string[]>>
  }
  audit: {
    /** Rule name to severity. */
    severity: Record<string, 'error' | 'warning' | 'info' | 'off'>
    /** `path` is a glob from the site's root. */
    ignore: { rule: string; path: string }[]
  }
  indexNowKey?: string
  atproto?: { did: string; name?: string }
  replies?: 'links' | 'inline'
  hiddenReplies: string[]
  newsletter?: { action: string; field: string; hidden: Record<string, string> }
  /** Those of the settings, as written. The catalog has them all. */
  redirects: Redirect[]
  feedAliases: string[]
  words: OwnWords
  /** The owner's HTML, for every page's head and for the end of each article. */
  snippets: { head?: string; afterArticle?: string }
  /** Globs of the pages that hydrate, besides those of interactive entries. */
  interactive: string[]
}

export interface Application {
  name: string
  category: string
  operatingSystem: string
  version?: string
  requirements?: string
  features: string[]
  price: number
  currency: string
}

export interface Rating {
  value: number
  count: number
  best: number
  worst: number
  source?: string
}

export interface Video {
  /** A path from the site's root, or a URL. */
  src: string
  thumbnail: string
  title: string
  description?: string
  published: string
  seconds?: number
}

export interface ItemText {
  html: string
  text: string
  /** `unknown` takes a look at its page. */
  extent: 'whole' | 'summary' | 'unknown'
}

export interface Entry {
  type: EntryType
  /** Its section's name, which is its type unless the section is the owner's. */
  section: string
  slug: string
  /** `articles/cache-headers`: section and present slug. */
  key: string
  /** The lasting id: section and oldest slug. */
  id: string
  previousSlugs: string[]
  /** From the site's root, not encoded. */
  redirectFrom: string[]
  feedId?: string
  /** The original's URL, where this page is a copy. */
  canonical?: string
  deadLinks: string[]
  /** From the site's root, not encoded: `/articles/cache-headers/`. */
  path: string
  url: string
  /** Absolute URL of the social card. Empty where it has none. */
  cardUrl: string
  status: 'published' | 'draft' | 'scheduled'
  noindex: boolean
  /** Whether the entry is announced once published. Never true for standalone pages and `noindex` entries. */
  announce: boolean
  /** The owner's own words for its posts. */
  announceText?: ByChannel<string>
  /** Undefined means every channel. */
  announceChannels?: ChannelName[]
  title: string
  description: string
  /** False where the description is the body's own opening, which the page would then show twice. */
  hasLead: boolean
  /** ISO 8601 with an offset. */
  published?: string
  updated?: string
  /** Files, from the project's root, with forward slashes. */
  component?: string
  body?: string
  /** Set where the entry is one file of a registry's folder: `body` holds its fields too, as front matter. */
  isFile?: boolean
  /** The folder of the Obsidian vault that `body` is a note of, from the project's root. */
  vault?: string
  /** A note's other names in its vault. */
  aliases?: string[]
  interactive: boolean
  /** Set by the build where its text is whole only in its rendered page. */
  needsRenderer?: boolean
  /** `body` is Nuxt Content's to render, and not ours. */
  isNuxtContent?: boolean
  /** Set where it is an item of a feed, and in no registry. Its `path` then starts at the host's root. */
  item?: ItemText
  lang: string
  translationOf?: string
  category?: Topic
  tags: Topic[]
  series?: Topic
  seriesOrder?: number
  authors: Author[]
  schemaType?: string
  dependencies?: string
  proficiencyLevel?: string
  dateline?: string
  application?: Application
  rating?: Rating
  video?: Video
  /** Keys of entries, or outside applications. */
  about: (string | (Partial<Application> & { name: string; url?: string }))[]
  faq: { question: string; answer: string }[]
  takeaways: string[]
  links: { title: string; url: string; description?: string }[]
  /** The build sets `size`, for any picture but a drawing. */
  image?: { src: string; alt: string; size?: { width: number; height: number } }
  /** Keys of the entries that the owner relates it to. Undefined leaves that to its tags and category. */
  related?: string[]
  /** Standalone pages: whether the header links to it. */
  nav: boolean
  seo: {
    title?: string
    description?: string
    keywords: string[]
    ogImage?: string
    seoContent?: string
    structuredData: JsonLdNode
    extraNodes: JsonLdNode[]
  }
}

export interface Problem {
  severity: 'error' | 'warning'
  file: string
  /** Slug and field, outermost first. */
  place: string[]
  /** What is wrong, with the value, and the fix. */
  message: string
}

export interface Catalog {
  site: Site
  /** The published entries, newest first. */
  entries: Entry[]
  /** Drafts and scheduled entries. Only the dev server shows them. */
  unpublished: Entry[]
  /** Keys of the entries that have an error, and so are in neither list. */
  invalidKeys: string[]
  /** What could be read of those, for checks that should report in the same run. */
  invalid: Entry[]
  redirects: Redirect[]
  problems: Problem[]
  /** The modules that were read, and the home page's Markdown, from the project's root. */
  sources: string[]
  /** The folders that the registries read, from the project's root. */
  folders: string[]
}
