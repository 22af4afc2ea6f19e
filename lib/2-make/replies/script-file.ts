import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Site } from '../../1-read/catalog/types.ts'
import type { OutputFile } from '../files/output.ts'

export const REPLIES_SCRIPT = '/_pushpost/replies.js'

/** The script that a click loads: `browser/` in one file, with no framework. */
export async function repliesFiles(site: Site): Promise<OutputFile[]> {
  if (site.replies !== 'inline') return []
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('./browser/show.ts', import.meta.url))],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    // No site's tsconfig has a say in the bytes.
    tsconfigRaw: {},
    write: false,
  })
  return [{ path: REPLIES_SCRIPT, contents: outputFiles[0]!.text }]
}
