import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { ARTICLE_SHAPES, picturePath } from '../../1-read/catalog/picture-names.ts'
import type { Page } from '../content/page-types.ts'

export interface SitemapUrl {
  loc: string
  lastmod?: string
  images?: { loc: string }[]
  /** Tells `@nuxtjs/sitemap` not to encode the address a second time. */
  _encoded: true
}

function imagesOf(site: Site, page: Page): string[] {
  if (page.kind !== 'entry') return []
  const { entry } = page
  return entry.type === 'articles'
    ? ARTICLE_SHAPES.map(shape => urlOf(site, picturePath(entry, shape)))
    : [entry.cardUrl]
}

/** Exactly the indexable pages, in as many sitemaps as the limit asks for. */
export function sitemapParts(site: Site, pages: Page[]): SitemapUrl[][] {
  const urls = pages
    .filter(page => !page.noindex && !(page.kind === 'entry' && page.entry.canonical))
    .map((page): SitemapUrl => ({
      loc: page.url,
      lastmod: page.lastmod,
      images: imagesOf(site, page).map(loc => ({ loc })),
      _encoded: true,
    }))
  return Array.from({ length: Math.ceil(urls.length / site.sitemapLimit) }, (_, part) =>
    urls.slice(part * site.sitemapLimit, (part + 1) * site.sitemapLimit),
  )
}
