import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** A project's files, on disk or at a git revision. Paths start at the project's root and use forward slashes. */
export interface ProjectFiles {
  /** Where the project's packages are resolved from. */
  root: string
  has: (path: string) => boolean
  read: (path: string) => Uint8Array
}

export function diskFiles(root: string): ProjectFiles {
  return {
    root,
    has(path) {
      try {
        return statSync(join(root, path)).isFile()
      }
      catch {
        return false
      }
    },
    read: path => readFileSync(join(root, path)),
  }
}
