import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { coveredSoftwareNode, outsideSoftwareNode } from '../schema/application.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { toMention } from './items.ts'
import { relatedFinder, sequenceFinder } from './related.ts'
import { linkTo } from './sections.ts'
import { lastChange, shownDate } from './shown-date.ts'
import type { EntryPage, Link, Software } from '../content/page-types.ts'

function coveredSoftware(site: Site, entry: Entry, byKey: Map<string, Entry>): Software[] {
  return entry.about.flatMap((about, index): Software[] => {
    if (typeof about !== 'string') {
      return [{
        name: about.name,
        link: about.url,
        price: about.price,
        currency: about.currency,
        node: outsideSoftwareNode(about, `${entry.url}#about-${index + 1}`),
      }]
    }
    const own = byKey.get(about)
    if (!own || own === entry) return []
    return [{
      name: own.title,
      link: own.path,
      price: own.application?.price,
      currency: own.application?.currency,
      node: coveredSoftwareNode(site, own),
    }]
  })
}

/** A language's name in that language: `Deutsch`, `日本語`. */
function ownName(lang: string): string {
  return new Intl.DisplayNames([lang, 'en'], { type: 'language' }).of(lang) ?? lang
}

/** The pages above a nested one that exist, outermost first. */
function parentsOf({ key, type }: Entry, byKey: Map<string, Entry>): Entry[] {
  return type === 'pages' ? [...key.matchAll(/\//g)].flatMap(({ index }) => byKey.get(key.slice(0, index)) ?? []) : []
}

export const linkToEntry = ({ title, path }: Entry): Link => ({ label: title, path })

export function entryPages(site: Site, entries: Entry[]): EntryPage[] {
  const byKey = new Map(entries.map(entry => [entry.key, entry]))
  const originalOf = (entry: Entry): string => `${entry.type}/${entry.translationOf ?? entry.slug}`
  const families = Map.groupBy(entries, originalOf)
  const children = Map.groupBy(entries, entry => parentsOf(entry, byKey).at(-1))
  const relatedTo = relatedFinder(entries)
  const sequenceOf = sequenceFinder(entries)
  return entries.map((entry) => {
    const { type, path, url, title, description, lang, noindex, interactive, cardUrl } = entry
    const words = wordsFor(site, lang)
    const family = families.get(originalOf(entry))!.toSorted((a, b) => Number(!!a.translationOf) - Number(!!b.translationOf))
    const { previous, next } = sequenceOf(entry)
    const linked = new Set(entry.links.map(link => link.url.replace(/\/?$/, '/')))
    return {
      kind: 'entry',
      path, url, title, description, lang, noindex, interactive, cardUrl,
      crumbs: [linkTo('home', words), ...type === 'pages' ? parentsOf(entry, byKey).map(linkToEntry) : [linkTo(type, words)], linkToEntry(entry)],
      lastmod: lastChange([entry]),
      entry,
      published: shownDate(entry.published, lang),
      updated: entry.updated === entry.published ? undefined : shownDate(entry.updated, lang),
      about: coveredSoftware(site, entry, byKey),
      versions: family.length > 1
        ? family.map(version => ({ label: ownName(version.lang), path: version.path, lang: version.lang, noindex: version.noindex }))
        : [],
      children: (children.get(entry) ?? []).filter(child => !linked.has(child.path)).map(child => toMention(child, lang)),
      related: relatedTo(entry).map(other => toMention(other, lang)),
      previous: previous && linkToEntry(previous),
      next: next && linkToEntry(next),
      snippet: type === 'articles' ? site.snippets.afterArticle : undefined,
    }
  })
}
