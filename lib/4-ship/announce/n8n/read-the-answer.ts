/** Turns the last node's answer into { channel, status }. A failure also says why, and whether a retry may help. */
import { isDuplicate, REPEATED_TEXT } from '../channels/linkedin.ts'
import type { Item, Items, NodeOutput, PreviousNode, Result } from './types.ts'

/** The Telegram node gives { ok } or { error: text }. An HTTP Request node gives a response or { error: object }. */
interface Answer {
  ok?: boolean
  statusCode?: number
  headers?: Record<string, string>
  body?: { message?: string; retry_after?: number }
  error?: string | { description?: string; message?: string; httpCode?: string; status?: number }
}

declare const $: NodeOutput
declare const $input: Items<Answer>
declare const $prevNode: PreviousNode

const TELEGRAM_CODES: Record<string, number> = {
  'Bad Request': 400,
  'Unauthorized': 401,
  'Forbidden': 403,
  'Not Found': 404,
  'Too Many Requests': 429,
}

const ADVICE: Record<string, string> = {
  'linkedin 401':
    'The LinkedIn access token has expired or was revoked (it lasts 60 days). ' +
    'Put a new one in the "LinkedIn token" credential.',
  'linkedin 426':
    'LinkedIn no longer serves this API version. Set linkedin.apiVersion in the Settings node to a recent month.',
  'discord 404': 'Discord does not know this webhook. Make a new one, and set discord.webhookUrl in the Settings node.',
  'telegram 401': 'Telegram refused the bot token. Correct the "Telegram bot" credential.',
}

function failureOf(channel: string, step: string, { statusCode, headers = {}, body, error }: Answer): Result {
  const thrown = typeof error === 'string' ? { message: error } : error
  const said = String(body?.message ?? thrown?.description ?? thrown?.message ?? '')
  const code = Number(statusCode ?? thrown?.httpCode ?? thrown?.status ?? TELEGRAM_CODES[said.split(':')[0]!] ?? 0)
  const advice = step === 'Download the card' ? undefined : ADVICE[`${channel} ${code}`]
  // This text reaches the sender's log, and the Discord URL is a secret.
  const shown = said.replace(/\S*\/webhooks\/\S+/g, '***').slice(0, 200)
  return {
    channel,
    status: 'failed',
    error: advice ?? `"${step}" failed${code ? ` (${code})` : ''}. ${shown}`.trim(),
    temporary: code === 0 || code === 429 || code >= 500,
    retryAfter: Math.ceil(
      Number(body?.retry_after ?? headers['retry-after'] ?? /retry after (\d+)/.exec(said)?.[1]) || 0,
    ),
  }
}

function resultOf(channel: string, answer: Answer): Result {
  const { ok, statusCode = 0, body, error } = answer
  if (!error && (ok === true || (statusCode >= 200 && statusCode < 300))) return { channel, status: 'posted' }
  if (channel !== 'linkedin' || !isDuplicate(statusCode, body)) return failureOf(channel, $prevNode.name, answer)
  const { entry } = $('Check request').first().json
  return entry.force === true ? { channel, status: 'failed', error: REPEATED_TEXT } : { channel, status: 'posted' }
}

export function run(): Item<Result>[] {
  return [{ json: resultOf($('Each channel').first(1).json.channel, $input.first().json) }]
}
