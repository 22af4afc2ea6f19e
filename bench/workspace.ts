import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'
import { measure, type Run } from './measure.ts'

const REPO = fileURLToPath(new URL('..', import.meta.url))
const BUILD_STATE = ['.nuxt', '.output', '.cache', '.data', '.astro', 'dist', 'node_modules/.cache', 'node_modules/.astro', 'node_modules/.vite']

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
  await measure(scratch, [process.execPath, join(REPO, 'bin/pushpost.mjs'), 'init', site, '--no-install', '--from', stdout.trim().split('\n').at(-1)!])
  await measure(site, ['npm', 'install'])
  return site
}

export async function installPeer(site: string, files: Record<string, string | Uint8Array>): Promise<string> {
  rmSync(join(site, 'content'), { recursive: true, force: true })
  writeFiles(site, files)
  await measure(site, ['npm', 'install'])
  return site
}

/** Builds with no cache and no earlier output, and checks that the last article's page is there. */
export async function coldBuild(site: string, command: string[], lastPage: string): Promise<Run> {
  for (const folder of BUILD_STATE) rmSync(join(site, folder), { recursive: true, force: true })
  const run = await measure(site, command)
  if (!existsSync(join(site, lastPage))) throw new Error(`The build in ${site} has no ${lastPage}`)
  return run
}

/** Adds a sentence near the top of a body, which moves every word after it. */
export function editBody(site: string, file: string): void {
  const path = join(site, file)
  writeFileSync(path, readFileSync(path, 'utf8').replace('\n\n## ', '\n\nOne more sentence.\n\n## '))
}
