import { setTimeout as sleep } from 'node:timers/promises'
import { charsetOf, type Crawler, type Fetched, fetchWithRetries, type NoAnswer } from '../../../0-base/cli/crawler.ts'
import { withoutFragment } from '../address.ts'
import { isNoindex } from '../page.ts'
import { type Absence, CRAWLER, type Limits, type Resource } from './source.ts'

const TIMEOUT_MS = 20_000
const MOST_REDIRECTS = 5
const PAUSE_MS = 500
const LONGEST_PAUSE_MS = 10_000
const REFUSALS = [401, 403, 429]
const UNREAD: Resource = { found: true, bytes: new Uint8Array(), truncated: false }

const isOtherType = (headers: Headers): boolean => !/html/i.test(headers.get('content-type') || 'html')

function resourceOf({ headers, bytes, isTruncated }: Fetched): Resource {
  return {
    found: true,
    bytes,
    truncated: isTruncated,
    charset: charsetOf(headers.get('content-type') ?? undefined),
    isOtherType: isOtherType(headers),
    noindex: isNoindex(headers.get('x-robots-tag') ?? ''),
  }
}

function absenceOf({ failure, isTimeout }: NoAnswer): Absence {
  const reason = isTimeout ? `gives no answer within ${TIMEOUT_MS / 1000} seconds` : `cannot be fetched (${failure})`
  return { found: false, reason, unsure: true }
}

/** GETs a URL, following redirects within its origin only. A failure that may pass is tried once more. */
export async function fetchStart(url: string, maxBytes: number, limits: Limits = {}): Promise<Resource | Absence> {
  const crawler: Crawler = {
    userAgent: CRAWLER,
    timeoutMs: TIMEOUT_MS,
    tries: 2,
    mostBytes: headers => (limits.onlyHtml && isOtherType(headers) ? 0 : maxBytes),
    pause: retryAfterMs => sleep(Math.min(retryAfterMs || PAUSE_MS, LONGEST_PAUSE_MS)),
  }
  let current = url
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const redirectedTo = redirects ? current : undefined
    if (limits.allows && !limits.allows(current)) return { ...UNREAD, isClosed: true, redirectedTo }
    const result = await fetchWithRetries(current, crawler)
    if ('failure' in result) return absenceOf(result)
    const { status, headers } = result
    if (status < 300) return { ...resourceOf(result), redirectedTo }

    const location = status < 400 && headers.get('location')
    const next = location && URL.parse(location, current)
    if (!next) return { found: false, reason: `answers ${status}`, unsure: REFUSALS.includes(status) }
    current = withoutFragment(next.href)
    if (next.origin !== new URL(url).origin) return { ...UNREAD, redirectedTo: current }
  }
  return { found: false, reason: 'redirects without end' }
}
