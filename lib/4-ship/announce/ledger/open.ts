import { baselineLedger } from '../pending/baseline.ts'
import { withMovedFiles } from '../pending/renames.ts'
import { entryCount } from '../reporting/outcome.ts'
import type { Run } from '../run.ts'
import { type Ledger, withPresentTraits } from '../../../1-read/ledger/format.ts'

export interface Opened {
  ledger: Ledger
  /** The revision at which the push began, as far as this run was told. */
  pushStart?: string
}

/**
 * The ledger, or the baseline that takes its place. It is saved before anything can stop the run, so a later run loses
 * nothing.
 */
export async function openLedger(
  { context, options, head, traits, store, named }: Run,
  writes: boolean,
): Promise<Opened> {
  const { base, baseHint, force, markKnown } = options
  const existing = store.read()
  const choice = { base, baseHint, wanted: force ? [] : named, foreseesPush: !writes && !markKnown && !named.length }
  const start = existing ?? (await baselineLedger(context, head, choice))
  const upToDate = (ledger: Ledger = start): Ledger => withPresentTraits(withMovedFiles(ledger, head), traits)
  const ledger = writes
    ? store.update(existing ? 'Bring the records up to date' : 'Record the baseline', upToDate)
    : upToDate()
  if (!existing) {
    context.note(
      `There was no ledger, so ${entryCount(start.size)} ${writes ? 'went' : 'would go'} into a baseline, ` +
        `unsent (${store.place}). ` +
        'To send one of those: npx pushpost announce --only KEY --force',
    )
  } else if (base !== undefined && !force) {
    context.note('--base was not needed: the ledger says what is pending.')
  }
  return { ledger, pushStart: existing ? baseHint : (base ?? baseHint) }
}
