import { gunzipSync } from 'node:zlib'
import { Parser } from 'htmlparser2'
import { pageFile } from '../../../../1-read/catalog/old-paths.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import { decodeMarkup } from '../../../../3-check/audit/read/decode.ts'
import { checkPageCount, checkSize, type Limits } from '../../1-open/limits.ts'
import type { Reply, Served } from '../../1-open/served.ts'
import { type Feed, readFeed } from '../../../../1-read/feed/parse.ts'
import { readSitemap, USUAL_FEEDS } from './feeds.ts'
import type { SiteRoot } from './site-root.ts'

export interface FoundPage {
  path: string
  html: () => string
  /** Whether a feed, a sitemap or a chain of links from the home page leads to it. */
  isLinked: boolean
}

export interface Found {
  /** By `keyOf` their path. */
  pages: Map<string, FoundPage>
  feeds: Map<string, Feed>
  /** For a page's key, the sitemap that names it. */
  sitemaps: Map<string, string>
  /** Old paths that redirect: to a path, or to a URL elsewhere. */
  moves: Map<string, string>
  /** Paths that the site would not give, with the reason. */
  unread: Map<string, string>
}

const USUAL_SITEMAPS = ['/sitemap.xml', '/sitemap_index.xml', '/sitemap-index.xml', '/wp-sitemap.xml']
const PAGE_OR_FEED =
  /(?:\/[^/.]*|\.(?:html?|php|aspx?|xml|xml\.gz|rss|atom)|feed\.json|\.(?![a-z][a-z\d]{0,7}$|7z$)[^/]*)$/i
/** Logins, and what an engine makes without end. */
const NOT_CONTENT =
  /\/(?:wp-(?:admin|json|login\.php|includes)|xmlrpc\.php|cdn-cgi|ghost\/$|(?:log|sign)-?(?:in|out|up)\/?$|comments\/feed|comment-page-\d|trackback\/?$)/
/** The queries that are a page's address. Any other only sorts, tracks or replies. */
const NAMES_A_PAGE = /^\?(?:p|page_id|paged|page|feed|id|post)=[\w-]+$/
const AT_ONCE = 20
const REPORT_MS = 3000

/** Two addresses with one key are the same page. */
export function keyOf(path: string): string {
  const [, own, query] = /^([^?]*)(.*)$/.exec(path)!
  return pageFile(decodePath(own!).normalize()) + query
}

/** Where a path leads in the end, through the old site's own redirects. `moves` are by `keyOf` their path. */
export function endOf(path: string, moves: Map<string, string>): string {
  let end = path
  for (let steps = 0; steps < 10 && moves.has(keyOf(end)); steps++) end = moves.get(keyOf(end))!
  return end
}

