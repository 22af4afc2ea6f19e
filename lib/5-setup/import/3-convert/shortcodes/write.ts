import { asDestination } from '../../../../1-read/markdown/layout.ts'
import { escapeMarkdown } from '../../../../0-base/text/escape.ts'
import type { Data } from '../../2-read/source/data.ts'
import type { Source } from '../../1-open/source.ts'
import type { Blog, Doc } from '../../types.ts'
import type { Tag } from './tags.ts'

/** What a converter may know and do. */
export interface Scope {
  source: Source
  blog: Blog
  doc: Doc
  /** What the post has assigned, captured or imported so far. */
  variables: Data
  /** The doc that a post's name or path means. */
  findDoc: (name: string) => { file: string; title: string } | undefined
}

export interface Call extends Scope {
  tag: Tag
  /** What stands between a pair, as written; and the same as Markdown, converted. */
  inner?: string
  content: () => string
  /** Converts another text, such as an included one. */
  convert: (text: string, variables?: Data) => string
  note: (message: string) => void
}

/** Markdown that needs lines of its own. */
export interface Block {
  block: string
}

/** Undefined if the call is not in a form that the converter knows. */
export type Converter = (call: Call) => string | Block | undefined

/** The first argument with one of these names, or at this place. */
export function argument({ named, args }: Tag, ...keys: (string | number)[]): string | undefined {
  return keys
    .map(key => (typeof key === 'number' ? args[key] : Object.hasOwn(named, key) ? named[key] : undefined))
    .find(Boolean)
}

/** Without the blank lines around it, and the indent that all its lines share. */
export function dedent(text: string): string {
  const lines = text
    .replace(/^[ \t]*\n|\n?[ \t]*$/g, '')
    .replace(/^\n+|\n+$/g, '')
    .split('\n')
  const indent = Math.min(...lines.filter(line => line.trim()).map(line => line.search(/[^ \t]/)))
  return lines.map(line => line.slice(indent)).join('\n')
}

export function fence(code: string, info: string): Block {
  const ticks = '`'.repeat(Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length)) + 1)
  return { block: `${ticks}${info.replaceAll('`', '').trim()}\n${code}\n${ticks}` }
}

export function link(text: string, address: string): string {
  return `[${escapeMarkdown(text)}](${asDestination(address)})`
}

export function callout(kind: string, title: string | undefined, content: string): Block {
  return { block: `:::${kind}${title ? ` ${title.replace(/\s+/g, ' ')}` : ''}\n${content}\n:::` }
}

export function quoted(content: string, credit: string): Block {
  return { block: `${content}${credit ? `\n\n— ${credit}` : ''}`.replace(/^/gm, '> ').replace(/ +$/gm, '') }
}

/** Keeps what was written where its owner can find it, and no visitor sees it. */
export function asComment(written: string): string {
  return `<!-- ${written
    .replace(/\s+/g, ' ')
    .replace(/--(?=!?>)/g, '- -')
    .trim()} -->`
}
