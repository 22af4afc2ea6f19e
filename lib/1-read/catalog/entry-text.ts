import { hashOf } from '../../0-base/text/hash.ts'
import {
  type Components,
  COMPONENTS_FOLDER,
  componentsAmong,
  componentsNamedIn,
  everyComponentIn,
} from '../markdown/component-names.ts'
import { openingOf } from '../markdown/opening.ts'
import { readMarkdown } from '../markdown/read.ts'
import type { ProjectFiles } from './files.ts'
import type { Entry } from './types.ts'

/** By a hash of the text. detect reads most bodies at two revisions, and the dev server reads them after every edit. */
const openings = new Map<string, string>()

const listed = new WeakMap<ProjectFiles, Components>()

/** The components that the site has for its texts. */
export function ownComponents(files: ProjectFiles): Components {
  if (!listed.has(files)) listed.set(files, componentsAmong(files.list(COMPONENTS_FOLDER)))
  return listed.get(files)!
}

/** The description of an entry that gives none: its body's opening, or else its title. */
export function derivedDescription(
  files: ProjectFiles,
  body: string,
  entry: Pick<Entry, 'title' | 'lang' | 'isFile' | 'vault' | 'isNuxtContent'>,
): string {
  const { title, lang, vault } = entry
  const read = files.has(body) ? readMarkdown(files.read(body), lang, entry) : undefined
  // The build reports a body that cannot be read.
  if (!read || 'problem' in read) return title
  const own = entry.isNuxtContent ? everyComponentIn(read.source) : ownComponents(files)
  const components = componentsNamedIn(read.source, own, () => ({ file: '' }))
  const key = hashOf(read.source, vault ?? '', ...Object.keys(components))
  if (!openings.has(key)) openings.set(key, openingOf(read.source, !!vault, components))
  return openings.get(key) || title
}
