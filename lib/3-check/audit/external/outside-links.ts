/** Links and pictures on other sites. Only `seo-audit --external` loads this. */
import { decodePercent, parseUrl, withoutFragment } from '../address.ts'
import type { OnPage } from '../audit-file.ts'
import { type Finding, info, type Place, quote, warning, withCause } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import type { Page } from '../page.ts'
import type { SiteSource } from '../site/source.ts'
import { dataImages } from '../site/summary.ts'
import { isPrivate, type Network, NETWORK } from './request.ts'
import { type Verdict, verdictsOn } from './verdicts.ts'

interface Use {
  url: string
  isPicture: boolean
  place: Place
  /** The origin that the page is served from, if that is known. */
  home?: string
}

/** Where the owner wrote a URL that a page has. */
export type SourceOf = (file: string, url: string) => string | undefined

function usesIn({ file, html, graph, url: own, servedAt, placeAt }: Page, source?: SiteSource): Use[] {
  const cards = ['og:image', 'twitter:image'].flatMap(key => html?.meta.get(key) ?? [])
  const links = html?.links.filter(({ kind }) => kind === 'anchor' || kind === 'media') ?? []
  const written = [
    ...links.map(({ text, offset }) => ({ text, isPicture: false, line: placeAt(offset).line })),
    ...[...(html?.images ?? []), ...cards].map(({ text, offset }) => ({
      text,
      isPicture: true,
      line: placeAt(offset).line,
    })),
    ...dataImages(graph).map(({ url, place }) => ({ text: url, isPicture: true, line: place.line })),
  ]
  // A preview is served from another origin than the one that it names.
  const home = (parseUrl(/^https?:/.test(file) ? file : '') ?? parseUrl(servedAt ?? own ?? ''))?.origin
  const uses = new Map<string, Use>()
  for (const { text, isPicture, line } of written) {
    const target = /^(?:https?:)?\/\//i.test(text) && parseUrl(text, home ?? 'https://any.invalid')
    if (!target || (source ? source.locate(target.href) !== undefined : target.origin === home)) continue
    target.username = target.password = ''
    const url = withoutFragment(target.href)
    if (!uses.has(url)) uses.set(url, { url, isPicture, place: { file, line }, home })
  }
  return [...uses.values()]
}

function findingsOf({ url, isPicture, place }: Use, verdict: Verdict, sourceOf?: SourceOf): Finding[] {
  if (verdict.state === 'alive') return []
  const subject =
    `The page ${isPicture ? 'shows the picture' : 'links to'} ${quote(decodePercent(url))}, ` +
    `which ${verdict.reason}.`
  const finding =
    verdict.state === 'dead'
      ? withCause(
          url,
          warning(
            'external',
            place,
            subject,
            `Correct or remove it, or try the Wayback Machine's copy: https://web.archive.org/web/${url}`,
          ),
        )
      : withCause(
          'unsure',
          info('external', place, `${subject} It may well be alive.`, 'Try it in a browser, if it matters.'),
        )
  return [{ ...finding, source: sourceOf?.(place.file, url) }]
}

/** Give `collect` every page, and then call `check`. Each URL is asked for once. */
export function outsideLinks(network: Network = NETWORK): {
  collect: OnPage
  check: (sourceOf?: SourceOf) => Promise<Finding[]>
} {
  const uses: Use[] = []
  return {
    collect: async (page, source) => usesIn(page, source).forEach(use => uses.push(use)),
    async check(sourceOf) {
      const homes = new Map<string | undefined, boolean>()
      for (const { home } of uses) if (!homes.has(home)) homes.set(home, await isPrivate(home, network))
      const findings: Finding[][] = []
      for (const [mayBePrivate, same] of groupBy(uses, ({ home }) => homes.get(home)!)) {
        const verdicts = await verdictsOn([...new Set(same.map(({ url }) => url))], network, mayBePrivate)
        findings.push(same.flatMap(use => findingsOf(use, verdicts.get(use.url)!, sourceOf)))
      }
      return findings.flat()
    },
  }
}
