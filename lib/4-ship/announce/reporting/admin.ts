/** Private reports to the owner, through the Telegram bot. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Surroundings } from '../channels/channel.ts'
import { botOf, telegramHtml } from '../channels/telegram.ts'
import { keyOf, type Outcome, settlingText } from './outcome.ts'
import { anySet, required } from '../../../0-base/cli/variables.ts'
import { fit, oneLine } from '../channels/wording/fit.ts'

const CHAT = 'TELEGRAM_ADMIN_CHAT_ID'

export type TellAdmin = (text: string) => Promise<void>
type Reach = Pick<Surroundings, 'env' | 'clock' | 'timeoutMs'>

export function hasAdmin(env: NodeJS.ProcessEnv): boolean {
  return anySet(env, CHAT)
}

function callAbout(reach: Reach, method: string, fields: object = {}): Promise<unknown> {
  return botOf(reach, CHAT).call(method, { chat_id: required(reach.env, CHAT, 'your numeric Telegram id'), ...fields })
}

export async function checkAdmin(reach: Reach): Promise<string> {
  await callAbout(reach, 'getChat')
  return "The bot can reach the admin's chat."
}

/**
 * Gives a function that sends a report. One that cannot be sent is noted, changes nothing else, and is the run's last.
 */
export function adminOf(reach: Reach, note: (text: string) => void): TellAdmin {
  let isOn = hasAdmin(reach.env)
  return async text => {
    if (!isOn) return
    const message = {
      text: fit(text, 4096, telegramHtml),
      parse_mode: 'HTML',
      link_preview_options: { is_disabled: true },
    }
    try {
      await callAbout(reach, 'sendMessage', message)
    } catch (error) {
      if (!(error instanceof OwnerError)) throw error
      isOn = false
      note(`The admin could not be told. ${error.message}`)
    }
  }
}

/** Undefined when the outcome is no news. */
export function adminText({
  payload,
  result,
  detail,
  channels = {},
  links = {},
  unknown = [],
  isOldNews,
}: Outcome): string | undefined {
  if (isOldNews || result === 'sent by another run' || result === 'not tried') return undefined
  return [
    `${result === 'sent' ? '✅' : '⚠️'} ${fit(oneLine(payload.title), 200)}`,
    payload.url,
    ...(detail ? [detail] : []),
    ...Object.entries(channels).map(([name, text]) => `${name}: ${text} ${links[name] ?? ''}`.trimEnd()),
    ...unknown.map(channel => settlingText({ key: keyOf(payload), channel })),
  ].join('\n')
}
