import type { Entry } from '../../../1-read/catalog/types.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Clock } from '../context.ts'
import { followEntry } from '../../../1-read/ledger/follow.ts'
import { newIdsIn } from '../../../1-read/ledger/names.ts'
import { recognise } from '../../../1-read/ledger/recognise.ts'
import { type Present, traitsOf } from '../../../1-read/ledger/traits.ts'
import type { Ledger, LedgerRecord } from '../../../1-read/ledger/format.ts'
import type { LedgerStore, Saving } from './branch.ts'
import { isSettled, type PostRecord, type Posts, statusOf } from '../../../1-read/ledger/posts.ts'

/** One post's place in the ledger. */
export interface Slot {
  /** Fetches the latest. */
  read: () => PostRecord
  /**
   * Saves `next`, unless another run has changed the post since it was `expected`. Gives what the ledger then holds.
   */
  replace: (expected: PostRecord, next: PostRecord) => PostRecord
}

/** The ledger, as a run reads and changes it: by entry. */
export interface Journal {
  /** Fetches the latest. */
  read: (entry: Entry) => LedgerRecord | undefined
  /** Records entries as a whole, with nothing about their channels. */
  record: (entries: Entry[], status: 'sent' | 'marked', message: string) => void
  /** Gives each entry the record with that id, on the owner's word that it is the same entry. */
  adopt: (ids: Map<Entry, string>) => void
  /** Changes the entries' posts. `change` gives those that differ, or undefined to leave the record alone. */
  changePosts: (entries: Entry[], message: string, change: PostsChange, saving?: Saving) => Ledger
  slot: (entry: Entry, channel: string) => Slot
  recordIn: (ledger: Ledger, entry: Entry) => LedgerRecord | undefined
}

type PostsChange = (record: LedgerRecord | undefined, at: string) => Posts | undefined

function mayReplace(current: PostRecord, expected: PostRecord, next: PostRecord): boolean {
  if (current.key !== next.key || current.status === 'posted') return false
  if (next.status === 'posted') return true
  if (isSettled(current) || current.claim !== expected.claim) return false
  // Another run may have given up waiting for this one's answer.
  return (
    current.status === expected.status ||
    (current.status === 'unknown' && expected.status === 'sending' && next.status === 'failed')
  )
}

export function journalOf(store: LedgerStore, present: Map<Entry, Present>, clock: Clock): Journal {
  /** A record keeps its id, so each is looked for only until it is found. */
  let ids = new Map<Entry, string>()
  function idsIn(ledger: Ledger, entries: Entry[]): Map<Entry, string> {
    if (!entries.every(entry => ledger.has(ids.get(entry) ?? ''))) ids = recognise(present, ledger).ids
    return ids
  }
  const recordIn: Journal['recordIn'] = (ledger, entry) => ledger.get(idsIn(ledger, [entry]).get(entry) ?? '')
  const deleted = (): OwnerError =>
    new OwnerError(`The ledger (${store.place}) was deleted during this run. Run this again.`)

  function update(
    entries: Entry[],
    message: string,
    change: (record: LedgerRecord | undefined) => Partial<LedgerRecord> | undefined,
    saving?: Saving,
  ): Ledger {
    return store.update(
      message,
      latest => {
        if (!latest) throw deleted()
        const ledger = new Map(latest)
        const known = idsIn(latest, entries)
        const newId = newIdsIn(latest)
        for (const entry of entries) {
          const id = known.get(entry) ?? newId(present.get(entry)!)
          const changed = change(ledger.get(id))
          if (changed)
            ledger.set(id, { ...(ledger.get(id) ?? traitsOf(present.get(entry)!)), ...changed } as LedgerRecord)
        }
        return ledger
      },
      saving,
    )
  }

  const changePosts: Journal['changePosts'] = (entries, message, change, saving) => {
    const at = clock.now().toISOString()
    return update(
      entries,
      message,
      record => {
        const changed = change(record, at)
        if (!changed) return undefined
        const posts = { ...record?.posts, ...changed }
        return { status: statusOf(posts), at, posts }
      },
      saving,
    )
  }

  function adopt(adopted: Map<Entry, string>): void {
    store.update('Follow entries that have changed', latest => {
      if (!latest) throw deleted()
      const ledger = new Map(latest)
      for (const [entry, id] of adopted) ledger.set(id, followEntry(latest.get(id)!, present.get(entry)!))
      return ledger
    })
  }

  function slot(entry: Entry, channel: string): Slot {
    function postIn(ledger: Ledger | undefined): PostRecord {
      const post = ledger && recordIn(ledger, entry)?.posts?.[channel]
      if (!post) throw deleted()
      return post
    }
    return {
      read: () => postIn(store.read()),
      replace(expected, next) {
        const change: PostsChange = record => {
          const current = record?.posts?.[channel]
          return current && mayReplace(current, expected, next) ? { [channel]: next } : undefined
        }
        const isOutcome = next.status === 'posted' || next.status === 'failed'
        return postIn(
          changePosts([entry], `${entry.key} on ${channel}: ${next.status}`, change, { keepIfRefused: isOutcome }),
        )
      },
    }
  }

  return {
    read: entry => recordIn(store.read() ?? new Map(), entry),
    record(entries, status, message) {
      const at = clock.now().toISOString()
      update(entries, message, () => ({ status, at }))
    },
    adopt,
    changePosts,
    slot,
    recordIn,
  }
}
