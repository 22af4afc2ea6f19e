import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { type Data, parseData } from './data.ts'

/** The first group is the format, if the form names one, and the second the data. */
const FORMS: [RegExp, string][] = [
  [/^\s*---+([a-z]*)[ \t]*\n((?:[^]*?\n)??)(?:---+|\.\.\.)[ \t]*(?:\n|$)/, 'yaml'],
  [/^\s*\+\+\+()[ \t]*\n((?:[^]*?\n)??)\+\+\+[ \t]*(?:\n|$)/, 'toml'],
  [/^\s*()(\{\s*"[^]*?\n\})[ \t]*(?:\n|$)/, 'json'],
  // Hexo lets the first line of dashes go.
  [/^()((?=(?:.+\n){0,20}title:)[\w-]+:.*\n(?:.*\n){0,40}?)---+[ \t]*(?:\n|$)/, 'yaml'],
]

/** Pelican's and MultiMarkdown's: lines of `Name: value` up to a blank one, with a title among them. */
function splitHeaderLines(file: string): ReturnType<typeof splitFrontMatter> | undefined {
  const [whole] = /^\n*(?:[a-z][\w-]*:.*(?:\n|$)(?: {4}.*\n)*)+(?=[ \t]*(?:\n|$))/i.exec(file) ?? []
  if (!whole || !/^title:/im.test(whole) || /^---/m.test(whole)) return undefined
  const pairs = [...whole.replace(/\n {4}/g, ' ').matchAll(/^([\w-]+):(.*)/gm)].map(([, name, value]) => [
    name!.toLowerCase(),
    value!.trim(),
  ])
  return {
    data: Object.fromEntries(pairs),
    text: whole.replace(/[^\n]/g, '') + file.slice(whole.length),
    hasFrontMatter: true,
  }
}

/** A file's front matter, and its text after as many blank lines, so that line numbers stay the file's. */
export function splitFrontMatter(file: string): { data: Data; text: string; hasFrontMatter: boolean } {
  const header = splitHeaderLines(file)
  // Hexo's may have a blank line before its dashes.
  if (header && !/^\s*---+[ \t]*\n/.test(header.text)) return header
  for (const [pattern, usualFormat] of FORMS) {
    const [whole, format, written] = pattern.exec(file) ?? []
    // A text may begin with a rule.
    if (
      !whole ||
      (written!.trim() && !/^\s*(?:#|\{|(?:const|let|import)\s|\[|[^\s:=]+(?: [^\s:=]+)?\s*[:=])/.test(written!))
    )
      continue
    try {
      return {
        data: parseData(written!, format || usualFormat),
        text: whole.replace(/[^\n]/g, '') + file.slice(whole.length),
        hasFrontMatter: true,
      }
    } catch (error) {
      const reason = messageOf(error)
        .split('\n')[0]!
        .replace(/(?<=line )\d+/, line => String(Number(line) + 1))
        .replace(/:$/, '')
      throw new OwnerError(`Its front matter cannot be read (${reason}). Mend it, and run the import again.`)
    }
  }
  if (/^\s*(?:---|\+\+\+)[ \t]*\n[\w-]+\s*[:=]/.test(file)) {
    throw new OwnerError('Its front matter is never closed. End it as it begins, and run the import again.')
  }
  return { data: {}, text: file, hasFrontMatter: false }
}
