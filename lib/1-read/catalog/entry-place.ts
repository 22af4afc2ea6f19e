import { decodeText } from '../../0-base/text/decode.ts'
import { findFrontMatter } from '../markdown/front-matter.ts'
import { withoutBlanks } from './blanks.ts'
import type { ProjectFiles } from './files.ts'
import { lineOfField, readData } from './folder/front-matter-data.ts'
import { writtenNames } from './folder/spellings.ts'
import { registryFile } from './paths.ts'
import type { Entry, Problem } from './types.ts'

type Place = Pick<Problem, 'file' | 'place'>
export type EntrySource = Pick<Entry, 'section' | 'slug' | 'isFile' | 'body'>

/** The file that holds an entry's fields. */
export function fileOfFields({ section, isFile, body }: EntrySource): string {
  return isFile ? body! : registryFile(section)
}

/** A field of a file's front matter, with its line, and under the name that the file gives it. */
export function placeInFile(files: ProjectFiles, file: string, field: string[], isAsWritten = false): Place {
  if (field[0]?.startsWith('line ')) return { file, place: field }
  const frontMatter = findFrontMatter(decodeText(files.read(file)))
  const read = frontMatter && readData(frontMatter)
  if (!read || 'problem' in read || !field.length) return { file, place: ['line 1', ...field] }
  const names = writtenNames(isAsWritten ? {} : withoutBlanks(read.data))
  // A file may give `seo.keywords` and `seo.ogImage` at its top, and `redirectFrom` as `aliases`.
  const isAtTop = field[0] === 'seo' && ['keywords', 'ogImage'].includes(field[1]!) && names.has(field[1]!)
  const [first, ...inner] = isAtTop ? field.slice(1) : field
  const written = [
    names.get(first!) ?? (first === 'redirectFrom' ? names.get('aliases') : undefined) ?? first!,
    ...inner,
  ]
  return { file, place: [`line ${lineOfField(frontMatter, written)}`, ...written] }
}

/** Where the owner wrote an entry, or one of its fields: in a registry, or on a line of its own file. */
export function entryPlace(entry: EntrySource, files: ProjectFiles, field: string[] = []): Place {
  return entry.isFile
    ? placeInFile(files, entry.body!, field)
    : { file: fileOfFields(entry), place: [entry.slug, ...field] }
}
