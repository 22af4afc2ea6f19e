import type { Clock } from '../../context.ts'
import { ChannelFailure } from '../http/failure.ts'
import type { Payload } from '../../pending/payload.ts'
import { nextWait } from '../http/retry.ts'
import { retryAfterMs } from '../../../../0-base/cli/retry-after.ts'
import { type Answer, explain, printable, request, type Webhook } from './request.ts'

export interface Sender {
  webhook: Webhook
  requireAck: boolean
  timeoutMs: number
  clock: Clock
  log: (line: string) => void
}

export interface Delivery {
  /** Undefined when it was delivered. */
  failure?: string
  /** Nothing more should be sent in this run. */
  halt?: boolean
  maintenance?: boolean
  /** The secret was refused. */
  refused?: boolean
  /** What happened on each channel, if the webhook says. */
  channels: Record<string, string>
}

function channelsOf(webhook: Webhook, { json: { channels } }: Answer): Delivery['channels'] {
  if (typeof channels !== 'object' || !channels) return {}
  return Object.fromEntries(
    Object.entries(channels).map(([name, result]) => {
      const text =
        typeof result?.status === 'string'
          ? [result.status, result.error].filter(Boolean).join(': ')
          : JSON.stringify(result)
      return [printable(webhook, name), printable(webhook, text)]
    }),
  )
}

/** POSTs one entry, and tries again after a network error, a 429 or a 5xx. Every try carries the same key. */
export async function deliver(
  { webhook, requireAck, timeoutMs, clock, log }: Sender,
  payload: Payload,
  idempotencyKey: string,
): Promise<Delivery> {
  const options = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'Idempotency-Key': idempotencyKey },
    body: JSON.stringify(payload),
  }
  let channels: Delivery['channels'] = {}
  for (let tries = 0; ; tries++) {
    const answer = await request(webhook, options, timeoutMs)
    const { status, json } = answer
    // To a later try, a channel that an earlier one posted to is "already posted".
    channels = {
      ...channels,
      ...channelsOf(webhook, answer),
      ...Object.fromEntries(Object.entries(channels).filter(([, text]) => text === 'posted')),
    }

    if (json.maintenance === true) {
      const failure =
        'n8n is in maintenance mode. Set "mode" to "production" in its Settings node, publish, and run this again.'
      return { channels, halt: true, maintenance: true, failure }
    }
    if (status >= 200 && status < 300 && json.ok !== false) {
      if (!requireAck || json.id === payload.id) return { channels }
      return {
        channels,
        failure:
          `The webhook answered ${status} without the acknowledgement { "id": ` +
          `"${payload.id}" } that announce.requireAck in site.config.ts asks for.`,
      }
    }

    const temporary = status === 0 || status === 429 || status >= 500
    const facts = { temporary, rateLimited: status === 429, waitMs: retryAfterMs(answer.retryAfter, clock.now()) }
    const { message, waitMs, halt } = nextWait(new ChannelFailure(explain(webhook, answer), facts), tries)
    if (waitMs === undefined) return { channels, halt, refused: status === 401 || status === 403, failure: message }
    log(`${payload.id}: ${message} Trying again in ${Math.ceil(waitMs / 1000)} s.`)
    await clock.sleep(waitMs)
  }
}
