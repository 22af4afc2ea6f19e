import { newestFirst } from '../../1-read/catalog/entry-dates.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { FEEDS } from '../../1-read/catalog/feed-list.ts'
import { feedFile } from '../../1-read/catalog/old-paths.ts'
import { logoPath } from '../../1-read/catalog/picture-names.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../1-read/catalog/url.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { feedHtml } from '../content/portable.ts'
import type { Body } from '../content/types.ts'
import { kept, type Kept } from '../files/cache.ts'
import type { OutputFile, Part } from '../files/output.ts'
import { descriptionOf, entriesOf, listed } from '../pages/languages.ts'
import type { ListingFeed } from '../pages/plan.ts'
import { lastChange } from '../pages/shown-date.ts'
import { takenBy } from '../pages/taken.ts'
import { type Channel, type FeedItem, feedText, toDate } from './feed-formats.ts'

const FEED_LENGTH = 50
const LISTING_FEED_LENGTH = 20

function isFed(entry: Entry): boolean {
  return entry.type !== 'pages' && !entry.noindex && entry.status === 'published'
}

function toItem(site: Site, entry: Entry, html: string): FeedItem {
  return {
    entry,
    id: entry.feedId ?? urlOf(site, `/${entry.id}/`),
    // XML cannot hold control characters, and a pasted terminal log may have some.
    html: html.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, '\uFFFD'),
    authors: entry.authors.map(({ name, url, path }) => ({ name, url: url ?? (path && urlOf(site, path)) })),
    topics: [...new Set([entry.category ?? [], entry.tags].flat().map(topic => topic.label))],
    published: toDate(entry.published),
    updated: toDate(lastChange([entry])),
  }
}

function channelOf(site: Site, language: string): Channel {
  const url = urlOf(site, inEdition(site, language, '/'))
  return {
    title: site.name,
    url,
    description: descriptionOf(site, language),
    language,
    icon: urlOf(site, logoPath(site)),
  }
}

/**
 * The three feeds of each language, and the old addresses. An old address under a language's root serves that language.
 */
export function siteFeeds(site: Site): { path: string; lang: string }[] {
  const own = site.languages.flatMap(lang => FEEDS.map(({ path }) => ({ path: inEdition(site, lang, path), lang })))
  const old = site.feedAliases.map(feedFile).filter(path => !own.some(feed => feed.path === path))
  return [
    ...own,
    ...old.map(path => ({ path, lang: site.languages.findLast(lang => path.startsWith(inEdition(site, lang, '/')))! })),
  ]
}

/** Each language's newest tools, articles and games, with their whole text. */
export async function feedFiles(
  site: Site,
  entries: Entry[],
  bodyOf: (entry: Entry) => Promise<Body | undefined>,
  redirects = site.redirects,
): Promise<OutputFile[]> {
  // The catalog keeps the paths at the root free. Under a language's root, a feed gives way.
  const isTaken = takenBy({ ...site, feedAliases: [] }, site.languages.length > 1 ? entries : [], redirects)
  const files: OutputFile[] = []
  for (const [lang, feeds] of Map.groupBy(siteFeeds(site), feed => feed.lang)) {
    const newest = listed(site, lang, entriesOf(site, lang, entries.filter(isFed))).slice(0, FEED_LENGTH)
    const items = await Promise.all(
      newest.map(async entry => {
        const body = await bodyOf(entry)
        const html = (body?.stillHtml ?? body?.html) || `<p>${escapeHtml(entry.description)}</p>`
        return toItem(site, entry, feedHtml(html, entry.url))
      }),
    )
    for (const { path } of feeds.filter(({ path }) => lang === site.language || !isTaken(path))) {
      files.push({ path, contents: feedText(channelOf(site, lang), path, urlOf(site, literalPath(path)), items) })
    }
  }
  return files
}

/**
 * A listing's newest entries, with their descriptions only. With whole texts, an edit would change a file for each of
 * its tags.
 */
export function listingFeed(site: Site, { path, lang, listing }: ListingFeed): Kept<Part> {
  const { label, kicker, description, entries, form } = listing
  const byDate = form === 'series' ? newestFirst(entries.toReversed()) : entries
  const newest = byDate.values().filter(isFed).take(LISTING_FEED_LENGTH).toArray()
  const title = `${kicker ? `${kicker}: ` : ''}${label} · ${site.name}`
  const channel = { ...channelOf(site, lang), title, url: urlOf(site, listing.path), description }
  // The name alone, since a tag may be called "atom".
  const contents = (): string =>
    feedText(
      channel,
      FEEDS[0].path,
      urlOf(site, path),
      newest.map(entry => toItem(site, entry, '')),
    )
  const shown = newest.map(({ id, url, title, description, feedId, published, updated, authors, category, tags }) => [
    id,
    url,
    title,
    description,
    feedId,
    published,
    updated,
    authors.map(author => author.name),
    category?.label,
    tags.map(tag => tag.label),
  ])
  return kept(hashOf('feed', site.url, path, JSON.stringify([channel, shown])), async () => ({
    files: [{ path, contents: contents() }],
  }))
}
