import { error, type Finding, quote, warning } from '../findings.ts'
import type { Sitemap } from '../site/sitemap.ts'
import { isLaterPage } from './pagination.ts'
import { isBlocked, type ReadSite } from './site-rule.ts'

/** Why a URL does not belong in the sitemap. */
function objection(
  { pages, absent, redirects }: ReadSite,
  { url, file }: Sitemap['entries'][number],
): string | undefined {
  const page = pages.get(file)
  if (absent.has(file)) return absent.get(file)!.reason
  if (redirects.has(file) || page?.isRedirect) return 'redirects'
  if (page?.noindex) return 'is noindex'
  // The not-found rule speaks for a copy of the 404 page.
  if (!page?.canonical || page.isNotFound) return undefined
  const differs =
    !page.isIndexable || new URL(url).pathname.endsWith('/') !== new URL(page.canonical.url).pathname.endsWith('/')
  return differs ? `has the canonical URL ${quote(page.canonical.url)}` : undefined
}

/** The sitemap must list the indexable pages, all of them and nothing else. */
export function* checkListing(site: ReadSite): Generator<Finding> {
  const { files, entries, findings } = site.sitemap
  yield* findings
  if (!files[0]) {
    yield warning(
      'sitemap',
      { file: site.source.locate(`${site.source.url}sitemap.xml`)! },
      'The site has no sitemap.',
      'Add sitemap.xml, and name it in robots.txt.',
    )
    return
  }
  const listed = new Set<string>()
  for (const entry of entries) {
    const reason = objection(site, entry)
    if (reason) {
      yield error(
        'sitemap',
        entry.place,
        `The sitemap lists ${quote(entry.url)}, which ${reason}.`,
        'List only indexable pages, each under its canonical URL.',
      )
    } else if (listed.has(entry.file)) {
      yield warning('sitemap', entry.place, `The sitemap lists ${quote(entry.url)} twice.`, 'Keep one.')
    }
    listed.add(entry.file)
  }
  // A sitemap that could not be read has its own finding; one more for every page would bury it.
  if (!entries.length && findings.length) return
  for (const page of site.pages.values()) {
    const { file, isIndexable, canonical } = page
    // Most generators list only the first page of a list, and a crawler finds the rest from it.
    if (!isIndexable || listed.has(file) || isLaterPage(page) || isBlocked(site, file)) continue
    // A file without a canonical link may be a demo or an embed, never meant for search.
    const report = canonical ? error : warning
    yield report(
      'sitemap',
      { file },
      `The page ${quote(file)} is indexable, but not in the sitemap.`,
      'Add it to the sitemap, or mark it noindex.',
    )
  }
}
