import { changesLinks } from '../../2-make/replies/links.ts'
import { ledgerBranch, type LedgerStore } from './ledger/branch.ts'
import type { Ledger } from '../../1-read/ledger/format.ts'
import { journalOf } from './ledger/journal.ts'
import { markKnown } from './ledger/mark-known.ts'
import { type Head, loadHead } from './pending/history.ts'
import { presentEntries } from '../../1-read/ledger/traits.ts'
import { namedEntries } from './pending/named.ts'
import { remind } from './reporting/standing.ts'
import type { AnnounceContext, AnnounceOptions } from './run.ts'
import { sendPending } from './sending/all-pending.ts'

/** Reconciles a catalog with a ledger. */
export async function reconcile(
  context: AnnounceContext,
  options: AnnounceOptions,
  head: Head,
  branch: LedgerStore,
): Promise<void> {
  let first: { ledger?: Ledger } | undefined
  let latest: Ledger | undefined
  function read(): Ledger | undefined {
    latest = branch.read()
    first ??= { ledger: latest }
    return latest
  }
  const store: LedgerStore = { ...branch, read, update: (...change) => (latest = branch.update(...change)) }
  const present = presentEntries(head.catalog, head.files)
  const named = namedEntries(head.catalog, options.only)
  const run = { context, options, head, named, present, store, journal: journalOf(store, present, context.clock) }
  try {
    await (options.markKnown ? markKnown(run) : sendPending(run))
  } finally {
    if (latest && changesLinks(head.catalog, first?.ledger, latest)) context.linksChanged?.()
    if (latest) remind(run, latest)
  }
}

/** Reconciles the committed catalog, or a feed, with the ledger's branch. Each entry's outcome goes to `context.report`. */
export async function announce(context: AnnounceContext, options: AnnounceOptions): Promise<void> {
  const head = options.feed
    ? await (await import('./feed/head.ts')).loadFeedHead(context, options.feed)
    : await loadHead(context)
  await reconcile(context, options, head, ledgerBranch(context.root))
}
