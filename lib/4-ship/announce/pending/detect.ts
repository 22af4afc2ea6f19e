import { OwnerError } from '../../../0-base/cli/errors.ts'
import { type Context, processContext } from '../context.ts'
import { findCommit, isShallow, requireCommit } from '../../../0-base/cli/git.ts'
import { type Head, knownAt, loadHead } from './history.ts'
import { newEntries } from '../../../1-read/ledger/recognise.ts'
import type { Known } from '../../../1-read/ledger/traits.ts'
import { ledgerBranch } from '../ledger/branch.ts'
import { type Payload, payloadOf } from './payload.ts'
import { listNew } from '../reporting/outcome.ts'

export interface Detected {
  /** What the head was compared with, to follow the word "since". */
  since: string
  /** Oldest first. */
  items: Payload[]
}

async function findBase(
  context: Context,
  head: Head,
  base: string | undefined,
): Promise<{ since: string; known: Known }> {
  const { root, note } = context
  if (base !== undefined)
    return { since: base, known: await knownAt(context, requireCommit(root, '--base', base), head) }

  const ledger = ledgerBranch(root).read()
  if (ledger) return { since: 'the ledger', known: ledger }

  const parent = findCommit(root, `${head.commit}~1`)
  if (!parent && isShallow(root)) {
    throw new OwnerError(
      'There is no ledger, and this shallow clone lacks the commit before. ' +
        'Run git fetch --unshallow, or give actions/checkout "fetch-depth: 0".',
    )
  }
  note(
    'There is no ledger yet. The first announce run records what is already there as a baseline, and sends only ' +
      'what is beyond its --base.',
  )
  return parent
    ? { since: 'the commit before', known: await knownAt(context, parent, head) }
    : { since: 'the repository began (this is its first commit)', known: new Map() }
}

/** What is new: since `base`, else since the ledger, else since the commit before. Writes nothing. */
export async function detect(context: Context, revisions: { base?: string; head?: string }): Promise<Detected> {
  const head = await loadHead(context, revisions.head)
  const { since, known } = await findBase(context, head, revisions.base)
  const { entries, unclear, idOf } = newEntries(head, known)
  for (const [entry, { reason }] of unclear) context.note(`announce would hold ${entry.key}. ${reason}`)
  return { since, items: entries.map(entry => payloadOf(head.catalog.site, entry, idOf(entry))) }
}

/**
 * Prints what would be announced. Where git cannot say, such as in a folder that is no repository yet, it prints why.
 */
export async function showWhatIsNew(root: string, print: (text: string) => void = console.log): Promise<void> {
  const notes: string[] = []
  try {
    const { since, items } = await detect(
      processContext(root, text => notes.push(text)),
      {},
    )
    print([listNew(items, since), ...notes].join('\n'))
  } catch (error) {
    if (!(error instanceof OwnerError)) throw error
    print(`What would be announced cannot be shown. ${error.message}`)
  }
}
