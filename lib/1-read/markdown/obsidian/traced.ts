import type { Span } from '../types.ts'

/** A line of a file, counted from 1. */
export interface Origin {
  file: string
  line: number
}

/** A text that knows where each of its lines came from, so that a warning can name the place that the owner edits. */
export interface Traced {
  text: string
  origins: Origin[]
}

export interface Edit extends Span {
  /** Plain text counts as coming from the line that it is put in. */
  to: string | Traced
}

export function traced(text: string, origin: Origin): Traced {
  return { text, origins: text.split('\n').map(() => origin) }
}

/** A line counts as coming from the first part that gives it more than an indent. */
export function joined(parts: Traced[]): Traced {
  const origins: Origin[] = []
  let isOpen = true
  for (const part of parts) {
    if (isOpen) origins.pop()
    for (const origin of part.origins.slice(isOpen ? 0 : 1)) origins.push(origin)
    const lastBreak = part.text.lastIndexOf('\n')
    isOpen = (isOpen || lastBreak >= 0) && !/[^\s>]/.test(part.text.slice(lastBreak + 1))
  }
  return { text: parts.map(({ text }) => text).join(''), origins }
}

export function mapLines({ text, origins }: Traced, change: (line: string, index: number) => string): Traced {
  return { text: text.split('\n').map(change).join('\n'), origins }
}

/** Without blank lines at its start, or white space at its end. */
export function trimmed({ text, origins }: Traced): Traced {
  const blank = /^\s*\n/.exec(text)?.[0] ?? ''
  const rest = text.slice(blank.length).trimEnd()
  const first = blank.split('\n').length - 1
  return { text: rest, origins: origins.slice(first, first + rest.split('\n').length) }
}
