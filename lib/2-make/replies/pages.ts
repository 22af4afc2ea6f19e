import { wordsFor } from '../../0-base/words/words.ts'
import { reportProblems } from '../../1-read/catalog/load.ts'
import { quote } from '../../1-read/catalog/problems.ts'
import type { Catalog, Problem, Site } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import type { PostLink, Replies } from '../content/reply-types.ts'
import { markOf, plainName } from './hidden.ts'
import { readLedger } from './ledger.ts'
import { postLinks } from './links.ts'
import { REPLIES_SCRIPT } from './script-file.ts'

/** The networks that give their replies to any visitor. Each has a file in `browser/`. */
const READABLE = ['Bluesky', 'Mastodon']

/** GoToSocial speaks Mastodon's API, but only to a token. Its posts have addresses of this form, which ends in a ULID. */
const GOTOSOCIAL_POST = /\/@[^/]+\/statuses\/[\dA-HJKMNP-TV-Z]{26}$/

const warning = (setting: string, message: string): Problem => ({
  severity: 'warning',
  file: 'site.config.ts',
  place: [setting],
  message,
})

/** Every account and post has a server's name or a DID in it. */
function namelessHidden({ hiddenReplies }: Site): Problem[] {
  const fix =
    'Write an account in full, as ann.bsky.social or @ann@mastodon.social, or give the address of a profile or a post.'
  return hiddenReplies
    .filter(name => !/^\S+[.:]\S+$/.test(plainName(name)))
    .map(name => warning('hiddenReplies', `${quote(name)} hides nothing. ${fix}`))
}

function threadOf(site: Site, links: PostLink[], lang: string, hidden: string[]): Replies['thread'] {
  const posts = links.filter(({ network, url }) => READABLE.includes(network) && !GOTOSOCIAL_POST.test(url))
  if (site.replies !== 'inline' || !posts.length) return undefined
  const { loadingReplies, noReplies, repliesFailed, moreReplies, replyAttachment } = wordsFor(site, lang)
  return {
    script: REPLIES_SCRIPT,
    networks: new Intl.ListFormat([lang, 'en']).format(posts.map(({ network }) => network)),
    settings: { posts, hidden, words: { loadingReplies, noReplies, repliesFailed, moreReplies, replyAttachment } },
  }
}

/**
 * Gives each posted entry's page its links. They are then part of the page's data, so a rebuild renders just the pages
 * whose posts changed. The dev server plans on every save, so with `isPreview` origin is not asked.
 */
export function withReplies(pages: Page[], catalog: Catalog, root: string, isPreview: boolean): Page[] {
  const { site } = catalog
  if (!site.replies) return pages
  const read = readLedger(root, isPreview)
  reportProblems([
    ...(read.warning ? [warning('replies', read.warning.replaceAll('\n', '\n  '))] : []),
    ...namelessHidden(site),
  ])
  const linksOf = postLinks(catalog, read.ledger ?? new Map())
  const hidden = site.hiddenReplies.map(markOf)
  return pages.map(page => {
    const links = page.kind === 'entry' && linksOf.get(page.entry)
    return links ? { ...page, replies: { links, thread: threadOf(site, links, page.lang, hidden) } } : page
  })
}
