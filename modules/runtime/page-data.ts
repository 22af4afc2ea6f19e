import type { NuxtApp } from '#app'
import type { EntryRow } from '../../lib/2-make/pages/entry-list.ts'
import type { Frame, Page } from '../../lib/2-make/content/page-types.ts'

/** What the server hands to a page that hydrates. It is apart from `useState`, whose keys are all the owner's. */
export interface PageData {
  frame: Frame
  page?: Page
  /** The answer to each call of `useEntries`. */
  entries: Record<string, EntryRow[]>
}

export function pageData(nuxtApp: Pick<NuxtApp, 'payload'>): PageData {
  return nuxtApp.payload.pushpost as PageData
}
