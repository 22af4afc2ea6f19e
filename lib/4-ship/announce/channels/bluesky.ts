import { createHash } from 'node:crypto'
import { type Api, apiOf } from './http/api.ts'
import type { Card } from './http/card.ts'
import { ChannelFailure } from './http/failure.ts'
import type { Payload } from '../pending/payload.ts'
import { anySet, apiAddress, isEncrypted, required } from '../../../0-base/cli/variables.ts'
import { fit, graphemes, oneLine, WEB_ADDRESS } from './wording/fit.ts'
import { compose, styleOf } from './wording/message.ts'
import type { Account, Channel, Post, Surroundings } from './channel.ts'

const LIMIT = 300
const BYTES_A_CHARACTER = 10
/** A longer URL would leave no room for words. It is shown shortened, and the link and the card hold it whole. */
const LONGEST_SHOWN_URL = 260
const COLLECTION = 'app.bsky.feed.post'
const EARLIEST_KEY = Date.UTC(2024, 0, 1)
const MICROSECONDS_A_DAY = 86_400_000_000n
const HASHTAG = /(?<=^|\s)#(?=\d*\p{L})[\p{L}\p{M}\d_]{1,64}(?![\p{L}\p{M}\d_…])/gu

interface Session {
  did: string
  handle: string
  server: string
  headers: Record<string, string>
}

interface SignedIn {
  did: string
  handle: string
  accessJwt: string
  didDoc: { service?: { id?: string, serviceEndpoint?: string }[] }
}

interface Facet {
  index: { byteStart: number, byteEnd: number }
  features: Record<string, string>[]
}

function measure(text: string): number {
  return Math.max(graphemes(text, LIMIT + 1).length, Math.ceil(Buffer.byteLength(text) / BYTES_A_CHARACTER))
}

