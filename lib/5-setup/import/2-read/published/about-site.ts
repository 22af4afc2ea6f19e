/** The old site's name and description. */
import { plainLine } from '../plain.ts'
import { isExcerpt } from './facts.ts'
import type { Feed } from '../../../../1-read/feed/parse.ts'
import type { Head } from './head.ts'
import type { Page } from './page.ts'
import { isByline, SEPARATOR } from './text-tests.ts'

const NAMES_THE_HOME_PAGE = /^(?:home|all posts|index)$/i
const HUGOS_DESCRIPTION = /^Recent content (?:in .+ )?on .*/

/** Without a stated name: the part of the home page's title that the feed's title has too, or else its first. */
export function nameOfSite(head: Head, feed: Feed | undefined): string {
  const [title, feedTitle] = [head.titles.at(-1) ?? '', feed?.title ?? '']
  const parts = title.split(SEPARATOR).filter(part => part && !NAMES_THE_HOME_PAGE.test(part))
  const shared = feedTitle && title.includes(feedTitle) ? feedTitle : parts.find(part => feedTitle.includes(part))
  return plainLine(head.siteName ?? shared ?? parts[0] ?? feedTitle) ?? ''
}

/** Octopress describes the home page with the start of the newest post, and Hugo may give it the page's whole text. */
function describesSite(text: string, posts: Page[]): boolean {
  if (text.length > 400 || isByline(text)) return false
  return text.length <= 80 || !posts.some(post => isExcerpt(text, post.words))
}

export function descriptionOfSite({ description }: Head, feed: Feed | undefined, posts: Page[]): string | undefined {
  if (description && describesSite(description, posts)) return plainLine(description)
  return plainLine(feed?.description?.replace(HUGOS_DESCRIPTION, ''))
}
