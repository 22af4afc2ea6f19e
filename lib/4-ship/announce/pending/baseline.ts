import type { Entry } from '../../../1-read/catalog/types.ts'
import { type Context, DAY_MS } from '../context.ts'
import { findCommit, requireCommit } from '../../../0-base/cli/git.ts'
import { type Head, knownAt } from './history.ts'
import { newEntries } from '../../../1-read/ledger/recognise.ts'
import { type Known, knownFrom } from '../../../1-read/ledger/traits.ts'
import type { Ledger } from '../../../1-read/ledger/format.ts'
import { entryCount } from '../reporting/outcome.ts'
import { MOST_AT_ONCE } from './imports.ts'

export interface BaselineChoice {
  base?: string
  baseHint?: string
  /** Entries that the owner asks to have sent. Without a base, they stay out of the baseline. */
  wanted: Entry[]
  /** A dry run, which shows what pushing the head would post. */
  foreseesPush: boolean
}

/** Daily has published what was scheduled for before yesterday, though no commit says so. */
async function knownAtHint(context: Context, head: Head, hint: string): Promise<Known | undefined> {
  const commit = findCommit(context.root, hint)
  const known =
    commit === undefined ? undefined : await knownAt(context, commit, head, context.clock.now().getTime() - DAY_MS)
  const beyond = known ? newEntries(head, known).entries.length : 0
  if (known && beyond <= MOST_AT_ONCE) return known
  const reason = known
    ? `${entryCount(beyond)} at once look like an import`
    : `The commit before this push (${hint}) is unknown, as after a first push or a force push`
  context.note(`${reason}, so every published entry goes into the baseline.`)
  return undefined
}

/** Where the next push would begin. Undefined when the head is pushed already, or is the first commit. */
function startOfPush({ root, note }: Context, head: Head): string | undefined {
  const pushed = findCommit(root, '@{upstream}') ?? findCommit(root, 'origin/main')
  if (pushed) return pushed === head.commit ? undefined : pushed
  const parent = findCommit(root, `${head.commit}~1`)
  if (parent)
    note(
      "Nothing is pushed yet, so this shows what the last commit adds. A repository's very first push posts nothing.",
    )
  return parent
}

async function knownAtFirst(
  context: Context,
  head: Head,
  { base, baseHint, wanted, foreseesPush }: BaselineChoice,
): Promise<Known> {
  const tooOldToPost = context.clock.now().getTime() - head.catalog.site.announce.maxWaitDays * DAY_MS
  if (base !== undefined) return knownAt(context, requireCommit(context.root, '--base', base), head, tooOldToPost)
  const hint = !head.feed && (baseHint || (foreseesPush && startOfPush(context, head)))
  const hinted = hint ? await knownAtHint(context, head, hint) : undefined
  if (hinted) return hinted
  const known = knownFrom(head.catalog, head.files)
  for (const entry of wanted) known.delete(entry.id)
  return known
}

/** The ledger that a first run starts from. */
export async function baselineLedger(context: Context, head: Head, choice: BaselineChoice): Promise<Ledger> {
  const at = context.clock.now().toISOString()
  return new Map(
    [...(await knownAtFirst(context, head, choice))].map(([id, traits]) => [id, { status: 'baseline', at, ...traits }]),
  )
}
