import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { deliver } from './delivery.ts'
import { ChannelFailure } from '../http/failure.ts'
import { anySet } from '../../../../0-base/cli/variables.ts'
import { explain, isTestUrl, request, TEST_URL_ADVICE, type Webhook, webhookFrom } from './request.ts'
import type { Account, Channel, Surroundings } from '../channel.ts'

export interface Pong {
  message: string
  /** The networks that the workflow posts to, if it says. */
  networks?: unknown[]
}

/** A GET without a body, which n8n never hands to a workflow that listens only for POST. */
export async function ping(target: Webhook, timeoutMs: number): Promise<Pong> {
  if (isTestUrl(target)) throw new OwnerError(TEST_URL_ADVICE)
  const answer = await request(target, { method: 'GET' }, timeoutMs)
  const { status, json } = answer
  if (json.pong === true && json.maintenance === true) {
    throw new OwnerError(
      'The webhook accepts the secret, but n8n is in maintenance mode and posts nothing. ' +
        'Set "mode" to "production" in its Settings node.',
    )
  }
  if (json.pong === true)
    return {
      message: 'The webhook accepts the secret.',
      networks: Array.isArray(json.networks) ? json.networks : undefined,
    }
  // n8n answers 404 both for an unknown path and for another method. Only the text tells them apart.
  const takesOnlyPosts = status === 405 || (status === 404 && /make a POST request/.test(String(json.message)))
  if (takesOnlyPosts || (status >= 200 && status < 300)) {
    return { message: 'The webhook is there, but its workflow answers no ping, so the secret was not checked.' }
  }
  throw new OwnerError(explain(target, answer))
}

function open({ env, clock, timeoutMs, log, site }: Surroundings): Account {
  const target = webhookFrom(env)!
  const sender = { webhook: target, requireAck: !!site?.announce.requireAck, timeoutMs, clock, log }
  return {
    // The receiver keeps its own record by the key, so no intent is saved.
    async post({ entry }, { key, forced }) {
      const {
        failure,
        channels: parts,
        ...facts
      } = await deliver(sender, forced ? { ...entry, force: true } : entry, key)
      if (failure) throw new ChannelFailure(failure, { ...facts, parts })
      return { parts }
    },
    check: async () => (await ping(target, timeoutMs)).message,
  }
}

export const webhook: Channel = {
  name: 'webhook',
  label: 'Webhook',
  variables: ['N8N_WEBHOOK_URL', 'N8N_WEBHOOK_SECRET'],
  isOn: env => anySet(env, 'N8N_WEBHOOK_URL'),
  text: ({ entry }) => JSON.stringify(entry),
  canRepeat: () => true,
  open,
}
