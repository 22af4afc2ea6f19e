/** The files that code names without importing them. To name too many costs only a full build. */
import { posix } from 'node:path'
import { escapePath } from 'tinyglobby'
import { decodePath } from '../../1-read/catalog/url.ts'
import { fromRoot } from './inputs.ts'

/** As in Nuxt's options. */
export interface Folders {
  rootDir: string
  srcDir: string
  alias: Record<string, string>
}

const GLOB_IMPORT = /import\s*\.\s*meta\s*\.\s*glob/
const IMPORT_OF_A_TEMPLATE = /\bimport\s*\((?:\s|\/\*[^]*?\*\/|\/\/.*\n)*`[^`$][^`]*\$\{/
const URL_OF_A_FILE = /["'`]\s*,\s*import\s*\.\s*meta\s*\.\s*url/
/** Code for which the bundler looks at files that may be in no module graph. */
export const NAMES_FILES = new RegExp(
  [GLOB_IMPORT, IMPORT_OF_A_TEMPLATE, URL_OF_A_FILE].map(form => form.source).join('|'),
)

/** The text between any two quotation marks of a kind, so that an apostrophe elsewhere on the line hides nothing. */
const STRINGS = /(["'`])(?=((?:(?!\1).)+)\1)/g
const LOOKS_LIKE_A_FILE = /\*|\.(?:\w+|\{.*\})$/
const PLACEHOLDER = /\$\{[^}]*\}/g
const GLOB_BASE = /\bbase\s*:\s*["'`]([^"'`]+)/g
const URL_IN_STYLE = /\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))/gi
const STRING_IN_STYLE = /"([^"]*)"|'([^']*)'/g
const NO_FILE = /^(?:[a-z][\w+.-]*:|\/\/|#|$)/i

/** The folder that a path starts at, and the rest of it. */
function startOf(path: string, from: string, { srcDir, alias }: Folders): [folder: string, rest: string] {
  const name = Object.keys(alias).find(name => path.startsWith(`${name}/`))
  if (name) return [alias[name]!, path.slice(name.length)]
  if (path.startsWith('/') || path.startsWith('**')) return [srcDir, path]
  const steps = /^(?:\.\.?\/)*/.exec(path)![0]
  return [posix.join(from, steps), path.slice(steps.length)]
}

/** Each string that could be a path or a pattern, as a glob from the site's root. */
export function globsIn(code: string, file: string, folders: Folders): string[] {
  const here = posix.dirname(file)
  const bases = [...code.matchAll(GLOB_BASE)].map(([, base]) => posix.join(...startOf(`${base}/`, here, folders)))
  const patterns = [...code.matchAll(STRINGS)]
    .map(([, , text]) => text!.replace(PLACEHOLDER, '*').replace(/\?\w+$/, ''))
    .filter(text => LOOKS_LIKE_A_FILE.test(text) && !NO_FILE.test(text.replace(/^#/, '')) && !text.startsWith('!'))
  return patterns.flatMap(pattern =>
    [here, ...bases].map(from => {
      const [folder, rest] = startOf(pattern, from, folders)
      return posix.join(escapePath(fromRoot(folders.rootDir, posix.join(folder, '/'))) || '.', rest)
    }),
  )
}

/** What a declaration's value names. A path from the root may also be a file of `public/`. */
export function pathsInStyle(value: string, sheet: string, folders: Folders): { files: string[]; rootPaths: string[] } {
  const matches = [
    ...value.matchAll(URL_IN_STYLE),
    ...(value.includes('image-set(') ? value.matchAll(STRING_IN_STYLE) : []),
  ]
  const paths = matches
    .map(([, ...spellings]) => spellings.join(''))
    .filter(url => !NO_FILE.test(url))
    .map(url => decodePath(url.replace(/[?#].*/, '')))
  return {
    files: paths.map(path => posix.join(...startOf(path, posix.dirname(sheet), folders))),
    rootPaths: paths.filter(path => path.startsWith('/')),
  }
}
