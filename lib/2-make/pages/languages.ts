import { closestIn, editionOf, inEdition, withinEdition } from '../../1-read/catalog/editions.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import type { Page, Version } from '../content/page-types.ts'

const names = new Map<string, string>()

/** A language's name in that language: `Deutsch`, `日本語`. */
export function ownName(lang: string): string {
  if (!names.has(lang)) names.set(lang, new Intl.DisplayNames([lang, 'en'], { type: 'language' }).of(lang) ?? lang)
  return names.get(lang)!
}

/** The key of an entry's original, which its translations share. */
export function familyOf({ section, translationOf, slug }: Entry): string {
  return `${section}/${translationOf ?? slug}`
}

/** One version of each entry, in the order given: the one in `lang`, or else the original. */
export function oneOfEach(entries: Entry[], lang: string): Entry[] {
  if (!entries.some(entry => entry.translationOf)) return entries
  const chosen = new Set(
    [...Map.groupBy(entries, familyOf).values()].map(
      family =>
        closestIn(family, lang, version => version.lang) ?? family.find(version => !version.translationOf) ?? family[0],
    ),
  )
  return entries.filter(entry => chosen.has(entry))
}

/** What a list shows of these entries. Without `languages`, that is every version. */
export function listed(site: Site, edition: string, entries: Entry[]): Entry[] {
  return site.languages.length > 1 ? oneOfEach(entries, edition) : entries
}

export function entriesOf(site: Site, edition: string, entries: Entry[]): Entry[] {
  return entries.filter(entry => editionOf(site, entry.lang) === edition)
}

/** The setting `description` is in the site's own language. */
export function descriptionOf(site: Site, edition: string): string {
  return edition === site.language ? site.description : fill(wordsFor(site, edition).siteLead, { site: site.name })
}

/**
 * Tells each generated page of the same page in the other editions. Later pages of two listings have nothing in common.
 */
export function withVersions<Some extends Page>(site: Site, pages: Some[]): Some[] {
  if (site.languages.length < 2) return pages
  const first = pages.filter(page => page.kind !== 'listing' || page.number === 1)
  const families = Map.groupBy(first, page => withinEdition(site, page.lang, page.path))
  return pages.map(page => {
    const family = families.get(withinEdition(site, page.lang, page.path)) ?? []
    return family.length > 1
      ? { ...page, versions: family.map(({ lang, path, noindex }) => ({ label: ownName(lang), lang, path, noindex })) }
      : page
  })
}

/** The header's switch: each other edition's home page. */
export function otherEditions(site: Site, lang: string): Version[] {
  return site.languages
    .filter(edition => edition !== editionOf(site, lang))
    .map(edition => ({ label: ownName(edition), lang: edition, path: inEdition(site, edition, '/'), noindex: false }))
}

/** The same switch on a page that has `versions`, where it leads to those. */
export function switchTo(site: Site, editions: Version[], versions: Version[] = []): Version[] {
  return editions.map(edition => {
    const version = closestIn(
      versions.filter(({ lang }) => editionOf(site, lang) === edition.lang),
      edition.lang,
      ({ lang }) => lang,
    )
    return version ? { ...edition, path: version.path } : edition
  })
}
