import { DateTime } from 'luxon'
import { parseDate } from '../../../../1-read/catalog/dates.ts'
import { importedNames } from '../../../../1-read/catalog/folder/spellings.ts'
import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { readOwnerText, INVALID_BYTE } from '../../../../0-base/text/owner-text.ts'
import { textAt } from './data.ts'
import { MARKDOWN } from './folders.ts'
import { splitFrontMatter } from './front-matter.ts'
import { withoutDate } from './permalink.ts'
import type { Source } from '../../1-open/source.ts'
import type { Blog, Doc, Note } from '../../types.ts'

const REPOSITORY_FILE =
  /(?:^|\/)(?:readme|licen[cs]e|changelog|contributing|code_of_conduct|security)(?:[._-][\w-]+)?\.\w+$/i
export const STANDALONE =
  /^(?:about(?:-me|-us)?|contact(?:-me|-us)?|now|uses|faq|privacy(?:-policy)?|imprint|impressum|colophon|cv|resume)$/i

/** Each file that was a post or a page, with the folder that it counts from. */
export function findDocs(source: Source, blog: Blog): { file: string; folder: string; isPost: boolean }[] {
  function innermost(folders: string[], file: string): string | undefined {
    return folders.filter(folder => file.startsWith(folder)).sort((a, b) => b.length - a.length)[0]
  }
  return source.files.flatMap(file => {
    const postFolder = innermost(blog.postFolders, file)
    const folder = postFolder ?? innermost(blog.pageFolders, file)
    if (folder === undefined) return []
    const isOwnFolder = postFolder !== undefined && !blog.pageFolders.includes(postFolder)
    const isDoc = blog.publishes
      ? blog.publishes(file) || (isOwnFolder && blog.isKramdown && MARKDOWN.test(file))
      : MARKDOWN.test(file)
    if (!isDoc || (REPOSITORY_FILE.test(file) && !/^(?:---|\+\+\+)/.test(source.text(file)))) return []
    const isStandalone = !isOwnFolder && STANDALONE.test(file.slice(folder.length).replace(/(?:\/index)?\.\w+$/, ''))
    return [{ file, folder, isPost: postFolder !== undefined && !isStandalone }]
  })
}

/** The line of a file on which a key of its front matter, or any text, first stands. */
export function lineWith({ original }: Pick<Doc, 'original'>, text: string): number {
  const offset = original.toLowerCase().indexOf(text.toLowerCase())
  return offset < 0 ? 1 : original.slice(0, offset).split('\n').length
}

/** A date as the engines write it. Go and Ruby may add the zone's name after its offset. */
export function readDate(
  written: string,
  timeZone: string,
): { date: DateTime; hasTime: boolean } | { problem: string } {
  const parsed = parseDate(
    written.replace(/(?<=[+-]\d\d:?\d\d) [A-Z]{3,5}$/, '').replace(/(?<=\d:)(\d)(?!\d)/g, '0$1'),
    timeZone,
  )
  return 'iso' in parsed ? { date: DateTime.fromISO(parsed.iso, { setZone: true }), hasTime: parsed.hasTime } : parsed
}

/** As much of a day as a text begins with: `2024`, `2024-03`, or `2024-03-05 25:00`. */
function leadingDay(written: string): string | undefined {
  const [, year, month = '1', day = '1'] = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?(?=$|[ T])/.exec(written) ?? []
  return year && `${year}-${month}-${day}`
}

function findDate(doc: Doc, timeZone: string, notes: Note[]): void {
  const written = importedNames(doc.data, 'published')
    .map(key => textAt(doc.data, key))
    .find(text => text && /\d/.test(text))
  const names = `${textAt(doc.data, 'permalink', 'url', 'path')} ${doc.file}`
  const inName = [...names.matchAll(/(?<!\d)(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/g)].at(-1)?.slice(1).join('-')
  const readings = [written, inName, leadingDay(written ?? '')].map(text =>
    text === undefined ? undefined : readDate(text, timeZone),
  )
  Object.assign(
    doc,
    readings.find(reading => reading && 'date' in reading),
  )
  const [own] = readings
  if (!own || !('problem' in own)) return
  if (!doc.date && doc.isPost) throw new OwnerError(own.problem)
  const outcome = doc.date ? `For now it is ${doc.date.toISODate()}.` : 'It is left out.'
  notes.push({ kind: 'fact', file: doc.file, line: lineWith(doc, written!), message: `${own.problem} ${outcome}` })
}

/** Throws an `OwnerError` with the reason if the file cannot be imported. */
export function readDoc(
  source: Source,
  blog: Blog,
  found: ReturnType<typeof findDocs>[number],
  timeZone: string,
  notes: Note[],
): Doc {
  const { file, folder } = found
  const read = readOwnerText(source.read(file), blog.about.language)
  if ('problem' in read) throw new OwnerError(`Line ${read.line}: ${read.problem}`)
  if (read.text.includes('\0')) throw new OwnerError('It is not a text file. Save it as UTF-8.')
  if (read.invalidByteLine) notes.push({ kind: 'text', file, line: read.invalidByteLine, message: INVALID_BYTE })

  const original = read.text.replace(/^(#{1,6})\u00A0/gm, '$1 ')
  const { data, text } = splitFrontMatter(original)
  const path = file.slice(folder.length).replace(/(?:\/index)?\.\w+$/, '')
  const doc: Doc = { ...found, path, name: withoutDate(path.split('/').at(-1)!), data, original, text, hasTime: false }
  blog.complete?.(doc)
  findDate(doc, timeZone, notes)
  return doc
}
