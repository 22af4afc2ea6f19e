import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs'
import { join } from 'node:path'

/** A project's files, on disk or at a git revision. Paths start at the project's root and use forward slashes. */
export interface ProjectFiles {
  /** Where the project's packages are resolved from. */
  root: string
  /** Upper and lower case must match, on every system. */
  has: (path: string) => boolean
  read: (path: string) => Uint8Array
  /** The paths of the files under a folder, at any depth, sorted. It passes over what `isUnlisted` names. */
  list: (folder: string) => string[]
}

/** Hidden files and folders, such as `.obsidian` and `.trash`, and installed packages. */
export function isUnlisted(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules'
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function diskFiles(root: string): ProjectFiles {
  const namesIn = new Map<string, Set<string>>()

  function readFolder(folder: string): Dirent[] {
    const items = readdirSync(join(root, folder), { withFileTypes: true })
    // macOS may store a name decomposed, which git commits composed.
    namesIn.set(folder, new Set(items.map(({ name }) => name.normalize())))
    return items
  }

  /** macOS and Windows find `photo.JPG` under the name `photo.jpg`, and the Linux that deploys the site does not. */
  function isSpeltAsStored(path: string): boolean {
    let folder = ''
    for (const name of path.split('/').filter(name => name && name !== '.')) {
      const isStored = (): boolean => name === '..' || !!namesIn.get(folder)?.has(name.normalize())
      if (!isStored()) readFolder(folder)
      if (!isStored()) return false
      folder = folder ? `${folder}/${name}` : name
    }
    return true
  }

  /** `links` are where the symbolic links that led here point, so that a loop ends. */
  function filesUnder(folder: string, links: string[]): string[] {
    return readFolder(folder)
      .filter(({ name }) => !isUnlisted(name))
      .flatMap(item => {
        const path = folder ? `${folder}/${item.name}` : item.name
        if (!item.isSymbolicLink()) return item.isDirectory() ? filesUnder(path, links) : item.isFile() ? [path] : []
        const target = statOf(join(root, path))
        if (!target?.isDirectory()) return target?.isFile() ? [path] : []
        const real = realpathSync(join(root, path))
        const leadsBack =
          links.includes(real) || join(realpathSync(join(root, folder)), '/').startsWith(join(real, '/'))
        return leadsBack ? [] : filesUnder(path, [...links, real])
      })
  }

  return {
    root,
    has: path => !!statOf(join(root, path))?.isFile() && isSpeltAsStored(path),
    read: path => readFileSync(join(root, path)),
    list: folder =>
      statOf(join(root, folder))?.isDirectory() && isSpeltAsStored(folder) ? filesUnder(folder, []).sort() : [],
  }
}
