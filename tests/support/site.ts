import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { CACHE_FOLDER } from '../../lib/2-make/files/cache.ts'
import { PUSHPOST, REPO, run, tempDir } from './run.ts'

/** A node_modules of the site's own, so that builds running side by side share no cache. */
export function linkPackages(root) {
  mkdirSync(join(root, 'node_modules'))
  for (const name of readdirSync(join(REPO, 'node_modules')).filter(name => !name.startsWith('.'))) {
    symlinkSync(join(REPO, 'node_modules', name), join(root, 'node_modules', name), 'junction')
  }
  return root
}

/** A site with these files, and the engine as its layer. */
export function fixtureSite(files) {
  return linkPackages(
    tempDir({
      'package.json': '{ "type": "module", "private": true }',
      '.gitignore': 'node_modules\n.nuxt\n.output\n.cache\ndist\n',
      'nuxt.config.ts': `export default defineNuxtConfig({ extends: [${JSON.stringify(REPO)}] })`,
      'site.config.ts': `export default { url: 'https://example.com', name: 'Fixture' }`,
      ...files,
    }),
  )
}

/** A copy of this project, with its own entries. */
export function projectCopy() {
  const root = tempDir()
  cpSync(REPO, root, {
    recursive: true,
    filter: path => !/^(node_modules|\.git|\.nuxt|\.output|\.cache|dist|tests)$/.test(relative(REPO, path)),
  })
  return linkPackages(root)
}

/** The same with the checkout's cache, so that `regenerate` is quick if the checkout has been built. */
export function warmProjectCopy() {
  const root = projectCopy()
  const cache = join(REPO, CACHE_FOLDER)
  if (existsSync(cache)) cpSync(cache, join(root, CACHE_FOLDER), { recursive: true })
  return root
}

/** A copy of this project is its own engine. */
export const launcherOf = root => (existsSync(join(root, 'bin')) ? join(root, 'bin/pushpost.mjs') : PUSHPOST)

export const NUXT = join(REPO, 'node_modules/nuxt/bin/nuxt.mjs')

export function tryGenerate(root, env = {}) {
  return run(process.execPath, [NUXT, 'generate'], { cwd: root, env })
}

/** Every file under a folder, by its path with forward slashes. */
export function filesUnder(dir): Map<string, Buffer> {
  return new Map(
    readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter(file => file.isFile())
      .map(file => join(file.parentPath, file.name))
      .map(path => [relative(dir, path).replaceAll('\\', '/'), readFileSync(path)]),
  )
}

/** The paths that two builds don't have alike. */
export function differing(a, b) {
  return [...new Set([...a.files.keys(), ...b.files.keys()])].filter(
    path => !b.files.has(path) || !a.files.get(path)?.equals(b.files.get(path)),
  )
}

/** Reads the site that a command has built. Throws with its output if it failed. */
function buildIn(root, { status, output }) {
  if (status !== 0) throw new Error(`The build failed:\n${output}`)
  const dir = join(root, '.output/public')
  const files = filesUnder(dir)
  const text = path => {
    if (!files.has(path)) throw new Error(`The build has no ${path}`)
    return files.get(path)!.toString()
  }
  return { root, dir, output, files, text }
}

/** A real `nuxt generate`, which takes ten seconds or more. */
export async function generate(root, env = {}) {
  return buildIn(root, await tryGenerate(root, env))
}

/** `pushpost generate`, which takes a second or two where the site was built before and none of its code has changed. */
export async function regenerate(root, env = {}) {
  return buildIn(root, await run(process.execPath, [launcherOf(root), 'generate'], { cwd: root, env }))
}

/** A registry file's text. A `component` is given as its path. */
export function registry(name, entries) {
  return `export const ${name} = ${JSON.stringify(entries, null, 2).replace(/"component": (".*?")/g, '"component": () => import($1)')}\n`
}
