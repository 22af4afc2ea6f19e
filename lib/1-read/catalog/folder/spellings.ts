import { distance } from 'fastest-levenshtein'
import { closestWord } from '../../../0-base/text/suggest.ts'
import { entryInput } from '../entry-input.ts'
import type { Data } from './front-matter-data.ts'

/** Other tools' names for a field. Where a file has several, the first here counts. */
const OTHER_NAMES: Record<string, string[]> = {
  // Not `created`: Obsidian's plugins write that into every note, private or not.
  published: [
    'publishDate',
    'publishedDate',
    'publishedAt',
    'publishedOn',
    'datePublished',
    'pubDate',
    'pubDatetime',
    'date',
  ],
  updated: [
    'lastmod',
    'lastModified',
    'lastModifiedAt',
    'lastUpdated',
    'modified',
    'dateModified',
    'modDatetime',
    'updatedDate',
    'updatedAt',
  ],
  description: ['summary', 'excerpt', 'subtitle'],
  image: ['cover', 'coverImage', 'featuredImage', 'featureImage', 'heroImage', 'thumbnail'],
  imageAlt: ['coverAlt', 'coverImageAlt', 'featuredImageAlt', 'featureImageAlt', 'heroImageAlt', 'alt'],
  category: ['categories'],
  tags: ['tag'],
  authors: ['author'],
  lang: ['language'],
  canonical: ['canonicalUrl'],
  aliases: ['alias'],
  slug: [],
  keywords: [],
  ogImage: [],
  taxonomies: [],
}

/** Fields of other tools that look like a slip in one of ours. */
const LOOKALIKES = new Set([
  'components',
  'covery',
  'data',
  'dates',
  'deadline',
  'images',
  'keyword',
  'land',
  'late',
  'lines',
  'link',
  'long',
  'publisher',
  'rate',
  'ratings',
  'relates',
  'subtitles',
  'tabs',
  'tile',
  'titles',
  'update',
  'updates',
])

/** `lastMod`, `last_mod` and `Lastmod` are one name. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '')
}

interface Meaning {
  field: string
  name: string
  rank: number
}

const MEANINGS = new Map<string, Meaning>(
  [...Object.keys(entryInput.shape), ...Object.keys(OTHER_NAMES)].flatMap(field =>
    [field, ...(OTHER_NAMES[field] ?? [])].map((name, rank) => [plainName(name), { field, name, rank }] as const),
  ),
)

export function isBlank(value: unknown): boolean {
  return (
    value === null ||
    value === undefined ||
    (typeof value === 'string' && !value.trim()) ||
    (Array.isArray(value) && value.every(isBlank))
  )
}

/** `true`, `yes`, `False` and the like. Undefined for anything else. */
export function asFlag(value: unknown): boolean | undefined {
  if (typeof value === 'object') return undefined
  return /^(?:true|yes|on|1)$/i.test(String(value))
    ? true
    : /^(?:false|no|off|0)$/i.test(String(value))
      ? false
      : undefined
}

/** For each field, the name that the file gives it under. A field that is left blank is not given. */
export function writtenNames(data: Data): Map<string, string> {
  const names = new Map<string, string>()
  const ranks = new Map<string, number>()
  for (const [name, value] of Object.entries(data)) {
    const meaning = MEANINGS.get(plainName(name))
    if (!meaning || isBlank(value) || meaning.rank >= (ranks.get(meaning.field) ?? Infinity)) continue
    // Jekyll's `published: true` is no date.
    if (meaning.field === 'published' && asFlag(value) !== undefined) continue
    names.set(meaning.field, name)
    ranks.set(meaning.field, meaning.rank)
  }
  return names
}

/** Too many words are one slip away from a name of three letters. */
const KNOWN = [...MEANINGS.keys(), 'publish', 'private'].filter(name => name.length > 3)
const meant = new Map<string, string | undefined>()

/** The name that an unknown one is one slip away from. Any other belongs to another tool. */
export function misspelt(written: string): string | undefined {
  const name = plainName(written)
  if (MEANINGS.has(name) || KNOWN.includes(name) || LOOKALIKES.has(name) || /\d$/.test(name)) return undefined
  if (!meant.has(name)) {
    const closest = closestWord(name, KNOWN)
    const isSlip = closest && (distance(name, closest) === 1 || [...name].sort().join() === [...closest].sort().join())
    meant.set(name, isSlip ? (MEANINGS.get(closest)?.name ?? closest) : undefined)
  }
  return meant.get(name)
}
