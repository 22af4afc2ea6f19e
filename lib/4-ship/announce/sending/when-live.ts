import type { Clock } from '../context.ts'
import { whyNotLive } from '../channels/http/live-site.ts'
import type { Task } from '../pending/tasks.ts'
import type { Outcome } from '../reporting/outcome.ts'

const FIRST_POLL_MS = 1000
const SLOWEST_POLL_MS = 15_000

export interface Pace {
  /** How long to wait for the pages, in all. Undefined sends without looking. */
  waitMs?: number
  delayMs: number
}

export interface Courier {
  send: (task: Task) => Promise<void>
  /** Whether every channel has asked to get nothing more. */
  isHalted: () => boolean
  report: (outcome: Outcome) => Promise<void>
  clock: Clock
  log: (line: string) => void
}

/** Sends each entry once its page is live, in order. One that fails or is late holds up no other. */
export async function sendWhenLive(
  tasks: Task[],
  { send, isHalted, report, clock, log }: Courier,
  { waitMs, delayMs }: Pace,
): Promise<void> {
  const deadline = clock.now().getTime() + (waitMs ?? 0)
  /** Each unsent entry, with why its page is not live. */
  const unsent = new Map<Task, string | undefined>(tasks.map(task => [task, undefined]))

  async function look(task: Task): Promise<void> {
    const reason = await whyNotLive(task.post.entry, task.post.canonical)
    if (reason && reason !== unsent.get(task)) log(`${task.entry.id}: waiting, because ${reason}`)
    unsent.set(task, reason)
  }

  for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 2, SLOWEST_POLL_MS)) {
    if (waitMs !== undefined) await Promise.all([...unsent.keys()].map(look))
    for (const [task, reason] of unsent) {
      if (reason) continue
      if (unsent.size < tasks.length) await clock.sleep(delayMs)
      unsent.delete(task)
      await send(task)
      if (!isHalted()) continue
      for (const { post } of unsent.keys()) await report({ payload: post.entry, result: 'not tried' })
      return
    }
    const leftMs = deadline - clock.now().getTime()
    if (!unsent.size || leftMs <= 0) break
    await clock.sleep(Math.min(pollMs, leftMs))
  }
  for (const [{ post }, reason] of unsent) {
    await report({
      payload: post.entry,
      result: 'not live',
      detail: `After ${waitMs! / 1000} s, ${reason}. Deploy the site and run this again.`,
    })
  }
}
