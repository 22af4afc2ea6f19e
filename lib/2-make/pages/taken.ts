import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { feedFile, pageFile } from '../../1-read/catalog/old-paths.ts'
import type { Entry, Redirect, Site } from '../../1-read/catalog/types.ts'

/** Whether the owner has something where the build would write this file, whose path starts at the site's root. */
export type IsTaken = (file: string) => boolean

function foldersAbove(file: string): string[] {
  return [...file.matchAll(/(?<=.)\//g)].map(({ index }) => file.slice(0, index))
}

/**
 * The owner's pages, redirects, old feeds and files in `public/`. A file also stands in the way of a folder of its
 * name, and the reverse.
 */
export function takenBy(site: Site, entries: Entry[], redirects: Redirect[] = [], files?: ProjectFiles): IsTaken {
  const own = new Set([
    ...entries.map(entry => pageFile(entry.path)),
    ...redirects.map(({ from }) => pageFile(from)),
    ...site.feedAliases.flatMap(path => (feedFile(path) === path ? [path] : [feedFile(path), pageFile(path)])),
    ...(files?.list('public').map(file => file.slice('public'.length).normalize()) ?? []),
  ])
  const folders = new Set([...own].flatMap(foldersAbove))
  return file => own.has(file) || folders.has(file) || foldersAbove(file).some(folder => own.has(folder))
}
