import { openingOf } from '../markdown/opening.ts'
import { readMarkdown } from '../markdown/read.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import type { ProjectFiles } from './files.ts'

/** By a hash of the text. detect reads most bodies at two revisions, and the dev server reads them after every edit. */
const openings = new Map<string, string>()

/** The description of an entry that gives none: its body's opening, or else its title. */
export function derivedDescription(files: ProjectFiles, body: string, title: string, lang: string): string {
  const read = files.has(body) ? readMarkdown(files.read(body), lang) : undefined
  // The build reports a body that cannot be read.
  if (!read || 'problem' in read) return title
  const key = hashOf(read.source)
  if (!openings.has(key)) openings.set(key, openingOf(read.source))
  return openings.get(key) || title
}
