import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { readOwnerText } from '../../../0-base/text/owner-text.ts'

/**
 * The old blog's folder or zip, read-only. Paths start at it and use forward slashes. Nothing outside it can be named.
 */
export interface Source {
  name: string
  /** Sorted, and without hidden or installed files. */
  files: string[]
  /** Symbolic links that lead out of the folder, or nowhere. */
  unusableLinks: string[]
  has: (path: string) => boolean
  read: (path: string) => Buffer
  /** Empty for a file that is missing or is no text. */
  text: (path: string) => string
  size: (path: string) => number
  /** Lets a file that came from elsewhere, such as a download, be read under this name. It is not listed in `files`. */
  add: (name: string, file: SourceFile) => void
}

export interface SourceFile {
  size: () => number
  read: () => Buffer
}

export const inMemory = (bytes: Buffer): SourceFile => ({ size: () => bytes.length, read: () => bytes })
export const onDisk = (file: string): SourceFile => ({
  size: () => statSync(file).size,
  read: () => readFileSync(file),
})

export function sourceOf(name: string, contents: Map<string, SourceFile>, unusableLinks: string[] = []): Source {
  function inside(path: string): SourceFile {
    if (!contents.has(path)) throw new Error(`${path} is not a file of the old blog.`)
    return contents.get(path)!
  }
  return {
    name,
    files: [...contents.keys()].sort(),
    unusableLinks,
    has: path => contents.has(path),
    read: path => inside(path).read(),
    text(path) {
      const result = contents.has(path) ? readOwnerText(inside(path).read()) : undefined
      return result && 'text' in result ? result.text : ''
    },
    size: path => inside(path).size(),
    add: (path, file) => void contents.set(path, file),
  }
}

export const NOT_SOURCE = /^(?:\.(?!eleventy\.)|node_modules$|_site$|__MACOSX$)/

/** `siteRoot` is left out, should the new site be inside the old blog's folder. */
export function openFolder(folder: string, siteRoot: string): Source {
  const root = realpathSync(folder)
  const site = realpathSync(siteRoot)
  if (root === site)
    throw new OwnerError(
      "That is this site's own folder. Run the import in the new site, and name the old blog's folder.",
    )
  const files: string[] = []
  const unusableLinks: string[] = []

  function walk(prefix: string, above: string[]): void {
    const real = realpathSync(join(root, prefix))
    if (real === site || above.includes(real)) return
    for (const item of readdirSync(real, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name))) {
      const path = prefix + item.name
      const kind = item.isSymbolicLink() ? statSync(join(root, path), { throwIfNoEntry: false }) : item
      if (item.isSymbolicLink() && !(kind && realpathSync(join(root, path)).startsWith(root + sep)))
        unusableLinks.push(path)
      else if (kind!.isDirectory()) walk(`${path}/`, [...above, real])
      else if (kind!.isFile()) files.push(path)
    }
  }
  walk('', [])
  return sourceOf(basename(root), new Map(files.map(file => [file, onDisk(join(root, file))])), unusableLinks)
}
