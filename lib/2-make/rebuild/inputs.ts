/** What the bundles were made from, as questions that can be asked again. */
import { lstatSync, readdirSync, readFileSync, type Stats, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { hashOf } from '../../0-base/text/hash.ts'
import { isUnlisted } from '../../1-read/catalog/files.ts'
import { listFiles } from '../files/list.ts'

/**
 * A file's `contents`, the `presence` of a path, the `names` in a folder, every name in the `tree` below it,
 * a `variable`, or all the variables with a `prefix`. A path starts at the project's root, unless it is outside.
 */
export type Question = 'contents' | 'presence' | 'names' | 'tree' | 'variable' | 'prefix'
export type Input = [question: Question, subject: string, answer: string]

/** Nuxt and the known modules list folders for code, styles, fonts and icons, and never for these. */
const MEDIA = /\.(?:jpe?g|png|gif|webp|avif|tiff?|hei[cf]|mp[34]|webm|mov|pdf)$/i
/** The plan has the first, and the second changes no build. */
const NOT_FOR_BUNDLES = /^NUXT_(?:SITE_URL$|TELEMETRY)/

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** A folder of nothing but pictures counts as little as they do. */
function namesIn(folder: string): string[] {
  function counts(name: string): boolean {
    const path = join(folder, name)
    return (
      !isUnlisted(name) &&
      (statOf(path)?.isDirectory() ? readdirSync(path).some(inner => counts(join(name, inner))) : !MEDIA.test(name))
    )
  }
  // `dist` is the link to the last output.
  return readdirSync(folder).filter(
    name => !(name === 'dist' && lstatSync(join(folder, name)).isSymbolicLink()) && counts(name),
  )
}

export function ask(question: Question, subject: string, root: string, env: NodeJS.ProcessEnv): string {
  if (question === 'variable') return hashOf(JSON.stringify([env[subject]]))
  if (question === 'prefix') {
    const names = Object.keys(env).filter(name => name.startsWith(subject) && !NOT_FOR_BUNDLES.test(name))
    return hashOf(...names.sort().map(name => `${name}=${env[name]}`))
  }
  const path = resolve(root, subject)
  const stats = statOf(path)
  if (question === 'presence') return stats ? (stats.isDirectory() ? 'folder' : 'file') : ''
  if (question === 'contents') return stats?.isFile() ? hashOf(readFileSync(path)) : ''
  const names = !stats?.isDirectory()
    ? []
    : question === 'names'
      ? namesIn(path)
      : listFiles(path, name => name === 'node_modules')
  return hashOf(...names.sort())
}

/**
 * The answer that is kept for a file which was saved while the build ran: the bundler may have read it before or after.
 */
export function settledAnswer(question: Question, subject: string, root: string, env: NodeJS.ProcessEnv): string {
  const answer = ask(question, subject, root, env)
  const stats = question === 'contents' ? statOf(resolve(root, subject)) : undefined
  return stats?.isFile() && Math.min(stats.mtimeMs, stats.ctimeMs) > performance.timeOrigin ? 'unsettled' : answer
}

const CHANGE: Record<Question, (subject: string) => string> = {
  contents: path => `${path} has changed`,
  presence: path => `${path} was added or removed`,
  names: path => `a file was added to ${path}/ or removed from it`,
  tree: path => `a file was added under ${path}/ or removed from there`,
  variable: name => `the variable ${name} has changed`,
  prefix: start => `a variable that starts with ${start} has changed`,
}

/** Completes "A full build, since …", if any answer is another now. */
export function firstChange(inputs: Input[], root: string, env: NodeJS.ProcessEnv): string | undefined {
  const changed = inputs.find(([question, subject, answer]) => ask(question, subject, root, env) !== answer)
  return changed && CHANGE[changed[0]](changed[1])
}
