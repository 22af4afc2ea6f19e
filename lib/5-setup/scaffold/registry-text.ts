import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { readOwnerText } from '../../0-base/text/owner-text.ts'
import { findObject, propertyOf, savedLike, stringLiteral, styleOf, withLines } from './object-text.ts'

/** An entry's lines, each `field: value`. It gets the quote that the file uses. */
export type EntryLines = (quote: string) => string[]

/** Adds entries at the end of a registry, in the file's own indent and quotes. */
export function withEntries(
  source: string,
  file: string,
  name: string,
  entries: [slug: string, lines: EntryLines][],
): string {
  const registry = findObject(source, name)
  if (!registry) {
    throw new OwnerError(
      `${file}\n  An entry can be added only to an object written out here, as in: export const ${name} = { … }. ` +
        'Write it so, or add entries by hand.',
    )
  }
  const { quote, step } = styleOf(source, registry)
  const lines = entries.flatMap(([slug, fields]) => [
    `${stringLiteral(slug, quote)}: {`,
    ...fields(quote).map(field => `${step}${field},`),
    '},',
  ])
  return withLines(source, registry, lines, step)
}

export function withoutEntry(source: string, name: string, slug: string): string {
  const registry = findObject(source, name)
  const entry = registry && propertyOf(registry, slug)
  return entry ? source.slice(0, entry.start).trimEnd() + source.slice(entry.end).replace(/^\s*,/, '') : source
}

/** A file of the owner's after a change, saved as it was. `fallback` is its text if it doesn't exist yet. */
export function editedFile(
  files: ProjectFiles,
  file: string,
  fallback: string,
  change: (source: string) => string,
): string {
  const original = files.has(file) ? files.read(file) : Buffer.from(fallback)
  const read = readOwnerText(original)
  if ('problem' in read) throw new OwnerError(`${file}\n  ${read.problem}`)
  return savedLike(original, change(read.text))
}
