import { existsSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { isAbsolute, posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'vite'
import { type Input, type Question, settledAnswer } from '../../lib/2-make/rebuild/inputs.ts'
import { type Recorder, withSlashes } from '../../lib/2-make/rebuild/recorder.ts'
import { wrapTransform } from './tailwind.ts'

/**
 * Read before a module can record anything, or by the bundler's native code. They count in the root and in each folder
 * of code.
 */
const SETTINGS = ['package.json', 'tsconfig.json', 'tsconfig.base.json', '.env', '.nuxtrc', '.nuxtignore']
const LOCKS = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
/** The bundler's native resolver tries these in turn, so a new file may take another's place. */
const ENDINGS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '.vue']
/** Its native code also lists the files for an import by pattern, and does not say where. */
const BY_PATTERN = new RegExp(
  [
    /import\s*\.\s*meta\s*\.\s*glob/,
    /\bimport\s*\((?:\s|\/\*[^]*?\*\/|\/\/.*\n)*`[^`$][^`]*\$\{/,
    /\$\{[^`]*`\s*,\s*import\s*\.\s*meta\s*\.\s*url/,
  ]
    .map(form => form.source)
    .join('|'),
)
const SYSTEM = /^\/(?:proc|sys|dev|etc|usr\/bin)\//
/** These say how the command was started and how to write to its terminal. */
const OF_THE_SHELL =
  /^(?:npm_|_|PATH|PWD$|HOME$|USER|SHELL$|CI$|GITHUB_|TERM|COLOR|(?:NO|FORCE)_COLOR$|NODE_(?:OPTIONS|ENV|COMPILE_CACHE)|TMP|TEMP$|NUXT_|NITRO_)/i

/**
 * Tells the recorder what it cannot see. Gives a function that ends the recording, with all that the bundles were made
 * from.
 */
export function wireInputs(nuxt: Nuxt, recorder: Recorder, engineRoot: string): () => Input[] {
  const { rootDir, srcDir, buildDir, serverDir, dir, _nuxtConfigFile } = nuxt.options
  const { note } = recorder
  const env = recorder.apart(() => ({ ...process.env }))
  const inRoot = (path: string): string => posix.join(rootDir, path)
  const isBelow = (folder: string, path: string): boolean => `${path}/`.startsWith(`${folder}/`)
  const isPackage = (path: string): boolean => /\/node_modules(?:\/|$)/.test(path)

  function noteModule(file: string): void {
    note('contents', file)
    if (isPackage(file)) return
    const stem = file.replace(/\.\w+$/, '')
    for (const other of [file, stem, stem.replace(/\/index$/, '')])
      ENDINGS.forEach(ending => note('presence', other + ending))
    for (let folder = posix.dirname(file); isBelow(rootDir, folder); folder = posix.dirname(folder)) {
      SETTINGS.forEach(name => note('contents', posix.join(folder, name)))
    }
  }

  /** A pattern starts at its file, at an alias or at the root, and may climb. */
  function notePattern(file: string, code: string): void {
    const starts = [...code.matchAll(/["'`]!?((?:\.\.?|[~@]{1,2})?\/[^"'`*{$[(?]*)(?:[*{[(?]|\$\{)/g)].map(
      ([, start]) => start!.replace(/[^/]*$/, ''),
    )
    const folders = starts.map(start =>
      start.startsWith('.')
        ? posix.join(posix.dirname(file), start)
        : posix.join(/^[~@]{2}/.test(start) ? rootDir : srcDir, start.replace(/^[~@]*/, '')),
    )
    for (const folder of folders.length ? folders : [srcDir]) note('tree', folder)
  }

  const plugin = (): Plugin => ({
    name: 'pushpost:inputs',
    apply: 'build',
    enforce: 'pre',
    configResolved({ plugins, envPrefix = 'VITE_' }) {
      for (const prefix of [envPrefix].flat()) note('prefix', prefix)
      // Sass and Less read outside this thread, and tell Vite what they read.
      wrapTransform(plugins, 'vite:css', (transform, context) =>
        transform(
          Object.create(context, {
            addWatchFile: { value: (file: string) => note('contents', file) },
          }),
        ),
      )
    },
    transform: {
      filter: { id: { exclude: /\/node_modules\// }, code: BY_PATTERN },
      handler: (code, id) => notePattern(id.split('?')[0]!, code),
    },
    buildEnd() {
      const files = new Set([...this.getModuleIds()].map(id => id.split('?')[0]!))
      for (const file of files) if (isAbsolute(file) && recorder.apart(() => existsSync(file))) noteModule(file)
    },
  })
  addVitePlugin(plugin)
  // A worker is bundled apart, with plugins of its own.
  addVitePlugin({ name: 'pushpost:inputs-in-workers', config: () => ({ worker: { plugins: () => [plugin()] } }) })

  noteModule(withSlashes(_nuxtConfigFile))
  for (const name of [...SETTINGS, ...LOCKS]) note('contents', inRoot(name))
  for (const name of LOCKS) note('contents', posix.join(nuxt.options.workspaceDir, name))
  note('contents', posix.join(withSlashes(homedir()), '.nuxtrc'))
  for (const name of ['app', ...ENDINGS.map(ending => `nuxt.config${ending}`)]) note('presence', inRoot(name))
  for (const folder of [
    inRoot('layers'),
    inRoot('.config'),
    serverDir,
    isAbsolute(dir.modules) ? dir.modules : inRoot(dir.modules),
  ])
    note('tree', folder)
  for (const prefix of ['NUXT_', 'NITRO_']) note('prefix', prefix)

  const made = [
    buildDir,
    ...['.nuxt', '.output', '.cache', '.data', '.git', 'dist', 'node_modules/.cache', 'node_modules/.vite'].map(inRoot),
  ]
  function matters(question: Question, subject: string): boolean {
    if (question === 'prefix') return true
    if (question === 'variable') return !OF_THE_SHELL.test(subject)
    // `dist` is the link to the output, unless the owner keeps sources there.
    if (made.some(folder => isBelow(folder, subject)) && !(question === 'contents' && isBelow(inRoot('dist'), subject)))
      return false
    if (question === 'contents')
      return isBelow(rootDir, subject) || !(SYSTEM.test(subject) || posix.dirname(subject) === withSlashes(tmpdir()))
    // With the engine outside the site, a pattern for both is walked from the folder above the two.
    if (subject !== rootDir && [rootDir, engineRoot].some(root => isBelow(subject.replace(/\/$/, ''), root)))
      return false
    // The lock says which files a package has.
    return !isPackage(subject) && (question !== 'presence' || isBelow(rootDir, subject))
  }

  return () =>
    [...recorder.stop()]
      .sort(([a], [b]) => a.localeCompare(b))
      .flatMap(([question, subjects]) =>
        [...subjects]
          .filter(subject => matters(question, subject))
          .sort()
          .map((whole): Input => {
            const subject = isBelow(rootDir, whole) ? whole.slice(rootDir.length + 1) || '.' : whole
            return [question, subject, settledAnswer(question, subject, rootDir, env)]
          }),
      )
}
