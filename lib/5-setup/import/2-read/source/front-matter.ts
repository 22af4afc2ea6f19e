import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { readData } from '../../../../1-read/catalog/folder/front-matter-data.ts'
import { findFrontMatter, type FrontMatter } from '../../../../1-read/markdown/front-matter.ts'
import { asData, type Data, parseData, SCRIPT_FORMAT } from './data.ts'

/** The fields that a file opens with, and where its text starts. */
interface Opening {
  data: Data
  end: number
}

const HEADER_LINES = /^\n*(?:[a-z][\w-]*:.*(?:\n|$)(?: {4}.*\n)*)+(?=[ \t]*(?:\n|$))/i
const DASHES_NEXT = /^\s*---+[ \t]*\n/
const ONLY_CLOSING_DASHES = /^(?=(?:.+\n){0,20}title:)[\w-]+:.*\n(?:.*\n){0,40}?---+[ \t]*(?:\n|$)/
const NAMED_FORMAT = /^\s*---+([a-z]+)/
const FIELD_OR_COMMENT_FIRST = /^\s*(?:$|[#{[]|[^\s:=]+(?: [^\s:=]+)?\s*[:=])/

/** Pelican's and MultiMarkdown's: lines of `Name: value` up to a blank one, with a title among them. */
function headerLines(file: string): Opening | undefined {
  const [whole] = HEADER_LINES.exec(file) ?? []
  if (!whole || !/^title:/im.test(whole) || /^---/m.test(whole)) return undefined
  // Hexo's may have a blank line before its dashes.
  if (DASHES_NEXT.test(file.slice(whole.length))) return undefined
  const pairs = [...whole.replace(/\n {4}/g, ' ').matchAll(/^([\w-]+):(.*)/gm)]
  return { data: asData(Object.fromEntries(pairs.map(([, name, value]) => [name, value!.trim()]))), end: whole.length }
}

/** Eleventy's: a script between the dashes. */
function script(file: string): Opening | undefined {
  const format = NAMED_FORMAT.exec(file)?.[1] ?? ''
  const found = SCRIPT_FORMAT.test(format) && findFrontMatter(file.replace(format, ' '.repeat(format.length)))
  if (!found || found.end === undefined) return undefined
  try {
    return { data: parseData(found.written, format), end: found.end }
  } catch (error) {
    throw new OwnerError(`Its front matter cannot be read (${messageOf(error)}). Mend it, and run the import again.`)
  }
}

/** Hexo lets the first line of dashes go. */
function findWithoutOpening(file: string): FrontMatter | undefined {
  const [whole] = ONLY_CLOSING_DASHES.exec(file) ?? []
  return whole ? { format: 'yaml', written: whole.replace(/---+\s*$/, ''), end: whole.length } : undefined
}

function fenced(file: string): Opening | undefined {
  const found = findFrontMatter(file) ?? findWithoutOpening(file)
  // A text may begin with a rule.
  if (!found || !FIELD_OR_COMMENT_FIRST.test(found.written)) return undefined
  const read = readData(found, { lenient: true })
  if ('problem' in read) throw new OwnerError(`Line ${read.line}: ${read.problem} Then run the import again.`)
  return { data: asData(read.data), end: found.end ?? 0 }
}

/** A file's front matter, and its text after as many blank lines, so that line numbers stay the file's. */
export function splitFrontMatter(file: string): { data: Data; text: string } {
  const { data, end } = headerLines(file) ?? script(file) ?? fenced(file) ?? { data: {}, end: 0 }
  return { data, text: file.slice(0, end).replace(/[^\n]/g, '') + file.slice(end) }
}
