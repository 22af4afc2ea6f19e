import type { Site } from '../../1-read/catalog/types.ts'
import { browserScript } from '../files/browser-script.ts'
import type { OutputFile } from '../files/output.ts'

export const REPLIES_SCRIPT = '/_pushpost/replies.js'

/** The script that a click loads: `browser/` in one file, with no framework. */
export async function repliesFiles(site: Site): Promise<OutputFile[]> {
  if (site.replies !== 'inline') return []
  return [{ path: REPLIES_SCRIPT, contents: await browserScript(new URL('./browser/show.ts', import.meta.url)) }]
}
