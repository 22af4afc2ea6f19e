import { networkFailure } from '../../0-base/cli/network-failure.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Build } from './build.ts'
import { isPage } from './paths.ts'

export const INDEXNOW_ENDPOINT = 'https://api.indexnow.org/indexnow'
const MOST_URLS = 10_000
const TIMEOUT_MS = 30_000

const MEANINGS: Record<number, string> = {
  403: 'it could not read the key file on the site',
  422: "the URLs do not belong to the key's host",
  429: 'too many requests',
}

/** Removed pages and redirects are news to a search engine. A page that asks not to be indexed is not. */
export function concernsSearchEngines(path: string, build: Build): boolean {
  if (!isPage(path) || path === '404.html' || path === '200.html') return false
  if (!build.hashes.has(path)) return true
  const tags =
    build
      .read(path)
      .toString()
      .match(/<meta\s[^>]*>/gi) ?? []
  return (
    tags.some(tag => /\shttp-equiv="refresh"/i.test(tag)) ||
    !tags.some(tag => /\sname="robots"/i.test(tag) && /noindex/i.test(tag))
  )
}

/** `pages` are files of the build. Resolves to whether all were received: a failure is only a warning. */
export async function submitToIndexNow(
  site: { url: string },
  key: string,
  pages: string[],
  endpoint: string,
  log: (line: string) => void,
  afterFailure = '',
): Promise<boolean> {
  // In a file's name these are plain characters, but in a path they would start a query, a fragment or an escape.
  const urls = pages.map(page =>
    urlOf(site, `/${page.replace(/(?<=^|\/)index\.html$/, '').replace(/[%?#]/g, encodeURIComponent)}`),
  )
  try {
    for (let start = 0; start < urls.length; start += MOST_URLS) {
      const response = await fetch(endpoint, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json; charset=utf-8' },
        body: JSON.stringify({
          host: new URL(site.url).host,
          key,
          keyLocation: urlOf(site, `/${key}.txt`),
          urlList: urls.slice(start, start + MOST_URLS),
        }),
        signal: AbortSignal.timeout(TIMEOUT_MS),
      })
      await response.body?.cancel()
      if (response.status !== 200 && response.status !== 202)
        throw new Error(`${response.status}, ${MEANINGS[response.status] ?? response.statusText}`)
    }
  } catch (error) {
    log(`Warning: IndexNow did not take the changed pages (${networkFailure(error)}). ${afterFailure}`)
    return false
  }
  log(`IndexNow received ${urls.length} ${urls.length === 1 ? 'URL' : 'URLs'}.`)
  return true
}
