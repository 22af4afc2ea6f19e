import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { withoutFragment } from '../address.ts'
import { isNoindex } from '../page.ts'
import { type Absence, CRAWLER, type Limits, type Resource } from './source.ts'

const TIMEOUT_MS = 20_000
const MOST_REDIRECTS = 5
const PAUSE_SECONDS = 0.5
const LONGEST_PAUSE_SECONDS = 10
const PASSING = [429, 500, 502, 503, 504]
const UNREAD: Resource = { found: true, bytes: new Uint8Array(), truncated: false }

async function readBody(response: Response, maxBytes: number): Promise<{ bytes: Uint8Array; truncated: boolean }> {
  const chunks: Uint8Array[] = []
  let length = 0
  const reader = response.body?.getReader()
  while (reader && length <= maxBytes) {
    const { value } = await reader.read()
    if (!value) break
    chunks.push(value)
    length += value.length
  }
  await reader?.cancel()
  return { bytes: Buffer.concat(chunks, Math.min(length, maxBytes)), truncated: length > maxBytes }
}

async function request(
  url: string,
  maxBytes: number,
  { allows, onlyHtml }: Limits,
): Promise<(Resource | Absence) & { pauseSeconds?: number }> {
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  let current = url
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (allows && !allows(current))
        return { ...UNREAD, isClosed: true, redirectedTo: redirects ? current : undefined }
      const response = await fetch(current, { redirect: 'manual', signal, headers: { 'user-agent': CRAWLER } })
      const { ok, status, headers } = response
      if (ok) {
        const type = headers.get('content-type') ?? ''
        const isOtherType = !!type && !/html/i.test(type)
        return {
          found: true,
          ...(await readBody(response, onlyHtml && isOtherType ? 0 : maxBytes)),
          charset: /charset="?([\w:.-]+)/i.exec(type)?.[1],
          isOtherType,
          noindex: isNoindex(headers.get('x-robots-tag') ?? ''),
          redirectedTo: redirects ? current : undefined,
        }
      }
      await response.body?.cancel()
      const location = status < 400 && headers.get('location')
      if (!location) {
        const pauseSeconds = PASSING.includes(status) ? Number(headers.get('retry-after')) || PAUSE_SECONDS : undefined
        return { found: false, reason: `answers ${status}`, unsure: [401, 403, 429].includes(status), pauseSeconds }
      }
      current = withoutFragment(new URL(location, current).href)
      if (new URL(current).origin !== new URL(url).origin) return { ...UNREAD, redirectedTo: current }
    }
    return { found: false, reason: 'redirects without end' }
  } catch (error) {
    if (signal.aborted)
      return { found: false, reason: `gives no answer within ${TIMEOUT_MS / 1000} seconds`, unsure: true }
    const cause = messageOf((error as Error).cause ?? error) || 'no connection'
    return { found: false, reason: `cannot be fetched (${cause})`, unsure: true, pauseSeconds: PAUSE_SECONDS }
  }
}

/** GETs a URL, following redirects within its origin only. A failure that may pass is tried once more. */
export async function fetchStart(url: string, maxBytes: number, limits: Limits = {}): Promise<Resource | Absence> {
  const first = await request(url, maxBytes, limits)
  if (!first.pauseSeconds) return first
  await sleep(Math.min(first.pauseSeconds, LONGEST_PAUSE_SECONDS) * 1000)
  return request(url, maxBytes, limits)
}
