import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import { entryPath, slugify, slugProblem } from '../../../1-read/catalog/slugs.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { textAt } from '../2-read/source/data.ts'
import type { Item } from '../2-read/source/items.ts'

export function bodyFile({ type, slug }: Pick<Item, 'type' | 'slug'>): string {
  return `app/content/${type}/${slug}.md`
}

export function keyOf({ type, slug }: Pick<Item, 'type' | 'slug'>): string {
  return `${type}/${slug}`
}

/** Marks the items that an earlier import brought in, by the record or else by their old address. A removed entry leaves an empty slug. */
export function recogniseItems(items: Item[], entries: Entry[], recorded: Record<string, string>): void {
  const byKey = new Map<string, Entry>(entries.flatMap(entry => [...entry.previousSlugs, entry.slug].map(slug => [`${entry.type}/${slug}`, entry] as const)))
  const byAddress = new Map(entries.flatMap(entry => entry.redirectFrom.map(path => [pageFile(path), entry] as const)))
  const present = new Set(items.map(item => recorded[item.doc.file]))
  for (const item of items) {
    const key = recorded[item.doc.file]
    const sameAddress = item.addresses[0] ? byAddress.get(pageFile(item.addresses[0])) : undefined
    // An entry that the record gives to another of the blog's files is not this one.
    const entry = key ? byKey.get(key) ?? sameAddress : sameAddress && !present.has(sameAddress.key) ? sameAddress : undefined
    item.isKnown = !!key || !!entry
    if (entry) Object.assign(item, { type: entry.type, slug: entry.slug })
  }
}

function wantedSlug({ doc, type, addresses: [address = ''] }: Item): string {
  // A nested page stays where it was.
  const path = address.replace(/^\/|\/$|\.html?$/g, '')
  if (type === 'pages' && path.includes('/') && !slugProblem(type, path)) return path
  const written = textAt(doc.data, 'slug', 'postslug')?.split('/').findLast(Boolean) ?? doc.name
  const slug = slugProblem(type, written) || written.includes('_') ? slugify(written) : written
  return slugProblem(type, slug) ? `my-${slug}` : slug
}

/** Gives each new item a slug that no entry, redirect or file has. `freed` are the keys of entries that make way. */
export function assignSlugs(items: Item[], catalog: Catalog, files: ProjectFiles, freed: Set<string>): void {
  const entries = [...catalog.entries, ...catalog.unpublished].filter(entry => !freed.has(entry.key))
  const taken = new Set([...entries.flatMap(entry => [entry.path, ...entry.redirectFrom]), ...catalog.redirects.map(({ from }) => from)].map(pageFile))
  const isFree = ({ type }: Item, slug: string): boolean => {
    const page = pageFile(entryPath(type, slug))
    return !taken.has(page) && !files.has(`public${page}`) && (freed.has(keyOf({ type, slug })) || !files.has(bodyFile({ type, slug })))
  }
  const originals = new Map<string, Item>()
  const isTranslation = (item: Item): boolean => !!item.facts.lang && item.facts.lang !== catalog.site.language
  // A published text in the site's language gets the plain slug.
  const rank = (item: Item): number => Number(item.facts.draft) * 2 + Number(isTranslation(item))
  for (const item of items.toSorted((a, b) => rank(a) - rank(b))) {
    const family = textAt(item.doc.data, 'translationkey')
    const original = family ? originals.get(`${item.type} ${family}`) : undefined
    if (family && !original && (item.slug || !item.isKnown)) originals.set(`${item.type} ${family}`, item)
    if (item.isKnown) continue
    if (original && original.facts.lang !== item.facts.lang) item.translationOf = original.slug

    const wanted = wantedSlug(item)
    const mark = item.translationOf ? item.facts.lang?.toLowerCase() : item.doc.date?.toISODate()
    let slug = [wanted, ...mark ? [`${wanted}-${mark}`] : []].find(candidate => isFree(item, candidate))
    for (let count = 2; !slug; count++) slug = isFree(item, `${wanted}-${count}`) ? `${wanted}-${count}` : undefined
    item.slug = slug
    taken.add(pageFile(entryPath(item.type, slug)))
  }
}
