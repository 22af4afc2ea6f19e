import type { PostLink } from '../../content/reply-types.ts'
import { fetchJson, fetchJsonUnless } from './request.ts'
import { optsOut, type Reply, type Run, type Thread } from './reply.ts'

const API = 'https://public.api.bsky.app/xrpc'
const NOT_THERE = [400, 404]
const PROFILES = 'https://bsky.app/profile'
/** The public server gives no more: https://github.com/bluesky-social/atproto/issues/3147 */
const DEPTH = 10
const PROFILES_A_CALL = 25
const HIDING_LABELS = [
  '!no-unauthenticated',
  '!hide',
  '!warn',
  '!takedown',
  '!suspend',
  'porn',
  'sexual',
  'nudity',
  'graphic-media',
  'gore',
  'spam',
]

interface Label {
  val: string
  neg?: boolean
}

interface Facet {
  index: { byteStart: number; byteEnd: number }
  features: { uri?: string; did?: string; tag?: string }[]
}

interface Gate {
  hiddenReplies?: string[]
}

interface Post {
  uri: string
  author: { did: string; handle: string; displayName?: string; labels?: Label[] }
  record: { text: string; facets?: Facet[]; langs?: string[]; embed?: unknown; labels?: { values?: Label[] } }
  indexedAt: string
  replyCount?: number
  labels?: Label[]
  threadgate?: { record?: Gate }
}

/** A blocked or missing one has no `post`. */
interface Node {
  post?: Post
  replies?: Node[]
}

function isLabelled({ labels, author, record }: Post): boolean {
  return [labels, author.labels, record.labels?.values]
    .flat()
    .some(label => label && !label.neg && HIDING_LABELS.includes(label.val))
}

function targetOf({ features }: Facet): string | undefined {
  const { uri, did, tag } = features[0] ?? {}
  if (did) return `${PROFILES}/${did}`
  return tag ? `https://bsky.app/hashtag/${encodeURIComponent(tag)}` : uri
}

/**
 * A facet is a range of UTF-8 bytes, and no server checks it. One that overlaps another or splits a character is passed
 * over.
 */
export function runsOf({ text, facets = [] }: Post['record']): Run[] {
  const bytes = new TextEncoder().encode(text)
  const between = (start: number, end?: number): string =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, end))
  const isBoundary = (at: number): boolean => at === bytes.length || (at < bytes.length && bytes[at]! >> 6 !== 0b10)
  const runs: Run[] = []
  let done = 0
  for (const facet of [...facets].sort((a, b) => a.index.byteStart - b.index.byteStart)) {
    const { byteStart: start, byteEnd: end } = facet.index
    if (start < done || end <= start || !isBoundary(start) || !isBoundary(end)) continue
    runs.push({ text: between(done, start) }, { text: between(start, end), url: targetOf(facet) })
    done = end
  }
  return [...runs, { text: between(done) }]
}

function replyOf(
  { uri, author: { did, handle, displayName }, record, indexedAt }: Post,
  network: string,
  replies: Reply[],
): Reply {
  const key = uri.split('/').at(-1)
  return {
    network,
    url: `${PROFILES}/${did}/post/${key}`,
    name: displayName ?? '',
    handle,
    profile: `${PROFILES}/${did}`,
    names: [
      uri,
      ...[did, handle].flatMap(account => [account, `${PROFILES}/${account}`, `${PROFILES}/${account}/post/${key}`]),
    ],
    // The record's own time is whatever its author says.
    time: indexedAt,
    lang: record.langs?.[0],
    runs: runsOf(record),
    hasAttachment: !!record.embed,
    replies,
  }
}

/** The thread's answer sometimes lacks the gate: https://github.com/bluesky-social/atproto/issues/3153 */
async function storedGate(repo: string, rkey: string): Promise<Gate | undefined> {
  const query = new URLSearchParams({ repo, collection: 'app.bsky.feed.threadgate', rkey })
  return (await fetchJsonUnless<{ value: Gate }>(NOT_THERE, `${API}/com.atproto.repo.getRecord?${query}`))?.value
}

/** A thread names its authors without their profiles' text. */
async function optedOut(dids: string[]): Promise<string[]> {
  const calls = []
  for (let start = 0; start < dids.length; start += PROFILES_A_CALL) {
    const query = new URLSearchParams(dids.slice(start, start + PROFILES_A_CALL).map(did => ['actors', did]))
    calls.push(
      fetchJsonUnless<{ profiles?: { did: string; description?: string }[] }>(
        NOT_THERE,
        `${API}/app.bsky.actor.getProfiles?${query}`,
      ),
    )
  }
  const profiles = (await Promise.all(calls)).flatMap(answer => answer?.profiles ?? [])
  return profiles.filter(({ description }) => optsOut(description ?? '')).map(({ did }) => did)
}

function authorsUnder({ replies = [] }: Node): string[] {
  return replies.flatMap(node => (node.post ? [node.post.author.did, ...authorsUnder(node)] : []))
}

export async function blueskyThread({ url, network }: PostLink): Promise<Thread> {
  const [, , repo = '', , key = ''] = new URL(url).pathname.split('/')
  const query = new URLSearchParams({
    uri: `at://${repo}/app.bsky.feed.post/${key}`,
    depth: String(DEPTH),
    parentHeight: '0',
  })
  const { thread, threadgate } = await fetchJson<{ thread: Node; threadgate?: Post['threadgate'] }>(
    `${API}/app.bsky.feed.getPostThread?${query}`,
  )
  if (!thread.post) throw new Error(`${url} is gone or blocked`)
  const authors = [...new Set(authorsUnder(thread))]
  if (!authors.length) return { replies: [], isCut: false }

  const [gate, unwilling] = await Promise.all([
    threadgate?.record ?? thread.post.threadgate?.record ?? storedGate(repo, key),
    optedOut(authors),
  ])
  const isShown = (post: Post): boolean =>
    !gate?.hiddenReplies?.includes(post.uri) && !unwilling.includes(post.author.did) && !isLabelled(post)
  let isCut = false
  function repliesTo({ post, replies }: Node): Reply[] {
    isCut ||= !replies && !!post?.replyCount
    return (replies ?? []).flatMap(node => {
      try {
        return node.post && isShown(node.post) ? [replyOf(node.post, network, repliesTo(node))] : []
      } catch {
        // A record is whatever its author stored. One that can't be read must not cost the others.
        isCut = true
        return []
      }
    })
  }
  const replies = repliesTo(thread)
  return { replies, isCut }
}
