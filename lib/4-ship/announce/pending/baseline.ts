import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Context } from '../context.ts'
import { findCommit, requireCommit } from '../git.ts'
import { type Head, knownAt } from './history.ts'
import { type Known, knownFrom, newEntries } from './identity.ts'
import type { Ledger } from '../ledger/format.ts'
import { entryCount } from '../reporting/outcome.ts'

/** More new entries than this, on a first run that nobody watches, are taken for an import. */
const MOST_BEYOND_HINT = 10

export interface BaselineChoice {
  base?: string
  baseHint?: string
  /** Entries that the owner asks to have sent. Without a base, they stay out of the baseline. */
  wanted: Entry[]
}

async function knownAtHint(context: Context, head: Head, hint: string): Promise<Known | undefined> {
  const commit = findCommit(context.root, hint)
  const known = commit === undefined ? undefined : await knownAt(context, commit, head)
  const beyond = known ? newEntries(head.catalog, known).length : 0
  if (known && beyond <= MOST_BEYOND_HINT) return known
  const reason = known
    ? `${entryCount(beyond)} at once look like an import`
    : `The commit before this push (${hint}) is unknown, as after a first push or a force push`
  context.note(`${reason}, so every published entry goes into the baseline.`)
  return undefined
}

async function knownAtFirst(context: Context, head: Head, { base, baseHint, wanted }: BaselineChoice): Promise<Known> {
  if (base !== undefined) return knownAt(context, requireCommit(context.root, '--base', base), head)
  const hinted = baseHint ? await knownAtHint(context, head, baseHint) : undefined
  if (hinted) return hinted
  const known = knownFrom(head.catalog)
  for (const entry of wanted) known.delete(entry.id)
  return known
}

/** The ledger that a first run starts from. */
export async function baselineLedger(context: Context, head: Head, choice: BaselineChoice): Promise<Ledger> {
  const at = context.clock.now().toISOString()
  return new Map([...await knownAtFirst(context, head, choice)].map(([id, traits]) => [id, { status: 'baseline', at, ...traits }]))
}
