import { posix } from 'node:path'

interface Files {
  has: (path: string) => boolean
  read: (path: string) => Uint8Array
  list: (folder: string) => string[]
}

export interface VaultFiles {
  /** The file that a name means in the note `from`. Both are paths from the project's root. */
  find: (name: string, from: string) => string | undefined
  /** Whether the end of a line is a break, as it is until "Strict line breaks" is turned on. */
  breaksLines: boolean
}

/** Obsidian ignores case, and macOS may store a name decomposed. */
export const nameKey = (name: string): string => name.normalize().toLowerCase()

/** A registry may read one folder of a vault, whose notes still find their pictures in the rest. */
function rootOf(files: Files, folder: string): string {
  for (let above = folder; above !== '.'; above = posix.dirname(above)) {
    if (files.has(`${above}/.obsidian/app.json`)) return above
  }
  return folder
}

function hasStrictBreaks(files: Files, root: string): boolean {
  const settings = [`${root}/.obsidian/app.json`, '.obsidian/app.json'].find(files.has)
  return !!settings && /"strictLineBreaks"\s*:\s*true/.test(new TextDecoder().decode(files.read(settings)))
}

export function vaultFiles(files: Files, folder: string): VaultFiles {
  const root = rootOf(files, folder)
  const byName = Map.groupBy(files.list(root), file => nameKey(posix.basename(file)))

  /**
   * A path from the vault's root counts first, then one from the note, then the shortest under the note's folder, then
   * the shortest.
   */
  function findExactly(name: string, from: string): string | undefined {
    const candidates = byName.get(nameKey(posix.basename(name))) ?? []
    const at = (path: string): string | undefined =>
      candidates.find(file => file === path) ?? candidates.find(file => nameKey(file) === nameKey(path))
    const near = posix.dirname(from)
    if (/^\.\.?\//.test(name)) return at(posix.join(near, name))
    if (name.startsWith('/')) return at(posix.join(root, name))
    const ending = candidates
      .filter(file => nameKey(`/${file}`).endsWith(nameKey(`/${name}`)))
      .sort((a, b) => a.length - b.length)
    return (
      at(posix.join(root, name)) ??
      at(posix.join(near, name)) ??
      ending.find(file => file.startsWith(`${near}/`)) ??
      ending[0]
    )
  }

  return {
    find: (name, from) => (name.includes('.') ? findExactly(name, from) : undefined) ?? findExactly(`${name}.md`, from),
    breaksLines: !hasStrictBreaks(files, root),
  }
}
