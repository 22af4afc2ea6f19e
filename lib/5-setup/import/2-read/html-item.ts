import { DateTime } from 'luxon'
import { readOldPath } from '../../../1-read/catalog/old-paths.ts'
import type { About, Blog, Facts, HtmlText, Item } from '../types.ts'
import { keyOf } from './published/discover.ts'
import { asLanguage } from './source/blog.ts'
import { withoutDate } from './source/permalink.ts'

/** A blog that has no source: all that is known of it is in its items. */
export function blogOf(about: About): Blog {
  return {
    about: { ...about, language: asLanguage(about.language) },
    postFolders: [],
    pageFolders: [],
    staticFolders: [],
    feeds: [],
    syntaxes: [],
  }
}

interface HtmlPost {
  /** What names it in the report and in the record. */
  file: string
  /** What its slug is made of. If this is empty, that is its title. */
  name: string
  isPost: boolean
  facts: Facts
  html: HtmlText
  /** Where it was served, the main place first. They are encoded, and may have a query. Empty if it never was. */
  paths: string[]
  feedId?: string
}

/** A post or page of a published site or an export. */
export function htmlItem({ file, name, isPost, facts, html, paths, feedId }: HtmlPost): Item {
  const date = facts.published ? DateTime.fromISO(facts.published, { setZone: true }) : undefined
  const addresses = paths
    .map(path => readOldPath(path, 'https://old.invalid/'))
    .flatMap(read => ('path' in read ? [read.path] : []))
  const queries = paths.filter(path => path.includes('?'))
  return {
    doc: {
      file,
      folder: '',
      isPost,
      path: name,
      name: withoutDate(name).replace(/^\d{4}-\d\d-(?=\D)/, ''),
      data: {},
      original: '',
      text: '',
      date,
      hasTime: false,
    },
    facts,
    type: isPost ? 'articles' : 'pages',
    addresses,
    queries,
    html,
    feedId,
    // A short link such as `/?p=12` counts only where it was the post's one address.
    shown: paths.length
      ? { addresses: addresses.length ? addresses : queries, pageKeys: paths.map(keyOf), feedId, html }
      : undefined,
    slug: '',
    notes: [],
  }
}

/** Makes an item a draft, and tells the owner why. */
export function keepPrivate(item: Item, reason: string): void {
  item.facts.draft = true
  item.notes.push({ kind: 'draft', file: item.doc.file, line: 1, message: `${reason}, so it is a draft.` })
}
