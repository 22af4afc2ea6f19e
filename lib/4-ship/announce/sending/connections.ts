import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Account, Channel, Surroundings } from '../channels/channel.ts'
import { ChannelFailure } from '../channels/http/failure.ts'

/** A channel, for the length of a run. */
export interface ChannelConnection {
  channel: Channel
  account: Account
  /** Its retries were used up on an earlier entry, so later ones get one try each. */
  isDown?: boolean
  isHalted?: boolean
  /** Its credential was refused at the last try, in this run or an earlier one. */
  isRefused?: boolean
  /** Whether its last answer in this run was n8n's maintenance mode. */
  isPaused?: boolean
}

function refusing(problem: string): Account {
  const refuse = (): Promise<never> => Promise.reject(new ChannelFailure(problem, { refused: true, halt: true }))
  return { post: refuse, check: refuse }
}

/**
 * Opens each channel. One with a wrong variable stays on and fails, so that it holds up no other and misses nothing.
 */
export function openConnections(
  channels: Channel[],
  refused: string[],
  surroundings: Surroundings,
): { connections: Map<Channel, ChannelConnection>; problems: string[] } {
  const problems: string[] = []
  function accountOf(channel: Channel): Account {
    try {
      return channel.open(surroundings)
    } catch (error) {
      if (!(error instanceof OwnerError)) throw error
      problems.push(error.message)
      return refusing(error.message)
    }
  }
  const connections = new Map(
    channels.map(channel => [
      channel,
      { channel, account: accountOf(channel), isRefused: refused.includes(channel.name) },
    ]),
  )
  return { connections, problems }
}
