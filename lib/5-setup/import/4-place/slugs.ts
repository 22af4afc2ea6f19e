import { posix } from 'node:path'
import { expandPattern, keptPathProblem } from '../../../1-read/catalog/addresses.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import { inOtherCase } from '../../../1-read/catalog/other-case.ts'
import { folderOf } from '../../../1-read/catalog/registries.ts'
import { sectionOf } from '../../../1-read/catalog/sections.ts'
import { defaultPath, slugify, slugProblem } from '../../../1-read/catalog/slugs.ts'
import type { Catalog } from '../../../1-read/catalog/types.ts'
import { textAt } from '../2-read/source/data.ts'
import type { Item } from '../types.ts'

/** A file of the site as a field names it. */
export function specifierOf(file: string): string {
  return `~/${posix.relative('app', file)}`
}

export function keyOf({ type, slug }: Pick<Item, 'type' | 'slug'>): string {
  return `${type}/${slug}`
}

/** A name such as `07` or `3f2a9c1e` says nothing of its post. */
const MEANINGLESS = /^(?:[^\p{L}]*|(?=.*\d)[\da-f]{6,}|index)$/u

function wantedSlug({ doc, type, facts, addresses: [address = ''] }: Item): string {
  // A nested page stays where it was. Pelican's `/pages/` is no parent.
  const path = address.replace(/^\/pages(?=\/.+\.html$)/, '').replace(/^\/|\/$|\.html?$/g, '')
  if (type === 'pages' && path.includes('/') && !slugProblem(type, path)) return path
  const name = textAt(doc.data, 'slug', 'postslug')?.split('/').findLast(Boolean) ?? doc.name
  const isKept = !MEANINGLESS.test(name) || (type === 'pages' && name)
  const written = isKept ? name : slugify(facts.title)
  const slug = slugProblem(type, written) || written.includes('_') ? slugify(written) : written
  return slugProblem(type, slug) ? `my-${slug}` : slug
}

/** The folder that a registry reads, if it is no vault: there a post would be read as Obsidian's Markdown. */
async function postFolder(files: ProjectFiles, type: Item['type']): Promise<string | undefined> {
  const folder = await folderOf(files, type)
  return folder?.obsidian ? undefined : folder?.path
}

/**
 * Gives each `fresh` item a slug that no entry, redirect or file has, and its file. `freed` are the keys of entries
 * that make way.
 */
export async function assignSlugs(
  items: Item[],
  fresh: Set<Item>,
  catalog: Catalog,
  files: ProjectFiles,
  freed: Set<string>,
): Promise<void> {
  const folders = { articles: await postFolder(files, 'articles'), pages: await postFolder(files, 'pages') }
  const bodyOf = (type: Item['type'], slug: string): string => `${folders[type] ?? `app/content/${type}`}/${slug}.md`
  const entries = [...catalog.entries, ...catalog.unpublished].filter(entry => !freed.has(entry.key))
  const taken = new Set(
    [
      ...entries.flatMap(entry => [entry.path, ...entry.redirectFrom]),
      ...catalog.redirects.map(({ from }) => from),
    ].map(pageFile),
  )
  const keys = new Set(entries.map(entry => entry.key))
  const pageOf = ({ type, facts }: Item, slug: string): string =>
    pageFile(expandPattern(sectionOf(catalog.site, type).permalink, { slug, published: facts.published }))
  const isFree = (item: Item, slug: string): boolean => {
    const { type } = item
    const page = pageOf(item, slug)
    const isKept = page !== pageFile(defaultPath(type, slug)) && keptPathProblem(posix.dirname(page))
    return (
      !isKept &&
      !keys.has(keyOf({ type, slug })) &&
      !taken.has(page) &&
      !files.has(`public${page}`) &&
      !files.has(bodyOf(type, slug)) &&
      !inOtherCase(files, bodyOf(type, slug))
    )
  }
  const originals = new Map<string, Item>()
  const isTranslation = (item: Item): boolean => !!item.facts.lang && item.facts.lang !== catalog.site.language
  // A published text in the site's language gets the plain slug.
  const rank = (item: Item): number => Number(item.facts.draft) * 2 + Number(isTranslation(item))
  for (const item of items.toSorted((a, b) => rank(a) - rank(b))) {
    const family = textAt(item.doc.data, 'translationkey')
    const original = family ? originals.get(`${item.type} ${family}`) : undefined
    if (family && !original && (item.slug || fresh.has(item))) originals.set(`${item.type} ${family}`, item)
    if (original && original.facts.lang !== item.facts.lang) item.translationOf = original.slug
    if (!fresh.has(item)) continue

    const wanted = wantedSlug(item)
    const mark = item.translationOf ? item.facts.lang?.toLowerCase() : item.doc.date?.toISODate()
    let slug = [wanted, ...(mark ? [`${wanted}-${mark}`] : [])].find(candidate => isFree(item, candidate))
    for (let count = 2; !slug; count++) slug = isFree(item, `${wanted}-${count}`) ? `${wanted}-${count}` : undefined
    Object.assign(item, { slug, body: bodyOf(item.type, slug), isFile: !!folders[item.type] })
    taken.add(pageOf(item, slug))
    keys.add(keyOf(item))
  }
}
