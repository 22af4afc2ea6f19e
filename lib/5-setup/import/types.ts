import type { DateTime } from 'luxon'
import type { Data } from './2-read/source/data.ts'
import type { Source } from './1-open/source.ts'

/** Something left undone or guessed, at a place in the old blog. */
export interface Note {
  file: string
  line: number
  message: string
}

/** A post or a page of the old blog. */
export interface Doc {
  file: string
  /** The folder of posts that holds it, or the root of the pages. Like every folder here, it is empty or ends in a slash. */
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
  /** Old feed addresses. */
  feeds: string[]
  /** Old listings of posts. */
  listings?: string[]
  /** The old address of a tag's or a category's page. `kind` is `tags` or `categories`. */
  topicPath?: (kind: string, name: string) => string
  /** The template syntaxes that its posts may hold. */
  syntaxes: ('hugo' | 'liquid' | 'directives' | 'components')[]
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
