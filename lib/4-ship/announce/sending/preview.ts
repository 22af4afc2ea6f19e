import type { Channel } from '../channels/channel.ts'
import type { Task } from '../pending/tasks.ts'
import type { Line } from './lines.ts'
import { isSafeToTry } from './post-once.ts'
import { isSettled } from '../ledger/posts.ts'
import type { Outcome } from '../reporting/outcome.ts'

/** What a real run would post. A channel without a line is one that the owner has not set up yet. */
export async function previewOf({ post, record, channels }: Task, lines: Map<Channel, Line>, now: Date): Promise<Outcome> {
  const texts: Record<string, string> = {}
  const held: Record<string, string> = {}
  for (const channel of channels) {
    const earlier = record?.posts?.[channel.name]
    const isInDoubt = earlier && !isSettled(earlier) && earlier.status !== 'unknown' && !isSafeToTry(channel, post, earlier, now)
    if (isInDoubt) held[channel.name] = 'would be reported as unknown'
    // The webhook's text is its payload, which `detect --json` prints.
    else if (channel.name !== 'webhook' || lines.size > 1) texts[channel.name] = await lines.get(channel)?.account.preview?.(post) ?? channel.text(post)
  }
  return { payload: post.entry, result: 'would be sent', channels: held, texts }
}
