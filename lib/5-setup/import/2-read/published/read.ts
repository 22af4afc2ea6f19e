import { progress } from '../../../../0-base/cli/progress.ts'
import { pageFile } from '../../../../1-read/catalog/old-paths.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import type { Limits } from '../../1-open/limits.ts'
import type { Served } from '../../1-open/served.ts'
import { sourceOf } from '../../1-open/source.ts'
import { revealMailAddresses } from '../../3-convert/html/mail-addresses.ts'
import { lineOf, parseHtml } from '../../dom.ts'
import { wordsOf } from '../../tally.ts'
import type { Blog, Reading, Skipped } from '../../types.ts'
import { blogOf } from '../html-item.ts'
import { descriptionOfSite, nameOfSite } from './about-site.ts'
import { settlePictures, withoutCopies } from './across-pages.ts'
import { articleFinder } from './article.ts'
import { blogFeeds, itemsByPage, matchByTitle } from './blog-feeds.ts'
import { statedDate } from './dates.ts'
import { discover, endOf, type Found, keyOf } from './discover.ts'
import type { FeedItem } from '../../../../1-read/feed/parse.ts'
import { readHead } from './head.ts'
import { headerLinks, introduction } from './home.ts'
import { sortPages } from './items.ts'
import { isLaterPage, kindByAddress } from './kinds.ts'
import { type Page, readPage } from './page.ts'
import { findRoot, type SiteRoot } from './site-root.ts'

const NOT_FOUND_TITLE = /^(?:(?:error )?404\W*)?(?:(?:page )?not found)?\W*$(?<=\w\W*)/i
const ERROR_PAGE = /\/(?:404|500|_not-found)(?:\/|\.html)?$/
const NO_DAYS = 'The old site gives no day for any post, so each is a standalone page at its old address.'

/** Reads each page that its address does not show to be a listing. Posts come first, which shows where the text is. */
function readPages(
  found: Found,
  inFeeds: Map<string, FeedItem>,
  root: SiteRoot,
  siteName: string,
): { read: Page[]; listings: string[] } {
  const context = { root, siteName, findArticle: articleFinder() }
  const result: ReturnType<typeof readPages> = { read: [], listings: [] }
  const done = progress('Reading', found.pages.size)
  for (const [key, page] of [...found.pages].sort(([a], [b]) => Number(inFeeds.has(b)) - Number(inFeeds.has(a)))) {
    const item = inFeeds.get(key)
    const isDatedItem = statedDate(item?.published ?? item?.updated) && page.path !== '/'
    const kind = isDatedItem ? undefined : kindByAddress(page.path)
    if (kind === 'listing') result.listings.push(page.path)
    if (!kind) result.read.push(readPage(page, item, context))
    done()
  }
  return result
}

function topicFinder(pages: Page[]): Blog['topicPath'] {
  const nameOf = (kind: string, label: string): string => `${kind} ${wordsOf(label).join('')}`
  const paths = new Map(pages.flatMap(page => page.topics).map(({ kind, label, path }) => [nameOf(kind, label), path]))
  return (kind, label) => paths.get(nameOf(kind, label))
}

function notGiven({ unread }: Found): Skipped[] {
  return [...unread].map(([path, reason]) => ({
    source: decodePath(path),
    reason: `The old site did not give it: ${reason}.`,
  }))
}

/** The old paths that redirected to other sites. */
function movesAway({ moves, feeds }: Found): Record<string, string> {
  const isAway = ([path, to]: [string, string]): boolean =>
    !to.startsWith('/') && !feeds.has(path) && pageFile(path) !== pageFile('/')
  return Object.fromEntries([...moves].filter(isAway))
}

/** Reads a blog from what it published, whatever its engine. */
export async function readPublished(served: Served, limits: Limits): Promise<Reading> {
  const root = await findRoot(served)
  const found = await discover(served, root, limits)
  const moves = new Map([...found.moves].map(([from, to]) => [keyOf(from), to]))
  const keyAtEnd = (path: string): string => keyOf(endOf(path, moves))

  const homeHtml = found.pages.get(keyAtEnd('/'))?.html() ?? ''
  const home = parseHtml(homeHtml)
  revealMailAddresses(home.body)
  const homeHead = readHead(home)
  const nav = headerLinks(home.body, root)
  const feeds = blogFeeds(found, root, homeHtml)
  const feed = feeds[0]?.[1]
  const inFeeds = itemsByPage(feeds, found, root, moves)
  const siteName = nameOfSite(homeHead, feed)

  const { read, listings } = readPages(found, inFeeds, root, siteName)
  // A tool that saves a site as files also saves the error page, wherever a link was dead.
  const { real = [], errors = [] } = Object.groupBy(read, page =>
    page.item || !NOT_FOUND_TITLE.test(page.title) ? 'real' : 'errors',
  )
  const pages = withoutCopies(real, root, moves)
  const withoutPage = [...inFeeds].filter(([key]) => !found.pages.has(key)).map(([, item]) => item)
  const unread = matchByTitle(withoutPage, pages)
  settlePictures(pages)

  const header = new Set(nav.map(({ address }) => keyAtEnd(root.pathOf(address, '/') ?? '')))
  const moved = [...found.moves.keys(), ...read.map(page => page.path)].filter(path => moves.has(keyOf(path)))
  const sorted = sortPages(pages, { root, found, homeHead, feed, header, otherPaths: Map.groupBy(moved, keyAtEnd) })
  const { items, ownFiles } = sorted

  // Not all that are dated, since WordPress dates its pages too.
  const posts = [...items].filter(([, item]) => item.type === 'articles').map(([page]) => page)
  const postKeys = new Set(posts.map(page => keyOf(page.path)))
  const isPost = (path: string): boolean => postKeys.has(keyAtEnd(path)) && !header.has(keyOf(path))
  const postText = lineOf(parseHtml(posts[0]?.html() ?? '').body)
  const description = descriptionOfSite(homeHead, feed, posts)
  const isUndated = !posts.length && [...items.keys()].some(page => page.item)
  const unproven = new Set([...ownFiles, ...errors.map(page => keyOf(page.path))])
  const about = { url: root.url, name: siteName || undefined, description }
  return {
    engine: 'published',
    source: sourceOf(served.name, new Map()),
    blog: {
      ...blogOf({ ...about, language: homeHead.language ?? feed?.language }),
      subPath: root.subPath,
      feeds: feeds.map(([path]) => path),
      topicPath: topicFinder(pages),
    },
    items: [...items.values()],
    skipped: [...notGiven(found), ...sorted.skipped],
    listings: [...listings, ...sorted.listings].filter(path => !isLaterPage(path)),
    warnings: isUndated ? [NO_DAYS] : [],
    published: {
      isUndated,
      root,
      pages: [...found.pages.values()].filter(({ path }) => !unproven.has(keyOf(path)) && !ERROR_PAGE.test(path)),
      origin: served.start?.origin,
      ownFiles,
      nav,
      home: introduction(home.body, root, { siteName, description, isPost, postText }),
      away: movesAway(found),
      unread: unread.map(({ link, id }) => ({ address: link, feedId: id })),
    },
  }
}
