import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { engineSpecOf, packageOf } from './engine.ts'

/** A tarball, a folder or a git URL as `package.json` needs it. A path counts from `from`. */
export function packageSpec(spec: string, from: string): string {
  const scp = /^([\w.-]+@[\w.-]+):(.+)$/.exec(spec)
  if (scp) return `git+ssh://${scp[1]}/${scp[2]}`
  if (/^(?:https?|ssh|file):\/\//.test(spec) && !/\.(?:tgz|tar\.gz)$/.test(spec)) return `git+${spec}`
  if (/^(?!file:)[a-z+]{2,}:|^[\^~]?\d+\.\d+\.\d+$/.test(spec)) return spec

  const path = resolve(from, spec.replace(/^file:(?:\/\/)?/, ''))
  if (!existsSync(path))
    throw new OwnerError(`There is no ${path}. Give --from a tarball made by "npm pack", or a git URL.`)
  // npm would only link a folder, and the link would lack the engine's own packages.
  return existsSync(join(path, '.git')) || existsSync(join(path, 'HEAD'))
    ? `git+${pathToFileURL(path).href}`
    : `file:${path.replaceAll('\\', '/')}`
}

/** Where this copy of the engine came from, if that is known: the spec that installed it, else its clone's origin. */
export function ownSpec(engineRoot: string): string | undefined {
  if (basename(dirname(engineRoot)) === 'node_modules') {
    const spec = engineSpecOf(packageOf(dirname(dirname(engineRoot))))
    return spec?.startsWith('file:') ? undefined : spec
  }
  if (!existsSync(join(engineRoot, '.git'))) return undefined
  const origin = spawnSync('git', ['remote', 'get-url', 'origin'], { cwd: engineRoot, encoding: 'utf8' }).stdout?.trim()
  // A token in the clone's URL must not reach the new site's package.json.
  return origin?.startsWith('https://')
    ? packageSpec(origin.replace(/^https:\/\/[^/]*@/, 'https://'), engineRoot)
    : undefined
}
