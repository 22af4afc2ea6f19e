/** One request to another site. */
import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { get as getHttp } from 'node:http'
import { get as getHttps } from 'node:https'
import { isIP, type LookupFunction } from 'node:net'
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

/** `failure` is one of Node's error codes, or `TIMEOUT`, or `PRIVATE` if nothing was asked. */
export type Answer = { status: number; location?: string; retryAfter?: string } | { failure: string }

export async function addressesOf({ hostname }: URL, { resolve }: Network): Promise<LookupAddress[]> {
  const address = hostname.replace(/^\[|\]$/g, '')
  return isIP(address) ? [{ address, family: isIP(address) }] : resolve(hostname)
}

/** A GET, since many servers answer a HEAD wrongly. It hangs up after the headers. */
function get(url: URL, addresses: LookupAddress[], signal: AbortSignal): Promise<Answer> {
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
  return new Promise((resolve, reject) => {
    ;(url.protocol === 'https:' ? getHttps : getHttp)(url.origin + url.pathname + url.search, options, response => {
      resolve({
        status: response.statusCode!,
        location: response.headers.location,
        retryAfter: response.headers['retry-after'],
      })
      response.destroy()
    })
      .on('error', reject)
      .on('close', () => resolve({ failure: 'ECONNRESET' }))
  })
}

export async function request(url: URL, network: Network, mayBePrivate: boolean): Promise<Answer> {
  let signal: AbortSignal | undefined
  try {
    const addresses = await addressesOf(url, network)
    const reaches = addresses.map(({ address }) => network.reachOf(address))
    if (!reaches.every(reach => reach === 'public' || (mayBePrivate && reach === 'private')))
      return { failure: 'PRIVATE' }
    signal = AbortSignal.timeout(network.timeoutMs)
    return await get(url, addresses, signal)
  } catch (error) {
    return { failure: signal?.aborted ? 'TIMEOUT' : ((error as NodeJS.ErrnoException).code ?? 'UNKNOWN') }
  }
}
