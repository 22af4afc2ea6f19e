import type { Section } from '../../1-read/catalog/types.ts'
import type { Words } from '../../0-base/words/tables/en.ts'
import type { Link } from '../content/page-types.ts'

/** A link to one of the pages that the site makes itself. */
export function linkTo(page: Section | 'home' | 'search' | 'tags' | 'categories', words: Words): Link {
  return { label: words[page], path: page === 'home' ? '/' : `/${page}/` }
}

/** "All tools". */
export function allOf(section: Section, words: Words): string {
  return { tools: words.allTools, articles: words.allArticles, games: words.allGames }[section]
}
