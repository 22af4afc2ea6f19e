import { type Finding, type Place, quote, warning, withCause } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { isHreflang } from '../rules/language-codes.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

/** One page's word, in its head or in the sitemap, that another is its translation. */
interface Pointer {
  from: string
  to: string
  url: string
  place: Place
}

function pointersOf({ pages, sitemap, source }: ReadSite): Pointer[] {
  const inHeads = [...pages.values()].flatMap(({ file, links }) =>
    links
      .filter(({ kind }) => kind === 'translation')
      .map(({ target, line }) => ({ from: file, to: target.file, url: target.url, place: { file, line } })),
  )
  const inSitemap = sitemap.entries.flatMap(({ file, translations, place }) =>
    translations.map(({ url }) => ({ from: file, to: source.locate(url), url, place })),
  )
  return [...inHeads, ...inSitemap].filter(
    pointer => pointer.to !== undefined && pages.get(pointer.from)?.isIndexable,
  ) as Pointer[]
}

function* checkSitemapCodes({ sitemap }: ReadSite): Generator<Finding> {
  for (const { translations, place } of sitemap.entries) {
    for (const { hreflang } of translations.filter(({ hreflang }) => !isHreflang(hreflang))) {
      yield withCause(
        `code ${hreflang}`,
        warning(
          'hreflang',
          place,
          `hreflang ${quote(hreflang)} is not a code that Google reads.`,
          'Write it like ja, en-GB or zh-Hant.',
        ),
      )
    }
  }
}

export function* checkTranslations(site: ReadSite): Generator<Finding> {
  const { pages, redirects } = site
  yield* checkSitemapCodes(site)
  const byPage = groupBy(pointersOf(site), ({ from }) => from)
  for (const [file, pointers] of byPage) {
    const others = new Map(pointers.filter(({ to }) => to !== file).map(pointer => [pointer.to, pointer]))
    for (const { to, url, place } of others.values()) {
      const other = pages.get(to)
      const subject = `The translation ${quote(shortUrl(url))}`
      if (redirects.has(to) || (other && !other.isIndexable)) {
        yield withCause(
          to,
          warning(
            'hreflang',
            place,
            `${subject} is a redirect, a copy or noindex, so Google ignores the link.`,
            'Name the canonical URL of an indexable page.',
          ),
        )
      } else if (other && !byPage.get(to)?.some(back => back.to === file)) {
        yield withCause(
          to,
          warning(
            'hreflang',
            place,
            `${subject} has no hreflang link back, so Google ignores this one.`,
            'Give every version the same set of hreflang links.',
          ),
        )
      }
    }
    if (others.size && !pointers.some(({ to }) => to === file)) {
      yield withCause(
        'self',
        warning(
          'hreflang',
          pointers[0]!.place,
          'The page names its translations, but not itself.',
          'Add an hreflang link with its own language and URL.',
        ),
      )
    }
  }
}
