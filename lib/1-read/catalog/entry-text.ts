import { openingOf } from '../markdown/opening.ts'
import { readMarkdown } from '../markdown/read.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import type { ProjectFiles } from './files.ts'
import type { Entry } from './types.ts'

/** By a hash of the text. detect reads most bodies at two revisions, and the dev server reads them after every edit. */
const openings = new Map<string, string>()

/** The description of an entry that gives none: its body's opening, or else its title. */
export function derivedDescription(
  files: ProjectFiles,
  body: string,
  entry: Pick<Entry, 'title' | 'lang' | 'isFile' | 'vault'>,
): string {
  const { title, lang, vault } = entry
  const read = files.has(body) ? readMarkdown(files.read(body), lang, entry) : undefined
  // The build reports a body that cannot be read.
  if (!read || 'problem' in read) return title
  const key = hashOf(read.source, vault ?? '')
  if (!openings.has(key)) openings.set(key, openingOf(read.source, !!vault))
  return openings.get(key) || title
}
