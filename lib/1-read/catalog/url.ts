const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i

/**
 * The one place that makes URLs. `path` starts at the site's root and is not encoded (`/articles/天気/`).
 * An absolute URL comes back as it is.
 */
export function urlOf(site: { url: string }, path: string): string {
  return ABSOLUTE.test(path) ? path : new URL(`./${path.replace(/^\//, '')}`, site.url).href
}

/** The same address for a link within the site. It has no origin, so a local preview works too. */
export function hrefOf(site: { url: string }, path: string): string {
  return ABSOLUTE.test(path) ? path : urlOf(site, path).slice(new URL(site.url).origin.length)
}

/** The same, decoded, as servers and routers match it. */
export function routeOf(site: { url: string }, path: string): string {
  return decodePath(hrefOf(site, literalPath(path)))
}

/** A file's path with the characters escaped that `urlOf` would take for a URL's own. */
export function literalPath(path: string): string {
  return path.replace(/[%?#\\]|^\s|\s$/g, encodeURIComponent)
}

/** Percent-decodes. A `%` that starts no valid code stays as it is. */
export function decodePath(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, run => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
}

export function isAbsoluteUrl(text: string): boolean {
  return ABSOLUTE.test(text)
}

/** The host that `site.config.ts` ships with. `.example` is reserved, so it can never be a real site. */
export const PLACEHOLDER_URL = 'https://your-site.example/'

export function isPlaceholderUrl(url: string): boolean {
  return new URL(url).host === new URL(PLACEHOLDER_URL).host
}
