import { join } from 'node:path'
import { decodePercent, isWebUrl, parseUrl, UNKNOWN_SITE } from '../address.ts'
import { groupBy } from '../group-by.ts'
import { decodeMarkup } from '../read/decode.ts'
import { metaContent, readHtml } from '../read/html.ts'
import { readStart } from './folder.ts'
import { sitemapsIn } from './robots.ts'
import { parseSitemap } from './sitemap.ts'
import { MEGABYTE } from './source.ts'

const SAMPLE = 50

function segmentsOf(path: string): string[] {
  return path
    .replace(/(?:(^|\/)index)?\.html?$/, '$1')
    .split('/')
    .filter(Boolean)
}

/** The site URL that would put one of the `pages` at `url`, preferring the deepest page. */
function rootFor(url: string | undefined, pages: Set<string>): string[] {
  if (!url || !isWebUrl(url)) return []
  const { origin, pathname } = new URL(url)
  const segments = segmentsOf(pathname)
  for (let depth = 0; depth <= segments.length; depth++) {
    if (pages.has(decodePercent(segments.slice(depth).join('/'))))
      return [[origin, ...segments.slice(0, depth), ''].join('/')]
  }
  return []
}

/** Hosts that are plainly not meant for the public. */
const TEMPORARY = /^(?:localhost|[\d.]+|(?:staging|stage|dev|test|preview)[.-].*|.*\.(?:local|localhost|test|invalid))$/

function mostCommon(urls: string[]): string | undefined {
  return [...groupBy(urls, url => url)].sort(
    ([urlA, a], [urlB, b]) => b.length - a.length || urlA.length - urlB.length,
  )[0]?.[0]
}

/** Where a folder is served, and the other addresses that parts of it take for its own. */
export interface SiteAddress {
  url: string
  aliases: string[]
}

/**
 * Canonical links and the sitemap each name a root. Where they differ, `robots.txt` and `CNAME` say which is the odd
 * one.
 */
function decide(
  canonical: string,
  sitemap: string,
  { robots, cname }: { robots: string[]; cname?: string },
): SiteAddress {
  const weight = (root: string): number => {
    const { host, hostname } = new URL(root)
    return (
      (hostname === cname ? 4 : 0) -
      (TEMPORARY.test(hostname) ? 2 : 0) +
      (robots.some(url => parseUrl(url)?.host === host) ? 1 : 0)
    )
  }
  if (new URL(canonical).host === new URL(sitemap).host) return { url: canonical, aliases: [] }
  return weight(sitemap) > weight(canonical)
    ? { url: sitemap, aliases: [canonical] }
    : { url: canonical, aliases: [sitemap] }
}

/** The URL, with its sub-path, that most of a folder's canonical links agree on, or else its sitemap. */
export function inferSiteUrl(folder: string, files: string[], pages: string[]): SiteAddress {
  const textOf = (file: string): string => {
    const resource = readStart(join(folder, file), MEGABYTE)
    return resource.found ? decodeMarkup(resource.bytes) : ''
  }
  const keysOf = (names: string[]): Set<string> => new Set(names.map(name => segmentsOf(name).join('/')))
  const canonical = mostCommon(
    pages
      .toSorted((a, b) => a.length - b.length)
      .slice(0, SAMPLE)
      .flatMap(page => {
        const html = readHtml(textOf(page))
        return rootFor(html.canonicals[0]?.text ?? metaContent(html, 'og:url'), keysOf([page]))
      }),
  )
  const allPages = keysOf(pages)
  const listed = files
    .filter(file => /sitemap.*\.xml$/.test(file))
    .slice(0, SAMPLE)
    .flatMap(file => parseSitemap(textOf(file)).pages.slice(0, SAMPLE))
  const sitemap = mostCommon(listed.flatMap(({ text }) => rootFor(text, allPages)))
  const cname = /^[\w.-]+\.\w+$/.exec(textOf('CNAME').trim().toLowerCase())?.[0]
  if (canonical && sitemap) return decide(canonical, sitemap, { robots: sitemapsIn(textOf('robots.txt')), cname })
  return { url: canonical ?? sitemap ?? (cname ? `https://${cname}/` : UNKNOWN_SITE), aliases: [] }
}
