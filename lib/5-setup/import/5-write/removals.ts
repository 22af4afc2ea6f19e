import { posix } from 'node:path'
import { decodeText } from '../../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { decodePath } from '../../../1-read/catalog/url.ts'

const textsOf = (files: ProjectFiles, paths: (string | undefined)[]): string[] =>
  paths.flatMap(path => (path && files.has(path) ? decodePath(decodeText(files.read(path))) : []))

/** The untouched examples, but for one that the owner's own entries or settings refer to. */
export function examplesToRemove(
  { entries, unpublished, sources }: Catalog,
  files: ProjectFiles,
  isExample: (entry: Entry) => boolean,
): Entry[] {
  const { true: examples = [], false: own = [] } = Object.groupBy(
    [...entries, ...unpublished],
    entry => `${isExample(entry)}` as const,
  )
  if (!examples.length) return []
  const texts = textsOf(files, [SITE_CONFIG, ...sources, ...own.flatMap(({ body, component }) => [body, component])])
  const bodies = textsOf(
    files,
    own.flatMap(({ body, component }) => [body, component]),
  )
  return examples.filter(({ key, path, body, component }) => {
    const file = body ?? component!
    const isNamed =
      texts.some(text => new RegExp(`["'(\\s[](?:${key}|${path})["')#\\s,\\]]`).test(text)) ||
      bodies.some(text => text.includes(posix.basename(file)))
    return !isNamed && !own.some(entry => entry.body === file || entry.component === file)
  })
}

/**
 * Those of these files in `public/` that no published entry and no setting names. `files` is the site after the import.
 */
export function unusedCopies(copies: string[], { entries, sources }: Catalog, files: ProjectFiles): string[] {
  if (!copies.length) return []
  const texts = textsOf(files, [
    ...sources,
    ...entries.flatMap(({ body, component }) => [body, component]),
    ...files.list('app/content').filter(file => file.endsWith('/home.md')),
  ])
  return copies.filter(file => files.has(file) && !texts.some(text => text.includes(file.slice('public'.length))))
}
