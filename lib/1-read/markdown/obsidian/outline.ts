import type { Token } from 'markdown-it'
import { headingIds } from '../heading-ids.ts'
import type { Parsed } from '../parser.ts'
import { blockAnchor } from '../plugins/block-ids.ts'
import { lineStarts, positionOf } from '../plugins/positions.ts'
import type { Span } from '../types.ts'
import { inlineWords } from '../words.ts'

/** What a link can name in a note: a heading with its section, or a block. */
export interface Part extends Span {
  /** Its id on the note's page. */
  anchor: string
}

export interface Section extends Part {
  depth: number
  written: string
  words: string
  /** Where the section's text begins. */
  textStart: number
  /** Where `{#id}` would go. Undefined if the owner has written one. */
  idOffset?: number
}

export interface Outline {
  sections: Section[]
  blocks: Part[]
}

export function outlineOf({ source, tokens, env }: Parsed): Outline {
  const starts = lineStarts(source)
  const blocks = (env.blockIds ?? []).flatMap(({ name, block }) =>
    block ? [{ anchor: blockAnchor(name), start: starts[block[0]]!, end: starts[block[1]]! }] : [],
  )
  const idsIn = (token: Token): string[] =>
    token.type.startsWith('html_')
      ? (token.content.match(/(?<=\sid=["'])[^"']+/g) ?? [])
      : [String(token.attrGet('id') ?? ''), ...(token.children?.flatMap(idsIn) ?? [])]
  const idFor = headingIds(tokens.flatMap(idsIn))

  const sections: Section[] = []
  for (const [index, token] of tokens.entries()) {
    const inline = tokens[index + 1]!
    if (token.type !== 'heading_open' || !inline.content) continue
    const [start, textStart] = token.map!.map(line => starts[line]!) as [number, number]
    const depth = Number(token.tag[1])
    const words = inlineWords(inline.children!).trim()
    const ownId = token.attrGet('id')?.toString()
    const idOffset = ownId ? undefined : positionOf(inline)!.toSource(inline.content.length)
    // A heading inside a quotation or a list does not end the section around it.
    for (const open of token.level ? [] : sections) if (open.depth >= depth) open.end = Math.min(open.end, start)
    sections.push({
      start,
      end: source.length,
      textStart,
      depth,
      written: inline.content,
      words,
      anchor: ownId ?? idFor(words),
      idOffset,
    })
  }
  return { sections, blocks }
}

const exactly = (text: string): string => text.normalize().toLowerCase()
/** Obsidian leaves a heading's punctuation out of a link to it. */
const loosely = (text: string): string => exactly(text).replace(/[\p{P}\s$+<=>^`|~]+/gu, '')

/** What `#Heading#Subheading` or `#^id` names. */
export function findPart({ sections, blocks }: Outline, names: string[]): Part | Section | undefined {
  if (names.at(-1)!.startsWith('^')) return blocks.find(({ anchor }) => anchor === blockAnchor(names.at(-1)!.slice(1)))
  let found: Section | undefined
  for (const name of names) {
    const within = sections.filter(({ start }) => !found || (start > found.start && start < found.end))
    const byWords = (key: typeof exactly): Section | undefined =>
      within.find(({ written, words }) => [written, words].map(key).includes(key(name)))
    found = byWords(exactly) ?? within.find(({ anchor }) => anchor === name) ?? byWords(loosely)
    if (!found) return undefined
  }
  return found
}
