import { type Finding, quote, warning, withCause } from '../findings.ts'
import type { Summary } from '../site/summary.ts'
import { isBlocked, type ReadSite } from './site-rule.ts'

/** The files that a crawler goes on to from a page. */
export function leadsTo({ redirects }: Pick<ReadSite, 'redirects'>, { links, refresh, canonical }: Summary): string[] {
  const followed = links.filter(({ kind }) => kind === 'anchor' || kind === 'sequel' || kind === 'translation')
  const files = [...followed.map(({ target }) => target.file), refresh?.file, canonical?.file]
  return files.flatMap(file => (file === undefined ? [] : (redirects.get(file) ?? file)))
}

/** The listed pages that a visitor can't reach by links from the home page. */
export function* checkOrphans(site: ReadSite): Generator<Finding> {
  const { pages, source, sitemap, unread } = site
  const home = source.locate(source.url)
  if (home === undefined || !pages.has(home)) return
  const reached = new Set([home])
  for (const file of reached) {
    const page = pages.get(file)
    // The missing link may be on this page. One that is closed to Google leads it nowhere.
    if (unread.has(file) && !isBlocked(site, file)) return
    if (page) leadsTo(site, page).forEach(next => reached.add(next))
  }
  const listed = new Set(sitemap.entries.map(({ file }) => file))
  const orphans = [...pages.values()].filter(
    ({ file, isIndexable }) => isIndexable && listed.has(file) && !reached.has(file),
  )
  // Where most of a site is cut off, one menu is missing or is drawn by a script.
  const isOneCause = orphans.length > 2 && orphans.length > listed.size / 2
  for (const { file } of orphans) {
    const finding = warning(
      'orphan',
      { file },
      `The page ${quote(file)} is in the sitemap, but no chain of links leads to it from the home page.`,
      'Link to it with <a href> from a page that is linked.',
    )
    yield withCause(isOneCause ? 'menu' : file, finding)
  }
}
