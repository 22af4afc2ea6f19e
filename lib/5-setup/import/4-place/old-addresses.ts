import { FEEDS } from '../../../1-read/catalog/feed-list.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { feedFile, pageFile, readOldPath } from '../../../1-read/catalog/old-paths.ts'
import { addressBook } from '../../../1-read/catalog/redirects.ts'
import { entryPath } from '../../../1-read/catalog/slugs.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import type { Item } from '../2-read/source/items.ts'
import type { Blog } from '../types.ts'

export interface OldAddresses {
  redirectFrom: Map<Item, string[]>
  redirects: Record<string, string>
  feedAliases: string[]
  /** Takes a path for a file of `public/`, if nothing else has it. */
  claim: (file: string) => boolean
}

/** Shares out the old addresses that are free in the new site. `catalog` has the new entries, as yet without redirects. */
export function claimOldAddresses(
  catalog: Catalog,
  files: ProjectFiles,
  entries: Map<Item, Entry>,
  old: Pick<Blog, 'feeds' | 'listings' | 'topicPath'>,
): OldAddresses {
  const { site } = catalog
  const all = [...catalog.entries, ...catalog.unpublished]
  const { claim } = addressBook(site, all, files)
  const isFree = (file: string): boolean => !claim(file, 'the import')
  for (const entry of all) {
    for (const path of [...entry.redirectFrom, ...entry.previousSlugs.map(slug => entryPath(entry.type, slug))]) claim(pageFile(path), entry.key)
  }
  for (const file of [...site.redirects.map(({ from }) => pageFile(from)), ...site.feedAliases.map(feedFile)]) claim(file, 'the settings')
  const valid = (paths: string[]): string[] => paths.map(path => readOldPath(path, site.url)).flatMap(read => 'path' in read ? [read.path] : [])
  const feedAliases = valid(old.feeds).filter(path => !FEEDS.some(feed => feed.path === path) && isFree(feedFile(path)))

  // Each post's own address comes before any other post's alias.
  const wishes = [...entries].flatMap(([item, entry]) => item.addresses.map((path, rank) => ({ item, entry, path, rank })))
  const redirectFrom = new Map([...entries.keys()].map((item): [Item, string[]] => [item, []]))
  for (const { item, entry, path } of wishes.sort((a, b) => a.rank - b.rank)) {
    const owner = claim(pageFile(path), entry.key)
    if (!owner) {
      redirectFrom.get(item)!.push(path)
    }
    else if (owner !== entry.key) {
      item.notes.push({ file: item.doc.file, line: 1, message: `Its old address ${path} gets no redirect, because that belongs to ${owner}.` })
    }
  }

  const published = [...entries.values()].filter(entry => entry.status === 'published')
  const categories = new Map<string, string>(
    published.flatMap(({ category }) => category ? [[`/${category.label.toLowerCase()}/`, category.path] as const] : []),
  )
  const topics = published.flatMap(({ category, tags }) => [category ?? [], tags].flat())
  const moves = [
    ...valid(old.listings ?? []).map(from => [from, categories.get(from) ?? '/articles/'] as const),
    ...topics.flatMap(({ label, path }) => valid(old.topicPath ? [old.topicPath(path.split('/')[1]!, label)] : []).map(from => [from, path] as const)),
  ]
  return { redirectFrom, redirects: Object.fromEntries(moves.filter(([from]) => isFree(pageFile(from)))), feedAliases, claim: isFree }
}
