import type { Env } from 'markdown-it'

/** A stretch of the source, as offsets. */
export interface Span {
  start: number
  end: number
}

/** Something that the writer would not expect of the result, with its fix. Lines count from 1. */
export interface Warning {
  line: number
  message: string
}

/** What the plugins share while one text is parsed. */
export interface ParseEnv extends Env {
  warnings: Warning[]
  /** The title of each kind of callout, in the text's language. */
  labels?: Record<string, string>
  /** The link definitions, whose tokens the parser drops. Lines count from 0. */
  definitions?: { label: string, line: number }[]
}

/** `lineIndex` counts from 0, as the parser's maps do. */
export function warn(env: Env | undefined, lineIndex: number, message: string): void {
  (env as ParseEnv).warnings.push({ line: lineIndex + 1, message })
}
