import type { Catalog, ChannelName, Entry } from '../../1-read/catalog/types.ts'
import type { Ledger } from '../../1-read/ledger/format.ts'
import { recognise } from '../../1-read/ledger/recognise.ts'
import { presentEntries } from '../../1-read/ledger/traits.ts'
import { isSettled, type Posts } from '../../1-read/ledger/posts.ts'
import type { PostLink } from '../content/reply-types.ts'

interface Network {
  channel: ChannelName
  name: string
  /** Matches the path of a post that only members can open. */
  closed?: RegExp
}

/**
 * Where anyone can open a post, in the order of the links. A message on Discord is for its server's members, and a mail
 * for its readers.
 */
const NETWORKS: Network[] = [
  { channel: 'bluesky', name: 'Bluesky' },
  { channel: 'mastodon', name: 'Mastodon' },
  { channel: 'x', name: 'X' },
  { channel: 'linkedin', name: 'LinkedIn' },
  { channel: 'telegram', name: 'Telegram', closed: /^\/c\// },
  { channel: 'devto', name: 'DEV' },
]

function publicLinks(posts: Posts): PostLink[] {
  return NETWORKS.flatMap(({ channel, name, closed }) => {
    const post = posts[channel]
    const url = post && isSettled(post) && !post.private && URL.parse(post.url ?? '')
    return url && /^https?:$/.test(url.protocol) && !closed?.test(url.pathname)
      ? [{ network: name, url: url.href }]
      : []
  })
}

/**
 * The public posts of each entry that has some. A build reads no texts for this, so an entry that only its text
 * gives away gets its links once `announce` has brought its record up to date.
 */
export function postLinks(catalog: Catalog, ledger: Ledger): Map<Entry, PostLink[]> {
  const { ids, unclear } = recognise(presentEntries(catalog), ledger)
  const inSameFile = [...unclear]
    .filter(([, { evidence, isClosest }]) => isClosest && evidence.name === 'file' && evidence.isSameDate)
    .map(([entry, { id }]) => [entry, id] as const)
  const links = [...ids, ...inSameFile].map(([entry, id]) => [entry, publicLinks(ledger.get(id)!.posts ?? {})] as const)
  return new Map(links.filter(([, posts]) => posts.length))
}

/** Whether a build would show other links with the ledger `after` than with `before`. */
export function changesLinks(catalog: Catalog, before: Ledger | undefined, after: Ledger): boolean {
  if (!catalog.site.replies) return false
  const [old, now] = [postLinks(catalog, before ?? new Map()), postLinks(catalog, after)]
  return catalog.entries.some(entry => JSON.stringify(old.get(entry)) !== JSON.stringify(now.get(entry)))
}
