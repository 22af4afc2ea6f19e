import { DomUtils, parseDocument } from 'htmlparser2'

export const USUAL_FEEDS = [
  '/feed.xml',
  '/rss.xml',
  '/atom.xml',
  '/index.xml',
  '/feed/',
  '/rss/',
  '/feed.json',
  '/feeds/all.atom.xml',
]

/** The pages of a sitemap, or the sitemaps of an index. */
export function readSitemap(text: string): string[] {
  const locations = DomUtils.getElementsByTagName('loc', parseDocument(text, { xmlMode: true }))
  return locations.map(location => DomUtils.textContent(location).trim())
}
