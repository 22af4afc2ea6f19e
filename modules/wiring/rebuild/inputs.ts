import { homedir } from 'node:os'
import { posix, resolve } from 'node:path'
import type { Nitro } from 'nitropack'
import type { Nuxt } from 'nuxt/schema'
import { escapePath } from 'tinyglobby'
import type { Plan } from '../../../lib/2-make/build/plan.ts'
import { type DeclaredInputs, fromRoot, withSlashes } from '../../../lib/2-make/rebuild/inputs.ts'
import { wireBundled } from './bundled.ts'

/** Nuxt finds such files by looking through folders, so a new one counts before anything imports it. */
const CODE = '**/*.{vue,js,jsx,mjs,cjs,ts,tsx,mts,cts,css}'
/** The bundlers look for these beside the code. */
const CODE_SETTINGS = '**/{package.json,tsconfig*.json}'
/** `@nuxt/fonts` looks for these. */
const FONTS = '**/*.{woff,woff2,ttf,otf,eot}'
const ROOT_SETTINGS = [
  '{nuxt,app,nitro,tailwind}.config.*',
  '{package.json,tsconfig*.json,.env,.nuxtrc,.nuxtignore,.browserslistrc}',
  '{.config,layers}/**',
]
const LOCKFILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']
const VARIABLE_PREFIXES = ['NUXT_', 'NITRO_', 'SERVER_PRESET', 'BROWSERSLIST']

/** A folder, and which of its files count. */
type Search = [folder: string, glob: string]

function iconFolders({ options }: Nuxt): string[] {
  const { icon } = options as { icon?: { customCollections?: { dir?: string }[] } }
  return icon?.customCollections?.flatMap(({ dir }) => dir ?? []) ?? []
}

function nuxtSearches(nuxt: Nuxt, codeFolders: string[]): Search[] {
  const { srcDir, dir } = nuxt.options
  return [
    ...[srcDir, dir.shared, ...codeFolders].flatMap((folder): Search[] => [
      [folder, CODE],
      [folder, CODE_SETTINGS],
    ]),
    ...[dir.modules, ...iconFolders(nuxt)].map((folder): Search => [folder, '**']),
    [srcDir, 'spa-loading-template.html'],
    [dir.public, FONTS],
  ]
}

function nitroSearches({ options }: Nitro): Search[] {
  return [options.srcDir, ...options.scanDirs, ...options.serverAssets.map(({ dir }) => dir)].map(dir => [dir, '**'])
}

/**
 * Gathers what the bundles are made from: the site's code and settings, the lockfile, and whatever else a bundler took
 * in. Call the result once the last bundle is made.
 */
export function wireInputs(nuxt: Nuxt, plan: Plan): (nitro: Nitro) => DeclaredInputs {
  const { rootDir, buildDir, workspaceDir } = nuxt.options
  const bundled = wireBundled(nuxt)
  // Kept as lists, since a later module may still add to them.
  let componentFolders: (string | { path: string })[] = []
  let importFolders: string[] = []
  nuxt.hook('components:dirs', folders => void (componentFolders = folders))
  nuxt.hook('imports:dirs', folders => void (importFolders = folders))

  const isMade = (path: string): boolean => `${path}/`.startsWith(`${buildDir}/`)
  const named = (paths: Iterable<string>): string[] =>
    [...new Set(paths)]
      .filter(path => !isMade(path))
      .map(path => fromRoot(rootDir, path))
      .sort()

  function globsOf(searches: Search[]): string[] {
    return searches.flatMap(([given, glob]) => {
      // Nuxt takes a glob for a folder too.
      const folder = `${withSlashes(resolve(rootDir, given.replace(/\*.*/, '')))}/`
      const path = fromRoot(rootDir, folder)
      // The lockfile says which files a package has.
      return isMade(folder) || path.includes('node_modules/') ? [] : escapePath(path) + glob
    })
  }

  return nitro => {
    const codeFolders = [
      ...componentFolders.map(folder => (typeof folder === 'string' ? folder : folder.path)),
      ...importFolders,
    ]
    const searches = [...nuxtSearches(nuxt, codeFolders), ...nitroSearches(nitro)]
    return {
      files: named([
        ...[rootDir, workspaceDir].flatMap(folder => LOCKFILES.map(name => posix.join(folder, name))),
        posix.join(withSlashes(homedir()), '.nuxtrc'),
        ...bundled.files,
      ]),
      globs: [...new Set([...ROOT_SETTINGS, ...globsOf(searches), ...bundled.globs])].sort(),
      content: plan.sources,
      mustExist: named(bundled.publicFiles),
      variablePrefixes: [...new Set([...VARIABLE_PREFIXES, ...bundled.variablePrefixes])],
    }
  }
}
