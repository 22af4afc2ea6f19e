/** What the bundles are made from. A full build declares it, and each later build looks at it again. */
import { readFileSync, type Stats, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { globSync } from 'tinyglobby'
import { hashOf } from '../../0-base/text/hash.ts'

/** A path or a glob starts at the site's root, unless it is outside. */
export interface DeclaredInputs {
  /** Files whose contents count, whether they exist or not. */
  files: string[]
  /** The files that match count too, so that a new one is noticed. */
  globs: string[]
  /** Files that a glob may match, though only the catalog reads them: the registries, and what they import. */
  content: string[]
  /** Files of which the bundler asks only whether they exist. */
  mustExist: string[]
  /** The variables whose names start with one of these. */
  variablePrefixes: string[]
}

/** A hash for each input that exists, by the name that a message gives it. */
export type Stamps = Record<string, string>

/** The plan has the first, and the second changes no build. */
const NOT_FOR_BUNDLES = /^NUXT_(?:SITE_URL$|TELEMETRY)/

export const withSlashes = (path: string): string => (process.platform === 'win32' ? path.replaceAll('\\', '/') : path)

/** From the root where it is below it, so that a cache holds in another folder too. */
export function fromRoot(root: string, path: string): string {
  return path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

function filesAmong({ files, globs, content }: DeclaredInputs, root: string): string[] {
  const ignore = ['**/node_modules/**', 'dist/**']
  const matches = globSync(globs, { cwd: root, absolute: true, expandDirectories: false, ignore })
  const matched = new Set(matches.map(path => fromRoot(root, path))).difference(new Set(content))
  return [...matched.union(new Set(files))].sort()
}

export function stampVariables({ variablePrefixes }: DeclaredInputs, env: NodeJS.ProcessEnv): Stamps {
  const counts = (name: string): boolean =>
    variablePrefixes.some(prefix => name.startsWith(prefix)) && !NOT_FOR_BUNDLES.test(name)
  const names = Object.keys(env).filter(counts).sort()
  return Object.fromEntries(names.map(name => [`the variable ${name}`, hashOf(env[name] ?? '')]))
}

/**
 * A file that was saved after `buildStart` gets a stamp that nothing equals: the bundler may have read it before or
 * after.
 */
export function stampFiles(inputs: DeclaredInputs, root: string, buildStart = Infinity): Stamps {
  const stamps: Stamps = {}
  for (const path of inputs.mustExist) if (statOf(resolve(root, path))?.isFile()) stamps[path] = 'exists'
  for (const path of filesAmong(inputs, root)) {
    const stats = statOf(resolve(root, path))
    if (!stats?.isFile()) continue
    const isSettled = Math.min(stats.mtimeMs, stats.ctimeMs) <= buildStart
    stamps[path] = isSettled ? hashOf(readFileSync(resolve(root, path))) : 'unsettled'
  }
  return stamps
}

/** Completes "A full build, since …", if anything differs. */
export function firstChange(before: Stamps, now: Stamps): string | undefined {
  const name = Object.keys({ ...before, ...now }).find(name => before[name] !== now[name])
  if (!name) return undefined
  if (!before[name]) return `${name} was added`
  return now[name] ? `${name} has changed` : `${name} was removed`
}
