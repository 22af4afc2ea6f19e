import { isUtf8 } from 'node:buffer'
import { readCodePage } from './code-pages.ts'
import { decodeText, utf16Order } from './decode.ts'

export const INVALID_BYTE =
  'A byte here is not text, and is shown as \uFFFD. Type that character again, and save the file as UTF-8.'

const NAMES: Record<string, string> = { gb18030: 'GBK', shift_jis: 'Shift-JIS' }

/** The lines that are not UTF-8, counted from 1. */
function badLines(bytes: Uint8Array): number[] {
  return Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (isUtf8(Buffer.from(line, 'latin1')) ? [] : [index + 1]))
}

/** An invalid byte or two does not put a UTF-8 file in another code page. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes)
  const good = text.match(/[\x80-\uFFFC]/g)?.length ?? 0
  const bad = text.match(/\uFFFD/g)?.length ?? 0
  return good >= 4 * bad || (bad === 1 && good > 0 && /[\0-\x7F]\uFFFD(?:[\0-\x7F]|$)/.test(text))
}

/**
 * A file that the owner wrote. It is Unicode, or plainly in one code page; else it is refused, since a guess
 * would publish garbled text. `invalidByteLine` is the first line of a UTF-8 file with a byte that is no character.
 */
export function readOwnerText(
  bytes: Uint8Array,
  language?: string,
): { text: string; invalidByteLine?: number } | { problem: string; line: number } {
  if (isUtf8(bytes) || utf16Order(bytes)) return { text: decodeText(bytes) }
  const [line = 1] = badLines(bytes)
  if (isMostlyUtf8(bytes)) return { text: decodeText(bytes, 'utf-8'), invalidByteLine: line }
  const reading = readCodePage(bytes, language)
  if ('text' in reading) return { text: reading.text.replace(/\r\n?/g, '\n') }
  const guess = reading.guess ? `It may be ${NAMES[reading.guess] ?? reading.guess}` : 'It is in an older code page'
  return {
    line,
    problem:
      `This file is not saved as UTF-8. ${guess}, but a wrong guess at its encoding would garble it. ` +
      'Save it as UTF-8.',
  }
}
