import type { Env } from 'markdown-it'
import type { Components } from './component-names.ts'

/** A stretch of the source, as offsets. */
export interface Span {
  start: number
  end: number
}

/** Something that the writer would not expect of the result, with its fix. Lines count from 1. */
export interface Warning {
  line: number
  message: string
  /** An error stops the build. */
  severity?: 'error' | 'warning'
}

/** Obsidian's `^name` for a block. Lines count from 0. */
export interface BlockId {
  name: string
  /** The line that it ends. */
  line: number
  /** The lines of the block that it names, if there is one. */
  block?: [start: number, end: number]
}

/** What the plugins share while one text is parsed. */
export interface ParseEnv extends Env {
  warnings: Warning[]
  /** The title of each kind of callout, in the text's language. */
  labels?: Record<string, string>
  /** The text was made from a note of an Obsidian vault, so its callouts fold and its blocks may have ids. */
  isFromVault?: boolean
  /** Those that the text may use. Undefined where it is read for another purpose than its page. */
  components?: Components
  /** The first line of each block, by its text. */
  blockLines?: Map<string, number>
  blockIds?: BlockId[]
  /** The link definitions, whose tokens the parser drops. */
  definitions?: (Span & { label: string })[]
  /** What has no tokens, such as an unused footnote. */
  leftOut?: Span[]
  /** What has tokens, and yet no visitor sees, such as the content of `<div hidden>`. */
  hidden?: Span[]
  /** Those of the hidden spans that are comments, and so are not even in the page's HTML. */
  longComments?: Span[]
}

/** The fix for Obsidian's syntax in a text that is no note of a vault. */
export const AS_VAULT = 'read its folder with fromFolder(…, { obsidian: true })'

/** `lineIndex` counts from 0, as the parser's maps do. */
export function warn(env: Env | undefined, lineIndex: number, message: string): void {
  ;(env as ParseEnv).warnings.push({ line: lineIndex + 1, message })
}

/** A plugin that drops a part of the source says so, which keeps it out of the twin too. */
export function leaveOut(env: Env, span: Span): void {
  ;((env as ParseEnv).leftOut ??= []).push(span)
}

export function hide(env: Env, span: Span): void {
  ;((env as ParseEnv).hidden ??= []).push(span)
}
