/** Each network's API, from its documentation. A handler gives the answer, or throws what the network objects to. */
import { buttondown, BUTTONDOWN_KEY } from './networks-buttondown.ts'
import { readBluesky, readDev, readDiscord, readLinkedIn, readMastodon, readTelegram } from './networks-rules.ts'
import { x, X_KEYS } from './networks-x.ts'
import type { Reply } from './webhook.ts'

export const TOKENS = {
  bluesky: 'bluesky-app-password',
  blueskySession: 'bluesky-session-token',
  mastodon: 'mastodon-token',
  discord: 'discord-token',
  telegram: '123456:telegram-token',
  linkedin: 'linkedin-token',
  devto: 'devto-api-key',
  buttondown: BUTTONDOWN_KEY,
  ...X_KEYS,
}
export const CHATS = { telegram: '@pushpost_channel', admin: '424242' }
export const AUTHOR = 'urn:li:person:abc123'
export const HOUR = 3_600_000
const OLDEST_LINKEDIN_VERSION = 202601

/** What a network remembers besides the posts that readers see. */
export function emptyMemory() {
  return {
    images: new Map(),
    texts: new Map(),
    keys: new Map(),
    records: new Set(),
    statuses: [] as any[],
    articles: [] as any[],
    mastodonLimit: 500,
    isForum: false,
    tweets: [] as any[],
    nonces: new Set(),
    xAccess: 'read-write',
    xLagMs: 0,
    emails: [] as any[],
    answers: new Map(),
  }
}

function linkedin({ method, path, query, headers, json, bytes }, { posts, memory: { images, texts }, now }): Reply {
  if (headers.authorization !== `Bearer ${TOKENS.linkedin}`)
    return { status: 401, body: { code: 'INVALID_ACCESS_TOKEN', message: 'Invalid access token' } }
  if (path.endsWith('/v2/userinfo')) return { body: { sub: AUTHOR.split(':').at(-1) } }
  if (method === 'PUT' && images.has(query.get('image'))) {
    images.set(query.get('image'), bytes)
    return { status: 201 }
  }
  if (headers['x-restli-protocol-version'] !== '2.0.0' || !/^\d{6}$/.test(headers['linkedin-version']))
    throw new Error('A version header is missing')
  if (headers['linkedin-version'] < OLDEST_LINKEDIN_VERSION)
    return { status: 426, body: { code: 'NONEXISTENT_VERSION', message: 'Requested version is not active' } }
  if (
    path.endsWith('/rest/images') &&
    query.get('action') === 'initializeUpload' &&
    json.initializeUploadRequest.owner === AUTHOR
  ) {
    const image = `urn:li:image:${images.size}`
    images.set(image, undefined)
    return { body: { value: { image, uploadUrl: `http://${headers.host}/linkedin/upload?image=${image}` } } }
  }
  if (!path.endsWith('/rest/posts') || json.author !== AUTHOR)
    return { status: 403, body: { code: 'ACCESS_DENIED', message: 'Not enough permissions' } }
  const post = readLinkedIn(json)
  if (post.thumbnail && !images.get(post.thumbnail)) throw new Error('The thumbnail was not uploaded')
  const earlier = texts.get(json.commentary)
  if (earlier && now - earlier.at < 24 * HOUR) {
    return {
      status: 422,
      body: {
        message: `Content is a duplicate of ${earlier.urn}`,
        errorDetails: { inputErrors: [{ code: 'DUPLICATE_POST' }] },
      },
    }
  }
  const urn = `urn:li:share:${posts.push({ ...post, thumbnail: images.get(post.thumbnail) })}`
  texts.set(json.commentary, { urn, at: now })
  return { status: 201, headers: { 'x-restli-id': urn } }
}

function discord({ method, path, query, json }, { posts, memory: { isForum } }): Reply {
  if (!path.endsWith(`/${TOKENS.discord}`)) return { status: 404, body: { message: 'Unknown Webhook', code: 10015 } }
  if (method === 'GET')
    return { body: { id: '1', name: 'Site', guild_id: '70', channel_id: '80', token: TOKENS.discord } }
  if (query.get('wait') !== 'true')
    throw new Error('Without wait=true, Discord does not confirm that a message was saved')
  const hasThread = !!json.thread_name || query.has('thread_id')
  if (isForum && !hasThread)
    return {
      status: 400,
      body: { message: 'Webhooks posted to forum channels must have a thread_name or thread_id', code: 220001 },
    }
  if (json.thread_name && (!isForum || json.thread_name.length > 100))
    return { status: 400, body: { message: 'Invalid thread', code: 220003 } }
  return {
    body: {
      id: String(posts.push({ ...readDiscord(json), ...(json.thread_name && { thread: json.thread_name }) })),
      channel_id: '80',
    },
  }
}

