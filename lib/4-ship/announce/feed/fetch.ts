/** Fetches what a feed names, with the guards of the audit's outside links. No credential goes with a request. */
import { gunzipSync } from 'node:zlib'
import { isWebUrl } from '../../../1-read/catalog/values.ts'
import { NETWORK, request } from '../../../3-check/audit/external/request.ts'

const MOST_REDIRECTS = 5
const TIMEOUT_MS = 30_000

export interface Download {
  /** Where the redirects led. */
  url: string
  bytes: Buffer
  contentType?: string
}

/** Its message completes a sentence that opens with the address. */
export class NotFetched extends Error {}

export type Fetch = (url: string, mostBytes: number) => Promise<Download>

function failureText(failure: string, mostBytes: number): string {
  if (failure === 'PRIVATE') return 'leads to a private address, which is not asked'
  if (failure === 'TOO_LARGE') return `is larger than ${mostBytes / 1_000_000} MB`
  return failure === 'CUT_SHORT' ? 'is cut short' : `cannot be reached (${failure})`
}

/** Object stores send a file that was uploaded packed as it is, whatever was asked for. */
function unpacked(bytes: Buffer, mostBytes: number): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes
  try {
    return gunzipSync(bytes, { maxOutputLength: mostBytes })
  } catch (error) {
    throw new NotFetched(failureText(error instanceof RangeError ? 'TOO_LARGE' : 'CUT_SHORT', mostBytes))
  }
}

/** `mayBePrivate` is for a feed that is on a private network itself. */
export function guardedFetch(mayBePrivate: boolean): Fetch {
  return async (start, mostBytes) => {
    let url = URL.parse(start)
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!url || !isWebUrl(url.href)) throw new NotFetched('leads to what is no web address')
      const answer = await request(url, { ...NETWORK, timeoutMs: TIMEOUT_MS }, mayBePrivate, mostBytes)
      if ('failure' in answer) throw new NotFetched(failureText(answer.failure, mostBytes))
      const { status, location, contentType, body } = answer
      if (body) return { url: url.href, bytes: unpacked(body, mostBytes), contentType }
      if (!location || status < 300 || status >= 400) throw new NotFetched(`answers ${status}`)
      url = URL.parse(location, url.href)
    }
    throw new NotFetched('redirects without end')
  }
}
