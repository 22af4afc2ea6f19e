/** What the bundles are made from. Anything that might be among it is taken to be. */
import { readFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { hashOf } from '../../0-base/text/hash.ts'
import { decodePath } from '../../1-read/catalog/url.ts'
import { listFiles } from '../files/list.ts'

/** A hash for each file by its path, and for each variable by `$` and its name. */
export type CodeStamp = Record<string, string>

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|json[c5]?|ya?ml|toml|html|wasm)$/
const STYLE = /\.(?:css|s[ac]ss|less|styl|p(?:ost)?css)$/
const SETTINGS = /^(?:\.(?:env.*|nuxtrc|nuxtignore|npmrc|browserslistrc|postcssrc.*)|.*\.lock|\.config\/.*)$/
/** Nuxt finds files in these by their place, so that one more is a change. */
const SCANNED = /^(?:app|shared|server|layers|modules)\//
const FILE_NAME = /[^\s'"`()/\\=]+\.[a-z\d]{2,5}\b/gi
/** An import that takes whatever files fit a pattern. */
const BY_PATTERN = /import\.meta\.glob|(?:import|new URL)\(\s*`[^`]*\$\{/
const VARIABLE = /^(?:NUXT|NITRO|VITE)_(?!TELEMETRY)/

function contentsOf(root: string, path: string): Buffer | undefined {
  try {
    return readFileSync(resolve(root, path))
  }
  catch {
    return undefined
  }
}

function hashOfFile(root: string, path: string): string {
  const contents = contentsOf(root, path)
  return contents ? hashOf(contents) : 'missing'
}

/** A style sheet or a template can have a picture or a font bundled by naming it, with no import. */
function isNamed(path: string, names: Set<string>): boolean {
  return names.has(posix.basename(path).split(/[\s()]/).at(-1)!)
}

/** `sources` are the modules that the catalog is read from. They are content, unless a bundler loads them too. */
export function stampProject(root: string, sources: string[], env: NodeJS.ProcessEnv): CodeStamp {
  const all = listFiles(root, name => name === 'node_modules' || name === 'dist' || (name.startsWith('.') && name !== '.config')).sort()
  const content = new Set(sources.filter(path => !SCANNED.test(path)))
  function isCode(path: string): boolean {
    if (SETTINGS.test(path)) return true
    return (SCRIPT.test(path) || STYLE.test(path)) && !path.startsWith('public/') && !content.has(path)
  }
  const stamp: CodeStamp = {}
  const names = new Set<string>()
  const variables = new Set(Object.keys(env).filter(name => VARIABLE.test(name)))
  let hasPattern = false
  for (const path of all.filter(isCode)) {
    const contents = contentsOf(root, path) ?? ''
    stamp[path] = hashOf(contents)
    if (!SCANNED.test(path) && !STYLE.test(path) && !path.startsWith('nuxt.config.')) continue
    const text = contents.toString()
    for (const name of text.match(FILE_NAME) ?? []) names.add(decodePath(name).split(' ').at(-1)!)
    for (const [, name] of text.matchAll(/\benv(?:\.|\[['"])([A-Z][A-Z\d_]*)/g)) variables.add(name!)
    hasPattern ||= BY_PATTERN.test(text)
  }
  for (const path of all.filter(path => !isCode(path) && !content.has(path) && isNamed(path, names))) {
    // Of a public file, a bundle knows only that it is there.
    stamp[path] = path.startsWith('public/') && !STYLE.test(path) ? 'there' : hashOfFile(root, path)
  }
  if (hasPattern) stamp['the list of files that an import\'s pattern may match'] = hashOf(...all)
  // The plan has this one.
  variables.delete('NUXT_SITE_URL')
  for (const name of variables) stamp[`$${name}`] = hashOf(env[name] ?? '')
  return stamp
}

/** For the modules that a bundler loaded, wherever they are. */
export function stampModules(root: string, paths: Iterable<string>): CodeStamp {
  return Object.fromEntries([...paths].sort().map(path => [path, hashOfFile(root, path)]))
}

export function firstDifference(before: CodeStamp, now: CodeStamp): string | undefined {
  return [...Object.keys(now), ...Object.keys(before)].find(name => before[name] !== now[name])
}
