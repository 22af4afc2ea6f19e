import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { OwnerError } from '../cli/errors.ts'

/** A tarball, a folder or a git URL as `package.json` needs it. A path counts from `from`. */
export function packageSpec(spec: string, from: string): string {
  const scp = /^([\w.-]+@[\w.-]+):(.+)$/.exec(spec)
  if (scp) return `git+ssh://${scp[1]}/${scp[2]}`
  if (/^(?:https?|ssh|file):\/\//.test(spec) && !/\.(?:tgz|tar\.gz)$/.test(spec)) return `git+${spec}`
  if (/^(?!file:)[a-z+]{2,}:|^[\^~]?\d+\.\d+\.\d+$/.test(spec)) return spec

  const path = resolve(from, spec.replace(/^file:(?:\/\/)?/, ''))
  if (!existsSync(path)) throw new OwnerError(`There is no ${path}. Give --from a tarball made by "npm pack", or a git URL.`)
  // npm would only link a folder, and the link would lack the engine's own packages.
  return existsSync(join(path, '.git')) || existsSync(join(path, 'HEAD')) ? `git+${pathToFileURL(path).href}` : `file:${path.replaceAll('\\', '/')}`
}

/** Where this copy of the engine came from: the spec that installed it, else its clone's origin, else the clone. */
export function ownSpec(engineRoot: string): string {
  if (basename(dirname(engineRoot)) === 'node_modules') {
    const host = dirname(dirname(engineRoot))
    const { dependencies, devDependencies } = existsSync(join(host, 'package.json')) ? JSON.parse(readFileSync(join(host, 'package.json'), 'utf8')) : {} as Record<string, undefined>
    const spec = dependencies?.pushpost ?? devDependencies?.pushpost
    if (spec) return packageSpec(spec, host)
  }
  if (!existsSync(join(engineRoot, '.git'))) throw new OwnerError('It is not known where this copy of Pushpost came from. Give --from with a tarball or a git URL.')
  const origin = spawnSync('git', ['remote', 'get-url', 'origin'], { cwd: engineRoot, encoding: 'utf8' }).stdout?.trim()
  // A token in the clone's URL must not reach the new site's package.json.
  return packageSpec(origin?.replace(/^(https?:\/\/)[^/]*@/, '$1') || engineRoot, engineRoot)
}
