import type { EntryQuery, EntryRow } from '../../lib/2-make/pages/entry-list.ts'
import type { Frame, Page } from '../../lib/2-make/content/page-types.ts'

/** What the server hands to a page that hydrates. It is apart from `useState`, whose keys are all the owner's. */
export interface PageData {
  frame: Frame
  page?: Page
  /** The answer to each call of `useEntries`. */
  entries: Record<string, EntryRow[]>
}

export interface Provided {
  data: PageData
  /** Only on the server. */
  findEntries?: (query: EntryQuery) => EntryRow[]
}

let find: () => Provided

/** Nuxt's app or an island calls this. Our composables then import neither, and work in both. */
export function providePage(finder: () => Provided): void {
  find = finder
}

export function currentPage(): Provided {
  return find()
}
