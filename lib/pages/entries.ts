import type { Entry, Site } from '../catalog/types.ts'
import { coveredSoftwareNode, outsideSoftwareNode } from '../schema/application.ts'
import { HOME, SECTION_LINKS } from './sections.ts'
import { lastChange, shownDate } from './shown-date.ts'
import type { EntryPage, Software } from './types.ts'

function coveredSoftware(site: Site, entry: Entry, byKey: Map<string, Entry>): Software[] {
  return entry.about.flatMap((about, index): Software[] => {
    if (typeof about !== 'string') {
      return [{ name: about.name, link: about.url, price: about.price, currency: about.currency, node: outsideSoftwareNode(about, `${entry.url}#about-${index + 1}`) }]
    }
    const own = byKey.get(about)
    return own && own !== entry ? [{ name: own.title, link: own.path, price: own.application?.price, currency: own.application?.currency, node: coveredSoftwareNode(site, own) }] : []
  })
}

/** A language's name in that language: `Deutsch`, `日本語`. */
function ownName(lang: string): string {
  return new Intl.DisplayNames([lang, 'en'], { type: 'language' }).of(lang) ?? lang
}

export function entryPages(site: Site, entries: Entry[]): EntryPage[] {
  const byKey = new Map(entries.map(entry => [entry.key, entry]))
  const originalOf = (entry: Entry): string => `${entry.type}/${entry.translationOf ?? entry.slug}`
  const families = Map.groupBy(entries, originalOf)
  return entries.map((entry) => {
    const { type, path, url, title, description, lang, noindex, interactive, cardUrl } = entry
    const family = families.get(originalOf(entry))!.toSorted((a, b) => Number(!!a.translationOf) - Number(!!b.translationOf))
    return {
      kind: 'entry',
      path, url, title, description, lang, noindex, interactive, cardUrl,
      crumbs: [HOME, ...type === 'pages' ? [] : [SECTION_LINKS[type]], { label: title, path }],
      lastmod: lastChange([entry]),
      entry,
      published: shownDate(entry.published, lang),
      updated: entry.updated === entry.published ? undefined : shownDate(entry.updated, lang),
      about: coveredSoftware(site, entry, byKey),
      versions: family.length > 1 ? family.map(version => ({ label: ownName(version.lang), path: version.path, lang: version.lang, noindex: version.noindex })) : [],
    }
  })
}
