/** A failure that the owner can mend. Its message names the place and the fix, so it is shown without a stack. */
export class OwnerError extends Error {
  override name = 'OwnerError'
}

/** A command was called wrongly. Exit status 2. */
export class UsageError extends Error {
  override name = 'UsageError'
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
