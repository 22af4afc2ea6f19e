/** A feed has no commits that say when an item came. The ledger's own times stand in for them. */
import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Ledger } from '../../../1-read/ledger/format.ts'
import { DAY_MS } from '../context.ts'
import { dateOf } from '../pending/due-since.ts'

/** An item may be out a few days after its date. */
const SLACK_MS = 3 * DAY_MS

export const OLD_ITEM_REASON =
  'It is new to the ledger, but old, as when a feed grows longer. To drop all that is pending: ' +
  'npx pushpost announce --mark-known'

const timesOf = (ledger: Ledger): number[] => [...ledger.values()].map(({ at }) => Date.parse(at))

/** An item is due from its date. If a run after that date did not see it, it has only just come. */
export function itemDueSince(ledger: Ledger, now: number): (entry: Entry) => Promise<number> {
  const lastRecord = timesOf(ledger).reduce((latest, time) => Math.max(latest, time), -Infinity)
  return async entry => (dateOf(entry) > lastRecord ? Math.min(dateOf(entry), now) : now)
}

/** An item that is later than all the known ones is the next post, whatever the clock says. */
export function oldItemsBy(ledger: Ledger, now: number, maxWaitDays: number): (entry: Entry) => boolean {
  const dates = [...ledger.values()].filter(({ published }) => published).map(dateOf)
  const newest = dates.reduce((latest, date) => Math.max(latest, date), dates[0] ?? Infinity)
  const firstRun = timesOf(ledger).reduce((first, time) => Math.min(first, time), now)
  const before = Math.min(newest, Math.max(now - maxWaitDays * DAY_MS, firstRun - SLACK_MS))
  return entry => !!entry.published && dateOf(entry) < before
}
