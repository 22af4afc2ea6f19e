/** Sorts the pages that were read into posts, standalone pages, listings and what is skipped. */
import type { Item, Skipped } from '../../types.ts'
import { htmlItem, keepPrivate } from '../html-item.ts'
import { dropWhatRepeats, isThemesText } from './across-pages.ts'
import { statedDate } from './dates.ts'
import { type Found, keyOf } from './discover.ts'
import { factsReader } from './facts.ts'
import type { Feed } from '../../../../1-read/feed/parse.ts'
import type { Head } from './head.ts'
import { dateOf, kindOf, nameIn } from './kinds.ts'
import type { Page } from './page.ts'
import type { SiteRoot } from './site-root.ts'

export interface OldSite {
  root: SiteRoot
  found: Found
  homeHead: Head
  feed?: Feed
  /** The keys of the pages that the header links to. */
  header: Set<string>
  /** By a page's key, the other paths that lead to it. */
  otherPaths: Map<string, string[]>
}

export interface Sorted {
  items: Map<Page, Item>
  listings: string[]
  /** The keys of the pages that are no part of the theme, such as a demo. */
  ownFiles: Set<string>
  skipped: Skipped[]
}

const fileOf = (path: string): string => keyOf(path).slice(1)

function themeTest({ root, homeHead }: OldSite): (page: Page) => boolean {
  const sheetsOf = ({ styleSheets }: Head, path: string): string[] =>
    styleSheets.map(sheet => root.addressOf(sheet, path).split('?')[0]!)
  const themes = new Set(sheetsOf(homeHead, '/'))
  return page => !themes.size || sheetsOf(page.head, page.path).some(sheet => themes.has(sheet))
}

function keepPrivateIfUnclear(item: Item, page: Page, arePostsLinked: boolean): void {
  if (page.isLocked) return keepPrivate(item, 'It asks for a password or a membership')
  if (item.type === 'articles' && !item.facts.published) return keepPrivate(item, 'It shows no date')
  item.mayHaveBeenPublic = !page.isLinked && arePostsLinked
  if (item.mayHaveBeenPublic) keepPrivate(item, 'No link, feed or sitemap of the old site leads to it')
}

export function sortPages(pages: Page[], site: OldSite): Sorted {
  const { root, found, homeHead, feed, header, otherPaths } = site
  const dated = pages.filter(page => dateOf(page, statedDate))
  const posts = new Set(dated.map(page => keyOf(page.path)))
  // Where scripts make the listings, no link leads to any post.
  const arePostsLinked = dated.filter(page => page.isLinked).length >= Math.max(1, posts.size) / 2
  const idsAreLinks = !!feed?.items.length && feed.items.every(({ id, link }) => id === link)
  const factsOf = factsReader(pages, homeHead, root)
  const isThemed = themeTest(site)

  function itemOf(page: Page, isPost: boolean): Item {
    const key = keyOf(page.path)
    const item = htmlItem({
      file: fileOf(page.path),
      name: page.path.includes('?') ? '' : nameIn(page.path),
      isPost,
      facts: factsOf(page, isPost),
      html: page.text,
      paths: [page.path, ...(otherPaths.get(key) ?? [])],
      feedId: isPost ? page.item?.id : undefined,
    })
    // A post that the feed has dropped had an id of the same kind.
    if (isPost && idsAreLinks && root.url) item.feedId ??= root.url + page.path.slice(1)
    item.isInHeader = header.has(key)
    const versions = page.head.versions.flatMap(address => root.pathOf(address, page.path) ?? []).map(keyOf)
    if (versions.some(other => other !== key)) item.doc.data.translationkey = [key, ...versions].sort()[0]
    keepPrivateIfUnclear(item, page, arePostsLinked)
    return item
  }

  const sorted: Sorted = { items: new Map(), listings: [], ownFiles: new Set(), skipped: [] }
  for (const page of pages) {
    const key = keyOf(page.path)
    const kind = kindOf(page, { hasDate: posts.has(key), header, posts, sitemap: found.sitemaps.get(key) })
    const skip = (reason: string): unknown => sorted.skipped.push({ source: fileOf(page.path), reason })
    if (kind === 'listing') {
      sorted.listings.push(page.path)
    } else if (kind === 'page' && !isThemed(page) && !header.has(key) && !found.sitemaps.has(key)) {
      sorted.ownFiles.add(key)
      skip("It is not in the site's theme. It is copied as it is if a text links to it.")
    } else if (page.words ? isThemesText(page, pages) : !page.hasMedia && kind === 'page') {
      skip('It has no text, or only what a script would make.')
    } else {
      sorted.items.set(page, itemOf(page, kind === 'post'))
    }
  }
  dropWhatRepeats(sorted.items)
  return sorted
}
