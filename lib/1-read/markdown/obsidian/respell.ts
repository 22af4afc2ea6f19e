import type { Token } from 'markdown-it'
import { CALLOUT_KINDS, calloutKind } from '../callout-kinds.ts'
import type { Parsed } from '../parser.ts'
import { lineStarts, positionOf, spanOf } from '../plugins/positions.ts'
import type { Span } from '../types.ts'
import type { Outline } from './outline.ts'

export const CALLOUT = /^\[!([^\]|\n]+)(?:\|[^\]\n]*)?\]([+-]?)[ \t]*(.?)/
/** Blocks that Obsidian, or a plugin of its, fills from the whole vault. */
const QUERIES = /^(?:query|base|dataview|dataviewjs|tasks)$/

/** Syntax whose ordinary spelling needs nothing but the note itself. */
export type Respelling =
  | { kind: 'respelling'; page: string; twin: string; warning?: string }
  | { kind: 'line break' }
  /** Only the note's own page has these. */
  | { kind: 'block id' }
  | { kind: 'heading id'; anchor: string }

type Found = (Span & Respelling)[]

function respell(start: number, end: number, page: string, twin = page, warning?: string): Found {
  return [{ kind: 'respelling', start, end, page, twin, warning }]
}

/**
 * Any name is a callout in Obsidian, and is its title where it has no other. Ours have a title in the text's language.
 */
function callout(inline: Token): Found {
  const match = CALLOUT.exec(inline.content)
  if (!match) return []
  const [found, written, fold, titleStart] = match as unknown as [string, string, string, string]
  const name = written.trim().toLowerCase()
  const isOurs = CALLOUT_KINDS.some(kind => kind === name)
  const title = titleStart || isOurs ? '' : ` ${name.replace(/-/g, ' ').replace(/^./u, first => first.toUpperCase())}`
  const mark = `[!${(calloutKind(name) ?? 'note').toUpperCase()}]`
  const { toSource } = positionOf(inline)!
  const rest = titleStart ? ' ' : title
  return respell(toSource(0), toSource(found.length - titleStart.length), mark + fold + rest, mark + rest)
}

/** Any sign between the brackets ticks a task. */
function task(inline: Token): Found {
  const start = positionOf(inline)!.toSource(1)
  return /^\[[^\s\]x]\] /i.test(inline.content) && inline.children![0]!.type === 'text'
    ? respell(start, start + 1, 'x')
    : []
}

function inLine({ children, content }: Token, starts: number[]): Found {
  return children!.flatMap((token, index): Found => {
    const position = positionOf(token)
    if (!position) return []
    if (token.type === 'softbreak') {
      const end = starts[position.line + 1]! - 1
      const endsTitle = CALLOUT.test(content) && position.start === content.indexOf('\n')
      return endsTitle || /^<br\b/i.test(children![index - 1]?.content ?? '')
        ? []
        : [{ kind: 'line break', start: end, end }]
    }
    if (!token.type.startsWith('mark_')) return []
    const start = position.toSource(position.start)
    return respell(start, start + 2, token.nesting > 0 ? '<mark>' : '</mark>')
  })
}

export function respellings({ source, tokens, env }: Parsed, { sections }: Outline): Found {
  const starts = lineStarts(source)
  const found = tokens.flatMap((token, index): Found => {
    // Each link gets its address in place, so that a part of the note can stand in another.
    if (token.type === 'reference_definition') return respell(spanOf(token).start, spanOf(token).end, '')
    const language = token.info.trim()
    if (token.type === 'fence' && QUERIES.test(language)) {
      const start = source.indexOf(language, starts[token.map![0]])
      const warning =
        `Only Obsidian can run a "${language}" block, so its source is shown. ` +
        'Write out its result, or put it between %% and %%.'
      return respell(start, start + language.length, 'text', 'text', warning)
    }
    if (token.type !== 'inline') return []
    const opens = tokens[index - 1]!.type === 'paragraph_open' && tokens[index - 2]?.type
    return [
      ...(opens === 'blockquote_open' ? callout(token) : []),
      ...(opens === 'list_item_open' ? task(token) : []),
      ...inLine(token, starts),
    ]
  })
  for (const { line } of env.blockIds ?? []) {
    const written = source.slice(starts[line], starts[line + 1]).trimEnd()
    const start = starts[line]! + written.search(/(?:(?<=[^\s>])[ \t]+)?\^[^^]*$/)
    found.push({ kind: 'block id', start, end: starts[line]! + written.length })
  }
  for (const { idOffset, anchor } of sections)
    if (idOffset) found.push({ kind: 'heading id', start: idOffset, end: idOffset, anchor })
  return found
}
