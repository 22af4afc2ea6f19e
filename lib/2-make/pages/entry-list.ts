import { didYouMean } from '../../0-base/text/suggest.ts'
import { topicSlug } from '../../1-read/catalog/slugs.ts'
import type { Entry, EntryType, Site } from '../../1-read/catalog/types.ts'
import { pathOfKey } from './key.ts'
import { relatedFinder } from './related.ts'

/** What `useEntries` takes. Every condition must hold. */
export interface EntryQuery {
  /** A section: `articles`, `tools`, `games`, `pages`, or one of yours. */
  type?: EntryType | (string & {})
  /** By its name in an entry, or by its label. */
  category?: string
  tag?: string
  series?: string
  /** A language tag. `de` also keeps `de-AT`. */
  lang?: string
  /**
   * An entry's key or path. Gives the entries that its page shows as related, and then the others that share a tag or
   * its category.
   */
  relatedTo?: string
  limit?: number
}

export interface EntryRow {
  /** `tools/word-counter`. */
  key: string
  title: string
  description: string
  /** From the site's root: for `NuxtLink`, or `useHref`. */
  path: string
  /** ISO 8601. */
  published?: string
  category?: string
  tags: string[]
}

/** What the build stores for the renderer, newest first. `groups` are the entry's section and the paths of its topics. */
export type EntryList = {
  row: EntryRow
  groups: string[]
  lang: string
  isPublished: boolean
  related: string[]
  isOpen: boolean
}[]

export function entryList(entries: Entry[]): EntryList {
  const relatedTo = relatedFinder(entries)
  return entries.map(entry => {
    const { key, title, description, path, published, category, tags, series, section, status, lang } = entry
    const topics = [tags, category ?? [], series ?? []].flat()
    // By name and by label, whichever language's root a topic's page is under.
    const names = topics.flatMap(({ path, label }) => {
      const [kind, slug] = path.split('/').slice(-3)
      return [`/${kind}/${slug}/`, `/${kind}/${topicSlug(label)}/`]
    })
    return {
      row: { key, title, description, path, published, category: category?.label, tags: tags.map(tag => tag.label) },
      groups: [...new Set([section, ...names])],
      lang: lang.toLowerCase(),
      isPublished: status === 'published',
      related: relatedTo(entry).map(other => other.path),
      // An entry that names its related entries gets no others.
      isOpen: !entry.related,
    }
  })
}

function check({ type, limit, ...rest }: EntryQuery, sections: string[]): void {
  const unknown = Object.keys(rest).find(name => !['category', 'tag', 'series', 'lang', 'relatedTo'].includes(name))
  if (unknown)
    throw new Error(
      `useEntries has no option "${unknown}". Its options are type, category, tag, series, lang, relatedTo and limit.`,
    )
  if (type && !sections.includes(type)) {
    const hint = didYouMean(type, sections) || ` Use one of ${sections.join(', ')}.`
    throw new Error(`useEntries has no type "${type}".${hint}`)
  }
  if (limit !== undefined && !(limit >= 0)) throw new Error(`useEntries takes a number as its limit, not ${limit}.`)
}

/** Answers queries from groups made once, so that a page's work follows what it asks for and not the site's size. */
export function entryFinder(list: EntryList, site: Pick<Site, 'sections'>): (query: EntryQuery) => EntryRow[] {
  const sections = site.sections.map(({ name }) => name)
  const moved = Object.fromEntries(list.map(({ row }) => [pathOfKey(row.key), row.path]))
  const byPath = new Map(list.map(item => [item.row.path, item]))
  const published = list.filter(item => item.isPublished)
  const groups = new Map<string, EntryList>()
  for (const item of published) {
    for (const name of item.groups) (groups.get(name) ?? groups.set(name, []).get(name)!).push(item)
  }

  function* relatedItems(key: string): Generator<EntryList[number]> {
    const own = byPath.get(pathOfKey(key, moved)) ?? byPath.get(key)
    if (!own) return
    yield* own.related.map(path => byPath.get(path)!).filter(item => item.isPublished)
    for (const name of own.isOpen ? own.groups.slice(1) : []) {
      for (const item of groups.get(name) ?? []) if (item !== own) yield item
    }
  }

  return query => {
    check(query, sections)
    const { type, category, tag, series, lang, relatedTo, limit = Infinity } = query
    const topics = Object.entries({ categories: category, tags: tag, series }).flatMap(([kind, name]) =>
      name ? `/${kind}/${topicSlug(name)}/` : [],
    )
    const wanted = [...(type ? [type] : []), ...topics]
    const [smallest = published] = wanted.map(name => groups.get(name) ?? []).sort((a, b) => a.length - b.length)
    const rows = new Set<EntryRow>()
    for (const item of relatedTo ? relatedItems(relatedTo) : smallest) {
      if (rows.size >= limit) break
      const isInLanguage = !lang || `${item.lang}-`.startsWith(`${lang.toLowerCase()}-`)
      if (isInLanguage && wanted.every(name => item.groups.includes(name))) rows.add(item.row)
    }
    // Copies, since a page may sort or change them.
    return structuredClone([...rows])
  }
}
