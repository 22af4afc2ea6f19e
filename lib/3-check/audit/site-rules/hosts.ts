import { parseUrl } from '../address.ts'
import { error, type Finding, quote, warning, withCause } from '../findings.ts'
import { sitemapsIn } from '../site/robots.ts'
import type { ReadSite } from './site-rule.ts'

/** A setting with the wrong address puts it on every page or in every line of the sitemap. That is one fault. */
export function* checkHosts({ source, pages, sitemap, robots }: ReadSite): Generator<Finding> {
  const own = new URL(source.url)
  const fix = "Correct the site's address in the generator's settings, and build again."
  const but = `but the rest of the site says that it is at ${quote(own.origin)}`
  // A live preview may list itself in its sitemap, and canonical links are then the ones to trust.
  const isOwn = ({ origin }: URL): boolean => origin === own.origin || !!source.locate(own.href)?.startsWith(origin)

  for (const { file, canonical, isIndexable } of pages.values()) {
    const named = isIndexable && canonical ? new URL(canonical.url) : own
    if (named.host === own.host) continue
    const message = `Canonical links name ${quote(named.origin)}, ${but}, so it will not be indexed there.`
    yield withCause(`canonical ${named.origin}`, error('host', { file, line: canonical!.line }, message, fix))
  }
  const inSitemap = new Set<string>()
  for (const { url, place } of sitemap.entries) {
    const named = new URL(url)
    if (isOwn(named)) continue
    inSitemap.add(named.origin)
    const report = named.host === own.host ? warning : error
    yield withCause(
      `sitemap ${named.origin}`,
      report('host', place, `The sitemap lists URLs of ${quote(named.origin)}, ${but}.`, fix),
    )
  }
  const named = sitemapsIn(robots?.text ?? '').flatMap(url => parseUrl(url) ?? [])
  const namesOnlyOtherHosts =
    named.length > 0 &&
    !own.hostname.endsWith('.invalid') &&
    named.every(url => url.host !== own.host && !isOwn(url) && !inSitemap.has(url.origin))
  if (namesOnlyOtherHosts && sitemap.files.length)
    yield warning(
      'host',
      { file: robots!.file },
      `robots.txt names a sitemap on ${quote(named[0]!.origin)}, ${but}.`,
      fix,
    )
}
