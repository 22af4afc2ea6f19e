import { addressBook } from '../../../1-read/catalog/address-book.ts'
import { pathWithSlug } from '../../../1-read/catalog/addresses.ts'
import { FEEDS } from '../../../1-read/catalog/feed-list.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { feedFile, pageFile, readOldPath } from '../../../1-read/catalog/old-paths.ts'
import { sectionOf } from '../../../1-read/catalog/sections.ts'
import { topicSlug } from '../../../1-read/catalog/slugs.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { isWebUrl } from '../../../1-read/catalog/values.ts'
import { planPages } from '../../../2-make/pages/plan.ts'
import type { Item, Reading } from '../types.ts'

export interface OldAddresses {
  redirectFrom: Map<Item, string[]>
  redirects: Record<string, string>
  feedAliases: string[]
  /** Takes a path for a file of `public/`, if nothing else has it. */
  claim: (file: string) => boolean
}

/** The new page of a tag, a category or a series, or of all of them, for an old listing that no post named. */
function indexFor(listing: string, pages: Set<string>): string | undefined {
  const [, word, name] = /\/(tag|categor|series)[a-z]*(?:\/([^/.]+))?(?:\/|\.html)?$/.exec(listing) ?? []
  const index = word === 'tag' ? '/tags/' : word === 'series' ? '/series/' : '/categories/'
  const path = name ? `${index}${topicSlug(name)}/` : index
  return word && pages.has(pageFile(path)) ? path : undefined
}

/** The slug of the author whose posts an old listing had. */
export function authorOfListing(path: string): string | undefined {
  const name = /\/authors?\/([^/.]+)(?:\/|\.html)?$/.exec(path)?.[1]
  return name && topicSlug(name)
}

/** The new page of the author whose old listing this is. A site's only author has it under whatever name. */
function authorFor(listing: string, entries: Entry[]): string | undefined {
  const name = authorOfListing(listing)
  const authors = entries.flatMap(entry => (entry.type === 'pages' ? [] : entry.authors))
  if (!name) return undefined
  const isOnlyOne = new Set(authors.map(author => author.name)).size === 1
  return authors.find(author => isOnlyOne || topicSlug(author.name) === name)?.path
}

/**
 * Shares out the old addresses that are free in the new site. `catalog` has the new entries, as yet without redirects.
 */
export function claimOldAddresses(
  catalog: Catalog,
  files: ProjectFiles,
  entries: Map<Item, Entry>,
  { blog: old, listings, published: oldSite }: Reading,
  isNew: (setting: string, path: string) => boolean,
): OldAddresses {
  const { site } = catalog
  const all = [...catalog.entries, ...catalog.unpublished]
  const { claim } = addressBook(site, all, files)
  const isFree = (file: string): boolean => !claim(file, 'the import')
  for (const entry of all) {
    for (const path of [
      ...entry.redirectFrom,
      ...entry.previousSlugs.map(slug => pathWithSlug(sectionOf(site, entry.section), entry, slug)),
    ])
      claim(pageFile(path), entry.key)
  }
  for (const file of [...site.redirects.map(({ from }) => pageFile(from)), ...site.feedAliases.map(feedFile)])
    claim(file, 'the settings')
  const valid = (paths: string[]): string[] =>
    paths.map(path => readOldPath(path, site.url)).flatMap(read => ('path' in read ? [read.path] : []))
  const feedAliases = valid(old.feeds).filter(
    path => !FEEDS.some(feed => feed.path === path) && isNew('feedAliases', path) && isFree(feedFile(path)),
  )

  // Each post's own address comes before any other post's alias.
  const wishes = [...entries].flatMap(([item, entry]) =>
    item.addresses.map((path, rank) => ({ item, entry, path, rank })),
  )
  const redirectFrom = new Map([...entries.keys()].map((item): [Item, string[]] => [item, []]))
  for (const { item, entry, path } of wishes.sort((a, b) => a.rank - b.rank)) {
    const owner = claim(pageFile(path), entry.key)
    if (!owner) {
      redirectFrom.get(item)!.push(path)
    } else if (owner !== entry.key) {
      item.notes.push({
        kind: 'address',
        file: item.doc.file,
        line: 1,
        message: `Its old address ${path} gets no redirect, because that belongs to ${owner}.`,
      })
    }
  }

  const published = [...entries.values()].filter(entry => entry.status === 'published')
  const categories = new Map<string, string>(
    published.flatMap(({ category }) =>
      category ? [[`/${category.label.toLowerCase()}/`, category.path] as const] : [],
    ),
  )
  const topics = published.flatMap(({ category, tags }) => [category ?? [], tags].flat())
  // A generated page would give way to a redirect.
  const own = new Set(planPages(site, catalog.entries).map(page => pageFile(page.path)))
  const moves = [
    ...topics.flatMap(({ label, path }) =>
      valid([old.topicPath?.(path.split('/')[1]!, label) ?? []].flat()).map(from => [from, path] as const),
    ),
    ...valid(listings).map(
      from =>
        [
          from,
          categories.get(from) ??
            indexFor(from, own) ??
            authorFor(from, published) ??
            (/archive/.test(from) && own.has(pageFile('/archive/')) ? '/archive/' : sectionOf(site, 'articles').path),
        ] as const,
    ),
    ...Object.entries(oldSite?.away ?? {})
      .filter(([, to]) => isWebUrl(to))
      .flatMap(([path, to]) => valid([path]).map(from => [from, to] as const)),
  ]
  const redirects = Object.fromEntries(
    moves.filter(([from]) => isNew('redirects', from) && !own.has(pageFile(from)) && isFree(pageFile(from))),
  )
  return { redirectFrom, redirects, feedAliases, claim: isFree }
}
