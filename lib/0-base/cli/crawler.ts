/** How the audit and the import GET a URL of the site that they crawl. */
import { OwnerError } from './errors.ts'
import { networkFailure } from './network-failure.ts'
import { retryAfterMs } from './retry-after.ts'

export interface Crawler {
  userAgent: string
  /** For one try, with its body. */
  timeoutMs: number
  tries: number
  /** How much of a body to read. */
  mostBytes: (headers: Headers) => number
  /** Waits before another try. `retryAfterMs` is what the server asked for, or 0. */
  pause: (retryAfterMs: number, failures: number) => Promise<void>
  signal?: AbortSignal
}

export interface Fetched {
  status: number
  headers: Headers
  /** Empty unless the status is 2xx. */
  bytes: Uint8Array
  /** Whether the body goes on after `bytes`. */
  isTruncated: boolean
}

export interface NoAnswer {
  failure: string
  isTimeout: boolean
}

/** Whether a status may be another one a moment later. */
export const isTemporary = (status: number): boolean => status === 429 || status >= 500

export const charsetOf = (contentType: string | undefined): string | undefined =>
  /charset="?([\w:.-]+)/i.exec(contentType ?? '')?.[1]

async function readBody(response: Response, mostBytes: number): Promise<Pick<Fetched, 'bytes' | 'isTruncated'>> {
  const chunks: Uint8Array[] = []
  let length = 0
  const reader = response.body?.getReader()
  while (reader && response.ok && length <= mostBytes) {
    const { value } = await reader.read()
    if (!value) break
    chunks.push(value)
    length += value.length
  }
  await reader?.cancel()
  return { bytes: Buffer.concat(chunks, Math.min(length, mostBytes)), isTruncated: length > mostBytes }
}

async function fetchOnce(url: string, crawler: Crawler): Promise<Fetched | NoAnswer> {
  const timeout = AbortSignal.timeout(crawler.timeoutMs)
  const signal = crawler.signal ? AbortSignal.any([crawler.signal, timeout]) : timeout
  try {
    const response = await fetch(url, { redirect: 'manual', headers: { 'user-agent': crawler.userAgent }, signal })
    const { status, headers } = response
    return { status, headers, ...(await readBody(response, response.ok ? crawler.mostBytes(headers) : 0)) }
  } catch (error) {
    if (error instanceof OwnerError) throw error
    return { failure: networkFailure(error), isTimeout: timeout.aborted }
  }
}

function isWorthRetrying(result: Fetched | NoAnswer): boolean {
  return 'status' in result ? isTemporary(result.status) : !result.isTimeout && result.failure !== 'ENOTFOUND'
}

/** A redirect is not followed, since the caller decides where it may go. */
export async function fetchWithRetries(url: string, crawler: Crawler): Promise<Fetched | NoAnswer> {
  for (let tries = 1; ; tries++) {
    const result = await fetchOnce(url, crawler)
    if (tries === crawler.tries || !isWorthRetrying(result)) return result
    const header = 'headers' in result ? result.headers.get('retry-after') : undefined
    await crawler.pause(retryAfterMs(header ?? undefined, new Date()), tries)
  }
}
