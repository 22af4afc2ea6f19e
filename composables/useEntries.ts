import type { EntryQuery, EntryRow } from '../lib/2-make/pages/entry-list.ts'
import { currentPage } from '../modules/runtime/page-data.ts'

/**
 * The published entries that fit a query, newest first. Call it while a component is set up: the build answers,
 * and a page that hydrates carries those rows and no others.
 */
export function useEntries(query: EntryQuery = {}): EntryRow[] {
  const {
    data: { entries: answers },
    findEntries,
  } = currentPage()
  const key = JSON.stringify([
    query.type,
    query.category,
    query.tag,
    query.series,
    query.lang,
    query.relatedTo,
    query.limit,
  ])
  const rows = findEntries ? (answers[key] = findEntries(query)) : answers[key]
  if (!rows) {
    throw new Error(
      `useEntries(${JSON.stringify(query)}) was not called when this page was built, so the page ` +
        'lacks those entries. ' +
        'Call it at the top of a component that the server renders, and filter its result.',
    )
  }
  // A copy, so that sorting it leaves the page's own as the server had it.
  return [...rows]
}
