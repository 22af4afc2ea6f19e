import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import type { Site } from '../../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../../1-read/catalog/url.ts'
import type { Item } from '../2-read/source/items.ts'
import { bodyFile } from './slugs.ts'
import type { Blog } from '../types.ts'

const ifAny = <Value>(list: Value[] | undefined): Value[] | undefined => list?.length ? list : undefined

interface Context {
  blog: Blog
  site: Pick<Site, 'url' | 'language'>
  /** The name of the site's default author, whom an entry need not name. */
  defaultAuthor: string
  more?: Pick<EntryInput, 'image'> & { ogImage?: string, redirectFrom?: string[], deadLinks?: string[] }
}

/** The old feed gave each post its whole address as its id. Where the old site's URL is unknown, the path stands for it. */
function feedIdOf({ doc, addresses: [address], facts, type }: Item, blog: Blog): string | undefined {
  if (!address || facts.draft || type === 'pages') return undefined
  const path = literalPath(blog.feedPath?.(doc, address) ?? address)
  return blog.about.url ? urlOf({ url: blog.about.url }, path) : path
}

/** An item's entry, with its fields in the order that reads best. */
export function entryFields(item: Item, { blog, site, defaultAuthor, more = {} }: Context): EntryInput {
  const { facts, type } = item
  const { ogImage } = more
  const keywords = ifAny(facts.keywords)
  const isOwn = [blog.about.url, site.url].some(url => url && facts.canonical?.replace(/^https?:/, '').startsWith(url.replace(/^https?:/, '')))
  return {
    title: facts.title,
    description: facts.description,
    published: facts.published,
    updated: facts.updated,
    category: facts.category,
    tags: ifAny(facts.tags),
    authors: facts.authors.every(({ name }) => name === defaultAuthor) ? undefined : facts.authors,
    lang: facts.lang === site.language ? undefined : facts.lang,
    translationOf: item.translationOf,
    body: bodyFile(item).replace('app/', '~/'),
    image: more.image,
    seo: ogImage || keywords ? { ogImage, keywords } : undefined,
    canonical: isOwn ? undefined : facts.canonical,
    redirectFrom: ifAny(more.redirectFrom?.map(literalPath)),
    feedId: feedIdOf(item, blog),
    deadLinks: ifAny(more.deadLinks),
    draft: facts.draft || undefined,
    noindex: facts.noindex || undefined,
    // Pages below the top were not in the old blog's header either.
    nav: type === 'pages' && item.addresses[0]?.slice(1, -1).includes('/') && !item.slug.includes('/') ? false : undefined,
    announce: type === 'articles' ? false : undefined,
  }
}
