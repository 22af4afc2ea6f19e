import type { Payload } from '../pending/payload.ts'
import { entryCount, keyOf, listed } from './outcome.ts'

/** More are only named. */
const MOST_WITH_COMMANDS = 20

/** A post that waits for the owner's word. */
export interface Held {
  payload: Payload
  reason: string
  /** Undefined holds the whole entry. */
  channels?: string[]
}

export interface HeldNotice {
  heading: string
  reason: string
  send: string
  drop: string
}

function noticeOf({ payload, reason, channels }: Held): HeldNotice {
  const send = `npx pushpost announce --only ${keyOf(payload)}${channels ? ` --channel ${listed(channels)}` : ''}`
  return {
    heading: `Held: ${keyOf(payload)}${channels ? ` on ${channels.join(', ')}` : ''}`,
    reason,
    send,
    drop: `${send} --mark-known`,
  }
}

/** The newest, each with its two commands, and a line for the rest. */
export function heldNotices(held: Held[], most: number = MOST_WITH_COMMANDS): { notices: HeldNotice[]; rest?: string } {
  const older = held.slice(0, -most).map(({ payload }) => keyOf(payload))
  const rest =
    `Held too, ${entryCount(older.length)}: ${older.join(', ')}. To drop all that is pending: ` +
    'npx pushpost announce --mark-known'
  return { notices: held.slice(-most).map(noticeOf), rest: older.length ? rest : undefined }
}

export function heldText(held: Held[], most?: number): string {
  const { notices, rest } = heldNotices(held, most)
  const texts = notices.map(
    ({ heading, reason, send, drop }) => `${heading}. ${reason}\n  To send it: ${send}\n  To drop it: ${drop}`,
  )
  return [...texts, ...(rest ? [rest] : [])].join('\n')
}
