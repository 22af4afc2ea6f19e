/** A token does not say when it ends. It was made before a run first saw it, which gives the latest day. */
import { createHash } from 'node:crypto'
import { optional } from '../../../0-base/cli/variables.ts'
import type { Channel } from '../channels/channel.ts'
import type { Memory } from '../ledger/memory.ts'
import { DAY_MS } from '../context.ts'

const WARNING_DAYS = 14

/** Names a long random token without giving it away. */
function nameOf({ token }: Channel, env: NodeJS.ProcessEnv): string | undefined {
  const value = token && optional(env, token.variable)
  return value && createHash('sha256').update(value).digest('hex').slice(0, 8)
}

/** Earlier tokens stay, since the owner's machine and the workflow may have different ones. */
export function withTokensSeen(
  seen: Memory['tokens'],
  channels: Channel[],
  env: NodeJS.ProcessEnv,
  now: Date,
): Memory['tokens'] {
  const unseen = channels.flatMap(channel => nameOf(channel, env) ?? []).filter(name => !seen[name])
  return { ...seen, ...Object.fromEntries(unseen.map(name => [name, now.toISOString()])) }
}

export function tokenWarning(
  seen: Memory['tokens'],
  channel: Channel,
  env: NodeJS.ProcessEnv,
  now: Date,
): string | undefined {
  const firstSeen = seen[nameOf(channel, env) ?? '']
  if (!firstSeen) return undefined
  const { variable, lastsDays } = channel.token!
  const end = new Date(Date.parse(firstSeen) + lastsDays * DAY_MS)
  if (end.getTime() - now.getTime() > WARNING_DAYS * DAY_MS) return undefined
  return (
    `${channel.label}'s token lasts ${lastsDays} days and was first used on ${firstSeen.slice(0, 10)}, ` +
    `so it is good until ${end.toISOString().slice(0, 10)} at the latest. Put a new one in ${variable}.`
  )
}
