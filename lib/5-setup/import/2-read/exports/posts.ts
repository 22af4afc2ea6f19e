import { isWebUrl } from '../../../../1-read/catalog/values.ts'
import type { Source } from '../../1-open/source.ts'
import type { About, Facts, Item, Reading, Skipped } from '../../types.ts'
import { blogOf, htmlItem, keepPrivate } from '../html-item.ts'
import { asPeople, distinctLabels, plainLine } from '../plain.ts'
import { statedDate } from '../published/dates.ts'

/** A post or a page as any platform exports it. Only what is named here is ever brought in. */
export interface ExportedPost {
  /** What names it in the report and in the record. */
  file: string
  slug: string
  isPost: boolean
  title?: string
  description?: string
  published?: string
  updated?: string
  categories?: string[]
  series?: string
  tags?: string[]
  authors?: (string | undefined)[]
  cover?: { src: string; alt?: string }
  canonical?: string
  html: string
  /** From the old site's root, the main one first. */
  paths: string[]
  feedId?: string
  /** Why not everyone could read it. */
  whyPrivate?: string
  /** It is to be published on its date. */
  isScheduled?: boolean
  /** What could not be converted. */
  problems?: string[]
  /** The names of its blocks that the old site did not show. */
  hidden?: string[]
}

export interface Exported {
  about: About
  posts: ExportedPost[]
  skipped?: Skipped[]
  feeds: string[]
  topicPath?: (kind: string, name: string) => string | undefined
}

export interface Platform {
  name: string
  /** The files of a source that are this platform's export. */
  find: (source: Source) => string[]
  read: (source: Source, files: string[]) => Exported | Promise<Exported>
}

/** The one reason that the owner need not be told. */
export const WAS_DRAFT = 'It was a draft'

/** A blog cannot take these addresses with it. */
const PLATFORMS_HOST = /(?:^|\.)(?:wordpress\.com|medium\.com|substack\.com|ghost\.io|blogspot\.com)$/

export const isPlatformsUrl = (url: string): boolean => PLATFORMS_HOST.test(new URL(url).hostname)

function factsOf(post: ExportedPost): Facts {
  const title = plainLine(post.title) ?? 'Untitled'
  const labels = (names: string[] = []): string[] => names.flatMap(name => plainLine(name) ?? [])
  const [category, ...moreCategories] = labels(post.categories)
  const [published, updated] = [post.published, post.updated].map(statedDate)
  return {
    title,
    description: plainLine(post.description),
    published: post.isPost ? published : undefined,
    updated: updated && (!published || Date.parse(updated) > Date.parse(published) + 60_000) ? updated : undefined,
    category,
    series: plainLine(post.series),
    tags: distinctLabels([...labels(post.tags), ...moreCategories]),
    authors: post.isPost ? asPeople(post.authors ?? []) : [],
    draft: false,
    noindex: false,
    canonical: post.canonical && isWebUrl(post.canonical) ? post.canonical : undefined,
    keywords: [],
    aliases: [],
    cover: post.cover && { src: post.cover.src, alt: plainLine(post.cover.alt) ?? title },
  }
}

function itemOf(post: ExportedPost): Item {
  const { file, slug: name, isPost, paths, feedId, whyPrivate, problems = [], hidden = [] } = post
  const facts = factsOf(post)
  const mathSigns = /mathjax|katex|\$\$[^$]*\\\w|\\\([^)]*\\\w/i.test(post.html) ? 'usual' : 'none'
  const item = htmlItem({
    file,
    name,
    isPost,
    facts,
    html: { html: post.html, mathSigns, addressOf: written => written.replace(/^\/\//, 'https://') },
    paths,
    feedId,
  })
  // A schedule that has run out since the export was never seen through.
  const isOverdue = post.isScheduled && !(Date.parse(facts.published ?? '') > Date.now())
  const reason =
    whyPrivate ??
    (isOverdue ? 'It was scheduled, and not yet published' : isPost && !facts.published ? 'It has no date' : undefined)
  if (reason === WAS_DRAFT) item.facts.draft = true
  else if (reason) keepPrivate(item, reason)
  if (reason || post.isScheduled) item.shown = undefined
  for (const message of new Set(problems)) item.notes.push({ kind: 'template', file, line: 1, message })
  for (const block of new Set(hidden)) {
    const message = `A "${block}" block was hidden from visitors, so it is left out.`
    item.notes.push({ kind: 'hidden', file, line: 1, message })
  }
  return item
}

export function readingOf(
  engine: string,
  source: Source,
  { about, posts, skipped = [], feeds, topicPath }: Exported,
): Reading {
  const isEmpty = ({ isPost, html }: ExportedPost): boolean => !isPost && !html.trim()
  const url = about.url && isWebUrl(about.url) ? about.url.replace(/\/*$/, '/') : undefined
  return {
    engine,
    source,
    // Ghost's backup and a copy of WordPress's uploads have the pictures too.
    blog: {
      ...blogOf({ ...about, url, name: plainLine(about.name), description: plainLine(about.description) }),
      staticFolders: [''],
      feeds,
      topicPath,
    },
    items: posts.filter(post => !isEmpty(post)).map(itemOf),
    skipped: [
      ...skipped,
      ...posts.filter(isEmpty).map(({ file }) => ({ source: file, reason: 'It has no text of its own.' })),
    ],
    listings: [],
    warnings: [],
    isExport: true,
  }
}
