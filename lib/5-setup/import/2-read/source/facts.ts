import { textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { DateTime } from 'luxon'
import { isWebUrl } from '../../../../1-read/catalog/values.ts'
import { plainTextOf } from '../../../../1-read/markdown/opening.ts'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { asLanguage } from './blog.ts'
import { asText, type Data, isFalse, isTrue, listAt, textAt, textsAt, valueAt } from './data.ts'
import { DATE_KEYS, lineWith, readDate } from './docs.ts'
import type { Blog, Doc, Person } from '../../types.ts'

/** An entry's facts, from front matter in any engine's words. */
export interface Facts {
  title: string
  description?: string
  published?: string
  updated?: string
  category?: string
  tags: string[]
  authors: Person[]
  lang?: string
  draft: boolean
  noindex: boolean
  canonical?: string
  keywords: string[]
  aliases: string[]
  /** Shown above the text; and shown only by the social networks. */
  cover?: { src: string, alt: string }
  card?: string
}

const KEYS = {
  description: ['description', 'summary', 'excerpt', 'subtitle', 'desc', 'tldr'],
  updated: ['lastmod', 'last_modified_at', 'moddatetime', 'updated', 'updateddate', 'updatedat', 'updated_at', 'modified', 'last_updated', 'datemodified'],
  tags: ['tags', 'tag', 'taxonomies.tags'],
  categories: ['categories', 'category', 'taxonomies.categories'],
  authors: ['authors', 'author'],
  lang: ['lang', 'language', 'locale'],
  canonical: ['canonical', 'canonicalurl', 'canonical_url'],
  aliases: ['aliases', 'alias', 'redirect_from', 'redirectfrom'],
  cover: [
    'cover', 'cover_image', 'coverimage', 'cover-img', 'image', 'featuredimage', 'featured_image', 'feature_image', 'featureimage', 'heroimage', 'hero',
    'banner', 'banner_img', 'top_img', 'header-img', 'header', 'thumbnail', 'index_img', 'img',
  ],
  card: ['ogimage', 'og_image', 'socialimage', 'share-img', 'images'],
  other: [
    'title', 'slug', 'postslug', 'url', 'path', 'permalink', 'draft', 'hidden', 'unlisted', 'noindex', 'private', 'password', 'keywords',
    'taxonomies', 'abbrlink', 'translationkey', 'resources', 'img_path', 'media_subpath', 'alt', 'imagealt', 'image_alt', 'coveralt',
  ],
}
const USED = new Set([...DATE_KEYS, ...Object.values(KEYS).flat()])
/** These only steer the old theme, so they are not worth a note. */
const LOOK = /^(?:layout|type|toc.*|show.*|hide.*|disable.*|comments?|math.*|katex|mermaid|share|order|weight|icon|render_with_liquid|eleventynavigation)$/

/** The keys of a doc's front matter that no field takes. */
export function unusedKeys({ data }: Doc): string[] {
  return Object.keys(data).filter(key => !USED.has(key) && !LOOK.test(key) && valueAt(data, key) !== undefined)
}

/** The engines put these into HTML as they are, so `&amp;` meant `&`. */
function withoutEntities(text: string): string {
  return text.includes('&') ? asText(textContent(parseDocument(escapeHtml(text).replaceAll('&amp;', '&')))) ?? text : text
}

function wordsAt(data: Data, keys: string[]): string[] {
  const words = keys.flatMap((key) => {
    const value = valueAt(data, key)
    return typeof value === 'string' ? value.split(/[,，]/) : textsAt(data, key)
  })
  return [...new Set(words.flatMap(word => asText(word.replace(/,$/, '')) ?? []))]
}

function titleOf({ data, text, name }: Doc): string {
  const heading = /^\s*(?:# +(.+?)[ #]*\n|(.+)\n=+\n)/.exec(`${text}\n`)
  const fromName = name.replace(/[-_]+/g, ' ').replace(/^./, letter => letter.toUpperCase())
  const own = textAt(data, 'title')
  return own ? withoutEntities(own) : asText(plainTextOf(heading?.[1] ?? heading?.[2] ?? '')) ?? asText(fromName) ?? 'Untitled'
}

function descriptionOf(data: Data): string | undefined {
  const key = KEYS.description.find(key => textAt(data, key))
  if (!key) return undefined
  const text = textAt(data, key)!
  return key === 'summary' || key === 'excerpt' ? asText(plainTextOf(text)) : withoutEntities(text)
}

function authorsOf({ data }: Doc, blog: Blog): Person[] {
  return listAt(data, ...KEYS.authors).flatMap((written) => {
    const known = valueAt(blog.authors, asText(written)?.toLowerCase() ?? '') ?? written
    const name = asText(known) ?? textAt(known, 'name') ?? asText(written)
    const url = textAt(known, 'url', 'link', 'web', 'uri')
    return name ? [{ name, url: url && isWebUrl(url) ? url : undefined }] : []
  })
}

function pictureAt(data: Data, keys: string[]): { src: string, alt?: string } | undefined {
  const inner = ['', '.src', '.path', '.image', '.url', '.feature', '.overlay_image', '.teaser', '.0']
  for (const key of keys) {
    const src = inner.flatMap(path => textAt(data, key + path) ?? []).find(text => /[./]/.test(text))
    if (src) return { src, alt: textAt(data, `${key}.alt`, `${key}.caption`, `${key}alt`, `${key}_alt`, 'alt') }
  }
}

function isoText({ date, hasTime }: { date: DateTime, hasTime: boolean }): string {
  return hasTime ? date.toISO({ suppressMilliseconds: true })! : date.toISODate()!
}

/** `changedAt` is the file's own time, which dates a post that gives no date. */
export function factsOf(doc: Doc, blog: Blog, context: { timeZone: string, changedAt: Date, note: (line: number, message: string) => void }): Facts {
  const { data, isPost } = doc
  const { timeZone, note } = context
  const statedReason = typeof data.draft === 'string' && /\s/.test(data.draft) && data.draft
  const whyDraft = valueAt(data, 'password') ? 'It has a password, which a page here cannot have' : statedReason
  if (whyDraft) note(1, `${whyDraft}, so it is a draft.`)
  const draft = !!whyDraft || isTrue(data.draft) || isTrue(data.private) || isFalse(data.published) || /(?:^|\/)_?drafts\//.test(doc.file)

  if (isPost && !doc.date && !draft) {
    doc.date = DateTime.fromJSDate(context.changedAt, { zone: timeZone }).startOf('day')
    note(1, 'It has no date, so it has the day on which its file last changed. Correct "published" in its entry.')
  }
  const writtenUpdate = textAt(data, ...KEYS.updated)
  const update = writtenUpdate ? readDate(writtenUpdate, timeZone) : undefined
  if (update && 'problem' in update) note(lineWith(doc, writtenUpdate!), `${update.problem} It is left out.`)
  const isLater = update && 'date' in update && (!doc.date || update.date > doc.date)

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
    // An entry has one category, so the others become tags.
    tags: [...new Set([...wordsAt(data, KEYS.tags), ...moreCategories])],
    authors: isPost ? authorsOf(doc, blog) : [],
    lang: asLanguage(textAt(data, ...KEYS.lang)) ?? blog.about.language,
    draft,
    noindex: ['hidden', 'unlisted', 'noindex'].some(key => isTrue(data[key])),
    canonical: canonical && isWebUrl(canonical) ? canonical : undefined,
    keywords: wordsAt(data, ['keywords']),
    aliases: textsAt(data, ...KEYS.aliases),
    cover: cover && { src: cover.src, alt: cover.alt ?? title },
    card: pictureAt(data, KEYS.card)?.src,
  }
}
