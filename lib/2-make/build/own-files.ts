import type { Problem } from '../../1-read/catalog/types.ts'
import type { Attachments } from './attachments.ts'

export type Say = (message: string, severity?: Problem['severity']) => void

export async function warnIfPublicHasLocation(file: string, attachments: Attachments, say: Say): Promise<void> {
  if (!file.startsWith('public/') || !(await attachments.hasLocation(file))) return
  say(
    `${file} says where it was taken, and public/ is published as it is. ` +
      'Move it beside the Markdown file, and the build removes that.',
  )
}

/** Publishes the file whole, beside the page. */
export async function attachWhole(file: string, attachments: Attachments, say: Say): Promise<string | undefined> {
  const result = await attachments.whole(file)
  if ('path' in result) return result.path
  say(result.refusal, 'error')
}
