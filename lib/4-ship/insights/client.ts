import { retryAfterMs } from '../../0-base/cli/retry-after.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { networkFailure } from '../../0-base/cli/network-failure.ts'
import { type Account, assertionOf } from './account.ts'

export const SEARCH_CONSOLE_URL = 'https://searchconsole.googleapis.com'
const TIMEOUT_MS = 60_000
const RETRY_WAITS_MS = [1000, 4000]
const LONGEST_WAIT_MS = 60_000
/** A token lasts an hour, and so may a run that inspects many pages. */
const TOKEN_LIFE_MS = 50 * 60_000

export interface Clock {
  now: () => Date
  sleep: (ms: number) => Promise<unknown>
}

export class GoogleRefusal extends OwnerError {
  /** `quota`: nothing is wrong, but no more may be asked for now. `access`: every other request would fail too. */
  kind?: 'quota' | 'access'
}

export interface Client {
  email: string
  /** A GET, or with `json` a POST. Every field of an answer is optional. */
  ask: <Body>(path: string, json?: object) => Promise<Body>
}

interface Answer {
  /** Zero when none came. */
  status: number
  body: {
    error?: string | { message?: string; errors?: { reason?: string }[] }
    error_description?: string
    access_token?: string
  }
  retryAfter?: string
}

/** It follows no redirect, since the token would go along. */
async function send(url: string, init: RequestInit): Promise<Answer> {
  try {
    const response = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) })
    const text = await response.text()
    const retryAfter = response.headers.get('retry-after') ?? undefined
    const isJson = /^\s*(?:\{|$)/.test(text)
    if (!isJson)
      return { status: response.ok ? 0 : response.status, body: { error: 'the answer is not JSON' }, retryAfter }
    return { status: response.status, body: JSON.parse(text.trim() || '{}'), retryAfter }
  } catch (error) {
    return {
      status: 0,
      body: { error: error instanceof SyntaxError ? 'the answer is not JSON' : networkFailure(error) },
    }
  }
}

async function sendPatiently(url: string, init: RequestInit, clock: Clock): Promise<Answer> {
  for (const waitMs of RETRY_WAITS_MS) {
    const answer = await send(url, init)
    const mayPass = answer.status === 0 || answer.status === 429 || answer.status >= 500
    const asked = retryAfterMs(answer.retryAfter, clock.now())
    if (!mayPass || asked > LONGEST_WAIT_MS) return answer
    await clock.sleep(asked || waitMs)
  }
  return send(url, init)
}

function saidIn({ status, body: { error, error_description: description } }: Answer, secrets: string[]): string {
  const said = String(description ?? (typeof error === 'object' ? error?.message : error) ?? '')
  const line = secrets
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), said)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/\.$/, '')
    .slice(0, 400)
  return `${status ? `answered ${status}` : 'gave no answer'}${line ? `: ${line}` : ''}.`
}

function refusalOf(answer: Answer, email: string, token: string): GoogleRefusal {
  const {
    status,
    body: { error },
  } = answer
  const said = `Search Console ${saidIn(answer, [token])}`
  const reasons = typeof error === 'object' ? JSON.stringify(error) : ''
  const refusal = (advice: string, kind?: GoogleRefusal['kind']): GoogleRefusal =>
    Object.assign(new GoogleRefusal(`${said} ${advice}`), { kind })
  if (status === 429 || (status === 403 && /quota|rateLimit|dailyLimit/i.test(reasons))) {
    return refusal('Its quota is used up for now, so try again tomorrow.', 'quota')
  }
  if (/accessNotConfigured|SERVICE_DISABLED/.test(reasons)) {
    return refusal("Enable the Search Console API in the service account's Google Cloud project.", 'access')
  }
  if (status === 401 || status === 403) {
    return refusal(
      `In Search Console, add ${email} under Settings › Users and permissions, or set SEARCH_CONSOLE_PROPERTY to ` +
        'a property that it may read.',
      'access',
    )
  }
  return refusal(
    status === 404 || status === 400 ? "Check SEARCH_CONSOLE_PROPERTY and the site's url." : 'Try again later.',
  )
}

async function fetchToken(account: Account, clock: Clock): Promise<string> {
  const assertion = assertionOf(account, clock.now())
  const body = new URLSearchParams({ grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion })
  const answer = await sendPatiently(account.tokenUrl, { method: 'POST', body }, clock)
  if (typeof answer.body.access_token === 'string') return answer.body.access_token
  const advice = 'If the key was deleted or disabled, make a new one and put it in GOOGLE_SERVICE_ACCOUNT.'
  throw Object.assign(new GoogleRefusal(`Google's sign-in ${saidIn(answer, [assertion])} ${advice}`), {
    kind: 'access',
  })
}

export async function signIn(account: Account, apiUrl: string, clock: Clock): Promise<Client> {
  const newToken = (): { token: Promise<string>; until: number } => ({
    token: fetchToken(account, clock),
    until: clock.now().getTime() + TOKEN_LIFE_MS,
  })
  let current = newToken()
  await current.token
  return {
    email: account.email,
    async ask<Body>(path: string, json?: object): Promise<Body> {
      if (clock.now().getTime() > current.until) current = newToken()
      const token = await current.token
      const headers = { Authorization: `Bearer ${token}`, ...(json && { 'Content-Type': 'application/json' }) }
      const answer = await sendPatiently(
        apiUrl + path,
        { method: json ? 'POST' : 'GET', headers, body: json && JSON.stringify(json) },
        clock,
      )
      if (answer.status < 200 || answer.status >= 300) throw refusalOf(answer, account.email, token)
      return answer.body as Body
    },
  }
}
