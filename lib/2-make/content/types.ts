export interface Heading {
  id: string
  depth: number
  text: string
}

/** An entry's text, rendered once for its page, its twin, the feeds and search. */
export interface Body {
  html: string
  /** For feeds, where it differs: with a link in place of each component that runs in the browser. */
  stillHtml?: string
  headings: Heading[]
  text: string
  words: number
  /** With absolute links. */
  markdown: string
}

/** The page that a body is rendered for. */
export interface BodyPlace {
  siteUrl: string
  pageUrl: string
  title: string
}

/** Where an address in a body leads. */
export interface Target {
  /** Encoded, and with the sub-path. Empty for a page that is not published, whose link becomes plain text. */
  href: string
  /** For a local picture. */
  size?: { width: number; height: number }
  srcset?: string
  /** A large picture at its full size, and the words for the link to it. */
  full?: { href: string; label: string }
  /** The theme in which a see-through picture needs a backing. */
  hiddenIn?: 'dark' | 'light'
  /** It stands as a picture, but no browser can show it. It becomes a link to the file. */
  isUnshowable?: boolean
  /** Set if the owner has listed it in `deadLinks`: the words that mark it, or none if the site has it after all. */
  deadLabel?: string
}

export type FindTarget = (address: string, use: 'picture' | 'link') => Target

/** An article's or a page's view is its text. A tool's or a game's is controls, which no twin or feed wants. */
export function textIsInView(entry: { type: string; component?: string }): boolean {
  return !!entry.component && (entry.type === 'articles' || entry.type === 'pages')
}

/** Whether the text is whole only once Vue has rendered the page. */
export function textNeedsVue(entry: { type: string; component?: string; needsRenderer?: boolean }): boolean {
  return textIsInView(entry) || !!entry.needsRenderer
}
