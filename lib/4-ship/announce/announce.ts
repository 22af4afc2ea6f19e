import { channelsOn } from './channels/list.ts'
import { type Head, loadHead } from './pending/history.ts'
import { traitsOf } from './pending/identity.ts'
import { journalOf } from './ledger/journal.ts'
import type { Ledger } from './ledger/format.ts'
import { ledgerBranch, type LedgerStore } from './ledger/branch.ts'
import { markKnown } from './ledger/mark-known.ts'
import { namedEntries } from './pending/named.ts'
import { isWanted } from './pending/tasks.ts'
import { isSettled } from './ledger/posts.ts'
import { someOf } from './reporting/outcome.ts'
import { type AnnounceContext, type AnnounceOptions, recordsOf, type Run } from './run.ts'
import { sendPending } from './sending/all-pending.ts'

/** Names the posts that no run will make by itself: those that are unknown, and those whose channel is off. */
function remind(run: Run, ledger: Ledger): void {
  const { context } = run
  const on = new Set<string>(channelsOn(context.env).map(channel => channel.name))
  const waiting = new Map<string, string[]>()
  for (const [entry, record] of recordsOf(run, ledger)) {
    for (const [channel, post] of Object.entries(record?.posts ?? {})) {
      if (isSettled(post) || !isWanted(entry, channel)) continue
      if (post.status === 'unknown') context.remind?.({ key: entry.key, channel })
      else if (!on.has(channel)) waiting.set(channel, [...waiting.get(channel) ?? [], entry.key])
    }
  }
  for (const [channel, keys] of waiting) {
    context.note(
      `${channel} is off here, and still lacks ${someOf(keys)}. Set its variables, or give up: npm run announce -- --channel ${channel} --mark-known`,
    )
  }
}

/** Reconciles a catalog with a ledger. */
export async function reconcile(context: AnnounceContext, options: AnnounceOptions, head: Head, branch: LedgerStore): Promise<void> {
  let latest: Ledger | undefined
  const store: LedgerStore = { ...branch, read: () => latest = branch.read(), update: (...change) => latest = branch.update(...change) }
  const traits = traitsOf(head.catalog)
  const named = namedEntries(head.catalog, options.only)
  const run = { context, options, head, named, traits, store, journal: journalOf(store, traits, context.clock) }
  try {
    await (options.markKnown ? markKnown(run) : sendPending(run))
  }
  finally {
    if (latest) remind(run, latest)
  }
}

/** Reconciles the committed catalog with the ledger's branch. Each entry's outcome goes to `context.report`. */
export async function announce(context: AnnounceContext, options: AnnounceOptions): Promise<void> {
  await reconcile(context, options, await loadHead(context), ledgerBranch(context.root))
}
