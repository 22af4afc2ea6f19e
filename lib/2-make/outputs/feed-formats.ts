import { generateAtomFeed, generateJsonFeed, generateRssFeed } from 'feedsmith'
import { FEEDS } from '../../1-read/catalog/feed-list.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { lastChange } from '../pages/shown-date.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'

/** Atom demands a date even where there is none. The build time would make every build differ. */
const NO_DATE = new Date(0)
const [RSS, ATOM] = FEEDS

/** What a feed says of itself. */
export interface Channel {
  title: string
  /** The page that it is the feed of. */
  url: string
  description: string
  language: string
  icon: string
}

export interface FeedItem {
  entry: Entry
  /**
   * The id from an old feed, or the address under the entry's oldest slug, so that a move or a rename is no new item.
   */
  id: string
  html: string
  authors: { name: string; url?: string }[]
  topics: string[]
  published?: Date
  updated?: Date
}

export const toDate = (iso: string | undefined): Date | undefined => (iso ? new Date(iso) : undefined)

const lastUpdate = (items: FeedItem[]): Date | undefined => toDate(lastChange(items.map(item => item.entry)))

/**
 * Readers take an RSS description for HTML, and some tools for text. It is escaped only where HTML would misread it.
 */
function rssDescription(text: string): string {
  return /<|&#?\w{2}/.test(text) ? escapeHtml(text) : text
}

/** The library indents a CDATA section, which adds white space to the text that it holds. */
function withoutIndentedText(xml: string): string {
  return xml.replace(/>\n *(<!\[CDATA\[[^]*?\]\]>)\n *</g, '>$1<')
}

function rss({ title, url, description, language }: Channel, self: string, items: FeedItem[]): string {
  return generateRssFeed({
    title,
    link: url,
    description: rssDescription(description),
    language,
    lastBuildDate: lastUpdate(items),
    atom: { links: [{ href: self, rel: 'self', type: RSS.type }] },
    items: items.map(({ entry, id, html, authors, topics, published }) => ({
      title: entry.title,
      link: entry.url,
      description: rssDescription(entry.description),
      guid: { value: id, isPermaLink: false },
      pubDate: published,
      categories: topics.map(name => ({ name })),
      dc: { creators: authors.map(author => author.name) },
      content: html ? { encoded: html } : undefined,
    })),
  })
}

function atom({ title, url, description, icon }: Channel, self: string, items: FeedItem[]): string {
  return generateAtomFeed({
    id: url,
    title: { value: title },
    subtitle: { value: description },
    updated: lastUpdate(items) ?? NO_DATE,
    icon,
    links: [
      { href: url, rel: 'alternate' },
      { href: self, rel: 'self', type: ATOM.type },
    ],
    entries: items.map(item => ({
      id: item.id,
      title: { value: item.entry.title },
      summary: { value: item.entry.description },
      links: [{ href: item.entry.url, rel: 'alternate' }],
      published: item.published,
      updated: item.updated ?? NO_DATE,
      authors: item.authors.map(({ name, url }) => ({ name, uri: url })),
      categories: item.topics.map(term => ({ term })),
      content: { type: 'html', value: item.html },
    })),
  })
}

function jsonFeed({ title, url, description, language, icon }: Channel, self: string, items: FeedItem[]): string {
  const feed = generateJsonFeed({
    title,
    home_page_url: url,
    feed_url: self,
    description,
    icon,
    language,
    items: items.map(({ entry, id, html, authors, topics, published, updated }) => ({
      id,
      url: entry.url,
      title: entry.title,
      summary: entry.description,
      content_html: html,
      image: entry.cardUrl,
      date_published: published,
      date_modified: updated,
      authors,
      tags: topics,
      language: entry.lang,
    })),
  })
  // The format requires `items`, which the library drops when it is empty.
  return `${JSON.stringify({ ...(feed as object), ...(items.length ? {} : { items: [] }) }, null, 2)}\n`
}

/**
 * In the format that the path suggests. At an old address, readers go by the content, and the ids are the same in each.
 */
export function feedText(channel: Channel, path: string, self: string, items: FeedItem[]): string {
  if (path.endsWith('.json')) return jsonFeed(channel, self, items)
  const format = /atom/i.test(path) ? atom : rss
  return withoutIndentedText(format(channel, self, items))
}
