import { error, type Finding, info, quote, warning, withCause } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import type { Summary } from '../site/summary.ts'
import { isLaterPage } from './pagination.ts'
import { isBlocked, type ReadSite } from './site-rule.ts'

function* checkCanonical({ pages, absent, redirects, sitemap }: ReadSite, page: Summary): Generator<Finding> {
  const { file, canonical, title, noindex, isRedirect } = page
  if (!canonical || canonical.file === file || (noindex && !isRedirect) || page.isNotFound) return
  const place = { file, line: canonical.line }
  const subject = `The canonical link ${quote(canonical.url)}`
  const fix = "Point it at this page's own URL, unless the page is a copy of another."
  if (canonical.file === undefined) {
    // A page that the sitemap leaves out is a copy on purpose.
    const isMeant = sitemap.entries.length > 0 && !sitemap.entries.some(entry => entry.file === file)
    if (!isRedirect)
      yield (isMeant ? info : warning)(
        'head',
        place,
        `${subject} is on another site, so this page will not be indexed.`,
        fix,
      )
    return
  }
  const [absence, original] = [absent.get(canonical.file), pages.get(canonical.file)]
  if (absence) {
    yield (absence.unsure ? warning : error)('head', place, `${subject} ${absence.reason}.`, fix)
  } else if (isRedirect) {
    return
  } else if (redirects.has(canonical.file) || original?.isRedirect) {
    yield warning('head', place, `${subject} redirects.`, fix)
  } else if (original?.noindex) {
    yield error('head', place, `${subject} is a noindex page.`, fix)
  } else if (original && original.title !== title && !isLaterPage(page)) {
    yield warning('head', place, `${subject} is another page, so this one will not be indexed.`, fix)
  }
}

export function* checkHeads(site: ReadSite): Generator<Finding> {
  const pages = [...site.pages.values()]
  for (const page of pages) yield* checkCanonical(site, page)
  // The pages of one list share their words.
  const compared = pages.filter(page => page.isIndexable && !isLaterPage(page) && !isBlocked(site, page.file))
  // The page nearest the root keeps its words, and the others are told to change theirs.
  compared.sort((a, b) => a.file.split('/').length - b.file.split('/').length)
  for (const field of ['title', 'description'] as const) {
    // A translation may keep the title of its original.
    for (const [first, ...copies] of groupBy(
      compared.filter(page => page[field]),
      page => `${page.lang} ${page[field]}`,
    ).values()) {
      for (const { file } of copies) {
        const message = `Duplicate ${field} ${quote(first![field])}: ${quote(first!.file)} has it too.`
        yield withCause(message, warning('head', { file }, message, `Give each page its own ${field}.`))
      }
    }
  }
}
