/** Makes a catalog of a feed. From here on, an item is an entry like any other. */
import { stripVTControlCharacters } from 'node:util'
import { parseDocument } from 'htmlparser2'
import { DateTime } from 'luxon'
import { statusOf } from '../../../1-read/catalog/entry-dates.ts'
import type { Catalog, Entry, ItemText, Site } from '../../../1-read/catalog/types.ts'
import type { Feed, FeedItem } from '../../../1-read/feed/parse.ts'
import { textOf } from '../../../2-make/content/text.ts'
import { fit } from '../channels/wording/fit.ts'
import { type Placed, placeItems } from './addresses.ts'

const LONGEST_DESCRIPTION = 300
/** For an item that has no title. */
const LONGEST_OPENING = 80
const MOST_TAGS = 20
/** How a text ends that an engine has cut. */
const CUT_OFF = /(?:…|\[\.\.\.\]|\b(?:read more|continue reading)\W{0,4})\]?$/i

/** Without what steers a terminal, or turns the text after it around. */
export function withoutControls(text: string): string {
  return stripVTControlCharacters(text.toWellFormed()).replace(/(?![\t\n])[\p{Cc}\u202D\u202E]/gu, '')
}

export const plainLine = (text = ''): string => withoutControls(text.replace(/\s+/g, ' ')).trim()
const wordsOfHtml = (html = ''): string => plainLine(textOf(parseDocument(html).children))

/** With the offset that the feed gives it. A date that states none is read as UTC. */
function dateOf(written = ''): string | undefined {
  const options = { zone: 'utc', setZone: true }
  // A wrong weekday is no reason to refuse a date.
  const bare = written.trim().replace(/^\p{L}+,\s*/u, '')
  const readings = [
    () => DateTime.fromISO(bare, options),
    () => DateTime.fromRFC2822(bare, options),
    () => DateTime.fromSQL(bare, options),
    () => DateTime.fromMillis(/\b\d{4}\b/.test(bare) ? Date.parse(bare) : Number.NaN, options),
  ]
  return (
    readings
      .values()
      .map(read => read())
      .find(date => date.isValid)
      ?.toISO({ suppressMilliseconds: true }) ?? undefined
  )
}

export function languageOf(written: string | undefined): string | undefined {
  const tag = written?.trim().replaceAll('_', '-')
  return tag && /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i.test(tag)
    ? tag.replace(/-[a-z]{2}$/i, region => region.toUpperCase())
    : undefined
}

function extentOf({ content }: FeedItem, text: string, { format }: Feed): ItemText['extent'] {
  if (!text || CUT_OFF.test(text.slice(-40))) return text && content ? 'unknown' : 'summary'
  if (content) return 'whole'
  return format === 'rss' ? 'unknown' : 'summary'
}

function entryOf({ item, url, path, slug }: Placed, feed: Feed, site: Site, now: Date): Entry {
  const html = item.content ?? item.summary ?? ''
  const text = wordsOfHtml(html)
  const title = plainLine(item.title) || fit(text, LONGEST_OPENING) || url.href
  const summary = (item.content && wordsOfHtml(item.summary)) || text
  const published = dateOf(item.published ?? item.updated)
  const tags = [...new Set(item.tags.map(plainLine))].filter(Boolean).slice(0, MOST_TAGS)
  return {
    ...NOTHING_ELSE,
    slug,
    key: `articles/${slug}`,
    id: `articles/${slug}`,
    feedId: item.id === item.link ? undefined : item.id,
    path,
    url: url.href,
    status: statusOf({ published }, now),
    title,
    description: fit(summary, LONGEST_DESCRIPTION) || title,
    published,
    lang: languageOf(item.language) ?? site.language,
    tags: tags.map(label => ({ label, path: '' })),
    authors: item.authors.map(name => ({ type: 'Person', name: plainLine(name), sameAs: [] })),
    item: { html, text, extent: extentOf(item, text, feed) },
  }
}

const NOTHING_ELSE = {
  type: 'articles',
  section: 'articles',
  previousSlugs: [],
  redirectFrom: [],
  deadLinks: [],
  cardUrl: '',
  noindex: false,
  announce: true,
  hasLead: false,
  interactive: false,
  about: [],
  faq: [],
  takeaways: [],
  links: [],
  nav: false,
  seo: { keywords: [], structuredData: {}, extraNodes: [] },
} satisfies Partial<Entry>

export function catalogOf(feed: Feed, site: Site, now: Date): Catalog {
  // A feed has its newest item first, and items without a date are posted in this order.
  const all = placeItems(feed)
    .map(placed => entryOf(placed, feed, site, now))
    .reverse()
  const { published = [], scheduled = [] } = Object.groupBy(all, entry => entry.status)
  const nothing = { invalidKeys: [], invalid: [], redirects: [], problems: [], sources: [], folders: [] }
  return { site, entries: published, unpublished: scheduled, ...nothing }
}
