import { sectionOf } from '../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import type { EntryPage, Link, Software } from '../content/page-types.ts'
import { coveredSoftwareNode, outsideSoftwareNode } from '../schema/application.ts'
import { toMention } from './items.ts'
import { familyOf, ownName } from './languages.ts'
import { relatedFinder, sequenceFinder } from './related.ts'
import { linkTo, linkToSection } from './sections.ts'
import { seriesFinder } from './series.ts'
import { lastChange, shownDate } from './shown-date.ts'

function coveredSoftware(site: Site, entry: Entry, byKey: Map<string, Entry>): Software[] {
  return entry.about.flatMap((about, index): Software[] => {
    if (typeof about !== 'string') {
      return [
        {
          name: about.name,
          link: about.url,
          price: about.price,
          currency: about.currency,
          node: outsideSoftwareNode(about, `${entry.url}#about-${index + 1}`),
        },
      ]
    }
    const own = byKey.get(about)
    if (!own || own === entry) return []
    return [
      {
        name: own.title,
        link: own.path,
        price: own.application?.price,
        currency: own.application?.currency,
        node: coveredSoftwareNode(site, own),
      },
    ]
  })
}

/** The pages above a nested one that exist, outermost first. */
function parentsOf({ key, type }: Entry, byKey: Map<string, Entry>): Entry[] {
  return type === 'pages' ? [...key.matchAll(/\//g)].flatMap(({ index }) => byKey.get(key.slice(0, index)) ?? []) : []
}

const linkToEntry = ({ title, path }: Entry): Link => ({ label: title, path })

export function entryPages(site: Site, entries: Entry[]): EntryPage[] {
  const byKey = new Map(entries.map(entry => [entry.key, entry]))
  const families = Map.groupBy(entries, familyOf)
  const children = Map.groupBy(entries, entry => parentsOf(entry, byKey).at(-1))
  const relatedTo = relatedFinder(entries)
  const sequenceOf = sequenceFinder(entries)
  const seriesOf = seriesFinder(entries)
  return entries.map(entry => {
    const { type, path, url, title, description, lang, noindex, interactive, cardUrl } = entry
    const family = families
      .get(familyOf(entry))!
      .toSorted((a, b) => Number(!!a.translationOf) - Number(!!b.translationOf))
    const series = seriesOf(entry)
    const { previous, next } = series && series.place.count > 1 ? series : sequenceOf(entry)
    const above =
      type === 'pages'
        ? parentsOf(entry, byKey).map(linkToEntry)
        : [linkToSection(sectionOf(site, entry.section), site, lang)]
    const linked = new Set(entry.links.map(link => link.url.replace(/\/?$/, '/')))
    return {
      kind: 'entry',
      path,
      url,
      title,
      description,
      lang,
      noindex,
      interactive,
      cardUrl,
      crumbs: [linkTo('home', site, lang), ...above, linkToEntry(entry)],
      lastmod: lastChange([entry]),
      entry,
      published: shownDate(entry.published, lang),
      updated: entry.updated === entry.published ? undefined : shownDate(entry.updated, lang),
      about: coveredSoftware(site, entry, byKey),
      versions:
        family.length > 1
          ? family.map(version => ({
              label: ownName(version.lang),
              path: version.path,
              lang: version.lang,
              noindex: version.noindex,
            }))
          : [],
      series: series?.place,
      children: (children.get(entry) ?? [])
        .filter(child => !linked.has(child.path))
        .map(child => toMention(child, lang)),
      related: relatedTo(entry).map(other => toMention(other, lang)),
      previous: previous && linkToEntry(previous),
      next: next && linkToEntry(next),
      snippet: type === 'articles' ? site.snippets.afterArticle : undefined,
    }
  })
}
