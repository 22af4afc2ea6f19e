import type { DateTime } from 'luxon'
import type { Data } from './2-read/source/data.ts'
import type { Source } from './1-open/source.ts'
import type { SiteRoot } from './2-read/published/site-root.ts'

/** What the owner does about a note. The report has a heading for each. */
export type NoteKind =
  'draft' | 'hidden' | 'address' | 'template' | 'script' | 'picture' | 'link' | 'text' | 'fact' | 'theme' | 'unused'

/** Something left undone or guessed. Its place is in the old blog's source, or where there is none, in the new file. */
export interface Note {
  kind: NoteKind
  file: string
  line: number
  message: string
}

/** A post or a page of the old blog. */
export interface Doc {
  file: string
  /**
   * The folder of posts that holds it, or the root of the pages. Like every folder here, it is empty or ends in a
   * slash.
   */
  folder: string
  isPost: boolean
  /** Its path below `folder`, without the ending and without `/index`. */
  path: string
  /** The last part of that, without a date in front. */
  name: string
  data: Data
  /** The whole file, and the same with blank lines for the front matter. */
  original: string
  text: string
  date?: DateTime
  /** Whether the date was written with a time of day. */
  hasTime: boolean
}

export interface Person {
  name: string
  url?: string
}

/** What the old blog says of itself. */
export interface About {
  /** With its sub-path. */
  url?: string
  name?: string
  description?: string
  language?: string
  timeZone?: string
  author?: string
}

/** An old blog, as its engine's file describes it. What is optional has a default that suits a plain folder. */
export interface Blog {
  about: About
  /** The sub-path that its links may have, where `about.url` is unknown. */
  subPath?: string
  postFolders: string[]
  /** Where standalone pages are looked for. */
  pageFolders: string[]
  /** Folders whose files were served from the site's root. */
  staticFolders: string[]
  /** The posts' old addresses, as a pattern. */
  permalink?: string
  /** Why that pattern may be wrong, where the old addresses are made by code. */
  whyAddressesAreGuessed?: string
  /** Old feed addresses. */
  feeds: string[]
  /** Old listings of posts. */
  listings?: string[]
  /** The old address of a tag's or a category's page. `kind` is `tags` or `categories`. */
  topicPath?: (kind: string, name: string) => string | undefined
  /** The template syntaxes that its posts may hold. */
  syntaxes: ('hugo' | 'liquid' | 'directives' | 'components' | 'jsx' | 'zola')[]
  /** Whether its `.md` files are MDX too. */
  isMdx?: boolean
  /** Whether a line break in a paragraph was kept. */
  breaks?: boolean
  /** Whether Markdown went on straight after an HTML element's end, and HTML went on across blank lines. */
  isKramdown?: boolean
  /** What templates know as `site`. */
  variables?: Data
  /** People by the key that front matter uses. */
  authors?: Data
  /** Whether a file is one that the engine made a post or a page of. */
  publishes?: (file: string) => boolean
  /** Completes a doc's data from the engine's defaults and conventions. */
  complete?: (doc: Doc) => void
  /** A doc's old addresses, its own first. `pattern` is the one that `--permalink` gives. */
  addresses?: (doc: Doc, pattern: string | undefined) => string[]
  /** Rewrites what only this engine's Markdown has. */
  rewrite?: (text: string) => string
  /** The id that the old feed gave a post, where that was no URL. */
  feedId?: (doc: Doc, address: string) => string | undefined
  /** The path that the old feed's id was made from, where that was not the address. */
  feedPath?: (doc: Doc, address: string) => string
  /** Where else a doc's pictures may be: a folder of the source, a path from the site's root, or a URL. */
  pictureBase?: (doc: Doc) => string | undefined
}

export interface Engine {
  name: string
  /** Undefined if the folder is not this engine's. */
  read: (source: Source) => Blog | undefined
}

/** An entry's facts. */
export interface Facts {
  title: string
  description?: string
  published?: string
  updated?: string
  category?: string
  series?: string
  tags: string[]
  authors: Person[]
  lang?: string
  draft: boolean
  noindex: boolean
  canonical?: string
  keywords: string[]
  aliases: string[]
  /** Shown above the text; and shown only by the social networks. */
  cover?: { src: string; alt: string; sizes?: string[] }
  card?: string
}

/** Which signs the page's script took for math: none, MathJax's usual ones, or single dollars too. */
export type MathSigns = 'none' | 'usual' | 'dollars'

/** A text as a published page or an export has it, without the theme. */
export interface HtmlText {
  html: string
  mathSigns: MathSigns
  /**
   * What an address on that page means from the old site's root, or as a URL. A link within the page gives its fragment
   * alone.
   */
  addressOf: (written: string) => string
  /** Pictures of the page's own that were not taken for part of the text. */
  picturesOutside?: number
}

/** A post or a page as the old site served it, which the proof compares with the result. */
export interface Shown {
  /** Decoded, or with a query. */
  addresses: string[]
  /** Those of the published pages that it is, as `keyOf` makes them. */
  pageKeys: string[]
  feedId?: string
  html: HtmlText
}

/** A doc on its way to being an entry. */
export interface Item {
  doc: Doc
  facts: Facts
  type: 'articles' | 'pages'
  /** Its old paths, decoded, the main one first; and those of them that its source lists as aliases. */
  addresses: string[]
  aliases?: string[]
  /** Old addresses with a query. Links to them are followed, but they cannot redirect. */
  queries?: string[]
  feedId?: string
  /** Its text, where the doc has no Markdown. */
  html?: HtmlText
  shown?: Shown
  /** Undefined where that is unknown. */
  isInHeader?: boolean
  /** It is a draft only because its source leaves open whether it was public. */
  mayHaveBeenPublic?: boolean
  /**
   * These are set once it has a place in the site. `body` is its file, which holds its fields too if `isFile` is set.
   */
  slug: string
  body?: string
  isFile?: boolean
  translationOf?: string
  notes: Note[]
}

export interface Skipped {
  source: string
  reason: string
}

export interface HeaderLink {
  label: string
  /** From the old site's root, with its sub-path, or a URL. */
  address: string
}

/** What only the published site can tell. */
export interface Published {
  root: SiteRoot
  /** Every page that it served, for the proof, but for its error pages and `ownFiles`. */
  pages: { path: string; html: () => string }[]
  /** Where it was crawled. */
  origin?: string
  /** Pages that are no part of the theme, such as a demo. They are copied like any file. */
  ownFiles: Set<string>
  nav: HeaderLink[]
  home?: HtmlText
  /** Its redirects to other sites. */
  away: Record<string, string>
  /** Its feed names posts, but neither that nor their pages give a day, so they are all pages here. */
  isUndated: boolean
  /** Posts that a feed names and the site did not give. */
  unread: { address: string; feedId: string }[]
}

/** All that was read of an old blog, from any kind of source. */
export interface Reading {
  engine: string
  source: Source
  blog: Blog
  items: Item[]
  skipped: Skipped[]
  /** The old addresses of lists of posts. */
  listings: string[]
  /** What the owner must know before anything else. */
  warnings: string[]
  published?: Published
  isExport?: boolean
}
