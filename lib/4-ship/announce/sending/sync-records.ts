import type { Channel } from '../channels/channel.ts'
import type { Run } from '../run.ts'
import type { ChannelConnection } from './connections.ts'
import { lookAtSite } from './live-version.ts'

export interface Synced {
  /** Each fails the run. */
  problems: string[]
  publishedAs?: string
}

/**
 * Brings the standard.site records up to date. It comes after the posts, so that they get the server's allowance first.
 */
export async function syncRecords(
  run: Run,
  connections: Map<Channel, ChannelConnection>,
  sends: boolean,
): Promise<Synced> {
  const { context, options, named, head } = run
  const { note } = context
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
  // An older commit lacks the newer articles, and would remove their records.
  const newer = await head.newer()
  if (newer) {
    note(`standard.site: the records are left to the run at ${newer.name}.`)
    return { problems: [] }
  }

  const { whyNotLive } = lookAtSite(run)
  const { changed, left, waitsFor, problems, publishedAs } = await connection.account.syncRecords!(whyNotLive)
  if (changed)
    note(`standard.site: ${changed} ${changed === 1 ? 'document was' : 'documents were'} written or removed.`)
  if (left && !problems.length)
    note(
      `standard.site: ${left} more will follow in later runs, since ` +
        `${waitsFor ?? 'the server takes only so many an hour'}.`,
    )
  return { problems: problems.map(problem => `standard.site: ${problem}`), publishedAs }
}
