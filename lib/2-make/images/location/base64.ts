import { latin } from './block.ts'

/** What ends a run of base64, which may be wrapped, or escaped for a URL, XML or JSON. */
const END = /[^A-Za-z0-9+/\s%&#;\\]|&(?!#)/
const ESCAPE = /%([\da-f]{2})|&#x([\da-f]+);|&#(\d+);|\\[nr/]/gi
const DIGIT_OR_ESCAPE = new RegExp(`${ESCAPE.source}|[a-z\\d+/]`, 'gi')

function digitsOf(text: string): string {
  const plain = text.replace(ESCAPE, (found, percent, hex, decimal) => {
    return found.startsWith('\\')
      ? found.replace(/\\[nr]?/, '')
      : String.fromCharCode(decimal ?? Number.parseInt(percent ?? hex, 16))
  })
  return plain.replace(/[^A-Za-z0-9+/]/g, '')
}

export interface Embedded {
  file: Buffer
  /** How many bytes its digits take up. */
  length: number
  /** Puts another file of the same length in its place. Only the digits that differ are touched. */
  replace: (other: Buffer) => void
}

/** A file that is written in base64, from its first digit. `text` is the same bytes as characters. */
export function embeddedAt(bytes: Buffer, text: string): Embedded {
  const end = text.search(END)
  const run = latin(bytes, 0, end < 0 ? bytes.length : end)
  const file = Buffer.from(digitsOf(run), 'base64')
  function replace(other: Buffer): void {
    const [before, after] = [file.toString('base64'), other.toString('base64')]
    let count = 0
    for (const { 0: found, index } of run.matchAll(DIGIT_OR_ESCAPE)) {
      if (found.length > 1 && !digitsOf(found)) continue
      if (before[count] !== after[count]) bytes.write(after[count]!.padEnd(found.length), index)
      count++
    }
  }
  return { file, length: run.length, replace }
}
