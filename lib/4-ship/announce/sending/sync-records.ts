import type { Channel } from '../channels/channel.ts'
import type { Run } from '../run.ts'
import type { ChannelConnection } from './connections.ts'

export interface Synced {
  /** Each fails the run. */
  problems: string[]
  publishedAs?: string
}

/**
 * Brings the standard.site records up to date. It comes after the posts, so that they get the server's allowance first.
 */
export async function syncRecords(
  { context: { note }, options, named, head }: Run,
  connections: Map<Channel, ChannelConnection>,
  sends: boolean,
): Promise<Synced> {
  const { site } = head.catalog
  const isNarrowed = named.length || (options.channels?.length && !options.channels.includes('bluesky'))
  if (!site.atproto || site.announce.paused || isNarrowed) return { problems: [] }
  const connection = [...connections.values()].find(({ account }) => account.syncRecords)
  if (!connection)
    note(
      'atproto is set, but Bluesky is off here, so the standard.site records are not kept. ' +
        'Set BLUESKY_HANDLE and BLUESKY_APP_PASSWORD.',
    )
  else if (!sends) note('A real run also brings the standard.site records up to date.')
  if (!connection || !sends || connection.isHalted) return { problems: [] }

  const { changed, left, waitsFor, problems, publishedAs } = await connection.account.syncRecords!()
  if (changed)
    note(`standard.site: ${changed} ${changed === 1 ? 'document was' : 'documents were'} written or removed.`)
  if (left && !problems.length)
    note(
      `standard.site: ${left} more will follow in later runs, since ` +
        `${waitsFor ?? 'the server takes only so many an hour'}.`,
    )
  return { problems: problems.map(problem => `standard.site: ${problem}`), publishedAs }
}
