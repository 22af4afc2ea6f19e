import { OwnerError } from './errors.ts'

/** One finding of `pushpost doctor`. */
export interface CheckResult {
  ok: boolean
  message: string
  /** The owner does not use this, which is no fault. */
  unused?: boolean
  /** Something to look at, though the check passed. */
  warning?: string
  /** What to do about it. Default for a failure or a warning: its last sentence. */
  next?: string
}

/** A check passes with what it found, or fails by throwing an `OwnerError`. */
export async function check(found: () => Promise<string | CheckResult> | string | CheckResult): Promise<CheckResult> {
  try {
    const result = await found()
    return typeof result === 'string' ? { ok: true, message: result } : result
  } catch (error) {
    if (error instanceof OwnerError) return { ok: false, message: error.message }
    throw error
  }
}

export function checkText(name: string, { ok, unused, message, warning }: CheckResult): string {
  let verdict = ok ? 'ok  ' : 'FAIL'
  if (unused) verdict = 'off '
  if (warning) verdict = 'WARN'
  const text = [message.trimEnd(), warning].filter(Boolean).join('\n')
  return `${verdict} ${name}\n${text.replace(/^(?=.)/gm, '     ')}`
}

/**
 * The single next thing to do: for the first failure, else the first warning, else the first thing that is not set up.
 */
export function nextStep(results: [name: string, result: CheckResult][]): string | undefined {
  const found =
    results.find(([, { ok }]) => !ok) ??
    results.find(([, { warning }]) => warning) ??
    results.find(([, { next }]) => next)
  if (!found) return undefined
  const [name, { message, warning, next }] = found
  const lastSentence = (warning ?? message)
    .trim()
    .split(/(?<=\.) (?=[A-Z])|\n/)
    .at(-1)!
    .trim()
  return next ?? `${lastSentence} (See "${name}" above.)`
}
