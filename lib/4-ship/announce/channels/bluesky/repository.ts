/** An account's records on its server. */
import { apiAddress, isEncrypted, required } from '../../../../0-base/cli/variables.ts'
import type { Surroundings } from '../channel.ts'
import { type Api, apiOf, type Reply, type Request } from '../http/api.ts'
import type { Card } from '../http/card.ts'
import { ChannelFailure } from '../http/failure.ts'

export interface StrongRef {
  uri: string
  cid: string
}

export interface Stored extends StrongRef {
  value: Record<string, unknown>
}

interface Place {
  collection: string
  rkey: string
}

export interface Repository {
  api: Api
  did: string
  handle: string
  get: (place: Place) => Promise<Stored | undefined>
  list: (collection: string) => Promise<Stored[]>
  /**
   * Writes only over the version `swapRecord`, and with null only where the key is free. Undefined if the key holds
   * something else.
   */
  put: (place: Place, record: unknown, swapRecord: string | null) => Promise<StrongRef | undefined>
  remove: (stored: Stored) => Promise<void>
  upload: (picture: Card) => Promise<unknown>
  /** What the server last said is left of the account's allowance. */
  allowance: () => number
}

interface SignedIn {
  did: string
  handle: string
  accessJwt: string
  didDoc: { service?: { id?: string; serviceEndpoint?: string }[] }
}

function repositoryAt(server: string, api: Api, { did, handle, accessJwt }: Omit<SignedIn, 'didDoc'>): Repository {
  let allowance = Infinity
  async function call<Body>(method: string, request: Request = {}, expectedError?: string): Promise<Reply<Body>> {
    const headers = { ...request.headers, Authorization: `Bearer ${accessJwt}` }
    const reply = await api.request<Body>(`${server}/xrpc/com.atproto.repo.${method}`, { ...request, headers })
    if (request.json) allowance = Number(reply.headers.get('ratelimit-remaining') ?? Infinity)
    if (!reply.ok && (!expectedError || reply.body.error !== expectedError)) throw api.failure(reply)
    return reply
  }

  return {
    api,
    did,
    handle,
    async get({ collection, rkey }) {
      const { ok, body } = await call<Stored>(
        `getRecord?${new URLSearchParams({ repo: did, collection, rkey })}`,
        {},
        'RecordNotFound',
      )
      return ok ? (body as Stored) : undefined
    },
    async list(collection) {
      const all: Stored[] = []
      const query = new URLSearchParams({ repo: did, collection, limit: '100' })
      for (;;) {
        const reply = await call<{ records: Stored[]; cursor: string }>(`listRecords?${query}`)
        const { records, cursor } = reply.body
        if (!records) throw api.failure(reply)
        all.push(...records)
        if (!cursor || !records.length) return all
        query.set('cursor', cursor)
      }
    },
    async put({ collection, rkey }, record, swapRecord) {
      const reply = await call<StrongRef>(
        'putRecord',
        { json: { repo: did, collection, rkey, swapRecord, record } },
        'InvalidSwap',
      )
      if (!reply.ok) return undefined
      if (!reply.body.uri) throw api.failure(reply)
      return { uri: reply.body.uri, cid: reply.body.cid! }
    },
    async remove({ uri, cid }) {
      const [collection, rkey] = uri.split('/').slice(-2)
      await call('deleteRecord', { json: { repo: did, collection, rkey, swapRecord: cid } })
    },
    upload: async ({ type, bytes }) =>
      (await call<{ blob: unknown }>('uploadBlob', { headers: { 'Content-Type': type }, bytes })).body.blob,
    allowance: () => allowance,
  }
}

/**
 * Reads the variables, and gives a function that signs in. Logins are rationed, so a run keeps its session, and also a
 * refusal.
 */
export function loginOf(surroundings: Surroundings): () => Promise<Repository> {
  const { env, site } = surroundings
  // The app puts invisible direction marks around a handle, and they are copied with it.
  const pasted = { BLUESKY_HANDLE: env.BLUESKY_HANDLE?.replace(/\p{Cf}/gu, '') }
  const identifier = required(pasted, 'BLUESKY_HANDLE', "the account's handle, such as me.bsky.social").replace(
    /^@/,
    '',
  )
  const password = required(
    env,
    'BLUESKY_APP_PASSWORD',
    "an app password from Bluesky's Settings › Privacy and security",
  )
  const service = apiAddress(env, 'BLUESKY_SERVICE', 'https://bsky.social')
  const secrets = [password]
  const advice = {
    401: 'Check BLUESKY_HANDLE and BLUESKY_APP_PASSWORD. An account on a server of its own also needs BLUESKY_SERVICE.',
  }
  const api = apiOf({ label: 'Bluesky', secrets, advice }, surroundings)

  async function signIn(): Promise<Repository> {
    const reply = await api.request<SignedIn>(`${service}/xrpc/com.atproto.server.createSession`, {
      json: { identifier, password },
    })
    const { did, handle = identifier, accessJwt, didDoc } = reply.body
    if (!reply.ok || !did || !accessJwt) throw api.failure(reply)
    secrets.push(accessJwt)
    if (site?.atproto && site.atproto.did !== did) {
      const problem =
        `BLUESKY_HANDLE is the account ${api.printable(did)}, but atproto.did in site.config.ts is ` +
        `${site.atproto.did}.`
      throw new ChannelFailure(`${problem} Nothing is written to another account: correct one of the two.`, {
        refused: true,
        halt: true,
      })
    }
    const own = URL.parse(didDoc?.service?.find(({ id }) => id?.endsWith('#atproto_pds'))?.serviceEndpoint ?? '')
    return repositoryAt(own && isEncrypted(own) ? own.origin : service, api, { did, handle, accessJwt })
  }

  let login: Promise<Repository> | undefined
  return () =>
    (login ??= signIn().catch((error: unknown) => {
      if (error instanceof ChannelFailure && error.facts.temporary) login = undefined
      throw error
    }))
}
