import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { readOwnerText } from '../../../0-base/text/owner-text.ts'

/** The old blog's folder, read-only. Paths start at it and use forward slashes. Nothing outside it can be named. */
export interface Source {
  name: string
  /** Sorted, and without hidden or installed files. */
  files: string[]
  /** Symbolic links that lead out of the folder, or nowhere. */
  strayLinks: string[]
  has: (path: string) => boolean
  read: (path: string) => Buffer
  /** Empty for a file that is missing or is no text. */
  text: (path: string) => string
  changedAt: (path: string) => Date
}

const NOT_SOURCE = /^(?:\.(?!eleventy\.)|node_modules$|_site$)/

/** `siteRoot` is left out, should the new site be inside the old blog's folder. */
export function openSource(folder: string, siteRoot: string): Source {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new OwnerError(`There is no folder ${folder}. Name the folder that holds the old blog.`)
  }
  const root = realpathSync(folder)
  const site = realpathSync(siteRoot)
  if (root === site) throw new OwnerError('That is this site\'s own folder. Run the import in the new site, and name the old blog\'s folder.')
  const files: string[] = []
  const strayLinks: string[] = []

  function walk(prefix: string, above: string[]): void {
    const real = realpathSync(join(root, prefix))
    if (real === site || above.includes(real)) return
    for (const item of readdirSync(real, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name))) {
      const path = prefix + item.name
      const kind = item.isSymbolicLink() ? statSync(join(root, path), { throwIfNoEntry: false }) : item
      if (item.isSymbolicLink() && !(kind && realpathSync(join(root, path)).startsWith(root + sep))) strayLinks.push(path)
      else if (kind!.isDirectory()) walk(`${path}/`, [...above, real])
      else if (kind!.isFile()) files.push(path)
    }
  }
  walk('', [])

  const known = new Set(files)
  function inside(path: string): string {
    if (!known.has(path)) throw new Error(`${path} is not a file of the old blog.`)
    return join(root, path)
  }
  const read = (path: string): Buffer => readFileSync(inside(path))
  return {
    name: basename(root),
    files: files.sort(),
    strayLinks,
    has: path => known.has(path),
    read,
    text(path) {
      const result = known.has(path) ? readOwnerText(read(path)) : undefined
      return result && 'text' in result ? result.text : ''
    },
    changedAt: path => statSync(inside(path)).mtime,
  }
}
