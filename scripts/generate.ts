import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { hasOwnPages } from '../lib/1-read/catalog/own-pages.ts'
import { SMALL_HEAP } from '../lib/2-make/build/helper.ts'
import { tryRebuild } from '../lib/2-make/rebuild/generate.ts'

const OWN_FLAGS = ['--full', '--help', '-h']
/** As it was before this command read `.env`, which Nuxt reads by itself. Fewer arenas keep sharp's memory low. */
const env = { MALLOC_ARENA_MAX: '2', ...process.env }

function fullBuild(reason: string, args: string[] = []): number {
  console.log(`A full build, since ${reason}.`)
  const nuxt = join(createRequire(import.meta.url).resolve('nuxt/package.json'), '../bin/nuxt.mjs')
  const command = [...SMALL_HEAP, nuxt, 'generate', ...args]
  // Nuxt takes this process's place, and its memory with it. Windows can't do that.
  if (process.platform !== 'win32') process.execve?.(process.execPath, [process.execPath, ...command], env)
  return spawnSync(process.execPath, command, { stdio: 'inherit', env }).status ?? 1
}

const forNuxt = process.argv.slice(2).filter(arg => !OWN_FLAGS.includes(arg))
// Nuxt would take any first word for the site's folder. Here it stops the command.
const namesNoSite = (word: string): boolean => !word.startsWith('-') && !existsSync(join(word, 'nuxt.config.ts'))
if (forNuxt.length && !namesNoSite(forNuxt[0]!)) process.exit(fullBuild('Nuxt is given options', forNuxt))

await runCommand({
  name: 'generate',
  about: `Builds the site into .output/public. If no code has changed, it reuses the last bundles and renders only the pages that changed.
Any other option goes to "nuxt generate". Reads NUXT_SITE_URL.`,
  flags: { full: { help: 'Bundle and render everything' } },
  async run({ full }) {
    if (hasOwnPages(diskFiles(process.cwd()))) return fullBuild("the site's pages are its own")
    if (full) return fullBuild('--full asks for it')
    const root = process.cwd().replaceAll('\\', '/')
    const outcome = await tryRebuild(root, resolve(fileURLToPath(import.meta.url), '../..'), new Date())
    // Work that the attempt began must not go on beside the full build, or after it.
    if ('needsFullBuild' in outcome) process.exit(fullBuild(outcome.needsFullBuild))
    console.log(
      `Reused the bundles, and rendered ${outcome.rendered} of ${outcome.pages} pages. The site is in .output/public.`,
    )
    return 0
  },
})

// A view may have left a timer running.
process.exit()
