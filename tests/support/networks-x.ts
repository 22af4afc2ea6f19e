/** X's API, from its documentation. Its own library counts the text. */
import { createHmac } from 'node:crypto'
import twitter from 'twitter-text'
import type { Reply } from './webhook.ts'

export const X_KEYS = {
  X_API_KEY: 'x-api-key',
  X_API_SECRET: 'x-api-secret',
  X_ACCESS_TOKEN: '7-x-access-token',
  X_ACCESS_SECRET: 'x-access/secret',
}
const PAGE_SIZE = 2

const encode = text =>
  [...Buffer.from(text)]
    .map(byte => String.fromCharCode(byte))
    .map(sign => (/[\w.~-]/.test(sign) ? sign : `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`))
    .join('')

function isSigned({ method, path, query, headers }, now, nonces) {
  const fields = [...String(headers.authorization).matchAll(/(oauth_\w+)="(.*?)"/g)].map(([, name, value]) => [
    name,
    decodeURIComponent(value),
  ])
  const { oauth_signature: signature, ...oauth } = Object.fromEntries(fields)
  const parameters = [...Object.entries(oauth), ...query]
    .map(pair => pair.map(encode).join('='))
    .sort()
    .join('&')
  const base = [method, `http://${headers.host}${path}`, parameters].map(encode).join('&')
  const expected = createHmac('sha1', [X_KEYS.X_API_SECRET, X_KEYS.X_ACCESS_SECRET].map(encode).join('&'))
    .update(base)
    .digest('base64')
  const isFresh =
    Math.abs(oauth.oauth_timestamp * 1000 - now) < 30 * 60_000 && nonces.size < nonces.add(oauth.oauth_nonce).size
  return (
    isFresh &&
    signature === expected &&
    oauth.oauth_consumer_key === X_KEYS.X_API_KEY &&
    oauth.oauth_token === X_KEYS.X_ACCESS_TOKEN
  )
}

/** X's library takes no host on loopback for a link, so the site gets a name. */
export function readX(text) {
  const named = text.replace(/http:\/\/127\.0\.0\.1:\d+/g, 'https://example.com')
  if (!twitter.parseTweet(named).valid)
    throw new Error('Your Tweet text is too long, or has a character that is not allowed')
  return {
    text,
    url: text.match(/https?:\/\/\S+/g)?.at(-1),
    mentions: twitter.extractEntitiesWithIndices(named).flatMap(({ screenName }) => screenName ?? []),
  }
}

export function x(request, { posts, memory: { tweets, nonces, xAccess, xLagMs }, now }): Reply {
  const { path, query, json } = request
  if (!isSigned(request, now, nonces))
    return { status: 401, body: { title: 'Unauthorized', detail: 'Unauthorized', status: 401 } }
  if (path.endsWith('/2/users/me'))
    return { headers: { 'x-access-level': xAccess }, body: { data: { id: '7', username: 'owner' } } }
  if (path.endsWith('/2/users/7/tweets')) {
    if (!/:\d\dZ$/.test(query.get('start_time'))) throw new Error('start_time must be given to the second')
    const shown = tweets
      .filter(({ at }) => at >= Date.parse(query.get('start_time')) && at <= now - xLagMs)
      .toReversed()
    const start = Number(query.get('pagination_token'))
    const data = shown.slice(start, start + PAGE_SIZE).map(({ id, text }) => ({
      id,
      text: text.replace(/https?:\/\/\S+/g, 'https://t.co/abc'),
      ...(query.get('tweet.fields') === 'entities' && {
        entities: { urls: text.match(/https?:\/\/\S+/g)?.map(link => ({ expanded_url: link })) },
      }),
    }))
    return {
      body: {
        ...(data.length && { data }),
        meta: { result_count: data.length, ...(shown[start + PAGE_SIZE] && { next_token: String(start + PAGE_SIZE) }) },
      },
    }
  }
  if (xAccess === 'read')
    return {
      status: 403,
      body: { detail: 'Your client app is not configured with the appropriate oauth1 app permissions.' },
    }
  if (tweets.some(({ text, at }) => text === json.text && now - at < 12 * 3_600_000)) {
    return {
      status: 403,
      body: { detail: 'You are not allowed to create a Tweet with duplicate content.', status: 403 },
    }
  }
  if (twitter.extractCashtags(json.text).length > 1) {
    return { status: 403, body: { detail: 'Posts are limited to a maximum of one cashtag ($SYMBOL).', status: 403 } }
  }
  tweets.push({ id: String(posts.push(readX(json.text))), text: json.text, at: now })
  return { status: 201, body: { data: { id: tweets.at(-1).id } } }
}
