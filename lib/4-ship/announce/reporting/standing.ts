/** What stays true from run to run. Every summary shows it, and the admin hears of it once. */
import { hashOf } from '../../../0-base/text/hash.ts'
import { channelsOn } from '../channels/list.ts'
import type { Ledger } from '../../../1-read/ledger/format.ts'
import type { Memory } from '../ledger/memory.ts'
import { isSettled } from '../../../1-read/ledger/posts.ts'
import { recordsOf } from '../pending/choose.ts'
import { isWanted } from '../pending/tasks.ts'
import type { Run } from '../run.ts'
import type { TellAdmin } from './admin.ts'
import { type Held, heldText } from './held.ts'
import { someOf } from './outcome.ts'
import { tokenWarning } from './token-age.ts'

const MOST_HELD_IN_A_MESSAGE = 5

/** Names the posts that no run will make by itself: those that are unknown, and those whose channel is off. */
export function remind(run: Run, ledger: Ledger): void {
  const { context } = run
  const on = new Set<string>(channelsOn(context.env).map(channel => channel.name))
  const waiting = new Map<string, string[]>()
  for (const [entry, record] of recordsOf(run, ledger)) {
    for (const [channel, post] of Object.entries(record?.posts ?? {})) {
      if (isSettled(post) || !isWanted(run.head.catalog.site, entry, channel)) continue
      if (post.status === 'unknown') context.remind?.({ key: entry.key, channel })
      else if (!on.has(channel)) waiting.set(channel, [...(waiting.get(channel) ?? []), entry.key])
    }
  }
  for (const [channel, keys] of waiting) {
    context.note(
      `${channel} is off here, and still lacks ${someOf(keys)}. Set its variables, or give up: ` +
        `npx pushpost announce --channel ${channel} --mark-known`,
    )
  }
}

export interface Standing {
  held: Held[]
  /** Each fails the run. */
  problems: string[]
}

/**
 * Reports these and the tokens that end soon, and gives all that the owner has been told by then. A dry run has no
 * `tellAdmin`.
 */
export async function reportStanding(
  run: Run,
  { held, problems }: Standing,
  memory: Memory,
  tellAdmin: TellAdmin | undefined,
): Promise<string[]> {
  const {
    context: { env, clock, note, hold, fail },
    options,
    named,
  } = run
  const nameOf = ({ payload, channels = [] }: Held): string => ['held', payload.id, ...channels].join(' ')
  const isNews = (name: string): boolean => !memory.told.includes(name)

  const newlyHeld = tellAdmin ? held.filter(post => isNews(nameOf(post))) : []
  if (held.length) hold?.(held, newlyHeld.length > 0)
  if (newlyHeld.length) await tellAdmin?.(`✋ ${heldText(newlyHeld, MOST_HELD_IN_A_MESSAGE)}`)

  const warnings = channelsOn(env).flatMap(channel => tokenWarning(memory.tokens, channel, env, clock.now()) ?? [])
  const texts = new Map([...warnings, ...problems].map(text => [hashOf(text).slice(0, 12), text]))
  for (const [name, text] of texts) {
    note(text)
    if (isNews(name)) await tellAdmin?.(`⚠️ ${text}`)
  }
  if (problems.length) fail?.()

  const sawEverything = !options.force && !named.length && !options.channels?.length
  return [...new Set([...(sawEverything ? [] : memory.told), ...held.map(nameOf), ...texts.keys()])]
}