function shownLink({ url }: Payload): string {
  return url.length > LONGEST_SHOWN_URL ? fit(url.replace(/^https?:\/\//, ''), 40) : url
}

function text({ entry }: Post): string {
  return compose(entry, styleOf(entry), { limit: LIMIT, measure, link: shownLink(entry) })
}

/** Bluesky links nothing by itself: links and hashtags are ranges of UTF-8 bytes. No range is ever a mention. */
export function facetsOf(entry: Payload, text: string): Facet[] {
  const facet = (start: number, part: string, feature: Record<string, string>): Facet => {
    const byteStart = Buffer.byteLength(text.slice(0, start))
    return { index: { byteStart, byteEnd: byteStart + Buffer.byteLength(part) }, features: [feature] }
  }
  const link = (start: number, part: string, uri: string): Facet => facet(start, part, { $type: 'app.bsky.richtext.facet#link', uri })
  const shown = shownLink(entry)
  const linkStart = text.lastIndexOf(shown)

  const facets = [...text.matchAll(WEB_ADDRESS)].flatMap(({ 0: found, index }) => {
    const address = found === entry.url ? found : /^[!-~]+/.exec(found)![0].replace(found.includes('(') ? /[.,;:!?']+$/ : /[.,;:!?')]+$/, '')
    return URL.canParse(address) ? [link(index, address, new URL(address).href)] : []
  })
  if (shown !== entry.url && linkStart >= 0) facets.push(link(linkStart, shown, entry.url))
  for (const { 0: found, index } of text.matchAll(HASHTAG)) {
    // A title's "#define" is no hashtag.
    if (entry.text || index > linkStart) facets.push(facet(index, found, { $type: 'app.bsky.richtext.facet#tag', tag: found.slice(1) }))
  }
  return facets.sort((a, b) => a.index.byteStart - b.index.byteStart)
}

/**
 * A record's key must be a TID: a time in microseconds and ten more bits. This one is a moment in the day before the entry's
 * date, chosen by a hash, so that every run arrives at the same key and no server sees a time in the future.
 */
function keyFor({ entry, published }: Post, seed: string): string {
  const hash = createHash('sha256').update(`${entry.site}\n${seed}`).digest()
  const date = Math.max(published ? Date.parse(published) : 0, EARLIEST_KEY)
  const microseconds = BigInt(date) * 1000n - hash.readBigUInt64BE(0) % MICROSECONDS_A_DAY
  const digits = (microseconds * 1024n + hash.readBigUInt64BE(8) % 1024n).toString(32).padStart(13, '0')
  return [...digits].map(digit => '234567abcdefghijklmnopqrstuvwxyz'[Number.parseInt(digit, 32)]).join('')
}

async function uploadThumb(api: Api, { server, headers }: Session, card: Card | undefined): Promise<unknown> {
  if (!card) return undefined
  const upload = { headers: { ...headers, 'Content-Type': card.type }, bytes: card.bytes }
  return (await api.need<{ blob: unknown }>(`${server}/xrpc/com.atproto.repo.uploadBlob`, upload)).blob
}

function recordOf(post: Post, thumb: unknown, now: Date): unknown {
  const { entry, lang } = post
  const words = text(post)
  const external = { uri: entry.url, title: fit(oneLine(entry.title), 300), description: fit(oneLine(entry.description), 1000), thumb }
  return {
    $type: COLLECTION,
    text: words,
    facets: facetsOf(entry, words),
    langs: [lang],
    embed: { $type: 'app.bsky.embed.external', external },
    createdAt: now.toISOString(),
  }
}

function open(surroundings: Surroundings): Account {
  const { env, clock } = surroundings
  // The app puts invisible direction marks around a handle, and they are copied with it.
  const pasted = { BLUESKY_HANDLE: env.BLUESKY_HANDLE?.replace(/\p{Cf}/gu, '') }
  const identifier = required(pasted, 'BLUESKY_HANDLE', 'the account\'s handle, such as me.bsky.social').replace(/^@/, '')
  const password = required(env, 'BLUESKY_APP_PASSWORD', 'an app password from Bluesky\'s Settings › Privacy and security')
  const service = apiAddress(env, 'BLUESKY_SERVICE', 'https://bsky.social')
  const secrets = [password]
  const advice = { 401: 'Check BLUESKY_HANDLE and BLUESKY_APP_PASSWORD. An account on a server of its own also needs BLUESKY_SERVICE.' }
  const api = apiOf({ label: 'Bluesky', secrets, advice }, surroundings)

  async function signIn(): Promise<Session> {
    const reply = await api.ask<SignedIn>(`${service}/xrpc/com.atproto.server.createSession`, { json: { identifier, password } })
    const { did, handle = identifier, accessJwt, didDoc } = reply.body
    if (!reply.ok || !did || !accessJwt) throw api.failure(reply)
    secrets.push(accessJwt)
    const own = URL.parse(didDoc?.service?.find(({ id }) => id?.endsWith('#atproto_pds'))?.serviceEndpoint ?? '')
    return { did, handle, server: own && isEncrypted(own) ? own.origin : service, headers: { Authorization: `Bearer ${accessJwt}` } }
  }

  // Logins are rationed, so a run keeps its session, and also a refusal.
  let login: Promise<Session> | undefined
  function session(): Promise<Session> {
    login ??= signIn().catch((error: unknown) => {
      if (error instanceof ChannelFailure && error.facts.temporary) login = undefined
      throw error
    })
    return login
  }

  return {
    async post(post, { key, begin, card }) {
      const signedIn = await session()
      const { did, server, headers } = signedIn
      const record = recordOf(post, await uploadThumb(api, signedIn, await card()), clock.now())
      begin()
      // With `swapRecord: null`, the server writes only where this key is still free.
      const json = { repo: did, collection: COLLECTION, rkey: key, swapRecord: null, record }
      const reply = await api.ask<{ uri: string }>(`${server}/xrpc/com.atproto.repo.putRecord`, { headers, json })
      const already = reply.body.error === 'InvalidSwap'
      if (!already && !(reply.ok && reply.body.uri)) throw api.failure(reply)
      return { url: api.link(`https://bsky.app/profile/${did}/post/${key}`), already }
    },
    check: async () => `Signed in as ${api.printable((await session()).handle)}.`,
  }
}

export const bluesky: Channel = {
  name: 'bluesky',
  label: 'Bluesky',
  variables: ['BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD', 'BLUESKY_SERVICE'],
  isOn: env => anySet(env, 'BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD'),
  text,
  keyFor,
  canRepeat: () => true,
  open,
}
