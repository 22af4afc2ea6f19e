/** Since when entries have been due: from the push that published them, or from their date if that came later. */
import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Run } from '../run.ts'
import { recognise } from '../../../1-read/ledger/recognise.ts'
import type { Known, Traits } from '../../../1-read/ledger/traits.ts'
import type { Commit, Period } from './timeline.ts'

export const dateOf = ({ published }: Pick<Traits, 'published'>): number =>
  published ? Date.parse(published) : -Infinity

/** The moment since which `waitMs` have passed outside the pauses. */
export function waitedSince(now: number, waitMs: number, pauses: Period[]): number {
  let moment = now
  let leftMs = waitMs
  for (const { from, until } of pauses.toSorted((a, b) => b.until - a.until)) {
    const gapMs = Math.max(0, moment - until)
    if (gapMs >= leftMs) break
    leftMs -= gapMs
    moment = Math.min(moment, from)
  }
  return moment - leftMs
}

/** The date that an older commit gives each of today's entries that it has, or may have, under whatever slug. */
function datesIn(known: Known, { present }: Run): Map<Entry, number> {
  const { ids, unclear } = recognise(present, known)
  const dates = new Map([...ids].map(([entry, id]) => [entry, dateOf(known.get(id)!)]))
  for (const [entry, { id }] of unclear) dates.set(entry, dateOf(known.get(id)!))
  return dates
}

/**
 * Gives a function that finds the time for one entry. It looks no further back than the last commit before `horizon`.
 */
export function dueSince(run: Run, horizon: number, pushStart: string | undefined): (entry: Entry) => Promise<number> {
  const {
    context: { clock },
    head: { timeline },
  } = run
  const now = clock.now().getTime()
  const loaded = new Map<string, Promise<Map<Entry, number> | undefined>>()
  function datesAt(revision: string): Promise<Map<Entry, number> | undefined> {
    if (!loaded.has(revision))
      loaded.set(
        revision,
        timeline.knownAt(revision).then(known => known && datesIn(known, run)),
      )
    return loaded.get(revision)!
  }

  let commits: Commit[] | undefined
  async function firstCommitWith(entry: Entry): Promise<number> {
    commits ??= timeline.commits()
    const beyond = commits.findIndex(({ time }) => time < horizon)
    // The head has the entry. Most entries came with it, and most of the others are in the oldest commit too.
    let has = 0
    let lacks = beyond < 0 ? commits.length : beyond + 1
    let date = dateOf(entry)
    const firstTries = [1, lacks - 1]
    while (lacks - has > 1) {
      const index = firstTries.find(tried => tried > has && tried < lacks) ?? Math.floor((has + lacks) / 2)
      const dateThen = (await datesAt(commits[index]!.id))?.get(entry)
      if (dateThen === undefined) lacks = index
      else [has, date] = [index, dateThen]
    }
    return Math.min(now, Math.max(commits[has]!.time, date, dateOf(entry)))
  }

  return async entry => {
    // A commit may be pushed weeks after it was made, and only the run of that push can know.
    const beforePush = pushStart ? await datesAt(pushStart) : undefined
    return beforePush && !beforePush.has(entry) ? now : firstCommitWith(entry)
  }
}
