/** Which posts have been due for longer than `announce.maxWaitDays`. */
import type { Channel } from '../channels/channel.ts'
import { DAY_MS } from '../context.ts'
import { itemDueSince } from '../feed/old-items.ts'
import type { Memory } from '../ledger/memory.ts'
import type { Opened } from '../ledger/open.ts'
import type { Run } from '../run.ts'
import { isSafeToTry } from '../sending/post-once.ts'
import { dateOf, dueSince, waitedSince } from './due-since.ts'
import type { Task } from './tasks.ts'
import type { Period } from './timeline.ts'

export interface Lateness {
  /** When the entry became due. */
  dueSince: (task: Task) => Promise<number>
  lateChannels: (task: Task, entryDueSince: number) => Channel[]
  reason: string
}

/** What became due before these moments is late. n8n's maintenance mode stops the clock for the webhook alone. */
interface Deadlines {
  direct: number
  webhook: number
}

function maintenanceIn({ maintenance }: Memory, now: number): Period[] {
  return maintenance.map(({ from, until }) => ({ from: Date.parse(from), until: until ? Date.parse(until) : now }))
}

async function deadlinesOf({ context, head }: Run, memory: Memory): Promise<Deadlines> {
  const now = context.clock.now().getTime()
  const waitMs = head.catalog.site.announce.maxWaitDays * DAY_MS
  const maintenance = maintenanceIn(memory, now)
  const deadlinesWith = (pauses: Period[]): Deadlines => ({
    direct: waitedSince(now, waitMs, pauses),
    webhook: waitedSince(now, waitMs, [...pauses, ...maintenance]),
  })

  // Each pause that is found moves the deadlines back, perhaps past another.
  let deadlines = deadlinesWith([])
  let searchedBackTo = now
  while (deadlines.webhook < searchedBackTo) {
    searchedBackTo = deadlines.webhook
    deadlines = deadlinesWith(await head.timeline.pauses(searchedBackTo))
  }
  return deadlines
}

/** A forced post is due from when the owner asked. Any other was due by the time of the entry's first try. */
function postDueSince({ record }: Task, { name }: Channel, entryDueSince: number): number {
  const post = record?.posts?.[name]
  if (post?.since || post?.forced) return Date.parse(post.since ?? post.at)
  const tries = Object.values(record?.posts ?? {}).map(({ at }) => Date.parse(at))
  return Math.min(entryDueSince, ...tries)
}

/** A post that may have gone out is not held: it becomes unknown, without a request. */
function mayHaveGoneOut({ post, record }: Task, channel: Channel, now: Date): boolean {
  const earlier = record?.posts?.[channel.name]
  return !!earlier && !isSafeToTry(channel, post, earlier, now)
}

export async function latenessOf(run: Run, { ledger, pushStart }: Opened, memory: Memory): Promise<Lateness> {
  const deadlines = await deadlinesOf(run, memory)
  const search = run.head.feed
    ? itemDueSince(ledger, run.context.clock.now().getTime())
    : dueSince(run, deadlines.webhook, pushStart)
  const days = run.head.catalog.site.announce.maxWaitDays

  function isLate(task: Task, channel: Channel, entryDueSince: number): boolean {
    const deadline = channel.name === 'webhook' ? deadlines.webhook : deadlines.direct
    if (postDueSince(task, channel, entryDueSince) >= deadline) return false
    return !mayHaveGoneOut(task, channel, run.context.clock.now())
  }

  return {
    async dueSince({ entry }) {
      const remembered = memory.due[entry.id]
      return remembered ? Math.max(Date.parse(remembered), dateOf(entry)) : search(entry)
    },
    lateChannels: (task, since) => task.channels.filter(channel => isLate(task, channel, since)),
    reason: `It has been due for over ${days} ${days === 1 ? 'day' : 'days'} (announce.maxWaitDays).`,
  }
}
