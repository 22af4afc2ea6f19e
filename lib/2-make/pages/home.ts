import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { homeBody } from '../../1-read/catalog/home.ts'
import { allOf } from '../../1-read/catalog/section-words.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Author, Entry, ListedType, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { CountedLink, HomePage, HomeSection, Link, TopicsPage } from '../content/page-types.ts'
import { toItem } from './items.ts'
import { pathOfKey } from './key.ts'
import { descriptionOf, familyOf } from './languages.ts'
import { articlesAmong, byLabel, counted, inSection, MANY, previewOf } from './listings.ts'
import type { Listing } from './paginate.ts'
import { profileLinks } from './profile-links.ts'
import { linkToSection, movedPaths } from './sections.ts'
import { lastChange } from './shown-date.ts'

const NEWEST = 6
/**
 * Up to this many tools or games are all on the home page. Of more, it has the largest categories, and the newest of
 * each.
 */
const WHOLE = 120
const GROUPS = 16
const IN_GROUP = 12
const SERIES = 6
const TOPICS = 14

export interface HomeContents {
  /** Every entry of the site. */
  all: Entry[]
  /** Those that this edition lists. */
  shown: Entry[]
  /** Its categories, tags, series and authors. */
  topics: Listing[]
  /** The indexes of those. */
  indexes: TopicsPage[]
  /** The archive's years. */
  years: CountedLink[]
}

/** Each edition features its own version of an entry. */
function featuredOf(site: Site, { all, shown }: HomeContents): Entry[] {
  const moved = movedPaths(site, all)
  const named = site.home.featured.flatMap(key => all.find(entry => entry.path === pathOfKey(key, moved)) ?? [])
  return [
    ...new Set(
      named.flatMap(entry =>
        shown.includes(entry) ? entry : (shown.find(other => familyOf(other) === familyOf(entry)) ?? []),
      ),
    ),
  ]
}

/** Nobody looks for a tool by its date, so many of them are shown by category and name. */
function directory(
  site: Site,
  lang: string,
  section: Link,
  entries: Entry[],
  topics: Listing[],
): HomeSection['groups'] {
  const byCategory = Map.groupBy(entries, entry => entry.category?.path)
  const { compare } = new Intl.Collator([lang, 'en'], { numeric: true })
  const [mostGroups, mostInGroup] = entries.length > WHOLE ? [GROUPS, IN_GROUP] : []
  function groupOf(label: string, path: string, members: Entry[]): NonNullable<HomeSection['groups']>[number] {
    const items = members.slice(0, mostInGroup).map(entry => toItem(entry, lang))
    return { label, path, count: members.length, items: items.sort((a, b) => compare(a.title, b.title)) }
  }
  const groups = topics.flatMap(({ label, path }) =>
    byCategory.has(path) ? groupOf(label, path, byCategory.get(path)!) : [],
  )
  const others = byCategory.get(undefined)
  return [
    ...groups
      .sort(byLabel(lang))
      .sort((a, b) => b.count - a.count)
      .slice(0, mostGroups),
    ...(others ? [groupOf(groups.length ? wordsFor(site, lang).more : section.label, section.path, others)] : []),
  ]
}

/** The largest section comes first. Of two that are alike, the articles do. */
function sectionsOf(site: Site, lang: string, { shown, topics }: HomeContents, featured: Entry[]): HomeSection[] {
  const sections = listedSections(site).map(section => ({ section, entries: inSection(shown, section) }))
  return sections
    .sort(
      (a, b) =>
        b.entries.length - a.entries.length ||
        Number(b.section.name === 'articles') - Number(a.section.name === 'articles'),
    )
    .map(({ section, entries }, place) => {
      const link = linkToSection(section, site, lang)
      const isDirectory = place === 0 && section.type !== 'articles' && entries.length > MANY
      return {
        ...link,
        type: section.type as ListedType,
        all: allOf(site, section, lang),
        items: entries
          .filter(entry => !featured.includes(entry))
          .slice(0, NEWEST)
          .map(entry => toItem(entry, lang)),
        hasSearch: isDirectory,
        groups: isDirectory ? directory(site, lang, link, entries, topics) : undefined,
      }
    })
    .filter(({ items }) => items.length)
}

/** The longest listings under these paths. One with a single entry is no way into the site. */
function largest(lang: string, topics: Listing[], under: string[], count: number): Listing[] {
  return topics
    .filter(({ path, entries }) => entries.length > 1 && under.some(start => path.startsWith(start)))
    .sort(byLabel(lang))
    .sort((a, b) => b.entries.length - a.entries.length)
    .slice(0, count)
}

/** The author of nearly everything, whose site it then is. */
function ownerOf({ shown, topics }: HomeContents): Author | undefined {
  const works = shown.filter(entry => entry.type !== 'pages').length
  return topics.find(({ author, entries }) => author?.type === 'Person' && entries.length >= works * 0.75)?.author
}

/** A bio is in the site's own language, and a name alone adds nothing to a site of that name. */
function introduced(site: Site, lang: string, owner: Author | undefined): Author | undefined {
  const author = owner && lang !== site.language ? { ...owner, bio: undefined, jobTitle: undefined } : owner
  return author?.bio || author?.jobTitle || author?.name !== site.name ? author : undefined
}

export function homePage(site: Site, lang: string, contents: HomeContents): HomePage {
  const path = inEdition(site, lang, '/')
  const featured = featuredOf(site, contents)
  const sections = sectionsOf(site, lang, contents, featured)
  const description = descriptionOf(site, lang)
  const hasBody = !!homeBody(site, lang)
  const owner = ownerOf(contents)
  const author = hasBody ? undefined : introduced(site, lang, owner)
  const isStandIn = description === fill(wordsFor({ words: {} }, lang).siteLead, { site: site.name })
  const under = (...kinds: string[]): string[] => kinds.map(kind => `${path}${kind}/`)
  const indexesOf = (...kinds: string[]): Link[] =>
    contents.indexes
      .filter(index => under(...kinds).includes(index.path))
      .map(({ title, path }) => ({ label: title, path }))
  const paths = new Set(
    sections.flatMap(({ items, groups }) => groups?.flatMap(group => group.items) ?? items).map(item => item.path),
  )
  return {
    kind: 'home',
    path,
    url: urlOf(site, path),
    title: site.name,
    description,
    hasLead: !isStandIn || !(hasBody || author?.bio || author?.jobTitle),
    lang,
    noindex: lang !== site.language && !contents.shown.length && !hasBody,
    interactive: false,
    crumbs: [],
    cardUrl: urlOf(site, `${path}card.png`),
    lastmod: lastChange([...featured, ...contents.shown.filter(entry => paths.has(entry.path))]),
    author,
    profiles: profileLinks([
      ...site.profiles,
      ...(owner?.url && !`${owner.url}/`.startsWith(site.url) ? [owner.url] : []),
    ]),
    featured: featured.map(entry => toItem(entry, lang)),
    sections,
    series: largest(lang, contents.topics, under('series'), SERIES).map(previewOf),
    topics: largest(
      lang,
      contents.topics,
      sections[0]?.groups ? under('tags') : under('categories', 'tags'),
      TOPICS,
    ).map(counted),
    indexes: { series: indexesOf('series'), topics: indexesOf('categories', 'tags') },
    years: contents.years.length > 1 && articlesAmong(contents.shown).length > NEWEST ? contents.years : [],
    feed: contents.shown.some(entry => entry.type !== 'pages' && !entry.noindex) ? `${path}rss.xml` : undefined,
  }
}
