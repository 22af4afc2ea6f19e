/** RSS, Atom and JSON Feed in one shape. */
import { textContent } from 'domutils'
import { parseFeed } from 'feedsmith'
import { parseDocument } from 'htmlparser2'
import { escapeHtml } from '../../0-base/text/escape.ts'

export interface FeedItem {
  link: string
  /** What feed readers know the post by. Without an id, that is its link. */
  id: string
  title?: string
  published?: string
  updated?: string
  authors: string[]
  tags: string[]
  language?: string
  /** HTML that the feed gives as the item's text. */
  content?: string
  /** HTML that it gives as a summary. RSS has one field for both, so there this may be the whole text. */
  summary?: string
}

export interface Feed {
  format: 'rss' | 'atom' | 'json'
  title?: string
  description?: string
  language?: string
  link?: string
  /** What its relative links start from, where it says so. */
  base?: string
  /** The feed's own next page. */
  next?: string
  items: FeedItem[]
  /** How many more items have neither a link nor an id. */
  unlinked: number
}

type Parsed<Format> = Extract<ReturnType<typeof parseFeed<string>>, { format: Format }>['feed']
type Read = Omit<Feed, 'items' | 'unlinked'> & { items?: Partial<FeedItem>[] }
type AtomText = { value?: string; type?: string } | undefined

/** feedsmith gives a text bare, or with its attributes. */
function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const { value: inner, name, label, term } = (value ?? {}) as Record<string, string | undefined>
  return inner ?? name ?? label ?? term
}

const textsOf = (values: unknown[] | undefined): string[] => values?.flatMap(value => textOf(value) ?? []) ?? []
const linkOf = (links: { href?: string; rel?: string }[] | undefined, rel: string): string | undefined =>
  links?.find(link => (link.rel ?? 'alternate') === rel)?.href

function paragraphs(text: string | undefined): string | undefined {
  return text && `<p>${escapeHtml(text).replace(/\n\s*\n/g, '</p><p>')}</p>`
}

const asHtml = (text: AtomText): string | undefined =>
  text?.type?.includes('html') ? text.value : paragraphs(text?.value)

/** Titles are often escaped once too often, and seldom hold tags. So `&amp;` is read, and `<div>` stays as it is. */
function titleOf(title: string | undefined): string | undefined {
  return title?.includes('&') ? textContent(parseDocument(title.replaceAll('<', '&lt;'))) : title
}

/** Engines mark a title as HTML and leave its `<div>` bare, so only the tags that style words are taken as such. */
function atomTitleOf(title: AtomText): string | undefined {
  const isHtml = title?.type?.includes('html')
  return isHtml
    ? titleOf(title!.value?.replace(/<(a|b|i|em|strong|code|span)\b[^<>]*>([^<]*)<\/\1>/g, '$2'))
    : title?.value
}

function fromAtom(feed: Parsed<'atom'>): Read {
  return {
    format: 'atom',
    title: atomTitleOf(feed.title),
    description: textOf(feed.subtitle),
    language: feed.xml?.lang,
    link: linkOf(feed.links, 'alternate'),
    base: feed.xml?.base,
    next: linkOf(feed.links, 'next'),
    items: feed.entries?.map(entry => ({
      link: linkOf(entry.links, 'alternate'),
      id: entry.id,
      title: atomTitleOf(entry.title),
      published: entry.published,
      updated: entry.updated,
      authors: textsOf(entry.authors ?? feed.authors),
      tags: textsOf(entry.categories),
      language: entry.xml?.lang,
      content: asHtml(entry.content),
      summary: asHtml(entry.summary),
    })),
  }
}

function fromJson(feed: Parsed<'json'>): Read {
  return {
    format: 'json',
    title: feed.title,
    description: feed.description,
    language: feed.language,
    link: feed.home_page_url,
    next: feed.next_url,
    items: feed.items?.map(item => ({
      link: item.url,
      id: item.id,
      title: item.title,
      published: item.date_published,
      updated: item.date_modified,
      authors: textsOf(item.authors),
      tags: item.tags,
      language: item.language,
      content: item.content_html ?? paragraphs(item.content_text),
      summary: paragraphs(item.summary),
    })),
  }
}

/** RSS 1.0 has a part of the fields of 2.0. */
function fromRss(feed: Parsed<'rss'>): Read {
  return {
    format: 'rss',
    title: titleOf(feed.title),
    description: feed.description,
    language: feed.language ?? feed.dc?.languages?.[0],
    link: feed.link,
    next: linkOf(feed.atom?.links, 'next'),
    items: feed.items?.map(item => ({
      link: item.link,
      id: item.guid?.value,
      title: titleOf(item.title),
      published: item.pubDate ?? item.dc?.dates?.[0],
      authors: textsOf(item.dc?.creators ?? item.authors),
      tags: textsOf(item.categories),
      language: item.dc?.languages?.[0],
      content: item.content?.encoded,
      summary: item.description,
    })),
  }
}

function read(text: string): Read {
  const { format, feed } = parseFeed(text)
  if (format === 'atom') return fromAtom(feed)
  return format === 'json' ? fromJson(feed) : fromRss(feed as Parsed<'rss'>)
}

function complete({ link, id = link, authors = [], tags = [], ...rest }: Partial<FeedItem>): FeedItem[] {
  return id ? [{ ...rest, link: link ?? id, id, authors, tags }] : []
}

/** Undefined for any other text. */
export function readFeed(text: string): Feed | undefined {
  try {
    const { items: all = [], ...feed } = read(text.trimStart())
    const items = all.flatMap(complete)
    return { ...feed, items, unlinked: all.length - items.length }
  } catch {
    return undefined
  }
}
