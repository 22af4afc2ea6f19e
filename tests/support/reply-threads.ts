/**
 * Stand-ins for what Bluesky's AppView and a Mastodon server tell a visitor. Bluesky's answers must pass its own
 * lexicons.
 */
import { once } from 'node:events'
import { createServer } from 'node:http'
import { schemas } from '@atproto/api'
import { Lexicons } from '@atproto/lexicon'

const lexicons = new Lexicons(schemas)
const CID = 'bafyreie5737gdxlw5i64vzichcalba3z2v5n6icifvx5xytvske7mr3hpm'
const STATUS_ID = '100'
const didOf = name => `did:plc:${name.padEnd(24, 'a')}`
export const uriOf = (name, key = name) => `at://${didOf(name)}/app.bsky.feed.post/${key}`
const POST = { uri: uriOf('owner', '3kroot'), cid: CID }
export const BLUESKY_POST = `https://bsky.app/profile/${didOf('owner')}/post/3kroot`
export const MASTODON_POST = `https://social.example/@owner/${STATUS_ID}`

const timeOf = minute => new Date(Date.UTC(2026, 2, 20, 12, minute)).toISOString()
export const label = (val, more = {}) => ({ src: didOf('labeler'), uri: POST.uri, val, cts: timeOf(0), ...more })

/** A node of a Bluesky thread. Its author's handle is `NAME.test`, and its key is NAME. */
export function skeet(
  name,
  { text = `From ${name}`, minute = 0, replies = [], author = {}, record = {}, ...post }: any = {},
) {
  return {
    $type: 'app.bsky.feed.defs#threadViewPost',
    post: {
      uri: uriOf(name),
      cid: CID,
      author: { did: didOf(name), handle: `${name}.test`, labels: [], ...author },
      record: {
        $type: 'app.bsky.feed.post',
        text,
        createdAt: timeOf(minute),
        reply: { root: POST, parent: POST },
        ...record,
      },
      indexedAt: timeOf(minute),
      replyCount: replies?.length,
      labels: [],
      ...post,
    },
    ...(replies && { replies }),
  }
}
export const BLOCKED = {
  $type: 'app.bsky.feed.defs#blockedPost',
  uri: uriOf('blocked'),
  blocked: true,
  author: { did: didOf('blocked') },
}
export const MISSING = { $type: 'app.bsky.feed.defs#notFoundPost', uri: uriOf('missing'), notFound: true }

/** A status from another server. Its id is NAME. */
export function toot(name, { minute = 0, account = {}, ...status }: any = {}) {
  return {
    id: name,
    in_reply_to_id: STATUS_ID,
    uri: `https://far.example/users/${name}/statuses/1`,
    url: `https://far.example/@${name}/1`,
    created_at: timeOf(minute),
    visibility: 'public',
    language: 'en',
    spoiler_text: '',
    content: `<p>From ${name}</p>`,
    media_attachments: [],
    poll: null,
    account: {
      acct: `${name}@far.example`,
      url: `https://far.example/@${name}`,
      display_name: '',
      note: '',
      fields: [],
      ...account,
    },
    ...status,
  }
}

export interface Threads {
  bluesky?: any[]
  mastodon?: any[]
  /** The threadgate's `hiddenReplies`. With `omitsGate`, only `getRecord` has them. */
  hidden?: string[]
  omitsGate?: boolean
  /** By name. */
  bios?: Record<string, string>
  /** Matches the paths that answer 503. */
  down?: RegExp
  /** Mastodon's server answers only to a token. */
  needsLogin?: boolean
}

function xrpc(method, query, { bluesky = [], hidden, omitsGate, bios = {} }: Threads): [number, unknown] {
  const gate = hidden && {
    $type: 'app.bsky.feed.threadgate',
    post: POST.uri,
    createdAt: timeOf(0),
    hiddenReplies: hidden,
  }
  const gateUri = POST.uri.replace('feed.post', 'feed.threadgate')
  if (gate) lexicons.assertValidRecord(gate.$type, gate)
  if (method === 'app.bsky.feed.getPostThread') {
    if (query.uri !== POST.uri) return [400, { error: 'NotFound' }]
    const threadgate = gate && !omitsGate ? { uri: gateUri, cid: CID, record: gate, lists: [] } : undefined
    return [200, { thread: skeet('owner', { ...POST, replies: bluesky }), threadgate }]
  }
  if (method === 'com.atproto.repo.getRecord') {
    const isGate = gate && `at://${query.repo}/${query.collection}/${query.rkey}` === gateUri
    return isGate ? [200, { uri: gateUri, cid: CID, value: gate }] : [400, { error: 'RecordNotFound' }]
  }
  const bioOf = did => Object.entries(bios).find(([name]) => didOf(name) === did)?.[1]
  return [200, { profiles: query.actors.map(did => ({ did, handle: 'someone.test', description: bioOf(did) })) }]
}

function answer(url: URL, threads: Threads): [number, unknown] {
  if (threads.down?.test(url.pathname)) return [503, { error: 'Unavailable' }]
  if (threads.needsLogin && url.pathname.startsWith('/social.example/'))
    return [401, { error: 'This method requires an authenticated user' }]
  if (url.pathname === `/social.example/api/v1/statuses/${STATUS_ID}/context`)
    return [200, { ancestors: [], descendants: threads.mastodon ?? [] }]
  const method = /^\/public\.api\.bsky\.app\/xrpc\/(.+)/.exec(url.pathname)?.[1]
  if (!method) return [404, { error: 'Record not found' }]
  const typed = (name, value) =>
    name === 'actors' ? url.searchParams.getAll(name) : /^\d+$/.test(value) ? Number(value) : value
  const query = Object.fromEntries([...url.searchParams].map(([name, value]) => [name, typed(name, value)]))
  lexicons.assertValidXrpcParams(method, query)
  const [status, body] = xrpc(method, query, threads)
  if (status === 200) lexicons.assertValidXrpcOutput(method, body)
  return [status, body]
}

/** Serves `state.threads` on loopback, under the name of each host. What a lexicon refuses is in `state.faults`. */
export async function startThreads() {
  const state = { threads: {} as Threads, faults: [] as string[] }
  const server = createServer((request, response) => {
    try {
      const [status, body] = answer(new URL(request.url!, 'http://127.0.0.1'), state.threads)
      response
        .writeHead(status, { 'Content-Type': 'application/json', 'Access-Control-Allow-Origin': '*' })
        .end(JSON.stringify(body))
    } catch (error) {
      state.faults.push(String(error))
      response.writeHead(500).end()
    }
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return { state, origin: `http://127.0.0.1:${(server.address() as any).port}`, stop: () => void server.close() }
}
