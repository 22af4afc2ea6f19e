import type { PostLink } from '../../content/reply-types.ts'
import { fetchJsonUnless } from './request.ts'
import { optsOut, type Reply, type Run, type Thread } from './reply.ts'

/** What a visitor gets of a thread. */
const MOST_REPLIES = 60
/** How a server says that its API is only for those who log in. Mastodon has used each. */
const NEEDS_LOGIN = [401, 403, 422]
/** A word of nothing but emoji, such as `:verified:`. */
const EMOJI_WORD = /^(?::\w{2,}:)+$/
const NO_TEXT = /^(?:script|style|template|noscript|iframe|object|svg|math|title|textarea|select)$/
const PARAGRAPH = /^(?:p|div|blockquote|pre|ul|ol|h\d)$/

interface Account {
  /** Without the server, for an account on the one that answers. */
  acct: string
  url: string
  display_name?: string
  /** The server's own pictures, which stand in the name as `:shortcode:`. */
  emojis?: { shortcode: string }[]
  note?: string
  fields?: { name: string; value: string }[]
  /** The server's moderators hide it. */
  limited?: boolean
  suspended?: boolean
}

interface Status {
  id: string
  in_reply_to_id: string
  uri: string
  url?: string
  created_at: string
  visibility: string
  /** GoToSocial's and Hometown's mark for a post that must not leave its server. */
  local_only?: boolean
  language?: string
  spoiler_text?: string
  content: string
  account: Account
  media_attachments?: unknown[]
  poll?: unknown
  quote?: unknown
}

function runsIn(node: Node): Run[] {
  if (node instanceof Text) return [{ text: node.data }]
  // A form's fields can take the place of its properties, such as `childNodes`.
  if (!(node instanceof Element) || node instanceof HTMLFormElement || NO_TEXT.test(node.localName)) return []
  const name = node.localName
  if (name === 'br') return [{ text: '\n' }]
  const runs = [...node.childNodes].flatMap(runsIn)
  if (name === 'a') return [{ text: runs.map(run => run.text).join(''), url: node.getAttribute('href') ?? undefined }]
  if (name === 'li') return [{ text: '• ' }, ...runs, { text: '\n' }]
  if (name === 'blockquote') return [{ text: '> ' }, ...runs, { text: '\n\n' }]
  return PARAGRAPH.test(name) ? [...runs, { text: '\n\n' }] : runs
}

/**
 * The text and the links of a stranger's HTML. A template's content runs and loads nothing, and none of its nodes
 * reaches the page.
 */
function runsOf(html: string): Run[] {
  const template = document.createElement('template')
  template.innerHTML = html
  return [...template.content.childNodes].flatMap(runsIn)
}

function isShown({ visibility, local_only: isLocal, account }: Status): boolean {
  const profile = [account.note ?? '', ...(account.fields ?? []).flatMap(({ name, value }) => [name, value])]
  const hasOptedOut = profile.some(html =>
    optsOut(
      runsOf(html)
        .map(run => run.text)
        .join(''),
    ),
  )
  return visibility === 'public' && !isLocal && !account.limited && !account.suspended && !hasOptedOut
}

/** Pictures stay on the network. A server that refuses another's pictures does not list them. */
function nameOf({ display_name: name = '', emojis = [] }: Account): string {
  const unlisted = emojis.reduce((rest, { shortcode }) => rest.replaceAll(`:${shortcode}:`, ' '), name)
  return unlisted
    .split(/[\s\u200B]+/)
    .filter(word => !EMOJI_WORD.test(word))
    .join(' ')
}

function replyOf(status: Status, network: string, host: string, replies: Reply[]): Reply {
  const { account, id, uri } = status
  const handle = account.acct.includes('@') ? account.acct : `${account.acct}@${host}`
  const url = status.url ?? uri
  // The owner's server shows every account and post under an address of its own too.
  const seenHere = `${host}/@${account.acct}`
  return {
    network,
    url,
    name: nameOf(account),
    handle,
    profile: account.url,
    names: [handle, account.url, url, uri, seenHere, `${seenHere}/${id}`],
    time: status.created_at,
    lang: status.language,
    warning: status.spoiler_text,
    runs: runsOf(status.content),
    hasAttachment: !!(status.media_attachments?.length || status.poll || status.quote),
    replies,
  }
}

export async function mastodonThread({ url, network }: PostLink): Promise<Thread> {
  const { origin, host, pathname } = new URL(url)
  const postId = pathname.split('/').findLast(Boolean)!
  const context = await fetchJsonUnless<{ descendants: Status[] }>(
    NEEDS_LOGIN,
    `${origin}/api/v1/statuses/${postId}/context`,
  )
  if (!context) return { replies: [], isCut: true }
  const { descendants } = context
  const repliesTo = (id: string): Reply[] =>
    descendants
      .filter(status => status.in_reply_to_id === id && isShown(status))
      .map(status => replyOf(status, network, host, repliesTo(status.id)))
  return { replies: repliesTo(postId), isCut: descendants.length >= MOST_REPLIES }
}
