import type { ChannelFailure } from './failure.ts'

const BACKOFF_MS = [1000, 2000, 4000]
const LONGEST_WAIT_MS = 60_000

export interface NextStep {
  /** The failure, with why it is not tried again if that needs saying. */
  message: string
  /** Undefined leaves it to a later run. */
  waitMs?: number
  /** The channel gets nothing more in this run. */
  halt?: boolean
}

/** What follows a failure, after this many earlier ones. */
export function nextWait({ message, facts }: ChannelFailure, earlierFailures: number): NextStep {
  const { temporary, rateLimited, halt, waitMs: askedMs = 0 } = facts
  if (!temporary) return { message, halt }
  if (askedMs > LONGEST_WAIT_MS) {
    return {
      message: `${message} It asks for a wait of ${Math.ceil(askedMs / 1000)} s, so that is left to a later run.`,
      halt: rateLimited,
    }
  }
  const backoffMs = BACKOFF_MS[earlierFailures]
  return { message, waitMs: backoffMs && Math.max(askedMs, backoffMs) }
}
