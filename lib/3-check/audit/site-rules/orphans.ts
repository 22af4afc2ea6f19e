import { type Finding, quote, warning, withCause } from '../findings.ts'
import type { Summary } from '../site/summary.ts'
import type { ReadSite } from './site-rule.ts'

/** A file that was not read may be a page, unless its name says otherwise. */
const MAY_BE_PAGE = /(?:\/[^./?]*|\.html?|\.php)(?:\?.*)?$/

function leadsTo({ redirects }: ReadSite, { links, refresh, canonical }: Summary): string[] {
  const followed = links.filter(({ kind }) => kind === 'anchor' || kind === 'sequel' || kind === 'translation')
  const files = [...followed.map(({ target }) => target.file), refresh?.file, canonical?.file]
  return files.flatMap(file => file === undefined ? [] : redirects.get(file) ?? file)
}

/** The listed pages that a visitor can't reach by links from the home page. */
export function* checkOrphans(site: ReadSite): Generator<Finding> {
  const { pages, source, sitemap, read, absent } = site
  const home = source.locate(source.url)
  if (home === undefined || !pages.has(home)) return
  const reached = new Set([home])
  for (const file of reached) {
    const page = pages.get(file)
    // A live audit does not crawl, so the missing link may be on a page that it has not read.
    if (!page && !read.has(file) && !absent.has(file) && MAY_BE_PAGE.test(file) && file.includes('://')) return
    if (page) leadsTo(site, page).forEach(next => reached.add(next))
  }
  const listed = new Set(sitemap.entries.map(({ file }) => file))
  const orphans = [...pages.values()].filter(({ file, isIndexable }) => isIndexable && listed.has(file) && !reached.has(file))
  // Where most of a site is cut off, one menu is missing or is drawn by a script.
  const isOneCause = orphans.length > 2 && orphans.length > listed.size / 2
  for (const { file } of orphans) {
    const finding = warning(
      'orphan',
      { file },
      `The page ${quote(file)} is in the sitemap, but no chain of links leads to it from the home page.`,
      'Link to it with <a href> from a page that is linked.',
    )
    yield isOneCause ? withCause('menu', finding) : finding
  }
}
