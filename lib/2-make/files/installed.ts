import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Where Node would find the package from that folder. Its `exports` may hide it from `require.resolve`. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name)
  // pnpm links a package, and keeps what it depends on beside the link's target.
  if (existsSync(join(folder, 'package.json'))) return realpathSync.native(folder)
  return dirname(from) === from ? undefined : findPackage(name, dirname(from))
}

/** `name@version` of all that is installed for the package in `root`, at any depth, sorted. */
export function installedPackages(root: string): string[] {
  const packages = new Set<string>()
  const folders = new Set([realpathSync.native(root)])
  // A set's loop also visits what is added on the way.
  for (const folder of folders) {
    // trim() also drops a byte order mark.
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim())
    packages.add(`${manifest.name}@${manifest.version}`)
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
      const found = findPackage(name, folder)
      if (found) folders.add(found)
    }
  }
  return [...packages].sort()
}
