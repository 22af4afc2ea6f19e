import type { ProjectFiles } from './files.ts'

const caseless = (path: string): string => path.normalize().toLowerCase()

/** By top folder, its files by their caseless paths. A build may ask about many missing files. */
const indexes = new WeakMap<ProjectFiles, Map<string, Map<string, string>>>()

function indexOf(files: ProjectFiles, folder: string): Map<string, string> {
  const byFolder = indexes.get(files) ?? indexes.set(files, new Map()).get(files)!
  if (!byFolder.has(folder)) byFolder.set(folder, new Map(files.list(folder).map(path => [caseless(path), path])))
  return byFolder.get(folder)!
}

/** The file that macOS and Windows would take one of these missing paths for. */
export function inOtherCase(files: ProjectFiles, ...paths: string[]): string | undefined {
  return paths
    .flatMap(path => {
      const top = path.includes('/') ? path.split('/')[0]! : ''
      return top === '..'
        ? []
        : [top, top.toLowerCase()].flatMap(folder => indexOf(files, folder).get(caseless(path)) ?? [])
    })
    .find(found => !paths.includes(found))
}

/**
 * A sentence to append to the message about a missing file, with its leading space; empty when no file differs only in
 * case.
 */
export function otherCase(files: ProjectFiles, ...paths: string[]): string {
  const found = inOtherCase(files, ...paths)
  return found ? ` There is ${found}, but upper and lower case must match, as they must on the server.` : ''
}
