import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import type { Site } from '../../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../../1-read/catalog/url.ts'
import { specifierOf } from './slugs.ts'
import type { Item, Reading } from '../types.ts'

const ifAny = <Value>(list: Value[] | undefined): Value[] | undefined => (list?.length ? list : undefined)

interface Context {
  reading: Reading
  site: Pick<Site, 'url' | 'language'>
  /** The name of the site's default author, whom an entry need not name. */
  defaultAuthor: string
  more?: Pick<EntryInput, 'image'> & { ogImage?: string; redirectFrom?: string[]; deadLinks?: string[] }
}

/**
 * Where no feed says, the old one gave each post its whole address as its id. Where the old site's URL is unknown, the
 * path stands for it.
 */
function feedIdOf(
  { doc, addresses: [address], facts, type, feedId }: Item,
  { blog, published, isExport }: Reading,
): string | undefined {
  if (published || isExport) return feedId
  if (!address || facts.draft || type === 'pages') return undefined
  if (blog.feedId) return blog.feedId(doc, address)
  const path = literalPath(blog.feedPath?.(doc, address) ?? address)
  return blog.about.url ? urlOf({ url: blog.about.url }, path) : path
}

/** An item's entry, with its fields in the order that reads best. */
export function entryFields(item: Item, { reading, site, defaultAuthor, more = {} }: Context): EntryInput {
  const { facts, type } = item
  const { ogImage } = more
  const keywords = ifAny(facts.keywords)
  const isOwn = [reading.blog.about.url, site.url].some(
    url => url && facts.canonical?.replace(/^https?:/, '').startsWith(url.replace(/^https?:/, '')),
  )
  // Pages below the top were not in the old blog's header either.
  const isBelowTop = item.addresses[0]?.slice(1, -1).includes('/')
  return {
    title: facts.title,
    description: facts.description,
    published: facts.published,
    updated: facts.updated,
    category: facts.category,
    series: type === 'articles' ? facts.series : undefined,
    tags: ifAny(facts.tags),
    authors: facts.authors.every(({ name }) => name === defaultAuthor) ? undefined : facts.authors,
    lang: facts.lang === site.language ? undefined : facts.lang,
    translationOf: item.translationOf,
    body: specifierOf(item.body!),
    image: more.image,
    seo: ogImage || keywords ? { ogImage, keywords } : undefined,
    canonical: isOwn ? undefined : facts.canonical,
    redirectFrom: ifAny(more.redirectFrom?.map(literalPath)),
    feedId: feedIdOf(item, reading),
    deadLinks: ifAny(more.deadLinks),
    draft: facts.draft || undefined,
    noindex: facts.noindex || undefined,
    nav: type === 'pages' && !(item.isInHeader ?? !isBelowTop) && !item.slug.includes('/') ? false : undefined,
    announce: type === 'articles' ? false : undefined,
  }
}
