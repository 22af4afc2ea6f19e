import { deliver, type Sender } from './deliver.ts'
import { whyNotLive } from './live.ts'
import type { Payload } from './payload.ts'
import type { Outcome } from './report.ts'

const FIRST_POLL_MS = 1000
const SLOWEST_POLL_MS = 15_000

export interface Job {
  payload: Payload
  /** The original that the page names, if it is a copy. */
  canonical?: string
  idempotencyKey: string
  /** Asked just before sending, since another run may have sent it while this one waited. */
  isStillDue: () => boolean
  record: () => void
}

export interface Pace {
  /** How long to wait for the pages, in all. Undefined sends without looking. */
  waitMs?: number
  delayMs: number
}

/** Sends each job once its page is live, in order. One that fails or is late holds up no other. */
export async function sendAll(jobs: Job[], sender: Sender, { waitMs, delayMs }: Pace, report: (outcome: Outcome) => void): Promise<void> {
  const { clock, log } = sender
  const deadline = clock.now().getTime() + (waitMs ?? 0)
  /** Each unsent job, with why its page is not live. */
  const unsent = new Map<Job, string | undefined>(jobs.map(job => [job, undefined]))
  let hasPosted = false

  /** Resolves to whether the run may go on. */
  async function send({ payload, idempotencyKey, isStillDue, record }: Job): Promise<boolean> {
    if (hasPosted) await clock.sleep(delayMs)
    if (!isStillDue()) {
      report({ payload, result: 'sent by another run' })
      return true
    }
    hasPosted = true
    const { failure, halt, channels } = await deliver(sender, payload, idempotencyKey)
    report({ payload, result: failure ? 'failed' : 'sent', detail: failure, channels })
    if (!failure) record()
    return !halt
  }

  async function look(job: Job): Promise<void> {
    const reason = await whyNotLive(job.payload, job.canonical)
    if (reason && reason !== unsent.get(job)) log(`${job.payload.id}: waiting, because ${reason}`)
    unsent.set(job, reason)
  }

  for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 2, SLOWEST_POLL_MS)) {
    if (waitMs !== undefined) await Promise.all([...unsent.keys()].map(look))
    for (const [job, reason] of unsent) {
      if (reason) continue
      unsent.delete(job)
      if (await send(job)) continue
      for (const { payload } of unsent.keys()) report({ payload, result: 'not tried' })
      return
    }
    const leftMs = deadline - clock.now().getTime()
    if (!unsent.size || leftMs <= 0) break
    await clock.sleep(Math.min(pollMs, leftMs))
  }
  for (const [{ payload }, reason] of unsent) {
    report({ payload, result: 'not live', detail: `After ${waitMs! / 1000} s, ${reason}. Deploy the site and run this again.` })
  }
}
