import { decodePercent } from '../address.ts'
import { IN_A_TEMPLATE } from '../causes.ts'
import { error, type Finding, type Place, quote, type Rule, warning, withCause } from '../findings.ts'
import type { Absence } from '../site/source.ts'
import type { Summary, Target } from '../site/summary.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

/** Fragments that name no element: the top of the page, a text to highlight, a script's route or parameters. */
const NOT_AN_ANCHOR = /^(?:top$|$|:~:|[!/?]|.*=)/i

/** What a visitor does not miss. */
const MINOR_KINDS: Record<string, string> = { icon: 'icon', feed: 'feed', file: 'file', discovery: 'file' }
const SUBJECTS: Record<string, string> = {
  data: 'The structured data names',
  crumb: 'The breadcrumb in the structured data names',
}

export function outsideSubPath({ source }: ReadSite, rule: Rule, { url }: Target, place: Place): Finding {
  const root = shortUrl(source.url)
  const fix = `Start it with ${root}, or write the whole URL if another site is meant.`
  return withCause(url, warning(rule, place, `${quote(shortUrl(url))} leaves the site, which is under ${root}.`, fix))
}

function missing({ target, kind }: Summary['links'][number], { reason, unsure }: Absence, place: Place): Finding {
  const noun = MINOR_KINDS[kind]
  const subject = SUBJECTS[kind] ?? `The page links to${noun ? ` the ${noun}` : ''}`
  const report = unsure || kind === 'data' || kind === 'discovery' ? warning : error
  const fix = noun
    ? `Add the ${noun}, or correct or remove its <link> tag.`
    : 'Correct the address, or restore what was there.'
  const finding = report('link', place, `${subject} ${quote(shortUrl(target.url))}, which ${reason}.`, fix)
  // A template that advertises a file beside each page, such as its feed, has a different URL on each.
  const template = noun && `${kind} ${/\.\w+$/.exec(target.file!)?.[0]}`
  return {
    ...finding,
    cause: target.file,
    template,
    isMinor: !!noun,
    leastPages: kind === 'anchor' ? IN_A_TEMPLATE : undefined,
  }
}

export function* checkLinks(site: ReadSite): Generator<Finding> {
  const anchorsOf = new Map<string, Set<string>>()
  for (const { file, links } of site.pages.values()) {
    const seen = new Set<Target>()
    for (const link of links) {
      const { target, line } = link
      if (seen.has(target)) continue
      seen.add(target)
      if (target.file === undefined) {
        yield outsideSubPath(site, 'link', target, { file, line })
        continue
      }
      const absence = site.absent.get(target.file)
      if (absence) yield missing(link, absence, { file, line })
      const hash = target.url.indexOf('#')
      const page = hash === -1 ? undefined : site.pages.get(site.redirects.get(target.file) ?? target.file)
      if (!page || page.isRedirect) continue
      const fragment = target.url.slice(hash + 1).split(':~:')[0]!
      const decoded = decodePercent(fragment)
      if (!anchorsOf.has(page.file)) anchorsOf.set(page.file, new Set(page.anchors))
      if (
        NOT_AN_ANCHOR.test(decoded) ||
        anchorsOf.get(page.file)!.has(fragment) ||
        anchorsOf.get(page.file)!.has(decoded)
      )
        continue
      // A script may yet add the element.
      const report = page.hasScripts ? warning : error
      const message = `The page links to ${quote(shortUrl(target.url))}, but no element there has that id.`
      // A template's link within the page, such as "Skip to content", has a different URL on each.
      const cause = page.file === file ? `#${fragment}` : target.url
      yield {
        ...report('link', { file, line }, message, 'Correct the fragment, or give the element that id.'),
        cause,
        leastPages: IN_A_TEMPLATE,
      }
    }
  }
}
