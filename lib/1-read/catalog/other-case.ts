import type { ProjectFiles } from './files.ts'

const caseless = (path: string): string => path.normalize().toLowerCase()

/** By top folder, its files by their caseless paths. A build may ask about many missing files. */
const indexes = new WeakMap<ProjectFiles, Map<string, Map<string, string[]>>>()

function indexOf(files: ProjectFiles, folder: string): Map<string, string[]> {
  const byFolder = indexes.get(files) ?? indexes.set(files, new Map()).get(files)!
  if (!byFolder.has(folder)) byFolder.set(folder, Map.groupBy(files.list(folder), caseless))
  return byFolder.get(folder)!
}

/** The files whose paths differ from this one at most in case, or in how their accents are stored. */
function lookAlikes(files: ProjectFiles, path: string): string[] {
  const top = path.includes('/') ? path.split('/')[0]! : ''
  if (top === '..') return []
  const folders = new Set([top, top.toLowerCase(), top.normalize('NFC'), top.normalize('NFD')])
  return [...folders].flatMap(folder => indexOf(files, folder).get(caseless(path)) ?? [])
}

/**
 * A file's path as it is stored, if there is one. A keyboard types "è" as one character, and macOS may store it as two,
 * in any of the path's names.
 */
export function storedPath(files: ProjectFiles, path: string): string | undefined {
  if (files.has(path)) return path
  if (path.normalize('NFC') === path.normalize('NFD')) return undefined
  return lookAlikes(files, path).find(found => found.normalize() === path.normalize())
}

/** The file that macOS and Windows would take one of these missing paths for. */
export function inOtherCase(files: ProjectFiles, ...paths: string[]): string | undefined {
  return paths.flatMap(path => lookAlikes(files, path)).find(found => !paths.includes(found))
}

/**
 * A sentence to append to the message about a missing file, with its leading space; empty when no file differs only in
 * case.
 */
export function otherCase(files: ProjectFiles, ...paths: string[]): string {
  const found = inOtherCase(files, ...paths)
  return found ? ` There is ${found}, but upper and lower case must match, as they must on the server.` : ''
}