function telegram({ path, json }, { posts, channel }): Reply {
  const [, token, method] = /\/bot([^/]+)\/(\w+)$/.exec(path)!
  if (token !== TOKENS.telegram)
    return { status: 401, body: { ok: false, error_code: 401, description: 'Unauthorized' } }
  if (method === 'getMe') return { body: { ok: true, result: { id: 123456, username: 'site_bot' } } }
  if (json.chat_id !== CHATS[channel]) throw new Error('chat not found')
  if (method === 'getChat')
    return { body: { ok: true, result: { title: 'News', type: channel === 'admin' ? 'private' : 'channel' } } }
  if (method === 'getChatMember')
    return { body: { ok: true, result: { status: 'administrator', can_post_messages: true } } }
  if (method !== 'sendMessage' || json.parse_mode !== 'HTML') throw new Error('this stand-in reads HTML messages only')
  const preview = !json.disable_web_page_preview && !json.link_preview_options?.is_disabled
  return {
    body: {
      ok: true,
      result: { message_id: posts.push({ text: readTelegram(json.text, channel === 'admin'), preview }) },
    },
  }
}

function bluesky({ path, headers, json, bytes }, { posts, memory: { records } }): Reply {
  if (path.endsWith('.createSession')) {
    const isRight = json.identifier === 'owner.test' && json.password === TOKENS.bluesky
    if (!isRight)
      return { status: 401, body: { error: 'AuthenticationRequired', message: 'Invalid identifier or password' } }
    return { body: { did: 'did:plc:owner', handle: 'owner.test', accessJwt: TOKENS.blueskySession } }
  }
  if (headers.authorization !== `Bearer ${TOKENS.blueskySession}`)
    return { status: 401, body: { error: 'AuthMissing' } }
  if (path.endsWith('.uploadBlob'))
    return { body: { blob: { $type: 'blob', mimeType: headers['content-type'], size: bytes.length } } }
  if (!/^[2-7a-j][2-7a-z]{12}$/.test(json.rkey)) throw new Error('The key is not a TID')
  if (json.swapRecord === null && records.has(json.rkey))
    return { status: 400, body: { error: 'InvalidSwap', message: 'Record was at another CID' } }
  posts.push(readBluesky(json.record))
  records.add(json.rkey)
  return { body: { uri: `at://did:plc:owner/app.bsky.feed.post/${json.rkey}` } }
}

function mastodon({ path, query, headers, json }, { posts, memory: { keys, statuses, mastodonLimit }, now }): Reply {
  if (path.endsWith('/api/v2/instance'))
    return { body: { configuration: { statuses: { max_characters: mastodonLimit, characters_reserved_per_url: 23 } } } }
  if (headers.authorization !== `Bearer ${TOKENS.mastodon}`)
    return { status: 401, body: { error: 'The access token is invalid' } }
  if (path.endsWith('/apps/verify_credentials'))
    return { body: { scopes: ['profile', 'read:statuses', 'write:statuses'] } }
  if (path.endsWith('/accounts/verify_credentials')) return { body: { id: '7', acct: 'owner' } }
  if (path.endsWith('/accounts/7/statuses')) {
    const older = statuses.slice(0, Number(query.get('max_id') ?? Infinity) - 1)
    return { body: older.slice(-Math.min(40, Number(query.get('limit') ?? 20))).reverse() }
  }
  // Some versions answer a repeated key with a bare 500, and do not post.
  if (now - keys.get(headers['idempotency-key']) < HOUR) return { status: 500 }
  const post = readMastodon(json, mastodonLimit)
  const id = String(posts.push(post))
  const content = post.text.replaceAll('&', '&amp;').replace(/https?:\/\/\S+/g, '<a href="$&" rel="nofollow">link</a>')
  statuses.push({ id, url: `https://mastodon.example/@owner/${id}`, created_at: new Date(now).toISOString(), content })
  keys.set(headers['idempotency-key'], now)
  return { body: statuses.at(-1) }
}

function devto({ path, headers, json }, { posts, memory: { articles } }): Reply {
  if (headers['api-key'] !== TOKENS.devto) return { status: 401, body: { error: 'unauthorized', status: 401 } }
  if (path.endsWith('/api/users/me')) return { body: { username: 'owner' } }
  if (path.endsWith('/api/articles/me/all')) return { body: articles.toReversed() }
  const post = readDev(json.article)
  if (articles.some(article => article.canonical_url === post.url))
    return { status: 422, body: { error: 'Canonical url has already been taken', status: 422 } }
  const id = posts.push(post)
  articles.push({ id, url: `https://dev.example/owner/${id}`, canonical_url: post.url, published: true })
  return { status: 201, body: articles.at(-1) }
}

export const APIS = { bluesky, mastodon, discord, telegram, linkedin, x, devto, buttondown }
