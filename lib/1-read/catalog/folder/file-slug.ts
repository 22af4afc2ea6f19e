import { posix } from 'node:path'
import { slugify, slugProblem } from '../slugs.ts'
import type { EntryType } from '../types.ts'
import type { Folder } from './folders.ts'
import { MARKDOWN_FILE } from './list.ts'

/** A file's path under its folder, without `.md` or `/index.md`. */
export function nameInFolder(file: string, folder: Folder): string {
  return file
    .slice(folder.path.length + 1)
    .replace(MARKDOWN_FILE, '')
    .replace(/\/index$/i, '')
    .normalize()
}

/** Only a page's slug keeps the folders above it. */
export function slugFrom(name: string, type: EntryType): string {
  const names = type === 'pages' ? name.split('/') : [posix.basename(name)]
  return names.map(part => (slugProblem('articles', part) ? slugify(part) : part)).join('/')
}
