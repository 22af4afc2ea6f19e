/** Makes one post on one channel, once, whatever other runs do and wherever this one dies. */
import { createHash, randomUUID } from 'node:crypto'
import { isSettled, type PostRecord, type UnconfirmedAttempt } from '../../../1-read/ledger/posts.ts'
import type { Attempt, Channel, Post, Posted } from '../channels/channel.ts'
import type { Card } from '../channels/http/card.ts'
import { ChannelFailure } from '../channels/http/failure.ts'
import { nextWait } from '../channels/http/retry.ts'
import type { Clock } from '../context.ts'
import type { Slot } from '../ledger/journal.ts'
import type { ChannelConnection } from './connections.ts'

/** An intent younger than this may belong to a run that is still at work. */
const PATIENCE_MS = 15_000
const POLL_MS = 1000

export interface PostJob {
  connection: ChannelConnection
  post: Post
  slot: Slot
  card: () => Promise<Card | undefined>
  twin: () => Promise<string>
  widthOf: Attempt['widthOf']
  clock: Clock
  log: (line: string) => void
}

export interface ChannelResult {
  status: 'posted' | 'already posted' | 'left to another run' | 'failed' | 'unknown' | 'not tried'
  url?: string
  error?: string
  parts?: Record<string, string>
  /** The credential was refused, as the owner has been told before. */
  isOldNews?: boolean
}

/** Another run saved its intent first. */
class Overtaken extends Error {}

function requestHash(channel: Channel, post: Post): string {
  return createHash('sha256')
    .update((channel.request ?? channel.text)(post))
    .digest('hex')
    .slice(0, 12)
}

/** Whether a try now could not make a second post. */
export function isSafeToTry(channel: Channel, post: Post, { unconfirmedAttempt }: PostRecord, now: Date): boolean {
  return (
    !unconfirmedAttempt ||
    channel.canRepeat({
      ageMs: now.getTime() - Date.parse(unconfirmedAttempt.since),
      isSame: unconfirmedAttempt.text === requestHash(channel, post),
    })
  )
}

function intentFrom(record: PostRecord, { connection, post, clock }: PostJob, upload: string | undefined): PostRecord {
  const at = clock.now().toISOString()
  const earlier: UnconfirmedAttempt = record.unconfirmedAttempt ?? {
    since: at,
    links: [],
    text: requestHash(connection.channel, post),
    upload,
  }
  const links = [...new Set([...earlier.links, post.entry.url])]
  return {
    ...record,
    status: 'sending',
    at,
    claim: randomUUID().slice(0, 13),
    unconfirmedAttempt: { ...earlier, links },
  }
}

async function afterOtherRun(seen: PostRecord, { slot, clock }: PostJob): Promise<PostRecord> {
  const isRecent = ({ at }: PostRecord): boolean => Math.abs(clock.now().getTime() - Date.parse(at)) < PATIENCE_MS
  let record = seen
  while (record.status === 'sending' && isRecent(record)) {
    await clock.sleep(POLL_MS)
    record = slot.read()
  }
  return record
}

/**
 * Asks a channel that is likely to fail whether it works, before an intent is saved. A credential that is still refused
 * then costs no commit, and an outage leaves one post unknown, not all of them. The webhook needs no intent.
 */
async function probe({ channel, account, isRefused, isDown }: ChannelConnection): Promise<void> {
  const risksUnknown = isDown && !channel.canRepeat({ ageMs: 0, isSame: true })
  if (channel.name === 'webhook' || !(isRefused || risksUnknown)) return
  await account.check().catch((error: unknown) => {
    // A check may need more rights than a post does.
    if (!(error instanceof ChannelFailure) || error.facts.refused || error.facts.temporary) throw error
  })
}

/** One try. `record` is the post as this try leaves it, which the caller saves if the try failed. */
async function attempt(
  before: PostRecord,
  job: PostJob,
): Promise<{ record: PostRecord; result: Posted | ChannelFailure | Overtaken }> {
  const { connection, post, slot, card, twin, widthOf } = job
  let record = before
  function begin(upload?: string): void {
    const intent = intentFrom(before, job, upload)
    record = slot.replace(before, intent)
    if (record.claim !== intent.claim) throw new Overtaken()
  }
  try {
    const { key, forced, replaces, unconfirmedAttempt } = before
    await probe(connection)
    const result = await connection.account.post(post, {
      key,
      forced,
      replaces,
      unconfirmedAttempt,
      begin,
      card,
      twin,
      widthOf,
    })
    return { record, result }
  } catch (error) {
    if (error instanceof ChannelFailure || error instanceof Overtaken) return { record, result: error }
    throw error
  }
}

/** `report` is called before the last outcome is saved, so that the owner learns it even if the ledger cannot. */
export async function postOnce(
  start: PostRecord,
  job: PostJob,
  report: (result: ChannelResult) => void,
): Promise<void> {
  const { connection, post, slot, clock, log } = job
  const now = (): string => clock.now().toISOString()
  let record = start
  let error = 'A run ended after it had begun to post.'

  for (let failures = 0; ;) {
    record = await afterOtherRun(record, job)
    if (isSettled(record) || record.status === 'unknown' || record.key !== start.key)
      return report({ status: 'left to another run', url: record.url })

    if (!isSafeToTry(connection.channel, post, record, clock.now())) {
      const { claim } = record
      record = slot.replace(record, { ...record, status: 'unknown', at: now() })
      if (record.status === 'unknown' && record.claim === claim) return report({ status: 'unknown', error })
      continue
    }
    if (connection.isHalted) return report({ status: 'not tried' })

    const before = record
    const tried = await attempt(before, job)
    const { result } = tried
    record = tried.record
    if (result instanceof Overtaken) continue
    if (!(result instanceof ChannelFailure)) {
      const { url, already, parts } = result
      Object.assign(connection, { isDown: false, isRefused: false, isPaused: false })
      report({ status: already ? 'already posted' : 'posted', url, parts })
      slot.replace(record, { status: 'posted', at: now(), url, key: record.key, private: result.private })
      return
    }

    // Saved before any waiting, so that a kill in the wait does not make a plain refusal unknown.
    const failed: PostRecord = {
      ...record,
      status: 'failed',
      at: now(),
      unconfirmedAttempt: result.facts.unsure ? record.unconfirmedAttempt : before.unconfirmedAttempt,
    }
    const isUnknown = result.facts.cannotTell || !isSafeToTry(connection.channel, post, failed, clock.now())
    const next = nextWait(result, connection.isDown ? Infinity : failures++)
    error = next.message
    if (isUnknown || next.waitMs === undefined) {
      const { temporary, refused, maintenance, parts } = result.facts
      const isOldNews = refused && connection.isRefused
      connection.isDown ||= temporary
      Object.assign(connection, { isHalted: next.halt, isRefused: refused, isPaused: !!maintenance })
      report({ status: isUnknown ? 'unknown' : 'failed', error, parts, isOldNews })
      if (!isOldNews || record !== before) slot.replace(record, isUnknown ? { ...failed, status: 'unknown' } : failed)
      return
    }
    slot.replace(record, failed)
    log(`${post.entry.id}: ${error} Trying again in ${Math.ceil(next.waitMs / 1000)} s.`)
    await clock.sleep(next.waitMs)
    record = slot.read()
  }
}
