/** Tells an old blog that was copied in from news. */
import { DAY_MS } from '../context.ts'
import type { Memory } from '../ledger/memory.ts'
import { dateOf } from './due-since.ts'
import type { Task } from './tasks.ts'

/** More entries at once than this are taken for an import. */
export const MOST_AT_ONCE = 10
/** An entry may be pushed a few days after it was written. */
const BACK_DATED_MS = 3 * DAY_MS

export const IMPORT_REASON =
  `It is one of more than ${MOST_AT_ONCE} back-dated entries that came at once, as in an import. ` +
  'To drop all that is pending: npx pushpost announce --mark-known'

/** Whether it is new, and dated well before the time when it became due. */
export function isBackDated({ entry, record }: Task, dueSince: number): boolean {
  // Nothing else tells when a feed's item was written, so one without a date counts too.
  return !record && !!(entry.published ?? entry.item) && dateOf(entry) < dueSince - BACK_DATED_MS
}

/**
 * `backDated` has the time at which each became due. Entries that only waited together, as through a pause, are no
 * import. An import stays held until the owner has answered for its last entry, and holds up no later one.
 */
export function importedAmong(backDated: Map<Task, number>, memory: Memory): Set<Task> {
  const heldBefore = new Set(memory.imported)
  const { held = [], fresh = [] } = Object.groupBy(backDated.keys(), ({ entry }) =>
    heldBefore.has(entry.id) ? 'held' : 'fresh',
  )
  const imported = new Set(held)
  const inOrder = fresh.sort((a, b) => backDated.get(a)! - backDated.get(b)!)
  for (let first = 0; first + MOST_AT_ONCE < inOrder.length; first++) {
    const run = inOrder.slice(first, first + MOST_AT_ONCE + 1)
    if (backDated.get(run.at(-1)!)! - backDated.get(run[0]!)! < DAY_MS) run.forEach(task => imported.add(task))
  }
  return imported
}
