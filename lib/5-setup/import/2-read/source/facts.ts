import type { DateTime } from 'luxon'
import { isWebUrl } from '../../../../1-read/catalog/values.ts'
import { plainTextOf } from '../../../../1-read/markdown/opening.ts'
import { plainLine } from '../plain.ts'
import { asLanguage } from './blog.ts'
import { asText, type Data, isTrue, listAt, textAt, textsAt, valueAt } from './data.ts'
import { DATE_KEYS, lineWith, readDate } from './docs.ts'
import type { Blog, Doc, Facts, Person } from '../../types.ts'

/** Front matter's names for a fact, in any engine's words. */
const KEYS = {
  description: ['description', 'summary', 'excerpt', 'subtitle', 'desc', 'tldr', 'spoiler'],
  updated: [
    'lastmod',
    'last_modified_at',
    'moddatetime',
    'updated',
    'updateddate',
    'updatedat',
    'updated_at',
    'modified',
    'last_updated',
    'lastupdated',
    'lastmodified',
    'datemodified',
  ],
  tags: ['tags', 'tag', 'taxonomies.tags'],
  categories: ['categories', 'category', 'taxonomies.categories'],
  series: ['series', 'series.name', 'series.0', 'taxonomies.series.0'],
  authors: ['authors', 'author'],
  lang: ['lang', 'language', 'locale'],
  canonical: ['canonical', 'canonicalurl', 'canonical_url'],
  aliases: ['aliases', 'alias', 'redirect_from', 'redirectfrom', 'redirects', 'redirect_urls', 'old_urls'],
  link: [
    'link',
    'url',
    'external_url',
    'externalurl',
    'external-url',
    'external_link',
    'externallink',
    'linkurl',
    'link_url',
  ],
  video: ['video', 'youtube'],
  cover: [
    'cover',
    'cover_image',
    'coverimage',
    'cover-img',
    'image',
    'featuredimage',
    'featured_image',
    'feature_image',
    'featureimage',
    'heroimage',
    'hero',
    'banner',
    'banner_img',
    'top_img',
    'header-img',
    'header',
    'thumbnail',
    'index_img',
    'img',
    'banner_image',
    'bannerimage',
    'bannerurl',
    'hero_image',
    'header_image',
    'headerimage',
    'cover_img',
    'featured_img',
    'featured',
    'picture',
    'photo',
  ],
  card: ['ogimage', 'og_image', 'socialimage', 'share-img', 'images'],
  other: [
    'title',
    'slug',
    'postslug',
    'isdraft',
    'status',
    'extra',
    'path',
    'permalink',
    'draft',
    'hidden',
    'unlisted',
    'noindex',
    'private',
    'password',
    'keywords',
    'taxonomies',
    'abbrlink',
    'translationkey',
    'resources',
    'img_path',
    'media_subpath',
    'alt',
    'imagealt',
    'image_alt',
    'coveralt',
  ],
}
const USED = new Set([...DATE_KEYS, ...Object.values(KEYS).flat()])
/** These only steer the old theme, so they are not worth a note. */
const LOOK =
  /^(?:layout|template|menus?|type|toc.*|show.*|hide.*|disable.*|comments?|math.*|katex|mermaid|share|order|weight|icon|render_with_liquid|eleventynavigation)$/

/** The keys of a doc's front matter that no field takes. */
export function unusedKeys({ data }: Doc): string[] {
  return Object.keys(data).filter(key => !USED.has(key) && !LOOK.test(key) && valueAt(data, key) !== undefined)
}

/** The page elsewhere that a link post is about. */
export function linkOf({ data }: Doc, blog: Blog): string | undefined {
  const isOwn = (url: string): boolean => !!blog.about.url && new URL(url).host === new URL(blog.about.url).host
  return textsAt(data, ...KEYS.link).find(url => isWebUrl(url) && !isOwn(url))
}

/** The video that front matter names, by its URL or its id on YouTube. */
export function videoOf({ data }: Doc): string | undefined {
  return textsAt(data, ...KEYS.video)
    .map(video => video.replace(/^[\w-]{11}$/, 'https://www.youtube.com/watch?v=$&'))
    .find(isWebUrl)
}

function wordsAt(data: Data, keys: string[]): string[] {
  const words = keys.flatMap(key => {
    const value = valueAt(data, key)
    return typeof value === 'string' ? value.split(/[,，]/) : textsAt(data, key)
  })
  return [...new Set(words.flatMap(word => asText(word.replace(/,$/, '')) ?? []))]
}

