/** Keeps back what only the owner may send: a post that is late, and an entry that may be a renamed one. */
import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Channel } from '../channels/channel.ts'
import { DAY_MS } from '../context.ts'
import type { Memory } from '../ledger/memory.ts'
import type { Opened } from '../ledger/open.ts'
import type { Held } from '../reporting/held.ts'
import type { Run } from '../run.ts'
import { isSafeToTry } from '../sending/post-once.ts'
import { dateOf, dueSince, waitedSince } from './due-since.ts'
import { possibleRenames } from './renames.ts'
import type { Task } from './tasks.ts'
import type { Period } from './timeline.ts'

export interface Sorted {
  free: Task[]
  held: Held[]
  /** When each free entry became due. */
  due: Map<Entry, number>
}

/** What became due before these moments is late. n8n's maintenance mode stops the clock for the webhook alone. */
async function deadlines(
  { context, head: { catalog, timeline } }: Run,
  { maintenance }: Memory,
): Promise<{ direct: number; webhook: number }> {
  const now = context.clock.now().getTime()
  const waitMs = catalog.site.announce.maxWaitDays * DAY_MS
  const inN8n = maintenance.map(({ from, until }) => ({
    from: Date.parse(from),
    until: until ? Date.parse(until) : now,
  }))
  let paused: Period[] = []
  // Each pause moves the deadline back, perhaps past another.
  for (let horizon = now; ;) {
    const webhook = waitedSince(now, waitMs, [...paused, ...inN8n])
    if (webhook >= horizon) return { direct: waitedSince(now, waitMs, paused), webhook }
    horizon = webhook
    paused = await timeline.pauses(horizon)
  }
}

/** A forced post is due from when the owner asked. Any other was due by the time of the entry's first try. */
function postDueSince({ record }: Task, { name }: Channel, entryDue: number): number {
  const post = record?.posts?.[name]
  if (post?.since || post?.forced) return Date.parse(post.since ?? post.at)
  return Math.min(entryDue, ...Object.values(record?.posts ?? {}).map(({ at }) => Date.parse(at)))
}

/** A post that may have gone out is not held: it becomes unknown, without a request. */
function mayHaveGoneOut({ post, record }: Task, channel: Channel, now: Date): boolean {
  const earlier = record?.posts?.[channel.name]
  return !!earlier && !isSafeToTry(channel, post, earlier, now)
}

export async function holdBack(
  run: Run,
  { ledger, pushStart }: Opened,
  tasks: Task[],
  memory: Memory,
): Promise<Sorted> {
  const {
    context: { clock },
    options,
    head,
    named,
  } = run
  if (options.force || named.length || !tasks.length) return { free: tasks, held: [], due: new Map() }

  const renames = possibleRenames(ledger, head)
  const { direct, webhook } = await deadlines(run, memory)
  const fromHistory = dueSince(run, webhook, pushStart)
  const days = head.catalog.site.announce.maxWaitDays
  const tooLate = `It has been due for over ${days} ${days === 1 ? 'day' : 'days'} (announce.maxWaitDays).`
  const sorted: Sorted = { free: [], held: [], due: new Map() }

  for (const task of tasks) {
    const {
      entry,
      post: { entry: payload },
      record,
      channels,
    } = task
    const rename = renames.get(entry)
    if (rename) {
      sorted.held.push({
        payload,
        reason: `${rename.reason} If it is, add the old slug to its previousSlugs, or drop it.`,
      })
      continue
    }
    const remembered = memory.due[entry.id]
    const since = remembered ? Math.max(Date.parse(remembered), dateOf(entry)) : await fromHistory(entry)
    const isLate = (channel: Channel): boolean =>
      postDueSince(task, channel, since) < (channel.name === 'webhook' ? webhook : direct)
    const late = channels.filter(channel => isLate(channel) && !mayHaveGoneOut(task, channel, clock.now()))
    const timely = channels.filter(channel => !late.includes(channel))
    if (late.length)
      sorted.held.push({
        payload,
        reason: tooLate,
        channels: record || timely.length ? late.map(({ name }) => name) : undefined,
      })
    if (late.length && !timely.length) continue
    sorted.free.push({ ...task, channels: timely })
    if (since >= webhook) sorted.due.set(entry, since)
  }
  return sorted
}
