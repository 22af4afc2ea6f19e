import { parseFeed } from 'feedsmith'
import { DomUtils, parseDocument } from 'htmlparser2'

export interface FeedItem {
  link: string
  /** What feed readers know the post by. Without an id, that is its link. */
  id: string
  title?: string
  published?: string
  updated?: string
  authors: string[]
  tags: string[]
}

export interface Feed {
  title?: string
  description?: string
  language?: string
  link?: string
  /** The feed's own next page. */
  next?: string
  items: FeedItem[]
}

export const USUAL_FEEDS = [
  '/feed.xml',
  '/rss.xml',
  '/atom.xml',
  '/index.xml',
  '/feed/',
  '/rss/',
  '/feed.json',
  '/feeds/all.atom.xml',
]

/** feedsmith gives a text bare, or with its attributes. */
function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const { value: inner, name, label, term } = (value ?? {}) as Record<string, string | undefined>
  return inner ?? name ?? label ?? term
}

const textsOf = (values: unknown[] | undefined): string[] => values?.flatMap(value => textOf(value) ?? []) ?? []
const linkOf = (links: { href?: string; rel?: string }[] | undefined, rel: string): string | undefined =>
  links?.find(link => (link.rel ?? 'alternate') === rel)?.href

function read(text: string): Omit<Feed, 'items'> & { items?: Partial<FeedItem>[] } {
  const { format, feed } = parseFeed(text)
  if (format === 'atom') {
    const items = feed.entries?.map(({ links, id, title, published, updated, authors, categories }) => ({
      link: linkOf(links, 'alternate'),
      id,
      title: textOf(title),
      published,
      updated,
      authors: textsOf(authors ?? feed.authors),
      tags: textsOf(categories),
    }))
    return {
      title: textOf(feed.title),
      description: textOf(feed.subtitle),
      link: linkOf(feed.links, 'alternate'),
      next: linkOf(feed.links, 'next'),
      items,
    }
  }
  if (format === 'json') {
    const items = feed.items?.map(
      ({ url, id, title, date_published: published, date_modified: updated, authors, tags }) => ({
        link: url,
        id,
        title,
        published,
        updated,
        authors: textsOf(authors),
        tags,
      }),
    )
    return {
      title: feed.title,
      description: feed.description,
      language: feed.language,
      link: feed.home_page_url,
      next: feed.next_url,
      items,
    }
  }
  if (format === 'rdf')
    return { ...feed, items: feed.items?.map(({ link, title, dc }) => ({ link, title, published: dc?.dates?.[0] })) }
  const items = feed.items?.map(({ link, guid, title, pubDate, dc, authors, categories }) => ({
    link,
    id: guid?.value,
    title,
    published: pubDate ?? dc?.dates?.[0],
    authors: textsOf(dc?.creators ?? authors),
    tags: textsOf(categories),
  }))
  return {
    title: feed.title,
    description: feed.description,
    language: feed.language,
    link: feed.link,
    next: linkOf(feed.atom?.links, 'next'),
    items,
  }
}

/** RSS, Atom or JSON Feed. Undefined for any other text. */
export function readFeed(text: string): Feed | undefined {
  try {
    const { items = [], ...feed } = read(text.trimStart())
    const complete = ({ link, id = link, authors = [], tags = [], ...rest }: Partial<FeedItem>): FeedItem[] =>
      id ? [{ ...rest, link: link ?? id, id, authors, tags }] : []
    return { ...feed, items: items.flatMap(complete) }
  } catch {
    return undefined
  }
}

/** The pages of a sitemap, or the sitemaps of an index. */
export function readSitemap(text: string): string[] {
  const locations = DomUtils.getElementsByTagName('loc', parseDocument(text, { xmlMode: true }))
  return locations.map(location => DomUtils.textContent(location).trim())
}
