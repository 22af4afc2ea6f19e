import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Account, Channel, Surroundings } from '../channels/channel.ts'
import { ChannelFailure } from '../channels/http/failure.ts'
import type { Line } from './post-once.ts'

function refusing(problem: string): Account {
  const refuse = (): Promise<never> => Promise.reject(new ChannelFailure(problem))
  return { post: refuse, check: refuse }
}

/** Opens each channel. One with a wrong variable stays on and fails, so that it holds up no other and misses nothing. */
export function openLines(channels: Channel[], surroundings: Surroundings): { lines: Map<Channel, Line>, problems: string[] } {
  const lines = new Map<Channel, Line>()
  const problems: string[] = []
  for (const channel of channels) {
    try {
      lines.set(channel, { channel, account: channel.open(surroundings) })
    }
    catch (error) {
      if (!(error instanceof OwnerError)) throw error
      problems.push(error.message)
      lines.set(channel, { channel, account: refusing(error.message) })
    }
  }
  return { lines, problems }
}
