import { escapeHtml } from '../../0-base/text/escape.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../1-read/catalog/url.ts'
import type { OutputFile } from '../files/output.ts'
import { lastChange } from '../pages/shown-date.ts'

/** For a site with pages of its own and no sitemap. `paths` are those of its other pages. */
export function plainSitemap(site: Site, entries: Entry[], paths: string[]): OutputFile {
  const line = (url: string, lastmod?: string): string =>
    `  <url><loc>${escapeHtml(url)}</loc>${lastmod ? `<lastmod>${lastmod}</lastmod>` : ''}</url>\n`
  const lines = [
    ...paths.toSorted().map(path => line(urlOf(site, literalPath(path)))),
    ...entries.filter(isInSitemap).map(entry => line(entry.url, lastChange([entry]))),
  ]
  const opening =
    '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
  return { path: '/sitemap.xml', contents: `${opening}${lines.join('')}</urlset>\n` }
}

export function isInSitemap({ noindex, canonical }: Entry): boolean {
  return !noindex && !canonical
}
