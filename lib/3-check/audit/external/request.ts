/** One request to another site. */
import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { get as getHttp, type IncomingMessage } from 'node:http'
import { get as getHttps } from 'node:https'
import { isIP, type LookupFunction } from 'node:net'
import { isLoopback, UNKNOWN_SITE } from '../address.ts'
import { CRAWLER } from '../site/source.ts'
import { type Reach, reachOf } from './private-address.ts'

export interface Network {
  resolve: (hostname: string) => Promise<LookupAddress[]>
  reachOf: (address: string) => Reach
  timeoutMs: number
  /** Between two requests to one host. */
  pauseMs: number
  /** For all links together. */
  budgetMs: number
}

export const NETWORK: Network = {
  resolve: hostname => lookup(hostname, { all: true }),
  reachOf,
  timeoutMs: 10_000,
  pauseMs: 500,
  budgetMs: 30 * 60_000,
}

/** `failure` is one of Node's error codes, `TIMEOUT`, `TOO_LARGE`, `CUT_SHORT`, or `PRIVATE` if nothing was asked. */
export type Answer =
  { status: number; location?: string; retryAfter?: string; contentType?: string; body?: Buffer } | { failure: string }

export async function addressesOf({ hostname }: URL, { resolve }: Network): Promise<LookupAddress[]> {
  const address = hostname.replace(/^\[|\]$/g, '')
  return isIP(address) ? [{ address, family: isIP(address) }] : resolve(hostname)
}

/** Whether a site is on a private network itself, and so may link there. */
export async function isPrivate(origin: string | undefined, network: Network): Promise<boolean> {
  if (!origin || `${origin}/` === UNKNOWN_SITE) return false
  if (isLoopback(origin)) return true
  const addresses = await addressesOf(new URL(origin), network).catch(() => [])
  return addresses.length > 0 && addresses.every(({ address }) => network.reachOf(address) === 'private')
}

async function answerOf(response: IncomingMessage, mostBytes: number): Promise<Answer> {
  const { location, 'retry-after': retryAfter, 'content-type': contentType } = response.headers
  const status = response.statusCode!
  if (!mostBytes || status !== 200) return { status, location, retryAfter }
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of response) {
    length += chunk.length
    if (length > mostBytes) return { failure: 'TOO_LARGE' }
    chunks.push(chunk)
  }
  return { status, contentType, body: Buffer.concat(chunks) }
}

/** A GET, since many servers answer a HEAD wrongly. */
function get(url: URL, addresses: LookupAddress[], signal: AbortSignal): Promise<IncomingMessage> {
  // The socket goes to the addresses that were checked, whatever the name would resolve to a second time.
  const pinned: LookupFunction = (_, { all }, done) =>
    process.nextTick(() => (all ? done(null, addresses) : done(null, addresses[0]!.address, addresses[0]!.family)))
  const options = {
    lookup: pinned,
    agent: false,
    signal,
    maxHeaderSize: 128 * 1024,
    headers: { 'user-agent': CRAWLER, 'accept': '*/*' },
  }
  const send = url.protocol === 'https:' ? getHttps : getHttp
  return new Promise((resolve, reject) => {
    send(url.origin + url.pathname + url.search, options, resolve)
      .on('error', reject)
      .on('close', () => reject(Object.assign(new Error('No answer'), { code: 'ECONNRESET' })))
  })
}

/** It hangs up after the headers, unless `mostBytes` asks for the body. */
export async function request(
  url: URL,
  network: Network,
  mayBePrivate: boolean,
  mostBytes: number = 0,
): Promise<Answer> {
  let response: IncomingMessage | undefined
  let signal: AbortSignal | undefined
  try {
    const addresses = await addressesOf(url, network)
    const reaches = addresses.map(({ address }) => network.reachOf(address))
    if (!reaches.every(reach => reach === 'public' || (mayBePrivate && reach === 'private')))
      return { failure: 'PRIVATE' }
    signal = AbortSignal.timeout(network.timeoutMs)
    response = await get(url, addresses, signal)
    return await answerOf(response, mostBytes)
  } catch (error) {
    if (signal?.aborted) return { failure: 'TIMEOUT' }
    return { failure: response ? 'CUT_SHORT' : ((error as NodeJS.ErrnoException).code ?? 'UNKNOWN') }
  } finally {
    response?.destroy()
  }
}
