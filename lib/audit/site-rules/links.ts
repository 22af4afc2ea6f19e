import { decodePercent } from '../address.ts'
import { error, type Finding, type Place, quote, type Rule, warning } from '../findings.ts'
import type { Target } from '../site/summary.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

/** Fragments that name no element: the top of the page, a text to highlight, a script's route or parameters. */
const NOT_AN_ANCHOR = /^(?:top$|$|:~:|[!/?]|.*=)/i

export function outsideSubPath({ source }: ReadSite, rule: Rule, { url }: Target, place: Place): Finding {
  const root = shortUrl(source.url)
  return warning(rule, place, `${quote(shortUrl(url))} leaves the site, which is under ${root}.`, `Start it with ${root}, or write the whole URL if another site is meant.`)
}

export function* checkLinks(site: ReadSite): Generator<Finding> {
  const anchorsOf = new Map<string, Set<string>>()
  for (const { file, links } of site.pages.values()) {
    const seen = new Set<Target>()
    for (const { target, kind, line } of links) {
      if (seen.has(target)) continue
      seen.add(target)
      if (target.file === undefined) {
        yield outsideSubPath(site, 'link', target, { file, line })
        continue
      }
      const absence = site.absent.get(target.file)
      if (absence) {
        const message = `${kind === 'data' ? 'The structured data names' : 'The page links to'} ${quote(shortUrl(target.url))}, which ${absence.reason}.`
        yield (absence.unsure || kind === 'data' ? warning : error)('link', { file, line }, message, 'Correct the address, or restore what was there.')
      }
      const hash = target.url.indexOf('#')
      const page = hash === -1 ? undefined : site.pages.get(site.redirects.get(target.file) ?? target.file)
      const fragment = target.url.slice(hash + 1).split(':~:')[0]!
      if (!page || page.isRedirect || NOT_AN_ANCHOR.test(fragment)) continue
      if (!anchorsOf.has(page.file)) anchorsOf.set(page.file, new Set(page.anchors))
      if (![fragment, decodePercent(fragment)].some(id => anchorsOf.get(page.file)!.has(id))) {
        // A script may yet add the element.
        yield (page.hasScripts ? warning : error)('link', { file, line }, `The page links to ${quote(shortUrl(target.url))}, but no element there has that id.`, 'Correct the fragment, or give the element that id.')
      }
    }
  }
}
