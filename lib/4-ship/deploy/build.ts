import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { isPrivate, isSafePath, sha256 } from './paths.ts'

/** The built site. */
export interface Build {
  /** Every file's SHA-256, by path. */
  hashes: Map<string, string>
  sizes: Map<string, number>
  read: (path: string) => Buffer
}

function* filesIn(root: string, folder: string): Generator<string> {
  for (const name of readdirSync(join(root, folder))) {
    const path = posix.join(folder, name)
    const stats = statSync(join(root, path), { throwIfNoEntry: false })
    if (!stats) throw new OwnerError(`${join(root, path)} is a link to nothing. Mend or remove it.`)
    if (!isSafePath(path))
      throw new OwnerError(
        `Deploy cannot carry the name ${JSON.stringify(path)}. Rename it without backslashes or control characters.`,
      )
    if (stats.isDirectory()) yield* filesIn(root, path)
    else if (!isPrivate(path)) yield path
  }
}

/** A missing folder is an empty build. */
export function readBuild(root: string): Build {
  const paths = existsSync(root) ? [...filesIn(root, '')] : []
  const hashes = new Map(paths.map(path => [path, sha256(readFileSync(join(root, path)))]))
  return {
    hashes,
    sizes: new Map(paths.map(path => [path, statSync(join(root, path)).size])),
    read(path) {
      const bytes = existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined
      if (bytes && sha256(bytes) === hashes.get(path)) return bytes
      throw new OwnerError(`${path} changed in the build during the deploy. Let the build finish, then deploy again.`)
    },
  }
}
