import { networkFailure } from '../../../../0-base/cli/network-failure.ts'
import type { Surroundings } from '../channel.ts'
import { ChannelFailure } from './failure.ts'
import { retryAfterMs } from '../../../../0-base/cli/retry-after.ts'

/** Failures that come before a request's first byte is sent. */
const NEVER_CONNECTED = /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|bad port)$|CERT|UNABLE_TO_VERIFY/

export interface Request {
  method?: string
  headers?: Record<string, string>
  json?: unknown
  bytes?: Uint8Array
}

export interface Reply<Body = unknown> {
  /** Zero when no answer came. */
  status: number
  ok: boolean
  headers: Headers
  /** Empty unless the answer is JSON. A network may leave any field out. */
  body: Partial<Body> & Complaint
  failure?: string
  neverSent?: boolean
}

/** The fields in which the networks explain a refusal. */
interface Complaint {
  code?: unknown
  message?: unknown
  description?: unknown
  detail?: unknown
  error?: unknown
  retry_after?: unknown
  parameters?: { retry_after?: unknown }
}

export interface Api {
  /** One request. It follows no redirect, since a secret would go along. */
  request: <Body>(url: string | URL, options?: Request) => Promise<Reply<Body>>
  /** The same, but anything other than success is thrown. */
  need: <Body>(url: string | URL, options?: Request) => Promise<Reply<Body>['body']>
  /** `advice` says what to do, in place of the usual advice for that status. */
  failure: (reply: Reply, advice?: string) => ChannelFailure
  /** One line of what the network said, without any secret. */
  printable: (text: unknown) => string
  /** A link that the network gave, if it is one that may be shown and stored. */
  link: (text: unknown) => string | undefined
}

export interface Network {
  label: string
  /** What must never be printed. A session's token may be added later. */
  secrets: string[]
  /** What to do about an answer, by its status. */
  advice: Record<number, string>
  /** The statuses with which it refuses the credential itself. Default: 401. */
  refusals?: number[]
}

function askedWaitMs({ status, headers, body }: Reply, now: Date): number {
  const seconds = Number(body.retry_after ?? body.parameters?.retry_after)
  if (seconds > 0) return seconds * 1000
  if (headers.has('retry-after') || status !== 429) return retryAfterMs(headers.get('retry-after') ?? undefined, now)
  // Bluesky and X name the moment in seconds since 1970, and Mastodon as a date.
  const reset =
    Number(headers.get('ratelimit-reset') ?? headers.get('x-rate-limit-reset')) * 1000 ||
    Date.parse(headers.get('x-ratelimit-reset') ?? '')
  return reset > now.getTime() ? reset - now.getTime() : 0
}

async function send<Body>(
  url: string | URL,
  { method, headers, json, bytes }: Request,
  timeoutMs: number,
): Promise<Reply<Body>> {
  const body = json === undefined ? (bytes as BodyInit | undefined) : JSON.stringify(json)
  try {
    const response = await fetch(url, {
      method: method ?? (body ? 'POST' : 'GET'),
      body,
      // A kept connection that the server has closed would fail just as a lost answer does.
      headers: {
        ...(json !== undefined && { 'Content-Type': 'application/json' }),
        ...headers,
        'User-Agent': 'Pushpost',
        'Connection': 'close',
      },
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    })
    const answer = await response.json().catch(() => undefined)
    return {
      status: response.status,
      ok: response.ok,
      headers: response.headers,
      body: typeof answer === 'object' && answer ? answer : {},
    }
  } catch (error) {
    const failure = networkFailure(error)
    const { cause } = error as { cause?: { syscall?: string; errors?: unknown[] } }
    // Node gathers `errors` when it could connect to none of a host's addresses.
    const neverSent = NEVER_CONNECTED.test(failure) || cause?.syscall === 'connect' || !!cause?.errors
    return { status: 0, ok: false, headers: new Headers(), body: {}, failure, neverSent }
  }
}

/** Talks to one network, and turns its refusals into words for the owner. */
export function apiOf(
  { label, secrets, advice, refusals = [401] }: Network,
  { clock, timeoutMs }: Pick<Surroundings, 'clock' | 'timeoutMs'>,
): Api {
  function hidden(text: string): string {
    const spellings = secrets.flatMap(secret => [secret, encodeURIComponent(secret)]).filter(Boolean)
    return spellings.sort((a, b) => b.length - a.length).reduce((rest, secret) => rest.replaceAll(secret, '***'), text)
  }

  function printable(text: unknown): string {
    return hidden(String(text))
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, 300)
  }

  function link(text: unknown): string | undefined {
    const isLink = typeof text === 'string' && /^https?:\/\/[^\s<>\p{Cc}]+$/u.test(text)
    return isLink && hidden(text) === text ? text : undefined
  }

  function explain({ status, ok, body, failure }: Reply): string {
    if (status === 0) return `${label} gave no answer (${printable(failure)}).`
    if (ok) return `${label} answered ${status}, but not as its API does. Check its address.`
    if (status >= 300 && status < 400)
      return `${label} redirects (${status}), and a secret never follows a redirect. Set its final address.`
    const said = [body.message, body.description, body.detail, body.error].find(
      text => typeof text === 'string' && text,
    )
    return `${label} answered ${status}${said ? `: ${printable(said).replace(/\.$/, '')}` : ''}.`
  }

  function failure(reply: Reply, whatToDo = advice[reply.status]): ChannelFailure {
    const { status, ok, neverSent } = reply
    const refused = refusals.includes(status)
    return new ChannelFailure([explain(reply), whatToDo].filter(Boolean).join(' '), {
      temporary: status === 0 || status === 429 || status >= 500,
      // A gateway's error, a 503 too, may come after the server behind it has done the work.
      unsure: ok || (status === 0 && !neverSent) || status >= 500,
      refused,
      halt: refused,
      rateLimited: status === 429,
      waitMs: askedWaitMs(reply, clock.now()),
    })
  }

  const request: Api['request'] = (url, options = {}) => send(url, options, timeoutMs)
  async function need<Body>(url: string | URL, options?: Request): Promise<Reply<Body>['body']> {
    const reply = await request<Body>(url, options)
    if (!reply.ok) throw failure(reply)
    return reply.body
  }
  return { request, need, failure, printable, link }
}
