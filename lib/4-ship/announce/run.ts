/** What every kind of announce run starts with: its options, the ledger, and the entries that it is about. */
import type { Entry } from '../../1-read/catalog/types.ts'
import type { Context } from './context.ts'
import type { LedgerStore } from './ledger/branch.ts'
import type { Journal } from './ledger/journal.ts'
import type { Head } from './pending/history.ts'
import type { Present } from '../../1-read/ledger/traits.ts'
import type { Held } from './reporting/held.ts'
import type { Outcome, Unsettled } from './reporting/outcome.ts'

export interface Pace {
  /** How long to wait for the pages, in all. Undefined sends without looking. */
  waitMs?: number
  delayMs: number
}

export interface AnnounceOptions extends Pace {
  /** A URL or a file that gives the entries, in place of the registries. */
  feed?: string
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
  /** Gets all that is held. `isNews` is false where the owner has been told of each before. */
  hold?: (held: Held[], isNews: boolean) => void
  /** Something that is no post went wrong, and has been noted. */
  fail?: () => void
  /** The ledger now gives some page other links to its posts, so the site needs another build. */
  linksChanged?: () => void
}

export interface Run {
  context: AnnounceContext
  options: AnnounceOptions
  head: Head
  /** What each of the head's entries is known by. */
  present: Map<Entry, Present>
  store: LedgerStore
  journal: Journal
  /** The entries that `--only` names. */
  named: Entry[]
}
