import { readOwnerText, INVALID_BYTE } from '../../0-base/text/owner-text.ts'
import { findFrontMatter } from './front-matter.ts'
import type { Warning } from './types.ts'

/**
 * Fenced YAML or TOML that opens with a `key:` or `key =` line, so that the text of a registry's entry may still begin
 * with a rule.
 */
const IGNORED_FRONT_MATTER =
  /^\s*(---|\+\+\+)[ \t]*\n(?:(?:#.*\n|\n)*["']?[\w-]+["']?[ \t]*[:=][^]*?\n)??(?:\1|\.\.\.)[ \t]*(?:\n|$)/

/** What matters of the entry whose text it is. */
interface Owner {
  isFile?: boolean
  component?: string
}

/**
 * A body's file as Markdown, or why it cannot be read. Front matter becomes blank lines, so that line numbers stay the
 * file's.
 */
export function readMarkdown(
  bytes: Uint8Array,
  language?: string,
  { isFile, component }: Owner = {},
): { source: string; warnings: Warning[] } | { problem: string; line: number } {
  const read = readOwnerText(bytes, language)
  if ('problem' in read) return read
  // On a Mac, Option is often still down for the space after `#`, and Markdown takes a no-break space for text.
  const text = read.text.replace(/^(#{1,6})\u00A0/gm, '$1 ')
  const start = (isFile ? findFrontMatter(text)?.end : IGNORED_FRONT_MATTER.exec(text)?.[0].length) ?? 0
  const source = text.slice(0, start).replace(/[^\n]/g, '') + text.slice(start).replaceAll('\0', '\uFFFD')
  const invalidByteLine = read.invalidByteLine ?? text.split('\n').findIndex(line => line.includes('\0')) + 1

  const warnings: Warning[] = []
  if (start && !isFile) {
    warnings.push({
      line: 1,
      message:
        'Its front matter is ignored, since title and dates come from the registry. Remove it to end this warning.',
    })
  }
  if (invalidByteLine) warnings.push({ line: invalidByteLine, message: INVALID_BYTE })
  if (!source.trim() && !(isFile && component)) {
    warnings.push({
      line: 1,
      message: 'It is empty, so the page has no text. Write some, or mark the entry as a draft.',
    })
  }
  return { source, warnings }
}
