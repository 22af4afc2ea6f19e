/** Makes one post on one channel, once, whatever other runs do and wherever this one dies. */
import { createHash, randomUUID } from 'node:crypto'
import type { Card } from '../channels/http/card.ts'
import type { Account, Channel, Post, Posted } from '../channels/channel.ts'
import type { Clock } from '../context.ts'
import { ChannelFailure } from '../channels/http/failure.ts'
import type { Slot } from '../ledger/journal.ts'
import { type Doubt, isSettled, type PostRecord } from '../ledger/posts.ts'
import { nextWait } from '../channels/http/retry.ts'

/** An intent younger than this may belong to a run that is still at work. */
const PATIENCE_MS = 15_000
const POLL_MS = 1000

/** A channel, for the length of a run. */
export interface Line {
  channel: Channel
  account: Account
  /** Its retries were used up on an earlier entry, so later ones get one try each. */
  isDown?: boolean
  isHalted?: boolean
}

export interface Errand {
  line: Line
  post: Post
  slot: Slot
  card: () => Promise<Card | undefined>
  clock: Clock
  log: (line: string) => void
}

export interface ChannelResult {
  status: 'posted' | 'already posted' | 'left to another run' | 'failed' | 'unknown' | 'not tried'
  url?: string
  error?: string
  parts?: Record<string, string>
}

/** Another run saved its intent first. */
class Overtaken extends Error {}

function textHash(channel: Channel, post: Post): string {
  return createHash('sha256').update(channel.text(post)).digest('hex').slice(0, 12)
}

/** Whether a try now could not make a second post. */
export function isSafeToTry(channel: Channel, post: Post, { doubt }: PostRecord, now: Date): boolean {
  return !doubt || channel.canRepeat({ ageMs: now.getTime() - Date.parse(doubt.since), sameText: doubt.text === textHash(channel, post) })
}

function intentFrom(record: PostRecord, { line, post, clock }: Errand): PostRecord {
  const at = clock.now().toISOString()
  const earlier: Doubt = record.doubt ?? { since: at, links: [], text: textHash(line.channel, post) }
  const doubt = { ...earlier, links: [...new Set([...earlier.links, post.entry.url])] }
  return { ...record, status: 'sending', at, claim: randomUUID().slice(0, 13), doubt }
}

async function afterOtherRun(seen: PostRecord, { slot, clock }: Errand): Promise<PostRecord> {
  const isRecent = ({ at }: PostRecord): boolean => Math.abs(clock.now().getTime() - Date.parse(at)) < PATIENCE_MS
  let record = seen
  while (record.status === 'sending' && isRecent(record)) {
    await clock.sleep(POLL_MS)
    record = slot.read()
  }
  return record
}

/** One try. `record` is the post as this try leaves it, which the caller saves if the try failed. */
async function attempt(before: PostRecord, errand: Errand): Promise<{ record: PostRecord, result: Posted | ChannelFailure | Overtaken }> {
  const { line, post, slot, card } = errand
  let record = before
  function begin(): void {
    const intent = intentFrom(before, errand)
    record = slot.replace(before, intent)
    if (record.claim !== intent.claim) throw new Overtaken()
  }
  try {
    const { key, forced, replaces, doubt } = before
    const result = await line.account.post(post, { key, forced, replaces, doubt, begin, card })
    return { record, result }
  }
  catch (error) {
    if (error instanceof ChannelFailure || error instanceof Overtaken) return { record, result: error }
    throw error
  }
}

/** `report` is called before the last outcome is saved, so that the owner learns it even if the ledger cannot. */
export async function postOnce(start: PostRecord, errand: Errand, report: (result: ChannelResult) => void): Promise<void> {
  const { line, post, slot, clock, log } = errand
  const now = (): string => clock.now().toISOString()
  let record = start
  let error = 'A run ended after it had begun to post.'

  for (let failures = 0; ;) {
    record = await afterOtherRun(record, errand)
    if (isSettled(record) || record.status === 'unknown' || record.key !== start.key) return report({ status: 'left to another run', url: record.url })

    if (!isSafeToTry(line.channel, post, record, clock.now())) {
      const { claim } = record
      record = slot.replace(record, { ...record, status: 'unknown', at: now() })
      if (record.status === 'unknown' && record.claim === claim) return report({ status: 'unknown', error })
      continue
    }
    if (line.isHalted) return report({ status: 'not tried' })

    const before = record
    const tried = await attempt(before, errand)
    const { result } = tried
    record = tried.record
    if (result instanceof Overtaken) continue
    if (!(result instanceof ChannelFailure)) {
      const { url, already, parts } = result
      line.isDown = false
      report({ status: already ? 'already posted' : 'posted', url, parts })
      slot.replace(record, { status: 'posted', at: now(), url, key: record.key })
      return
    }

    // Saved before any waiting, so that a kill in the wait does not make a plain refusal unknown.
    const failed: PostRecord = { ...record, status: 'failed', at: now(), doubt: result.facts.unsure ? record.doubt : before.doubt }
    const isUnknown = !isSafeToTry(line.channel, post, failed, clock.now())
    const next = nextWait(result, line.isDown ? Infinity : failures++)
    error = next.message
    if (isUnknown || next.waitMs === undefined) {
      line.isDown ||= result.facts.temporary
      line.isHalted = next.halt
      report({ status: isUnknown ? 'unknown' : 'failed', error, parts: result.facts.parts })
      slot.replace(record, isUnknown ? { ...failed, status: 'unknown' } : failed)
      return
    }
    slot.replace(record, failed)
    log(`${post.entry.id}: ${error} Trying again in ${Math.ceil(next.waitMs / 1000)} s.`)
    await clock.sleep(next.waitMs)
    record = slot.read()
  }
}
