import type { Entry } from '../../../1-read/catalog/types.ts'
import { requireCommit } from '../../../0-base/cli/git.ts'
import type { Ledger, LedgerRecord } from '../../../1-read/ledger/format.ts'
import { someOf } from '../reporting/outcome.ts'
import type { Run } from '../run.ts'
import { knownAt } from './history.ts'
import { newEntries, recognise } from '../../../1-read/ledger/recognise.ts'
import { announceable } from '../../../1-read/ledger/traits.ts'

/** Every entry that is ever announced, oldest first, with its record if it has one. */
export function recordsOf({ head, present }: Run, ledger: Ledger): Map<Entry, LedgerRecord | undefined> {
  const { ids } = recognise(present, ledger)
  return new Map(announceable(head.catalog).map(entry => [entry, ledger.get(ids.get(entry) ?? '')]))
}

export function isPending(record: LedgerRecord | undefined): boolean {
  return !record || record.status === 'open'
}

/** The entries that are new or unfinished, or those that are forced. */
export async function chooseEntries(run: Run, ledger: Ledger): Promise<[Entry, LedgerRecord | undefined][]> {
  const {
    context,
    options: { force, base },
    head,
    named,
  } = run
  const records = recordsOf(run, ledger)
  const withRecords = (entries: Entry[]): [Entry, LedgerRecord | undefined][] =>
    entries.map(entry => [entry, records.get(entry)])
  if (force && named.length) return withRecords(named)
  if (force) {
    const known = await knownAt(context, requireCommit(context.root, '--base', base!), head)
    return withRecords(newEntries(head, known).entries)
  }

  const recorded = named.filter(entry => !isPending(records.get(entry))).map(entry => entry.key)
  if (recorded.length) context.note(`Already in the ledger: ${someOf(recorded)}. Add --force to send anyway.`)
  return withRecords(named.length ? named : [...records.keys()]).filter(([, record]) => isPending(record))
}
