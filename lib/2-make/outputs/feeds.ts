import { generateAtomFeed, generateJsonFeed, generateRssFeed } from 'feedsmith'
import type { OutputFile } from '../files/output.ts'
import { FEEDS } from '../../1-read/catalog/feed-list.ts'
import { feedFile } from '../../1-read/catalog/old-paths.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../1-read/catalog/url.ts'
import { feedHtml } from '../content/portable.ts'
import type { Body } from '../content/types.ts'
import { logoPath } from '../../1-read/catalog/picture-names.ts'
import { lastChange } from '../pages/shown-date.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'

const FEED_LENGTH = 50
/** Atom demands a date even where there is none. The build time would make every build differ. */
const NO_DATE = new Date(0)
const [RSS, ATOM] = FEEDS

interface FeedItem {
  entry: Entry
  /** The id from an old feed, or the address under the entry's oldest slug, so that a move or a rename is no new item. */
  id: string
  html: string
  authors: { name: string, url?: string }[]
  topics: string[]
  published?: Date
  updated?: Date
}

const toDate = (iso: string | undefined): Date | undefined => iso ? new Date(iso) : undefined

/** Readers take an RSS description for HTML, and some tools for text. It is escaped only where HTML would misread it. */
function rssDescription(text: string): string {
  return /<|&#?\w{2}/.test(text) ? escapeHtml(text) : text
}

/** The library indents a CDATA section, which adds white space to the text that it holds. */
function withoutIndentedText(xml: string): string {
  return xml.replace(/>\n *(<!\[CDATA\[[^]*?\]\]>)\n *</g, '>$1<')
}

function rss(site: Site, self: string, items: FeedItem[], updated: Date | undefined): string {
  return generateRssFeed({
    title: site.name,
    link: site.url,
    description: rssDescription(site.description),
    language: site.language,
    lastBuildDate: updated,
    atom: { links: [{ href: self, rel: 'self', type: RSS.type }] },
    items: items.map(({ entry, id, html, authors, topics, published }) => ({
      title: entry.title,
      link: entry.url,
      description: rssDescription(entry.description),
      guid: { value: id, isPermaLink: false },
      pubDate: published,
      categories: topics.map(name => ({ name })),
      dc: { creators: authors.map(author => author.name) },
      content: { encoded: html },
    })),
  })
}

function atom(site: Site, self: string, items: FeedItem[], updated: Date | undefined): string {
  return generateAtomFeed({
    id: site.url,
    title: { value: site.name },
    subtitle: { value: site.description },
    updated: updated ?? NO_DATE,
    icon: urlOf(site, logoPath(site)),
    links: [{ href: site.url, rel: 'alternate' }, { href: self, rel: 'self', type: ATOM.type }],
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

function jsonFeed(site: Site, self: string, items: FeedItem[]): string {
  const feed = generateJsonFeed({
    title: site.name,
    home_page_url: site.url,
    feed_url: self,
    description: site.description,
    icon: urlOf(site, logoPath(site)),
    language: site.language,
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
  return `${JSON.stringify({ ...feed as object, ...items.length ? {} : { items: [] } }, null, 2)}\n`
}

/** The newest tools, articles and games, with their whole text. */
export async function feedFiles(site: Site, entries: Entry[], bodyOf: (entry: Entry) => Promise<Body | undefined>): Promise<OutputFile[]> {
  const newest = entries.filter(entry => entry.type !== 'pages').slice(0, FEED_LENGTH)
  const items = await Promise.all(newest.map(async (entry): Promise<FeedItem> => ({
    entry,
    id: entry.feedId ?? urlOf(site, `/${entry.id}/`),
    // XML cannot hold control characters, and a pasted terminal log may have some.
    html: feedHtml((await bodyOf(entry))?.html || `<p>${escapeHtml(entry.description)}</p>`, entry.url).replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, '\uFFFD'),
    authors: entry.authors.map(({ name, url, path }) => ({ name, url: url ?? (path && urlOf(site, path)) })),
    topics: [...new Set([entry.category ?? [], entry.tags].flat().map(topic => topic.label))],
    published: toDate(entry.published),
    updated: toDate(lastChange([entry])),
  })))
  const updated = toDate(lastChange(newest))
  // An old address gets the format that its name suggests. Readers go by the content, and the ids are the same in each.
  return [...FEEDS.map(feed => feed.path), ...site.feedAliases.map(feedFile)].map((path) => {
    const self = urlOf(site, literalPath(path))
    if (path.endsWith('.json')) return { path, contents: jsonFeed(site, self, items) }
    const format = /atom/i.test(path) ? atom : rss
    return { path, contents: withoutIndentedText(format(site, self, items, updated)) }
  })
}
