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
  /** The sections that have not ended, by their depth. */
  const open = new Map<number, Section[]>()
  for (const [index, token] of tokens.entries()) {
    const inline = tokens[index + 1]!
    if (token.type !== 'heading_open' || !inline.content) continue
    const [start, textStart] = token.map!.map(line => starts[line]!) as [number, number]
    const depth = Number(token.tag[1])
    const words = inlineWords(inline.children!).trim()
    const ownId = token.attrGet('id')?.toString()
    const idOffset = ownId ? undefined : positionOf(inline)!.toSource(inline.content.length)
    // A heading inside a quotation or a list does not end the section around it.
    for (const [openDepth, ended] of token.level ? [] : open) {
      if (openDepth < depth) continue
      for (const section of ended.splice(0)) section.end = start
    }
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
    if (!open.has(depth)) open.set(depth, [])
    open.get(depth)!.push(sections.at(-1)!)
  }
  return { sections, blocks }
}

const exactly = (text: string): string => text.normalize().toLowerCase()
/** Obsidian leaves a heading's punctuation out of a link to it. */
const loosely = (text: string): string => exactly(text).replace(/[\p{P}\s$+<=>^`|~]+/gu, '')

/** The parts of a note under each name that a link may use, in the note's order. */
interface Names {
  exact: Map<string, Section[]>
  loose: Map<string, Section[]>
  anchors: Map<string, Section[]>
  blocks: Map<string, Part[]>
}

const namesByOutline = new WeakMap<Section[], Names>()

function byWords(sections: Section[], key: typeof exactly): Map<string, Section[]> {
  const found = new Map<string, Section[]>()
  for (const section of sections) {
    for (const name of new Set([key(section.written), key(section.words)])) {
      if (!found.has(name)) found.set(name, [])
      found.get(name)!.push(section)
    }
  }
  return found
}

function namesOf({ sections, blocks }: Outline): Names {
  if (!namesByOutline.has(sections)) {
    namesByOutline.set(sections, {
      exact: byWords(sections, exactly),
      loose: byWords(sections, loosely),
      anchors: Map.groupBy(sections, ({ anchor }) => anchor),
      blocks: Map.groupBy(blocks, ({ anchor }) => anchor),
    })
  }
  return namesByOutline.get(sections)!
}

/** What `#Heading#Subheading` or `#^id` names. */
export function findPart(outline: Outline, names: string[]): Part | Section | undefined {
  const { exact, loose, anchors, blocks } = namesOf(outline)
  if (names.at(-1)!.startsWith('^')) return blocks.get(blockAnchor(names.at(-1)!.slice(1)))?.[0]
  let found: Section | undefined
  const firstWithin = (sections: Section[] = []): Section | undefined =>
    sections.find(({ start }) => !found || (start > found.start && start < found.end))
  for (const name of names) {
    found =
      firstWithin(exact.get(exactly(name))) ?? firstWithin(anchors.get(name)) ?? firstWithin(loose.get(loosely(name)))
    if (!found) return undefined
  }
  return found
}