function linksIn(html: string): { links: string[]; refresh?: string } {
  const found: { links: string[]; refresh?: string } = { links: [] }
  let unread = 0
  new Parser({
    onopentag(name, { href, type = '', rel = '', content = '', 'http-equiv': header = '' }) {
      if (name === 'noscript') unread++
      if (
        href &&
        (name === 'a' || (name === 'link' && (/rss|atom|feed\+json/.test(type) || /^(?:next|sitemap)$/.test(rel))))
      )
        found.links.push(href)
      if (name === 'meta' && !unread && /^refresh$/i.test(header))
        found.refresh = /url\s*=\s*['"]?([^'"]+)/i.exec(content)?.[1]
    },
    onclosetag: name => (unread -= Number(name === 'noscript')),
  }).end(html)
  return found
}

/** Follows feeds, sitemaps and links from the home page. Then it reads what else a folder holds. */
export async function discover(served: Served, root: SiteRoot, limits: Limits): Promise<Found> {
  const found: Found = { pages: new Map(), feeds: new Map(), sitemaps: new Map(), moves: new Map(), unread: new Map() }
  const queued = new Set<string>()
  const guessed = new Set([...USUAL_SITEMAPS, ...USUAL_FEEDS])
  const queue: string[] = []
  let reported = Date.now()

  function add(written: string, from: string, isListed = false): string | undefined {
    const whole = root.pathOf(written, from)
    if (!whole) return undefined
    const [, own, query] = /^([^?]*)(.*)$/.exec(whole)!
    const path = served.start && NAMES_A_PAGE.test(query!) ? whole : own!
    if (queued.has(keyOf(path)) || NOT_CONTENT.test(path) || !(isListed || PAGE_OR_FEED.test(own!))) return path
    // The feed of one post's comments.
    if (/\/feed\/?$/.test(own!) && from !== '/' && own!.startsWith(from)) return path
    queued.add(keyOf(path))
    // Dead links count here, so there is room for them.
    checkPageCount(Math.max(found.pages.size, queued.size / 2), limits)
    queue.push(path)
    return path
  }

  function textOf({ path, body, charset }: Extract<Reply, { kind: 'file' }>): string {
    checkSize(decodePath(path), body.size(), limits.pageBytes)
    const bytes = body.read()
    try {
      return decodeMarkup(
        path.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: limits.pageBytes }) : bytes,
        charset,
      )
    } catch {
      return ''
    }
  }

  function take(path: string, reply: Reply, isLinked: boolean): void {
    if (reply.kind === 'withheld' && !guessed.has(path)) found.unread.set(path, reply.reason)
    if (reply.kind === 'away') found.moves.set(path, reply.url)
    if (reply.kind !== 'file' || (reply.type && !/html|xml|json|text|gzip|octet/.test(reply.type))) return
    if (keyOf(reply.path) !== keyOf(path)) found.moves.set(path, reply.path)
    if (found.pages.has(keyOf(reply.path))) return
    const text = textOf(reply)
    const kind =
      /^\s*\{|<(?:(?:rss|feed|rdf:RDF|urlset|sitemapindex|html|head|body|meta|title|p|div|h1|script)\b|!doctype html)/i
        .exec(text)?.[0]
        .toLowerCase() ?? ''
    if (/urlset|sitemap/.test(kind)) {
      for (const location of readSitemap(text))
        found.sitemaps.set(keyOf(add(location, reply.path, kind.includes('index')) ?? ''), reply.path)
    } else if (/\{|rss|feed|rdf/.test(kind)) {
      const feed = readFeed(text)
      if (feed) found.feeds.set(reply.path, feed)
      for (const link of [...(feed?.items.map(item => item.link) ?? []), feed?.next ?? []].flat())
        add(link, reply.path, true)
    } else if (kind) {
      const { links, refresh } = linksIn(text)
      if (refresh && keyOf(root.pathOf(refresh, reply.path) ?? '') !== keyOf(reply.path))
        found.moves.set(reply.path, add(refresh, reply.path) ?? refresh)
      else found.pages.set(keyOf(reply.path), { path: reply.path, html: () => textOf(reply), isLinked })
      checkPageCount(found.pages.size, limits)
      for (const link of links) add(link, reply.path)
    }
  }

  async function follow(paths: string[], isLinked: boolean): Promise<void> {
    for (const path of paths) add(root.subPath + path.slice(1), '/', true)
    while (queue.length) {
      const batch = queue.splice(0, AT_ONCE)
      const replies = await Promise.all(batch.map(root.get))
      batch.forEach((path, index) => take(path, replies[index]!, isLinked))
      if (Date.now() - reported < REPORT_MS) continue
      reported = Date.now()
      console.error(`Finding pages: ${found.pages.size} read, ${queue.length} waiting`)
    }
  }

  checkPageCount(served.paths.length, limits)
  const robots = await root.get('/robots.txt')
  for (const [, sitemap] of (robots.kind === 'file' ? textOf(robots) : '').matchAll(/^sitemap:\s*(\S+)/gim))
    add(sitemap!, '/', true)
  const start = served.start && root.pathOf(served.start.href, '/')
  await follow(
    ['/', start ?? '/', ...USUAL_SITEMAPS, ...served.paths.filter(path => !/\/$|\.html?$/i.test(path))],
    true,
  )
  await follow(
    USUAL_FEEDS.filter(() => !served.start || !found.feeds.size),
    true,
  )
  await follow(served.paths, false)
  return found
}
