import type { Entry } from '../../../1-read/catalog/types.ts'
import { recognise } from '../../../1-read/ledger/recognise.ts'
import type { Ledger, LedgerRecord } from '../../../1-read/ledger/format.ts'
import { payloadOf } from '../pending/payload.ts'
import { isSettled, type PostRecord } from '../../../1-read/ledger/posts.ts'
import { entryCount } from '../reporting/outcome.ts'
import { chooseEntries } from '../pending/choose.ts'
import type { Run } from '../run.ts'
import { openLedger } from './open.ts'

/**
 * An entry that is held as perhaps a known one gets that record, if it is the closest and the record's address is in
 * use. It then keeps the links to its posts, and any other entry that was held for that record is new.
 */
function recordsToAdopt({ present }: Run, ledger: Ledger, entries: Entry[]): Map<Entry, string> {
  const { unclear } = recognise(present, ledger)
  const inUse = new Set([...unclear.values()].filter(({ evidence }) => evidence.name === 'slug').map(({ id }) => id))
  const adopted = new Map<Entry, string>()
  for (const entry of entries) {
    const match = unclear.get(entry)
    if (match?.isClosest && inUse.has(match.id)) adopted.set(entry, match.id)
  }
  return adopted
}

/**
 * Records what is pending without sending it. A post that may have gone out is marked only when `--only` names its
 * entry.
 */
export async function markKnown(run: Run): Promise<void> {
  const {
    context,
    options: { dryRun, channels = [] },
    head,
    named,
    journal,
  } = run
  function postsToMark(record: LedgerRecord | undefined): [string, PostRecord][] {
    return Object.entries(record?.posts ?? {})
      .filter(([name, post]) => !isSettled(post) && (!channels.length || channels.includes(name)))
      .filter(([, post]) => named.length || (post.status !== 'unknown' && post.status !== 'sending'))
  }

  const { ledger } = await openLedger(run, !dryRun)
  const pending = await chooseEntries(run, ledger)
  const chosen = pending.filter(([, record]) => (record ? postsToMark(record).length : !channels.length))
  if (!chosen.length)
    return context.note(`Nothing is pending${channels.length ? ` on ${channels.join(', ')} from an earlier try` : ''}.`)

  if (!dryRun) {
    const unrecorded = chosen.filter(([, record]) => !record).map(([entry]) => entry)
    const adopted = recordsToAdopt(run, ledger, unrecorded)
    const fresh = unrecorded.filter(entry => !adopted.has(entry))
    const unfinished = chosen
      .filter(([entry, record]) => postsToMark(record ?? ledger.get(adopted.get(entry) ?? '')).length)
      .map(([entry]) => entry)
    if (adopted.size) journal.adopt(adopted)
    if (fresh.length) journal.record(fresh, 'marked', `Mark ${entryCount(fresh.length)} as known`)
    if (unfinished.length) {
      journal.changePosts(
        unfinished,
        `Mark the open posts of ${entryCount(unfinished.length)} as known`,
        (record, at) =>
          Object.fromEntries(postsToMark(record).map(([name, { key }]) => [name, { status: 'marked', at, key }])),
      )
    }
  }
  for (const [entry, record] of chosen) {
    const detail =
      record &&
      `On ${postsToMark(record)
        .map(([name]) => name)
        .join(', ')}.`
    context.report({
      payload: payloadOf(head.catalog.site, entry),
      result: dryRun ? 'would be marked as known' : 'marked as known',
      detail,
    })
  }
}
