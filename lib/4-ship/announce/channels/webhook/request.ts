import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { networkFailure } from '../../../../0-base/cli/network-failure.ts'
import { isEncrypted } from '../../../../0-base/cli/variables.ts'

export interface Webhook {
  url: URL
  secret: string
}

export interface Answer {
  /** Zero when no answer came; `failure` then says why. */
  status: number
  failure?: string
  retryAfter?: string
  /** Empty unless the body is a JSON object. */
  json: Record<string, unknown>
}

export const TEST_URL_ADVICE =
  'N8N_WEBHOOK_URL is a /webhook-test/ URL, which takes one call after "Listen for test event" in the n8n editor. ' +
  'Publish the workflow and use its Production URL, which has /webhook/ instead.'

/** Undefined when no URL is set. No error repeats either value. */
export function webhookFrom(env: NodeJS.ProcessEnv): Webhook | undefined {
  const [address, secret] = [env.N8N_WEBHOOK_URL?.trim(), env.N8N_WEBHOOK_SECRET?.trim()]
  if (!address) return undefined
  const url = URL.canParse(address) ? new URL(address) : undefined
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new OwnerError(
      'N8N_WEBHOOK_URL is not a web address. Copy the Production URL of the n8n Webhook node, with its https://.',
    )
  }
  if (url.username || url.password)
    throw new OwnerError(
      'N8N_WEBHOOK_URL holds a user name or password. Remove it: the secret goes in N8N_WEBHOOK_SECRET.',
    )
  if (!isEncrypted(url)) {
    throw new OwnerError(
      'N8N_WEBHOOK_URL starts with http://, which would send the secret unencrypted. Use https://. ' +
        'Plain HTTP is allowed only on loopback, such as localhost.',
    )
  }
  if (!secret)
    throw new OwnerError(
      'N8N_WEBHOOK_URL is set, but N8N_WEBHOOK_SECRET is not. ' +
        'Set it to the value of the Header Auth credential in n8n.',
    )
  if (/[^ -~]/.test(secret)) {
    throw new OwnerError(
      'N8N_WEBHOOK_SECRET has a line break or a character outside ASCII, which a header cannot carry. ' +
        'Choose another secret, here and in n8n.',
    )
  }
  return { url, secret }
}

export function isTestUrl({ url }: Webhook): boolean {
  return url.pathname.includes('/webhook-test/')
}

/**
 * One printable line of what the other side said. Servers echo paths and headers in their errors, so those are taken
 * out.
 */
export function printable({ url, secret }: Webhook, text: string): string {
  const path = url.pathname.replace(/^.*\/webhook(?:-test)?\//, '').replace(/^\/|\/$/g, '')
  const hidden = [secret, path, url.search.slice(1)].filter(Boolean).sort((a, b) => b.length - a.length)
  return hidden
    .reduce((rest, part) => rest.replaceAll(part, '***'), text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, 300)
}

function jsonObject(text: string): Answer['json'] {
  try {
    // n8n's "All Entries" response wraps the object in an array.
    const [value] = [JSON.parse(text)].flat()
    return typeof value === 'object' && value ? value : {}
  } catch {
    return {}
  }
}

/** One request with the secret. It follows no redirect, since the secret would go along. */
export async function request(
  webhook: Webhook,
  options: { method: string; headers?: Record<string, string>; body?: string },
  timeoutMs: number,
): Promise<Answer> {
  try {
    const response = await fetch(webhook.url, {
      ...options,
      headers: { ...options.headers, 'User-Agent': 'Pushpost', 'X-Webhook-Secret': webhook.secret },
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    })
    return {
      status: response.status,
      retryAfter: response.headers.get('retry-after') ?? undefined,
      json: jsonObject((await response.text()).trim()),
    }
  } catch (error) {
    return { status: 0, failure: networkFailure(error), json: {} }
  }
}

/** What went wrong, in the owner's terms. */
export function explain(webhook: Webhook, { status, failure = '', json }: Answer): string {
  if (status === 0)
    return (
      `The webhook could not be reached (${printable(webhook, failure)}). ` +
      'Check that n8n is running, and the host in N8N_WEBHOOK_URL.'
    )
  if (status >= 300 && status < 400) {
    return (
      `The webhook redirects (${status}), and the secret never follows a redirect. ` +
      'Set N8N_WEBHOOK_URL to the final address.'
    )
  }
  if (status === 401 || status === 403) {
    return (
      `The webhook refused the secret (${status}). N8N_WEBHOOK_SECRET must equal the value of the Header Auth ` +
      `credential in n8n, and that credential's header name must be X-Webhook-Secret.`
    )
  }
  if (status === 404 && isTestUrl(webhook)) return `The webhook was not found (404). ${TEST_URL_ADVICE}`
  if (status === 404)
    return (
      'The webhook was not found (404). Publish (activate) the workflow in n8n, and check that N8N_WEBHOOK_URL ' +
      'is its Production URL.'
    )
  const said = [json.error, json.message].find(text => typeof text === 'string')
  return (
    'The webhook answered ' +
    `${status}${status < 300 ? ' with "ok": false' : ''}${said ? `: ${printable(webhook, said)}` : '.'}`
  )
}
