import { decodeMarkup } from '../../../../3-check/audit/read/decode.ts'
import type { Served } from '../../1-open/served.ts'
import { attribute, elementsIn, named, parseHtml } from '../../dom.ts'
import { type Feed, readFeed } from '../../../../1-read/feed/parse.ts'
import { readSitemap, USUAL_FEEDS } from './feeds.ts'

/** Where the old site stood. A path here starts at the site's own root, is encoded, and may have a query. */
export interface SiteRoot {
  /** With its sub-path. Undefined if no page says. */
  url?: string
  subPath: string
  /** The path that an address on the page `from` means. Undefined for another site's. */
  pathOf: (written: string, from: string) => string | undefined
  /** The same address as it reads from any page: with the sub-path, or as a URL. */
  addressOf: (written: string, from: string) => string
  /** The site at those paths. */
  get: Served['get']
}

/** Stands for the host of a site that names none. */
const NO_HOST = 'old.invalid'

const hostOf = (url: URL): string => url.host.replace(/^www\./, '')
const folderOf = (path: string): string => path.replace(/\/[^/]*\.\w+$/, '/').replace(/\/*$/, '/')
const isLocal = ({ hostname }: URL): boolean =>
  /^(?:localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$|\.(?:local|localhost)$/.test(hostname)

async function textAt(served: Served, path: string): Promise<string> {
  const reply = await served.get(path)
  return reply.kind === 'file' ? decodeMarkup(reply.body.read(), reply.charset) : ''
}

async function homeOf(served: Served): Promise<{ stated: string[]; links: string[]; feed?: Feed }> {
  const start = served.start ?? new URL(`https://${NO_HOST}/`)
  const elements = elementsIn(parseHtml(await textAt(served, start.pathname)), named('a', 'link', 'meta'))
  const values = (name: string, test: (element: Element) => boolean): string[] =>
    elements.filter(test).map(element => attribute(element, name))
  const stating = values('href', element => /rss|atom|feed\+json/.test(attribute(element, 'type'))).flatMap(
    link => URL.parse(link, start) ?? [],
  )
  let feed: Feed | undefined
  // A folder is served at its own root, whatever sub-path its links have.
  for (const path of [
    ...stating.slice(0, 1).map(url => url.pathname + url.search),
    ...USUAL_FEEDS.map(usual => folderOf(start.pathname) + usual.slice(1)),
  ]) {
    feed ??= readFeed(await textAt(served, path))
  }
  const stated = [
    ...values('href', element => attribute(element, 'rel') === 'canonical'),
    ...values('content', element => attribute(element, 'property') === 'og:url'),
    feed?.link ?? '',
  ]
  return { stated, links: values('href', element => element.hasAttribute('href')), feed }
}

/** A folder does not say where it was served. Its links do, if they reach its files only without their first part. */
async function subPathIn(served: Served, links: string[]): Promise<string> {
  const paths = [...new Set(links.filter(link => /^\/[^/]+\/./.test(link)))].slice(0, 20)
  const first = /^\/[^/]+/.exec(paths[0] ?? '')?.[0] ?? ''
  const found = async (all: string[]): Promise<number> =>
    (await Promise.all(all.map(served.get))).filter(({ kind }) => kind === 'file').length
  return (await found(paths.filter(path => path.startsWith(`${first}/`)).map(path => path.slice(first.length)))) >
    (await found(paths))
    ? `${first}/`
    : '/'
}

/** What a folder without a canonical link or a feed still says of its host. */
async function hostInFiles(served: Served): Promise<string[]> {
  const listed = readSitemap(await textAt(served, '/sitemap.xml')).flatMap(url => URL.parse(url)?.origin ?? [])
  const named = (await textAt(served, '/CNAME')).trim() || /^[\w-]+\.github\.io$/i.exec(served.name)?.[0]
  return [...listed.slice(0, 1), ...(named ? [`https://${named}`] : [])]
}

export async function findRoot(served: Served): Promise<SiteRoot> {
  const { start } = served
  const { stated, links, feed } = await homeOf(served)
  const more = start && !isLocal(start) ? [] : await hostInFiles(served)
  const urls = [...stated, ...more].flatMap(url => (/^https?:/.test(url) ? (URL.parse(url) ?? []) : []))
  const declared = urls.find(url => !isLocal(url))

  // The address that was given may be only a listing, with its posts elsewhere on the host.
  const leads = (feed?.items.map(({ link }) => link) ?? links).flatMap(link => URL.parse(link, start)?.pathname ?? [])
  const given = folderOf(start?.pathname ?? '/')
  const servedAt = leads.some(path => path.startsWith(given) && path.length > given.length) ? given : '/'
  const statedPath = folderOf(declared?.pathname ?? '/')
  const isStatedRoot = statedPath !== '/' && (await served.get(statedPath)).kind !== 'file'
  const subPath =
    start && (servedAt !== '/' || !isLocal(start))
      ? servedAt
      : isStatedRoot
        ? statedPath
        : start
          ? '/'
          : await subPathIn(served, links)
  const origin = (start && !isLocal(start) ? start : declared)?.origin
  const hosts = new Set([NO_HOST, ...[...(start ? [start] : []), ...urls].map(hostOf)])

  // A feed may still name the host that the blog had before.
  const first = URL.parse(feed?.items[0]?.link ?? '')
  if (
    first &&
    first.pathname !== '/' &&
    !hosts.has(hostOf(first)) &&
    (await served.get(first.pathname)).kind === 'file'
  )
    hosts.add(hostOf(first))

  const urlOf = (written: string, from: string): URL | null =>
    URL.parse(written, `https://${NO_HOST}${subPath}${from.slice(1)}`)
  const isOwn = (url: URL): boolean => /^https?:$/.test(url.protocol) && hosts.has(hostOf(url))
  const inner = (path: string, base: string): string | undefined =>
    `${path}/`.startsWith(base) ? path.slice(base.length - 1) || '/' : undefined
  function pathOf(written: string, from: string): string | undefined {
    const url = urlOf(written, from)
    const path = url && isOwn(url) ? inner(url.pathname.replace(/\/{2,}/g, '/'), subPath) : undefined
    return path && path + url!.search
  }
  return {
    url: origin && origin + subPath,
    subPath,
    pathOf,
    addressOf(written, from) {
      const [url, path] = [urlOf(written, from), pathOf(written, from)]
      if (path) return subPath + path.slice(1) + url!.hash
      return url?.host === NO_HOST
        ? (origin ?? start?.origin ?? '') + url.href.slice(url.origin.length)
        : (url?.href ?? written)
    },
    async get(path) {
      const reply = await served.get(servedAt + path.slice(1))
      if (reply.kind !== 'file') return reply
      const own = inner(reply.path, servedAt)
      return own ? { ...reply, path: own } : { kind: 'away', url: start!.origin + reply.path }
    },
  }
}
