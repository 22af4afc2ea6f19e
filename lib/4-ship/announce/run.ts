/** What every kind of announce run starts with: its options, the ledger, and the entries that it is about. */
import type { Entry } from '../../1-read/catalog/types.ts'
import { baselineLedger } from './pending/baseline.ts'
import type { Context } from './context.ts'
import { requireCommit } from './git.ts'
import { type Head, knownAt } from './pending/history.ts'
import { announceable, newEntries, recognise, type Traits } from './pending/identity.ts'
import type { Journal } from './ledger/journal.ts'
import { type Ledger, type LedgerRecord, withPresentTraits } from './ledger/format.ts'
import type { LedgerStore } from './ledger/branch.ts'
import { entryCount, type Outcome, someOf, type Unsettled } from './reporting/outcome.ts'
import type { Pace } from './sending/when-live.ts'

export interface AnnounceOptions extends Pace {
  base?: string
  baseHint?: string
  only: string[]
  /** Only these channels. */
  channels?: string[]
  force: boolean
  dryRun: boolean
  markKnown: boolean
  max: number
  timeoutMs: number
}

export interface AnnounceContext extends Context {
  /** Progress, which no summary keeps. */
  log: (line: string) => void
  report: (outcome: Outcome) => void
  /** Gets each post whose outcome is unknown when the run ends, however old. */
  remind?: (post: Unsettled) => void
}

export interface Run {
  context: AnnounceContext
  options: AnnounceOptions
  head: Head
  traits: Map<Entry, Traits>
  store: LedgerStore
  journal: Journal
  /** The entries that `--only` names. */
  named: Entry[]
}

/** The ledger, or the baseline that takes its place. It is saved before any waiting, so a run that dies later loses nothing. */
export async function openLedger({ context, options, head, traits, store, named }: Run, writes: boolean): Promise<Ledger> {
  const { base, baseHint, force } = options
  const existing = store.read()
  const start = existing ?? await baselineLedger(context, head, { base, baseHint, wanted: force ? [] : named })
  const message = existing ? 'Bring the records up to date' : 'Record the baseline'
  const ledger = writes ? store.update(message, latest => withPresentTraits(latest ?? start, traits)) : start
  if (!existing) {
    context.note(`There was no ledger, so ${entryCount(start.size)} ${writes ? 'went' : 'would go'} into a baseline, unsent (${store.place}). `
      + 'To send one of those: npm run announce -- --only KEY --force')
  }
  else if (base !== undefined && !force) {
    context.note('--base was not needed: the ledger says what is pending.')
  }
  return ledger
}

/** Every entry that is ever announced, oldest first, with its record if it has one. */
export function recordsOf({ head, traits }: Run, ledger: Ledger): Map<Entry, LedgerRecord | undefined> {
  const ids = recognise(traits, ledger)
  return new Map(announceable(head.catalog).map(entry => [entry, ledger.get(ids.get(entry) ?? '')]))
}

/** The entries that are new or unfinished, or those that are forced. */
export async function chooseEntries(run: Run, ledger: Ledger): Promise<[Entry, LedgerRecord | undefined][]> {
  const { context, options: { force, base }, head, named } = run
  const records = recordsOf(run, ledger)
  const withRecords = (entries: Entry[]): [Entry, LedgerRecord | undefined][] => entries.map(entry => [entry, records.get(entry)])
  if (force && named.length) return withRecords(named)
  if (force) return withRecords(newEntries(head.catalog, await knownAt(context, requireCommit(context.root, '--base', base!), head)))

  const isPending = (entry: Entry): boolean => (records.get(entry)?.status ?? 'open') === 'open'
  const recorded = named.filter(entry => !isPending(entry)).map(entry => entry.key)
  if (recorded.length) context.note(`Already in the ledger: ${someOf(recorded)}. Add --force to send anyway.`)
  return withRecords((named.length ? named : [...records.keys()]).filter(isPending))
}
