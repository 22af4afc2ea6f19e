import { join } from 'node:path'
import { decodePercent, isWebUrl } from '../address.ts'
import { groupBy } from '../group-by.ts'
import { decodeMarkup } from '../read/decode.ts'
import { metaContent, readHtml } from '../read/html.ts'
import { readStart } from './folder.ts'
import { parseSitemap } from './sitemap.ts'
import { MEGABYTE } from './source.ts'

/** Stands in when a folder never names its own address. `.invalid` is reserved, so no link can point at it. */
const UNKNOWN_SITE = 'https://site.invalid/'
const SAMPLE = 50

function segmentsOf(path: string): string[] {
  return path.replace(/(?:(^|\/)index)?\.html?$/, '$1').split('/').filter(Boolean)
}

/** The site URL that would put one of the `pages` at `url`, preferring the deepest page. */
function rootFor(url: string | undefined, pages: Set<string>): string[] {
  if (!url || !isWebUrl(url)) return []
  const { origin, pathname } = new URL(url)
  const segments = segmentsOf(pathname)
  for (let depth = 0; depth <= segments.length; depth++) {
    if (pages.has(decodePercent(segments.slice(depth).join('/')))) return [[origin, ...segments.slice(0, depth), ''].join('/')]
  }
  return []
}

/** The URL, with its sub-path, that most of a folder's canonical links agree on, or else its sitemap. */
export function inferSiteUrl(folder: string, files: string[], pages: string[]): string {
  const textOf = (file: string): string => {
    const resource = readStart(join(folder, file), MEGABYTE)
    return resource.found ? decodeMarkup(resource.bytes) : ''
  }
  const keysOf = (names: string[]): Set<string> => new Set(names.map(name => segmentsOf(name).join('/')))
  const fromPages = pages.toSorted((a, b) => a.length - b.length).slice(0, SAMPLE).flatMap((page) => {
    const html = readHtml(textOf(page))
    return rootFor(html.canonicals[0]?.text ?? metaContent(html, 'og:url'), keysOf([page]))
  })
  const allPages = keysOf(pages)
  const votes = fromPages.length
    ? fromPages
    : files.filter(file => /sitemap.*\.xml$/.test(file)).flatMap(file => parseSitemap(textOf(file)).pages.slice(0, SAMPLE).flatMap(({ text }) => rootFor(text, allPages)))
  return [...groupBy(votes, url => url)].sort(([urlA, a], [urlB, b]) => b.length - a.length || urlA.length - urlB.length)[0]?.[0] ?? UNKNOWN_SITE
}
