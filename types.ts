/** What a site imports from the package, for editor help. */
export type { EntryInput, Registry } from './lib/1-read/catalog/entry-input.ts'
export type { EntryPage, Page } from './lib/2-make/content/page-types.ts'
export type { EntryQuery, EntryRow } from './lib/2-make/pages/entry-list.ts'
export type { SiteConfig } from './lib/1-read/catalog/site-input.ts'
