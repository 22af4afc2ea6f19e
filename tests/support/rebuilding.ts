import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import sharp from 'sharp'
import { REPO, run, tempDir, writeFiles } from './run.ts'
import { generate, regenerate } from './site.ts'

export const SEED = Number(process.env.SEED ?? 16)
export const REUSED = /Reused the bundles, and rendered (\d+) of (\d+) pages/
const MADE = ['node_modules/.cache', '.nuxt', '.output', '.data', 'dist']

export const photograph = red =>
  sharp({ create: { width: 1300, height: 700, channels: 3, background: { r: red % 256, g: 80, b: 80 } } })
    .jpeg()
    .toBuffer()
export const post = (title, text) =>
  `---\ntitle: ${title}\ndescription: One file.\ndate: 2023-01-01\ntags: [topic-1]\n---\n${text}\n`

/** The site in another folder, as a runner has it once the cache is restored. */
export function onRunner(root, leftOut: string[] = []) {
  const copy = tempDir()
  cpSync(root, copy, { recursive: true, filter: path => ![...MADE, ...leftOut].includes(relative(root, path)) })
  return copy
}

export const warmBuild = regenerate
export const coldBuild = (root, env = {}) => generate(onRunner(root, ['.cache']), env)

/**
 * What `generate` would decide with these files and variables, without the full build that would follow. `null` removes a
 * file. The files are put back.
 */
export async function decision(root, files = {}, env = {}) {
  const before = Object.fromEntries(
    Object.keys(files).map(file => [file, existsSync(join(root, file)) && readFileSync(join(root, file))]),
  )
  for (const [file, contents] of Object.entries(files)) {
    if (contents === null) rmSync(join(root, file))
    else writeFiles(root, { [file]: contents })
  }
  const script = `import { tryRebuild } from ${JSON.stringify(join(REPO, 'lib/2-make/rebuild/generate.ts'))}
console.log(JSON.stringify(await tryRebuild(process.cwd(), ${JSON.stringify(join(REPO, '.'))}, new Date())))
process.exit()`
  const { output } = await run(process.execPath, ['--input-type=module', '-e', script], { cwd: root, env })
  for (const [file, bytes] of Object.entries(before)) {
    if (bytes) writeFiles(root, { [file]: bytes })
    else rmSync(join(root, file))
  }
  return output
}
