import { inEdition } from '../../1-read/catalog/editions.ts'
import type { Section, Site } from '../../1-read/catalog/types.ts'
import type { Words } from '../../0-base/words/tables/en.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import type { Link } from '../content/page-types.ts'

/** The pages that the site makes itself, and names with a word of its tables. */
export const NAMED_PAGES = [
  'home',
  'tools',
  'articles',
  'games',
  'archive',
  'series',
  'categories',
  'tags',
  'search',
] as const
export type NamedPage = (typeof NAMED_PAGES)[number]

export function pathOfNamed(page: NamedPage): string {
  return page === 'home' ? '/' : `/${page}/`
}

/** A link to one of those, from a page in the language `lang`. */
export function linkTo(page: NamedPage, site: Site, lang: string): Link {
  return { label: wordsFor(site, lang)[page], path: inEdition(site, lang, pathOfNamed(page)) }
}

/** "All tools". */
export function allOf(section: Section, words: Words): string {
  return { tools: words.allTools, articles: words.allArticles, games: words.allGames }[section]
}
