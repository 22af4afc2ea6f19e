import { OwnerError } from '../../../../0-base/cli/errors.ts'

export interface FailureFacts {
  /** Trying again soon may help. */
  temporary?: boolean
  /** The request may have been carried out all the same. */
  unsure?: boolean
  rateLimited?: boolean
  /** How long the network asks to be left alone. */
  waitMs?: number
  /** The channel should get nothing more in this run. */
  halt?: boolean
  /** The credential is wrong, has ended or lacks a right, so no other post would fare better. */
  refused?: boolean
  /** It may have arrived, and no further try could tell. */
  cannotTell?: boolean
  /** n8n is in maintenance mode. */
  maintenance?: boolean
  /** What a webhook says of the channels behind it. */
  parts?: Record<string, string>
}

/** A channel's "no". Its message holds no secret. */
export class ChannelFailure extends OwnerError {
  facts: FailureFacts

  constructor(message: string, facts: FailureFacts = {}) {
    super(message)
    this.facts = facts
  }
}

/** For a step that a post can do without. */
export function ignoreFailure(error: unknown): undefined {
  if (error instanceof ChannelFailure) return undefined
  throw error
}
