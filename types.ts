/** What a site imports from the package, for editor help. */
export type { EntryInput, Registry } from './lib/catalog/entry-input.ts'
export type { EntryQuery, EntryRow } from './lib/pages/entry-list.ts'
export type { SiteConfig } from './lib/catalog/site-input.ts'