function titleOf({ data, text, name }: Doc): string {
  const heading = /^\s*(?:# +(.+?)[ #]*\n|(.+)\n=+\n)/.exec(`${text}\n`)
  const fromName = name.replace(/[-_]+/g, ' ').replace(/^./, letter => letter.toUpperCase())
  const own = textAt(data, 'title')
  return plainLine(own) ?? asText(plainTextOf(heading?.[1] ?? heading?.[2] ?? '')) ?? asText(fromName) ?? 'Untitled'
}

/** Themes put a description through Markdown. A tag that is left in it is meant as text. */
function descriptionOf(data: Data): string | undefined {
  const written = textAt(data, ...KEYS.description) ?? ''
  const parts = written
    .split(/(`[^`]+`)/)
    .map((part, index) =>
      index % 2 ? part : part.replace(/\S(?:.*\S)?/, words => plainLine(words) ?? '').replace(/[<&]/g, '\\$&'),
    )
  return asText(plainTextOf(parts.join('')))
}

function authorsOf({ data }: Doc, blog: Blog): Person[] {
  return listAt(data, ...KEYS.authors).flatMap(written => {
    const known = valueAt(blog.authors, asText(written)?.toLowerCase() ?? '') ?? written
    const name = asText(known) ?? textAt(known, 'name') ?? asText(written)
    const url = textAt(known, 'url', 'link', 'web', 'uri')
    return name ? [{ name, url: url && isWebUrl(url) ? url : undefined }] : []
  })
}

function pictureAt(data: Data, keys: string[]): { src: string; alt?: string } | undefined {
  const inner = ['', '.src', '.path', '.image', '.url', '.feature', '.overlay_image', '.teaser', '.0']
  for (const key of keys) {
    const src = inner.flatMap(path => textAt(data, key + path) ?? []).find(text => /[./]/.test(text))
    if (src) return { src, alt: textAt(data, `${key}.alt`, `${key}.caption`, `${key}alt`, `${key}_alt`, 'alt') }
  }
}

function isoText({ date, hasTime }: { date: DateTime; hasTime: boolean }): string {
  return hasTime ? date.toISO({ suppressMilliseconds: true })! : date.toISODate()!
}

/** Whether it is a draft is left to `privacy.ts`. */
export function factsOf(doc: Doc, blog: Blog, timeZone: string, note: (line: number, message: string) => void): Facts {
  const { data, isPost } = doc
  const writtenUpdate = textAt(data, ...KEYS.updated)
  const update = writtenUpdate ? readDate(writtenUpdate, timeZone) : undefined
  if (update && 'problem' in update) note(lineWith(doc, writtenUpdate!), `${update.problem} It is left out.`)
  const isLater = update && 'date' in update && (!doc.date || update.date > doc.date)

  if (isTrue(data.hidden) && !blog.whyAddressesAreGuessed)
    note(1, 'It was served, but hidden. Here it is noindex, and listings show it. Make it a draft if they should not.')
  const title = titleOf(doc)
  const [category, ...moreCategories] = wordsAt(data, KEYS.categories)
  const cover = pictureAt(data, KEYS.cover)
  const canonical = textAt(data, ...KEYS.canonical)
  return {
    title,
    description: descriptionOf(data),
    published: doc.date && isPost ? isoText({ date: doc.date, hasTime: doc.hasTime }) : undefined,
    updated: isLater ? isoText(update) : undefined,
    category,
    series: textAt(data, ...KEYS.series),
    // An entry has one category, so the others become tags.
    tags: [...new Set([...wordsAt(data, KEYS.tags), ...moreCategories])],
    authors: isPost ? authorsOf(doc, blog) : [],
    lang: asLanguage(textAt(data, ...KEYS.lang)) ?? blog.about.language,
    draft: false,
    noindex: isTrue(data.noindex) || isTrue(data.hidden),
    canonical: canonical && isWebUrl(canonical) ? canonical : undefined,
    keywords: wordsAt(data, ['keywords']),
    aliases: textsAt(data, ...KEYS.aliases),
    cover: cover && { src: cover.src, alt: cover.alt ?? title },
    card: pictureAt(data, KEYS.card)?.src,
  }
}
