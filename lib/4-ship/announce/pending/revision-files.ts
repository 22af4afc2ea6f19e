import { posix } from 'node:path'
import { git, readObjects } from '../../../0-base/cli/git.ts'
import { diskFiles, isUnlisted, type ProjectFiles } from '../../../1-read/catalog/files.ts'

const SYMLINK = '120000'
const SUBMODULE = '160000'
const MAX_LINKS = 20

interface TreeItem {
  mode: string
  object: string
}

/** Every file of the commit, by its path from the repository's root. */
function listTree(root: string, commit: string): Map<string, TreeItem> {
  const lines = git(root, ['ls-tree', '-r', '-z', '--full-tree', commit]).text.split('\0').filter(Boolean)
  return new Map(
    lines.map(line => {
      const tab = line.indexOf('\t')
      const [mode, , object] = line.slice(0, tab).split(' ')
      return [line.slice(tab + 1), { mode: mode!, object: object! }]
    }),
  )
}

/** Texts are read from folders of any depth; other files, from a folder and those beside it. */
function kindOf(path: string): string {
  return path.endsWith('.md') ? '.md' : `${posix.dirname(posix.dirname(path))} ${posix.extname(path)}`
}

/** The project's files as a commit holds them. `root` may be a subfolder of its repository. Nothing is checked out. */
export function revisionFiles(root: string, commit: string): ProjectFiles {
  const prefix = git(root, ['rev-parse', '--show-prefix']).text
  const tree = listTree(root, commit)
  const contents = new Map<string, Buffer>()
  const disk = diskFiles(root)

  function contentOf(path: string): Buffer {
    const { object } = tree.get(path)!
    if (!contents.has(object)) {
      // A registry may import a file per entry, so one git process fetches this file and all that are like it.
      const kind = kindOf(path)
      const alike = [...tree].filter(([other, { mode }]) => mode !== SUBMODULE && kindOf(other) === kind)
      readObjects(
        root,
        alike.map(([, item]) => item.object),
        contents,
      )
    }
    return contents.get(object)!
  }

  /** Where the path leads once symbolic links are followed: to a file, to a submodule, or nowhere. */
  function locate(path: string, links = 0): string | undefined {
    let found = path
    while (!tree.has(found) && found.includes('/')) found = found.slice(0, found.lastIndexOf('/'))
    const mode = tree.get(found)?.mode
    if (mode !== SYMLINK) return mode === SUBMODULE || (mode && found === path) ? found : undefined
    if (links === MAX_LINKS) return undefined
    return locate(posix.join(posix.dirname(found), contentOf(found).toString(), path.slice(found.length)), links + 1)
  }

  // The commit holds none of a submodule's files, so those come from the work tree.
  const isSubmodule = (found: string): boolean => tree.get(found)!.mode === SUBMODULE

  /** Where a folder is once symbolic links are followed. */
  function realFolder(folder: string, links = 0): string | undefined {
    let found = folder
    while (!tree.has(found) && found.includes('/')) found = found.slice(0, found.lastIndexOf('/'))
    if (tree.get(found)?.mode !== SYMLINK) return folder
    if (links === MAX_LINKS) return undefined
    return realFolder(
      posix.join(posix.dirname(found), contentOf(found).toString(), folder.slice(found.length), '.'),
      links + 1,
    )
  }

  /** `above` are the folders whose symbolic links led here, so that a loop ends. */
  function filesUnder(folder: string, above: string[]): string[] {
    const real = realFolder(posix.join(prefix, folder, '.'))
    if (real === undefined) return []
    const start = real === '.' ? '' : `${real}/`
    if (above.some(other => other.startsWith(start))) return []
    const holder = locate(real)
    if (holder !== undefined) return isSubmodule(holder) ? disk.list(folder) : []
    return [...tree]
      .filter(([path]) => path.startsWith(start))
      .flatMap(([path, { mode }]) => {
        const name = path.slice(start.length)
        if (name.split('/').some(isUnlisted)) return []
        const own = posix.join(folder, name)
        if (mode !== SYMLINK && mode !== SUBMODULE) return [own]
        return has(own) ? [own] : filesUnder(own, [...above, path])
      })
  }

  function has(path: string): boolean {
    const found = locate(posix.join(prefix, path))
    return found !== undefined && (!isSubmodule(found) || disk.has(path))
  }

  return {
    root,
    has,
    list: folder => filesUnder(folder, []).sort(),
    read(path) {
      const found = locate(posix.join(prefix, path))
      if (found === undefined) throw new Error(`${path} is not in commit ${commit}.`)
      return isSubmodule(found) ? disk.read(path) : contentOf(found)
    },
  }
}
