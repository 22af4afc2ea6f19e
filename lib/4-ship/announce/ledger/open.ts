import { baselineLedger } from '../pending/baseline.ts'
import { entryCount } from '../reporting/outcome.ts'
import type { Run } from '../run.ts'
import { followEntries, withFingerprintsOf } from '../../../1-read/ledger/follow.ts'
import type { Ledger } from '../../../1-read/ledger/format.ts'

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
  { context, options, head, present, store, named }: Run,
  writes: boolean,
): Promise<Opened> {
  const { base, baseHint, force, markKnown } = options
  const existing = store.read()
  const choice = { base, baseHint, wanted: force ? [] : named, foreseesPush: !writes && !markKnown && !named.length }
  const start = existing ?? (await baselineLedger(context, head, choice))
  // The push that brings a ledger of version 1 or 2 its fingerprints may also rename an entry.
  const lacksFingerprints = !!existing?.size && ![...existing.values()].some(({ digest }) => digest)
  const beforePush = lacksFingerprints ? await head.timeline.knownAt(baseHint || `${head.commit}~1`) : undefined
  const upToDate = (ledger: Ledger = start): Ledger =>
    followEntries(beforePush ? withFingerprintsOf(beforePush, ledger) : ledger, present)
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
