import { setTimeout as sleep } from 'node:timers/promises'

export const DAY_MS = 86_400_000

export interface Clock {
  now: () => Date
  sleep: (ms: number) => Promise<unknown>
}

/** The outside world of one run. */
export interface Context {
  root: string
  env: NodeJS.ProcessEnv
  clock: Clock
  /** Something that the owner should know, apart from the result. */
  note: (text: string) => void
}

export const SYSTEM_CLOCK: Clock = { now: () => new Date(), sleep }

export function processContext(root: string, note: Context['note']): Context {
  return { root, env: process.env, clock: SYSTEM_CLOCK, note }
}
