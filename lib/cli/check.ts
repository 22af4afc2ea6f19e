import { OwnerError } from './errors.ts'

/** One line of `pushpost doctor`. */
export interface CheckResult {
  ok: boolean
  message: string
  /** Something to look at, though the check passed. */
  warning?: string
}

/** A check passes with what it found, or fails by throwing an `OwnerError`. */
export async function check(passed: () => Promise<string> | string): Promise<CheckResult> {
  try {
    return { ok: true, message: await passed() }
  }
  catch (error) {
    if (error instanceof OwnerError) return { ok: false, message: error.message }
    throw error
  }
}
