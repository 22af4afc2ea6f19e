import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Clock } from '../context.ts'
import type { Task } from '../pending/tasks.ts'
import type { Outcome } from '../reporting/outcome.ts'
import type { Pace } from '../run.ts'
import type { SiteLook } from './site-look.ts'

const FIRST_POLL_MS = 1000
const SLOWEST_POLL_MS = 15_000

export interface Courier {
  look: () => SiteLook
  /** Reports the tasks that a newer commit has overtaken, and gives the others. */
  stillCurrent: (tasks: Task[]) => Promise<Task[]>
  send: (task: Task) => Promise<void>
  /** Whether every channel has asked to get nothing more. */
  isHalted: () => boolean
  report: (outcome: Outcome) => Promise<void>
  clock: Clock
  log: (line: string) => void
}

/** Sends each entry once this version of it is live, in order. One that fails or is late holds up no other. */
export async function sendWhenLive(tasks: Task[], courier: Courier, { waitMs, delayMs }: Pace): Promise<void> {
  const { look, stillCurrent, send, isHalted, report, clock, log } = courier
  const deadline = clock.now().getTime() + (waitMs ?? 0)
  /** Each unsent entry, with why it is not live. */
  const unsent = new Map<Task, string | undefined>(tasks.map(task => [task, undefined]))
  let hasSent = false

  async function lookForAll(): Promise<void> {
    const site = look()
    await Promise.all(
      [...unsent].map(async ([task, reasonBefore]) => {
        const withTwin = task.channels.some(channel => channel.wholeText)
        const reason = await site.whyNotLive(task.entry, withTwin)
        if (reason && reason !== reasonBefore) log(`${task.entry.id}: waiting, because ${reason}`)
        unsent.set(task, reason)
      }),
    )
  }

  async function dropOvertaken(): Promise<void> {
    const current = new Set(await stillCurrent([...unsent.keys()]))
    for (const task of unsent.keys()) if (!current.has(task)) unsent.delete(task)
  }

  for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 2, SLOWEST_POLL_MS)) {
    if (waitMs !== undefined) await lookForAll()
    for (const [task, reason] of unsent) {
      if (reason) continue
      if (hasSent) await clock.sleep(delayMs)
      await dropOvertaken()
      if (!unsent.delete(task)) continue
      hasSent = true
      await send(task)
      if (!isHalted()) continue
      for (const { post } of unsent.keys()) await report({ payload: post.entry, result: 'not tried' })
      return
    }
    // The newer run may be queued behind this one, which must not sit out its wait for a version that will never come.
    if (unsent.size) await dropOvertaken().catch(ignoreUnreachable)
    const leftMs = deadline - clock.now().getTime()
    if (!unsent.size || leftMs <= 0) break
    await clock.sleep(Math.min(pollMs, leftMs))
  }
  for (const [{ post }, reason] of unsent) {
    // A reason that names its own fix ends with a full stop.
    const why = reason!.endsWith('.') ? reason : `${reason}. Deploy the site and run this again.`
    await report({ payload: post.entry, result: 'not live', detail: `After ${waitMs! / 1000} s, ${why}` })
  }
}

/** While nothing is sent, origin may be asked again at the next look. */
function ignoreUnreachable(error: unknown): void {
  if (!(error instanceof OwnerError)) throw error
}
