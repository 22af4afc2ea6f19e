import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { allOf, leadOf } from '../../1-read/catalog/section-words.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Section, Site, Topic } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { CountedLink, Link, SeriesPreview, TopicsPage } from '../content/page-types.ts'
import { listed } from './languages.ts'
import type { Listing } from './paginate.ts'
import { linkTo, linkToSection } from './sections.ts'
import { inOrder } from './series.ts'

/** A section with more entries than this, or than a page holds, can be narrowed to a category. */
export const MANY = 12

const FIRST_PARTS = 3

export const TOPIC_KINDS = ['series', 'categories', 'tags'] as const
export type TopicKind = (typeof TOPIC_KINDS)[number]

/** The listings that one entry belongs to, besides its section. */
function listingsOf(
  site: Site,
  lang: string,
  { type, category, tags, series, authors }: Entry,
): Omit<Listing, 'entries'>[] {
  const words = wordsFor(site, lang)
  const lead = (text: string, name: string): string => fill(text, { name, site: site.name })
  const ofKind = (
    kind: TopicKind,
    kicker: string,
    text: string,
    topics: Topic | Topic[] = [],
  ): Omit<Listing, 'entries'>[] =>
    [topics].flat().map(topic => ({
      ...topic,
      kicker,
      above: [linkTo(kind, site, lang)],
      description: topic.description ?? lead(text, topic.label),
    }))
  return [
    ...ofKind('categories', words.category, words.categoryLead, category),
    ...ofKind('tags', words.tag, words.tagLead, tags),
    ...ofKind('series', words.oneSeries, words.oneSeriesLead, series).map(listing => ({
      ...listing,
      form: 'series' as const,
    })),
    ...(type === 'pages' ? [] : authors).flatMap(author =>
      author.path
        ? [
            {
              label: author.name,
              path: author.path,
              kicker: words.author,
              author,
              description: author.bio ?? lead(words.authorLead, author.name),
            },
          ]
        : [],
    ),
  ]
}

export function inSection(entries: Entry[], { name }: Section): Entry[] {
  return entries.filter(entry => entry.section === name)
}

/** Those of the owner's sections too. */
export function articlesAmong(entries: Entry[]): Entry[] {
  return entries.filter(entry => entry.type === 'articles')
}

export function counted({ label, path, entries }: Listing): CountedLink {
  return { label, path, count: entries.length }
}

export function previewOf(series: Listing): SeriesPreview {
  return {
    ...counted(series),
    first: series.entries.slice(0, FIRST_PARTS).map(({ title, path }) => ({ label: title, path })),
  }
}

export function byLabel(lang: string): (a: Link, b: Link) => number {
  const { compare } = new Intl.Collator([lang, 'en'])
  return (a, b) => compare(a.label, b.label)
}

/**
 * A section's listing, with a part for each category if it is long. A category that is in no other section has such a
 * page already.
 */
function sectionListings(
  site: Site,
  lang: string,
  own: Section,
  entries: Entry[],
  topics: Map<string, Listing>,
): Listing[] {
  const link = linkToSection(own, site, lang)
  const section: Listing = { ...link, description: leadOf(site, own, lang), entries }
  if (!entries.length) return lang === site.language ? [{ ...section, partOf: '/' }] : []
  const byCategory = Map.groupBy(entries, entry => entry.category?.path)
  if (entries.length <= Math.min(MANY, site.pageSize) || byCategory.size < 2) return [section]

  const parts = [...byCategory].flatMap(([path, members]): Listing[] => {
    const whole = path && topics.get(path)
    if (!whole) return []
    if (whole.entries.length === members.length) return [whole]
    return [
      { ...whole, path: `${path}${own.name}/`, partOf: path, kicker: link.label, above: [link], entries: members },
    ]
  })
  const filters = [
    { label: allOf(site, own, lang), path: link.path },
    ...parts.map(({ label, path }) => ({ label, path })).sort(byLabel(lang)),
  ]
  for (const listing of [section, ...parts]) listing.filters = filters
  return [section, ...parts.filter(part => part.partOf)]
}

/** One edition's sections, and its categories, tags, series and authors. */
export function findListings(site: Site, lang: string, entries: Entry[]): { sections: Listing[]; topics: Listing[] } {
  const topics = new Map<string, Listing>()
  for (const entry of entries) {
    for (const listing of listingsOf(site, lang, entry)) {
      // Entries come newest first, so where spellings differ (`Vue`, `vue`) the oldest one names the page.
      const members = topics.get(listing.path)?.entries ?? []
      members.push(entry)
      topics.set(listing.path, { ...listing, entries: members })
    }
  }
  for (const topic of topics.values())
    topic.entries = topic.form === 'series' ? inOrder(topic.entries, lang) : listed(site, lang, topic.entries)
  const shown = listed(site, lang, entries)
  return {
    sections: listedSections(site).flatMap(own => sectionListings(site, lang, own, inSection(shown, own), topics)),
    topics: [...topics.values()],
  }
}

/** The index of all series, categories or tags, if there are any. */
export function topicsPages(site: Site, lang: string, kind: TopicKind, listings: Listing[]): TopicsPage[] {
  const link = linkTo(kind, site, lang)
  const topics = listings.filter(({ path }) => path.startsWith(link.path)).sort(byLabel(lang))
  if (!topics.length) return []
  return [
    {
      kind: 'topics',
      path: link.path,
      url: urlOf(site, link.path),
      title: link.label,
      description: fill(wordsFor(site, lang)[`${kind}Lead`], { site: site.name }),
      lang,
      noindex: false,
      interactive: false,
      crumbs: [linkTo('home', site, lang), link],
      cardUrl: urlOf(site, '/card.png'),
      topics: topics.map(counted),
      series: kind === 'series' ? topics.map(previewOf) : undefined,
    },
  ]
}
