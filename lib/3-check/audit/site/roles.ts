/** Tells the HTML files that are no pages of their own. Only the whole site shows which they are. */
import { leadsTo } from '../site-rules/orphans.ts'
import type { ReadSite } from '../site-rules/site-rule.ts'
import type { Summary } from './summary.ts'

/** Hosts serve these for URLs that don't exist, so they are never indexed under their own. */
export const FALLBACK_PAGE = /(?:^|\/)(?:200|403|404|500|50x)\.html$|^404\/index\.html$/
const NOT_FOUND_PAGE = /(?:^|\/)404(?:\.html|\/index\.html)$/
const SAYS_NOT_FOUND = /(?:^|[-|–—·:] )(?:(?:error )?404\W{0,3})?(?:page )?not found\W?(?:$| [-|–—·])/i

/**
 * The documents of frames, and the blank files that keep a server from listing a folder. `empty` are the files that
 * hold nothing at all.
 */
export function partsAndStubs(site: ReadSite, empty: string[]): Set<string> {
  const pages = [...site.pages.values()]
  const framed = new Set(
    pages.flatMap(({ links }) => links.filter(({ kind }) => kind === 'media').map(({ target }) => target.file)),
  )
  const suspects = [
    ...empty,
    ...pages.filter(page => page.isBlank || (framed.has(page.file) && !page.canonical)).map(({ file }) => file),
  ]
  if (!suspects.length || suspects.length === pages.length + empty.length) return new Set()
  const offered = new Set([
    site.source.locate(site.source.url),
    ...site.sitemap.entries.map(({ file }) => file),
    ...pages.flatMap(page => leadsTo(site, page)),
  ])
  return new Set(suspects.filter(file => !offered.has(file)))
}

/** An exporter saves the server's 404 page under each dead address that it meets. */
export function notFoundCopies(site: ReadSite): Summary[] {
  const { pages, source } = site
  const looksOf = ({ title, h1, textLength }: Summary): string => `${title} ${h1} ${textLength}`
  const all = [...pages.values()]
  const home = pages.get(source.locate(source.url)!)
  const originals = new Set(
    all.filter(page => NOT_FOUND_PAGE.test(page.file) && (page.h1 || page.title?.includes('404'))).map(looksOf),
  )
  // A site that a script draws serves one shell for every address.
  if (home) originals.delete(looksOf(home))
  const copies = all.filter(
    page =>
      page !== home &&
      !page.isRedirect &&
      !FALLBACK_PAGE.test(page.file) &&
      (originals.has(looksOf(page)) || (!page.isArticle && SAYS_NOT_FOUND.test(page.title ?? ''))),
  )
  // A noindex copy does no harm in search, but it hides that a link to it is dead.
  const linked = new Set(
    copies.length ? all.flatMap(page => leadsTo(site, page).filter(file => file !== page.file)) : [],
  )
  return copies.filter(page => !page.noindex || linked.has(page.file))
}
