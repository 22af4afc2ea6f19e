/** Reads a file of the live site as a visitor would get it, but past any cache on the way. */
import { randomUUID } from 'node:crypto'
import { networkFailure } from '../../0-base/cli/network-failure.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Identity } from './identity.ts'

const MOST_REDIRECTS = 5
const MOST_BYTES = 32 * 2 ** 20
const LOGIN_PATH = /\/(?:log[-_]?in|sign[-_]?in|wp-login|sso|o?auth2?|authorize|edge-access|sso-api)(?:[/.]|$)/i

export interface Reply {
  /** Where the redirects led, without the query. */
  url: string
  status: number
  headers: Headers
  text: string
  /** A redirect that was not followed: one to a login, or one too many. */
  redirect?: { to: string; isLogin: boolean }
}

export type Answer = Reply | { failure: string; isTimeout: boolean }

async function textOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  // The DOM's types don't know that Node's streams can be iterated.
  for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    chunks.push(chunk)
    size += chunk.length
    if (size > MOST_BYTES) break
  }
  return Buffer.concat(chunks).toString()
}

/** A query may hold a login's token, which must not reach the log. */
const withoutQuery = (url: URL): string => url.origin + url.pathname

/** `path` has no leading slash. Never rejects. */
export async function fetchFromSite(site: { url: string }, path: string, timeoutMs: number): Promise<Answer> {
  const signal = AbortSignal.timeout(timeoutMs)
  let url = new URL(urlOf(site, `/${path}`))
  try {
    for (let redirects = 0; ; redirects++) {
      // Some caches heed the header, and most of the others the query. A redirect may drop the query, so each hop gets
      // its own.
      url.searchParams.set('at', randomUUID())
      const response = await fetch(url, {
        signal,
        redirect: 'manual',
        headers: { 'Cache-Control': 'no-cache', 'User-Agent': 'Pushpost' },
      })
      const { status, headers } = response
      const reply = { url: withoutQuery(url), status, headers, text: await textOf(response) }
      const location = status >= 300 && status < 400 && headers.get('location')
      if (!location) return reply
      const next = new URL(location, url)
      const isLogin = LOGIN_PATH.test(next.pathname) && !LOGIN_PATH.test(url.pathname)
      if (isLogin || redirects === MOST_REDIRECTS) return { ...reply, redirect: { to: withoutQuery(next), isLogin } }
      url = next
    }
  } catch (error) {
    return signal.aborted
      ? { failure: 'no answer in time', isTimeout: true }
      : { failure: networkFailure(error), isTimeout: false }
  }
}

/** The file's text, if the site served one. */
export function servedText(answer: Answer): string | undefined {
  return 'status' in answer && answer.status === 200 ? answer.text : undefined
}

export function isThisBuild(answer: Answer, { id }: Identity): boolean {
  return servedText(answer)?.trim() === id
}
