import { parseUrl } from '../address.ts'
import { decodeMarkup } from '../read/decode.ts'
import { readHtml } from '../read/html.ts'
import { fetchStart } from './http.ts'
import type { Resource, SiteSource } from './source.ts'

/**
 * The server that answered `startUrl`. Every request goes to its origin. A preview or staging copy names
 * another origin in its canonical links; URLs of that one are asked of this server too.
 * Where the server's own sitemap says that it is no preview, those links are at fault.
 */
export function liveSource(startUrl: string, start: Resource, isPreview = true): SiteSource {
  const served = new URL(startUrl)
  const canonical = parseUrl(readHtml(decodeMarkup(start.bytes, start.charset)).canonicals[0]?.text ?? '')
  const named = canonical?.protocol.startsWith('http') && canonical.pathname === served.pathname ? canonical : served
  const own = isPreview ? named : served
  return {
    url: `${own.origin}/`,
    publicUrl: file => own.origin + file.slice(served.origin.length),
    locate(address) {
      const target = parseUrl(address)
      return target && [served.origin, named.origin].includes(target.origin)
        ? served.origin + target.pathname + target.search
        : undefined
    },
    read: async (file, maxBytes, limits) =>
      file === startUrl ? { ...start, redirectedTo: undefined } : fetchStart(file, maxBytes, limits),
  }
}

/** The folders from a page's own up to the origin. A site under a sub-path keeps its sitemap in one of them. */
export function foldersAbove(url: string): string[] {
  const { origin, pathname } = new URL(url)
  const segments = pathname
    .replace(/[^/]*\.\w+$/, '')
    .split('/')
    .filter(Boolean)
  return [...segments, ''].map((_, up) => [origin, ...segments.slice(0, segments.length - up), ''].join('/'))
}
