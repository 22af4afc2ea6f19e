import type { Channel } from '../channels/channel.ts'
import { ignoreFailure } from '../channels/http/failure.ts'
import { versionOf } from '../../../2-make/outputs/versions.ts'
import { isSettled } from '../../../1-read/ledger/posts.ts'
import type { Task } from '../pending/tasks.ts'
import type { Outcome } from '../reporting/outcome.ts'
import type { Run } from '../run.ts'
import type { ChannelConnection } from './connections.ts'
import { lookAtSite } from './live-version.ts'
import { isSafeToTry } from './post-once.ts'

/** A whole article is shown only for a channel that is on or that `--channel` names. */
async function textOn(
  channel: Channel,
  connection: ChannelConnection | undefined,
  { entry, post }: Task,
  run: Run,
): Promise<string> {
  const { context, options, head } = run
  if (!channel.wholeText || !(connection || options.channels?.includes(channel.name)))
    return (await connection?.account.preview?.(post)) ?? channel.text(post)
  const served = (connection ?? head.feed) && (await lookAtSite(run).twinOf(entry).catch(ignoreFailure))
  const twin =
    served ?? (await (await import('./local-twin.ts')).localTwin(context, entry.key, versionOf(entry, head.files)))
  return twin ? channel.wholeText(post, twin) : channel.text(post)
}

/** What a real run would post. A channel without a connection is one that the owner has not set up yet. */
export async function previewOf(run: Run, task: Task, connections: Map<Channel, ChannelConnection>): Promise<Outcome> {
  const { post, record, channels } = task
  const texts: Record<string, string> = {}
  const unconfirmed: Record<string, string> = {}
  for (const channel of channels) {
    const earlier = record?.posts?.[channel.name]
    const isOpen = earlier && !isSettled(earlier) && earlier.status !== 'unknown'
    if (isOpen && !isSafeToTry(channel, post, earlier, run.context.clock.now()))
      unconfirmed[channel.name] = 'would be reported as unknown'
    // The webhook's text is its payload, which `detect --json` prints.
    else if (channel.name !== 'webhook' || connections.size > 1)
      texts[channel.name] = await textOn(channel, connections.get(channel), task, run)
  }
  return { payload: post.entry, result: 'would be sent', channels: unconfirmed, texts }
}
