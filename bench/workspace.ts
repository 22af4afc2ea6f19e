import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'
import { measure, type Run } from './measure.ts'

const REPO = fileURLToPath(new URL('..', import.meta.url))
/** What a build leaves, but for the cache that the Deploy workflow restores. */
const BUILD_STATE = [
  '.nuxt',
  '.output',
  '.data',
  '.astro',
  'dist',
  'node_modules/.cache',
  'node_modules/.astro',
  'node_modules/.vite',
]
const TAILWIND = ['tailwindcss@4.3.5', '@tailwindcss/vite@4.3.5']

export const NUXT_GENERATE = [process.execPath, 'node_modules/nuxt/bin/nuxt.mjs', 'generate']
export const OWN_GENERATE = [process.execPath, 'node_modules/pushpost/bin/pushpost.mjs', 'generate']

export function pushpost(site: string, args: string[], env: Record<string, string> = {}): Promise<Run> {
  return measure(site, [process.execPath, 'node_modules/pushpost/bin/pushpost.mjs', ...args], env)
}

/** A site as an owner has it: made by `pushpost init`, with this checkout installed from a tarball. */
export async function installOwnSite(scratch: string): Promise<string> {
  const site = join(scratch, 'pushpost')
  rmSync(site, { recursive: true, force: true })
  mkdirSync(scratch, { recursive: true })
  const { stdout } = await measure(REPO, ['npm', 'pack', '--pack-destination', scratch])
  await measure(scratch, [
    process.execPath,
    join(REPO, 'bin/pushpost.mjs'),
    'init',
    site,
    '--no-install',
    '--from',
    stdout.trim().split('\n').at(-1)!,
  ])
  await measure(site, ['npm', 'install'])
  return site
}

export async function installPeer(site: string, files: Record<string, string | Uint8Array>): Promise<string> {
  for (const folder of ['app', 'content', 'public']) rmSync(join(site, folder), { recursive: true, force: true })
  writeFiles(site, files)
  await measure(site, ['npm', 'install'])
  return site
}

/** Leaves the site as a runner has it: installed, and with the workflow's cache alone. */
export function asOnRunner(site: string): void {
  for (const folder of BUILD_STATE) rmSync(join(site, folder), { recursive: true, force: true })
}

/** Runs `work` while the site has Tailwind, which reads every text for class names. */
export async function withTailwind<Result>(site: string, work: () => Promise<Result>): Promise<Result> {
  const settings = readFileSync(join(site, 'nuxt.config.ts'))
  await measure(site, ['npm', 'install', ...TAILWIND])
  writeFiles(site, {
    'nuxt.config.ts': `import tailwind from '@tailwindcss/vite'
export default defineNuxtConfig({ extends: ['pushpost'], vite: { plugins: [tailwind()] } })`,
    'app/assets/css/custom.css': '@import "tailwindcss";',
  })
  const result = await work()
  writeFiles(site, { 'nuxt.config.ts': settings })
  rmSync(join(site, 'app/assets'), { recursive: true })
  return result
}

/** Builds after a change, and checks that the bundles were reused. */
export async function warmBuild(site: string): Promise<Run> {
  const run = await measure(site, OWN_GENERATE)
  if (!run.stdout.includes('Reused the bundles'))
    throw new Error(`The build in ${site} reused nothing:\n${run.stdout.slice(0, 500)}`)
  return run
}

/** Builds with no cache and no earlier output, and checks that the last article's page is there. */
export async function coldBuild(site: string, command: string[], lastPage: string): Promise<Run> {
  asOnRunner(site)
  rmSync(join(site, '.cache'), { recursive: true, force: true })
  const run = await measure(site, command)
  if (!existsSync(join(site, lastPage))) throw new Error(`The build in ${site} has no ${lastPage}`)
  return run
}

/** Adds a sentence near the top of a body, which moves every word after it. */
export function editBody(site: string, file: string, sentence = 'One more sentence.'): void {
  const path = join(site, file)
  writeFileSync(path, readFileSync(path, 'utf8').replace('\n\n## ', `\n\n${sentence}\n\n## `))
}
