import { didYouMean } from '../../0-base/text/suggest.ts'
import { pageFile } from '../../1-read/catalog/old-paths.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import { quote, reporter } from '../../1-read/catalog/problems.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Catalog, Problem } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import { pathOfKey } from './key.ts'
import { navLink, splitTarget } from './nav.ts'
import { movedPaths, NAMED_PAGES, pageFinder } from './sections.ts'

/** Listings come and go with the entries that they list. */
const LISTING = /^\/(?:archive\/$|(?:series|categories|tags|authors)\/)/

/** Checks that `home.featured` and `nav` name pages of this build. */
export function checkNamedPages(
  { site, entries, unpublished, invalid, redirects }: Catalog,
  allPages: Page[],
): Problem[] {
  const problems: Problem[] = []
  const report = reporter(problems, SITE_CONFIG)
  const find = pageFinder(site, allPages)
  const moved = movedPaths(site, [...unpublished, ...invalid])
  const keys = entries.map(entry => entry.key)

  function reportMissing(place: string[], written: string, known: string[], fix: string): void {
    const path = pathOfKey(splitTarget(written).key, moved)
    // An entry with an error has its own message.
    if (invalid.some(entry => entry.path === path)) return
    const redirect = redirects.find(({ from }) => pageFile(from) === pageFile(path))
    const whole = known.find(key => key.endsWith(`/${written}`))
    if (unpublished.some(entry => entry.path === path))
      report(place, `${quote(written)} is not published yet, so it is left out until it is.`, 'warning')
    else if (redirect) report(place, `${quote(written)} redirects to ${redirect.to}. Write that instead.`)
    else
      report(
        place,
        `${quote(written)} is no ${place[0] === 'nav' ? 'page' : 'entry'} of this ` +
          `site.${whole ? ` Did you mean "${whole}"?` : didYouMean(written, known)} ${fix}`,
      )
  }

  for (const key of site.home.featured) {
    if (find(key)?.kind !== 'entry')
      reportMissing(['home', 'featured'], key, keys, 'Write a key like articles/my-article.')
  }
  for (const item of site.nav ?? []) {
    if (typeof item !== 'string' || site.languages.some(lang => navLink(site, lang, item, find))) continue
    const path = pathOfKey(splitTarget(item).key)
    const isWaiting = LISTING.test(path) && !redirects.some(({ from }) => pageFile(from) === pageFile(path))
    if (isWaiting)
      report(['nav'], `${quote(item)} lists no published entry, so the header leaves it out until it does.`, 'warning')
    else
      reportMissing(
        ['nav'],
        item,
        [...keys, ...listedSections(site).map(({ name }) => name), ...NAMED_PAGES],
        'Write a key like pages/about, or { label, url } for any other address.',
      )
  }
  return problems
}
