import type { DateTime } from 'luxon'
import { importedNames, NAMED_FIELDS } from '../../../../1-read/catalog/folder/spellings.ts'
import { isWebUrl } from '../../../../1-read/catalog/values.ts'
import { plainTextOf } from '../../../../1-read/markdown/opening.ts'
import { plainLine } from '../plain.ts'
import { asLanguage } from './blog.ts'
import { asText, type Data, isTrue, listAt, textAt, textsAt, valueAt } from './data.ts'
import { lineWith, readDate } from './docs.ts'
import type { Blog, Doc, Facts, Person } from '../../types.ts'

/** A link post's address, which becomes a part of its text. */
const LINK_KEYS = [
  'link',
  'url',
  'external_url',
  'externalurl',
  'external-url',
  'external_link',
  'externallink',
  'linkurl',
  'link_url',
]
/** What an engine's file, or the test for privacy, has read. */
const READ_ELSEWHERE =
  /^(?:title|postslug|isdraft|status|extra|path|permalink|draft|hidden|unlisted|noindex|private|password|abbrlink|translationkey|resources|img_path|media_subpath)$/
/** These only steer the old theme, so they are not worth a note. */
const LOOK =
  /^(?:layout|template|menus?|type|toc.*|show.*|hide.*|disable.*|comments?|math.*|katex|mermaid|share|order|weight|icon|render_with_liquid|eleventynavigation)$/

/** The keys of a doc's front matter that no field takes. */
export function unusedKeys({ data }: Doc): string[] {
  const used = new Set([...LINK_KEYS, ...NAMED_FIELDS.flatMap(field => importedNames(data, field))])
  return Object.keys(data).filter(
    key => !used.has(key) && !READ_ELSEWHERE.test(key) && !LOOK.test(key) && valueAt(data, key) !== undefined,
  )
}

/** The page elsewhere that a link post is about. */
export function linkOf({ data }: Doc, blog: Blog): string | undefined {
  const isOwn = (url: string): boolean => !!blog.about.url && new URL(url).host === new URL(blog.about.url).host
  return textsAt(data, ...LINK_KEYS).find(url => isWebUrl(url) && !isOwn(url))
}

/** The video that front matter names, by its URL or its id on YouTube. */
export function videoOf({ data }: Doc): string | undefined {
  return textsAt(data, ...importedNames(data, 'video'))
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
  const written = textAt(data, ...importedNames(data, 'description')) ?? ''
  const parts = written
    .split(/(`[^`]+`)/)
    .map((part, index) =>
      index % 2 ? part : part.replace(/\S(?:.*\S)?/, words => plainLine(words) ?? '').replace(/[<&]/g, '\\$&'),
    )
  return asText(plainTextOf(parts.join('')))
}

function authorsOf({ data }: Doc, blog: Blog): Person[] {
  return listAt(data, ...importedNames(data, 'authors')).flatMap(written => {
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
    if (src)
      return {
        src,
        alt: textAt(
          data,
          `${key}.alt`,
          `${key}.caption`,
          `${key}alt`,
          `${key}_alt`,
          ...importedNames(data, 'imageAlt'),
        ),
      }
  }
}

function isoText({ date, hasTime }: { date: DateTime; hasTime: boolean }): string {
  return hasTime ? date.toISO({ suppressMilliseconds: true })! : date.toISODate()!
}

/** Whether it is a draft is left to `privacy.ts`. */
export function factsOf(doc: Doc, blog: Blog, timeZone: string, note: (line: number, message: string) => void): Facts {
  const { data, isPost } = doc
  const writtenUpdate = textAt(data, ...importedNames(data, 'updated'))
  const update = writtenUpdate ? readDate(writtenUpdate, timeZone) : undefined
  if (update && 'problem' in update) note(lineWith(doc, writtenUpdate!), `${update.problem} It is left out.`)
  const isLater = update && 'date' in update && (!doc.date || update.date > doc.date)

  if (isTrue(data.hidden) && !blog.whyAddressesAreGuessed)
    note(1, 'It was served, but hidden. Here it is noindex, and listings show it. Make it a draft if they should not.')
  const title = titleOf(doc)
  const [category, ...moreCategories] = wordsAt(data, [...importedNames(data, 'category'), 'taxonomies.categories'])
  const cover = pictureAt(data, importedNames(data, 'image'))
  const canonical = textAt(data, ...importedNames(data, 'canonical'))
  return {
    title,
    description: descriptionOf(data),
    published: doc.date && isPost ? isoText({ date: doc.date, hasTime: doc.hasTime }) : undefined,
    updated: isLater ? isoText(update) : undefined,
    category,
    series: textAt(data, 'series', 'series.name', 'series.0', 'taxonomies.series.0'),
    // An entry has one category, so the others become tags.
    tags: [...new Set([...wordsAt(data, [...importedNames(data, 'tags'), 'taxonomies.tags']), ...moreCategories])],
    authors: isPost ? authorsOf(doc, blog) : [],
    lang: asLanguage(textAt(data, ...importedNames(data, 'lang'))) ?? blog.about.language,
    draft: false,
    noindex: isTrue(data.noindex) || isTrue(data.hidden),
    canonical: canonical && isWebUrl(canonical) ? canonical : undefined,
    keywords: wordsAt(data, ['keywords']),
    aliases: textsAt(data, ...importedNames(data, 'aliases')),
    cover: cover && { src: cover.src, alt: cover.alt ?? title },
    card: pictureAt(data, importedNames(data, 'ogImage'))?.src,
  }
}
