import { counted, type Finding, info, quote, warning } from '../findings.ts'
import { leadsTo } from '../site-rules/orphans.ts'
import { isBlocked, type ReadSite, shortUrl } from '../site-rules/site-rule.ts'
import { CRAWLER } from './source.ts'

/** How many pages a live audit reads beyond its sitemap's, unless it is told otherwise. */
export const PAGES_BEYOND_SITEMAP = 1000
/** A file that was not read may be a page, unless its name says otherwise. */
const MAY_BE_PAGE = /(?:\/[^./?]*|\.html?|\.php)(?:\?.*)?$/

export interface Bounds {
  /** Links are followed under this URL. */
  root: string
  mostPages: number
}

/** The robots rule speaks for what is closed to Google too. */
function closedToAudit(site: ReadSite): Finding[] {
  const closed = [...site.unread].filter(
    file => MAY_BE_PAGE.test(file) && site.robots?.allows(file) === false && !isBlocked(site, file),
  )
  if (!closed.length) return []
  const message =
    `robots.txt keeps the audit, though not Google, from ${counted(closed.length, 'page')}, such as ` +
    `${quote(shortUrl(closed[0]!))}.`
  return [
    info(
      'crawl',
      { file: site.robots!.file },
      message,
      `To have them audited, add a group for "User-agent: ${CRAWLER}" with "Allow: /".`,
    ),
  ]
}

/** Gives `visit` the `first` files and then those that links lead to, nearest first. Fills `site.unread`. */
export async function crawl(
  site: ReadSite,
  first: Set<string>,
  { root, mostPages }: Bounds,
  visit: (files: string[]) => Promise<void>,
): Promise<Finding[]> {
  const { pages, redirects, robots, unread } = site
  const seen = new Set(first)
  const waiting = [...first]
  while (waiting.length && pages.size < mostPages) {
    const files = waiting.splice(0, mostPages - pages.size)
    await visit(files)
    for (const next of files.flatMap(file =>
      pages.has(file) ? leadsTo(site, pages.get(file)!) : (redirects.get(file) ?? []),
    )) {
      if (seen.has(next)) continue
      seen.add(next)
      // A robots.txt that cannot be had may forbid anything.
      if (next.startsWith(root) && !robots?.failure) waiting.push(next)
      else if (MAY_BE_PAGE.test(next)) unread.add(next)
    }
  }
  const left = waiting.filter(file => first.has(file) || (MAY_BE_PAGE.test(file) && robots?.allows(file) !== false))
  for (const file of left) unread.add(file)
  if (!left.length) return closedToAudit(site)
  const message =
    `The audit stopped at its limit of ${counted(mostPages, 'page')}, with ` +
    `${counted(left.length, 'more link')} to follow.`
  return [
    warning(
      'crawl',
      { file: root },
      message,
      'Raise --max-pages, or close endless lists such as calendars in robots.txt.',
    ),
    ...closedToAudit(site),
  ]
}
