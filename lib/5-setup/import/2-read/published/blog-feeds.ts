/** Which of the old site's feeds are the blog's, and which page each of their items is. */
import { endOf, type Found, keyOf } from './discover.ts'
import type { Feed, FeedItem } from '../../../../1-read/feed/parse.ts'
import { kindByAddress } from './kinds.ts'
import type { Page } from './page.ts'
import type { SiteRoot } from './site-root.ts'
import { isSameText } from './text-tests.ts'

export type PlacedFeed = [path: string, feed: Feed]

const FEEDS_OWN_NAME = /\/(?:(?:feed|rss|atom)\/?(?:index\.\w+)?|[^/]+\.\w+)$/
const OF_COMMENTS_OR_SERIES = /comments|\/series\//
const LINK_TO_A_COMMENT = /#(?:comment|respond|reply)/i

/** The page that a feed stands beside: `/bread/` for `/bread/feed/`. */
const pageBeside = (feedPath: string): string => feedPath.replace(FEEDS_OWN_NAME, '/')

function isOfTheBlog([path, { items }]: PlacedFeed, root: SiteRoot): boolean {
  const beside = pageBeside(path)
  if (OF_COMMENTS_OR_SERIES.test(path) || items.some(({ link }) => LINK_TO_A_COMMENT.test(link))) return false
  if (beside === '/') return true
  const leadsElsewhere = ({ link }: FeedItem): boolean => keyOf(root.pathOf(link, path) ?? '') !== keyOf(beside)
  return !kindByAddress(beside) && items.some(leadsElsewhere)
}

/** The one that the home page names comes first. A tag's, a series' and the comments' are not among them. */
export function blogFeeds({ feeds }: Found, root: SiteRoot, homeHtml: string): PlacedFeed[] {
  const isNamed = ([path]: PlacedFeed): number => Number(homeHtml.includes(`${path}"`) || homeHtml.includes(`${path}>`))
  return [...feeds]
    .filter(feed => isOfTheBlog(feed, root))
    .sort((a, b) => isNamed(b) - isNamed(a) || b[1].items.length - a[1].items.length)
}

/** By the key of the page that each leads to. Of two for one page, the earlier feed's counts. */
export function itemsByPage(
  feeds: PlacedFeed[],
  { pages }: Found,
  root: SiteRoot,
  moves: Map<string, string>,
): Map<string, FeedItem> {
  const byPage = new Map<string, FeedItem>()
  for (const [from, { items }] of feeds.toReversed()) {
    for (const item of items) {
      const path = root.pathOf(item.link, from)
      if (!path) continue
      // A query that names no page only tracks the reader.
      const isKnown = pages.has(keyOf(path)) || moves.has(keyOf(path))
      byPage.set(keyOf(endOf(isKnown ? path : path.split('?')[0]!, moves)), item)
    }
  }
  return byPage
}

/**
 * A feed may give a post a link that leads nowhere. Its title still tells which it is. Gives the items that no page
 * has.
 */
export function matchByTitle(items: FeedItem[], pages: Page[]): FeedItem[] {
  return items.filter(item => {
    const [page, other] = pages.filter(one => !one.item && !!item.title && isSameText(one.title, item.title))
    if (page && !other) page.item = item
    return !page || !!other
  })
}
