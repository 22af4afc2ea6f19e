/** Where a feed's items are, and the keys that the ledger and `--only` know them by. */
import { hashOf } from '../../../0-base/text/hash.ts'
import { slugify } from '../../../1-read/catalog/slugs.ts'
import { decodePath } from '../../../1-read/catalog/url.ts'
import { isWebUrl } from '../../../1-read/catalog/values.ts'
import type { Feed, FeedItem } from '../../../1-read/feed/parse.ts'
import { nameOfAddress } from '../../../1-read/ledger/names.ts'

/** These say where a reader came from, and not which page it is. */
const TRACKING = /^(?:utm_\w+|ref|source)$/
/** `/posts/hello/` and `/blog/hello/` both give `articles/hello`, as a registry does. */
const USUAL_FOLDER = /^(?:articles|blog|posts?)\/(?=.)/
/** `slugify` cuts a longer text, and two addresses may differ only at their ends. */
const LONGEST_SLUG = 70

export interface Placed {
  item: FeedItem
  url: URL
  /** From the host's root. With the host only where that is not the site's, since a site may move. */
  path: string
  slug: string
}

export function linkOf({ link, id }: FeedItem, feed: Feed): URL | undefined {
  // An id such as `1234` stands in for a missing link, and is no relative one.
  const base = link === id && !link.includes('/') ? undefined : [feed.base, feed.link].find(url => url && isWebUrl(url))
  const url = URL.parse(link, base)
  return url && isWebUrl(url.href) ? Object.assign(url, { username: '', password: '' }) : undefined
}

function pathOf({ host, pathname, search, hash }: URL, siteHost: string): string {
  const kept = search
    .slice(1)
    .split('&')
    .filter(field => field && !TRACKING.test(field.split('=')[0]!))
  const path = decodePath(pathname).normalize() + (kept.length ? `?${kept.join('&')}` : '') + hash
  return host === siteHost ? path : `//${host}${path}`
}

function slugOf(path: string, folder: string): string {
  const name = nameOfAddress(path.startsWith(folder) ? path.slice(folder.length - 1) : path)
  const slug = slugify(name.replace(USUAL_FOLDER, ''))
  return slug.length > LONGEST_SLUG ? withHash(slug, path) : slug
}

const withHash = (slug: string, text: string): string => `${slug}-${hashOf(text).slice(0, 6)}`

/** The feed's own link, if the items are there. Else the root of the host that most of them are on. */
export function siteUrlOf(feed: Feed): string | undefined {
  const links = feed.items.flatMap(item => linkOf(item, feed) ?? [])
  const [most] = [...Map.groupBy(links, ({ host }) => host).values()].sort((a, b) => b.length - a.length)
  const home = URL.parse(feed.link ?? '', feed.base)
  const isHome = home && isWebUrl(home.href) && (!most || links.some(({ host }) => host === home.host))
  return isHome ? home.origin + home.pathname.replace(/\/?(?:[^/]*\.\w+)?$/, '/') : most && `${most[0]!.origin}/`
}

/** Each item that has a link, once. Items that share an address, as in a changelog, are told apart by their ids. */
export function placeItems(feed: Feed): Placed[] {
  const siteUrl = URL.parse(siteUrlOf(feed) ?? '')
  const byTitleAndPath = new Map<string, Placed>()
  for (const item of feed.items) {
    const url = linkOf(item, feed)
    if (!url) continue
    const path = pathOf(url, siteUrl!.host)
    byTitleAndPath.set(`${item.title ?? item.id} ${path}`, { item, url, path, slug: slugOf(path, siteUrl!.pathname) })
  }
  const all = [...byTitleAndPath.values()]
  const [byPath, bySlug] = [Map.groupBy(all, ({ path }) => path), Map.groupBy(all, ({ slug }) => slug)]
  return all.map(placed => {
    const { item, path, slug } = placed
    if (bySlug.get(slug)!.length === 1) return placed
    const own = withHash(slug, item.id === item.link ? `${path} ${item.title}` : item.id)
    return { ...placed, slug: own, path: byPath.get(path)!.length > 1 ? `${path}#${own}` : path }
  })
}
