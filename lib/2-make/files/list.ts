import { readdirSync, realpathSync, statSync } from 'node:fs'

/** Every file below `root`, with forward slashes. Links are followed, but not round in a circle. */
export function listFiles(root: string, isSkipped: (folderName: string) => boolean = () => false): string[] {
  const files: string[] = []
  function visit(folder: string, prefix: string, above: string[]): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`
      const kind = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry
      if (kind?.isFile()) files.push(prefix + entry.name)
      if (!kind?.isDirectory() || isSkipped(entry.name)) continue
      const real = entry.isSymbolicLink() ? realpathSync(path) : path
      if (!above.includes(real)) visit(real, `${prefix}${entry.name}/`, [...above, real])
    }
  }
  const real = realpathSync(root)
  visit(real, '', [real])
  return files
}
