/** Keeps back what only the owner may send: an entry that may be a known one, an import, and a post that is late. */
import type { Entry } from '../../../1-read/catalog/types.ts'
import { recognise, type Unclear } from '../../../1-read/ledger/recognise.ts'
import type { Channel } from '../channels/channel.ts'
import { OLD_ITEM_REASON, oldItemsBy } from '../feed/old-items.ts'
import type { Memory } from '../ledger/memory.ts'
import type { Opened } from '../ledger/open.ts'
import type { Held } from '../reporting/held.ts'
import type { Run } from '../run.ts'
import { IMPORT_REASON, importedAmong, isBackDated } from './imports.ts'
import { type Lateness, latenessOf } from './late.ts'
import type { Task } from './tasks.ts'

export interface Sorted {
  free: Task[]
  held: Held[]
  /** When each entry became due, which a later run may have no commits to tell by. */
  due: Map<Entry, number>
  /** The ids of the entries that are held as an import. */
  imported: string[]
}

function holdUnclear({ entry, post }: Task, { reason, evidence }: Unclear): Held {
  const advice =
    evidence.name === 'slug' || entry.item
      ? 'If it is, drop it. If it is a new entry, send it.'
      : 'If it is, add the old slug to its previousSlugs, or drop it.'
  return { payload: post.entry, reason: `${reason} ${advice}` }
}

function holdLate({ post, record, channels }: Task, late: Channel[], { reason }: Lateness): Held {
  const isWholeEntry = !record && late.length === channels.length
  return { payload: post.entry, reason, channels: isWholeEntry ? undefined : late.map(({ name }) => name) }
}

export async function holdBack(run: Run, opened: Opened, tasks: Task[], memory: Memory): Promise<Sorted> {
  const sorted: Sorted = { free: [], held: [], due: new Map(), imported: [] }
  const isOwnersChoice = run.options.force || run.named.length > 0
  if (isOwnersChoice || !tasks.length) return { ...sorted, free: tasks }

  const { unclear } = recognise(run.present, opened.ledger)
  const lateness = await latenessOf(run, opened, memory)
  const isOld = oldItemsBy(opened.ledger, run.context.clock.now().getTime(), run.head.catalog.site.announce.maxWaitDays)
  const old = new Set(tasks.filter(({ entry, record }) => entry.item && !record && isOld(entry)))
  const dueSince = new Map<Task, number>()
  for (const task of tasks)
    if (!unclear.has(task.entry) && !old.has(task)) dueSince.set(task, await lateness.dueSince(task))
  const backDated = new Map([...dueSince].filter(([task, since]) => isBackDated(task, since)))
  const imported = importedAmong(backDated, memory)

  function holdWhatIsLate(task: Task, since: number): void {
    const late = lateness.lateChannels(task, since)
    const timely = task.channels.filter(channel => !late.includes(channel))
    if (late.length) sorted.held.push(holdLate(task, late, lateness))
    if (late.length && !timely.length) return
    sorted.free.push({ ...task, channels: timely })
  }

  for (const task of tasks) {
    if (unclear.has(task.entry)) sorted.held.push(holdUnclear(task, unclear.get(task.entry)!))
    else if (old.has(task)) sorted.held.push({ payload: task.post.entry, reason: OLD_ITEM_REASON })
    else if (imported.has(task)) sorted.held.push({ payload: task.post.entry, reason: IMPORT_REASON })
    else holdWhatIsLate(task, dueSince.get(task)!)
  }
  for (const [{ entry }, since] of dueSince) sorted.due.set(entry, since)
  return { ...sorted, imported: [...imported].map(({ entry }) => entry.id) }
}
