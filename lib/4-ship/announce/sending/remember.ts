import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Channel } from '../channels/channel.ts'
import { webhook } from '../channels/webhook/channel.ts'
import { formatMemory, type Memory } from '../ledger/memory.ts'
import { isPending, recordsOf } from '../pending/choose.ts'
import { withTokensSeen } from '../reporting/token-age.ts'
import type { Run } from '../run.ts'
import type { ChannelConnection } from './connections.ts'

export interface Learned {
  connections: Map<Channel, ChannelConnection>
  due: Map<Entry, number>
  imported: Memory['imported']
  told: Memory['told']
  publishedAs?: string
}

/** `isPaused` is undefined when the webhook was not asked. */
function maintenanceAfter(
  periods: Memory['maintenance'],
  isPaused: boolean | undefined,
  now: string,
): Memory['maintenance'] {
  const isOpen = periods.some(({ until }) => !until)
  if (isPaused && !isOpen) return [...periods, { from: now }]
  return isPaused === false ? periods.map(period => ({ until: now, ...period })) : periods
}

/** A run at an older commit does not see all that is pending or held. */
function withNothingDropped(after: Memory, before: Memory): Memory {
  return {
    ...after,
    due: { ...after.due, ...before.due },
    maintenance: after.maintenance.length ? after.maintenance : before.maintenance,
    told: [...new Set([...before.told, ...after.told])],
  }
}

/** Saves what this run has learned for the next, if that is anything. */
export async function remember(
  run: Run,
  before: Memory,
  { connections, due, imported, told, publishedAs = before.publishedAs }: Learned,
): Promise<void> {
  const {
    context: { env, clock },
    store,
  } = run
  const pending = [...recordsOf(run, store.read() ?? new Map())]
    .filter(([, record]) => isPending(record))
    .map(([entry]) => entry)
  const dueTimes = pending.flatMap(entry => {
    const since = due.has(entry) ? new Date(due.get(entry)!).toISOString() : before.due[entry.id]
    return since ? [[entry.id, since]] : []
  })
  const everImported = new Set([...before.imported, ...imported])
  const verdicts = new Map(
    [...connections.values()].map(({ channel, isRefused }) => [channel.name as string, isRefused]),
  )
  const after: Memory = {
    due: Object.fromEntries(dueTimes),
    imported: pending.map(({ id }) => id).filter(id => everImported.has(id)),
    maintenance: pending.length
      ? maintenanceAfter(before.maintenance, connections.get(webhook)?.isPaused, clock.now().toISOString())
      : [],
    refused: [...new Set([...before.refused, ...verdicts.keys()])].filter(
      name => !verdicts.has(name) || verdicts.get(name),
    ),
    tokens: withTokensSeen(before.tokens, [...connections.keys()], env, clock.now()),
    told,
    publishedAs,
  }
  if (formatMemory(after) === formatMemory(before)) return
  const kept = (await run.head.newer()) ? withNothingDropped(after, before) : after
  if (formatMemory(kept) !== formatMemory(before)) store.saveMemory(kept)
}
