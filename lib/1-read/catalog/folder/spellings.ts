import { distance } from 'fastest-levenshtein'
import { closestWord } from '../../../0-base/text/suggest.ts'
import { entryInput } from '../entry-input.ts'
import type { Data } from './front-matter-data.ts'

interface OtherNames {
  /** Where a file has several, the first here counts. */
  always?: string[]
  /**
   * These often mean something else, or something private. An import takes them after the others, since its owner reads
   * the result before anything is published.
   */
  inImport?: string[]
}

const names = (list: string): string[] => list.trim().split(/\s+/)

/** Other tools' names for a field. */
const OTHER_NAMES = {
  published: {
    always: names('publishDate publishedDate publishedAt publishedOn datePublished pubDate pubDatetime date'),
    // Obsidian's plugins write these into every note, private or not.
    inImport: names('created createdAt'),
  },
  updated: {
    always: names(`
      lastmod lastModified lastModifiedAt lastUpdated modified dateModified modDatetime updatedDate updatedAt`),
  },
  description: { always: names('summary excerpt subtitle'), inImport: names('desc tldr spoiler') },
  image: {
    always: names('cover coverImage featuredImage featureImage heroImage thumbnail'),
    inImport: names(`
      coverImg hero banner bannerImg topImg headerImg header indexImg img bannerImage bannerUrl headerImage featuredImg
      featured picture photo`),
  },
  imageAlt: { always: names('coverAlt coverImageAlt featuredImageAlt featureImageAlt heroImageAlt alt') },
  ogImage: { inImport: names('socialImage shareImg images') },
  video: { inImport: names('youtube') },
  category: { always: names('categories') },
  tags: { always: names('tag') },
  series: {},
  seriesOrder: { always: names('seriesWeight') },
  authors: { always: names('author') },
  lang: { always: names('language'), inImport: names('locale') },
  canonical: { always: names('canonicalUrl') },
  aliases: { always: names('alias'), inImport: names('redirectFrom redirects redirectUrls oldUrls') },
  slug: {},
  keywords: {},
  taxonomies: {},
} satisfies Record<string, OtherNames>

type NamedField = keyof typeof OTHER_NAMES
export const NAMED_FIELDS = Object.keys(OTHER_NAMES) as NamedField[]

function otherNames(field: string): OtherNames {
  return OTHER_NAMES[field as NamedField] ?? {}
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
  'permalinks',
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
  [...Object.keys(entryInput.shape), ...NAMED_FIELDS].flatMap(field =>
    [field, ...(otherNames(field).always ?? [])].map((name, rank) => [plainName(name), { field, name, rank }] as const),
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

export function asText(value: unknown): unknown {
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value
}

export function asList(value: unknown): unknown[] {
  return [value]
    .flat()
    .filter(item => !isBlank(item))
    .map(asText)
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
  const written = new Map<string, string>()
  const ranks = new Map<string, number>()
  for (const [name, value] of Object.entries(data)) {
    const meaning = MEANINGS.get(plainName(name))
    if (!meaning || isBlank(value) || meaning.rank >= (ranks.get(meaning.field) ?? Infinity)) continue
    // Jekyll's `published: true` is no date.
    if (meaning.field === 'published' && asFlag(value) !== undefined) continue
    written.set(meaning.field, name)
    ranks.set(meaning.field, meaning.rank)
  }
  return written
}

/** For an import: every name in the data that may stand for the field, the likeliest first. */
export function importedNames(data: Data, field: NamedField): string[] {
  const { always = [], inImport = [] } = otherNames(field)
  const written = Map.groupBy(Object.keys(data), plainName)
  return [field, ...always, ...inImport].flatMap(name => written.get(plainName(name)) ?? [])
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
