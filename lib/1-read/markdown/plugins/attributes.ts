import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from 'markdown-it'
import { hidesContent } from '../html-elements.ts'
import { hide, leaveOut, type Span, warn } from '../types.ts'
import { INTERRUPTS, isIndentedCode, lineText, openerOf } from './block-rules.ts'
import { lineStarts, positionOf } from './positions.ts'

type Attributes = [name: string, value: string][]

const ATTRIBUTE =
  /[\s,]*(?:([#.])([\p{L}\p{N}_][\p{L}\p{N}_:-]*)|([a-z][\w:-]*)=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+)))\s*/iuy
/** Short names that Jekyll's themes use. */
const LONG_NAMES: Record<string, string> = { w: 'width', h: 'height' }
const TAKES_ATTRIBUTES = ['image', 'link_close', 'code_inline', 'em_close', 'strong_close']
const NO_BLOCK = 'This list of attributes has no block above or below it, so it is left out. Move it under its block.'

const isNotEmptyText = ({ type, content }: Token): boolean => type !== 'text' || !!content

/** Reads `#id .class name="value"`. Anything else between braces is text, and gives undefined. */
export function parseAttributes(text: string): Attributes | undefined {
  const attributes: Attributes = []
  for (ATTRIBUTE.lastIndex = 0; ATTRIBUTE.lastIndex < text.length;) {
    const match = ATTRIBUTE.exec(text)
    if (!match) return undefined
    const [, sign, word, name, ...values] = match
    if (sign) attributes.push([sign === '#' ? 'id' : 'class', word!])
    else attributes.push([LONG_NAMES[name!] ?? name!.toLowerCase(), values.find(value => value !== undefined)!])
  }
  return attributes.length ? attributes : undefined
}

/** Without Kramdown's colon, `{a=1}` is more likely text, so there the list must open with an id or a class. */
function attributesInBraces(inner: string, anyStart = false): Attributes | undefined {
  if (inner.startsWith(':')) return parseAttributes(inner.slice(1))
  return anyStart || /^\s*(?:[#.]|class=|id=)/.test(inner) ? parseAttributes(inner) : undefined
}

function apply(token: Token, attributes: Attributes): void {
  for (const [name, value] of attributes) {
    if (name === 'class') token.attrJoin(name, value)
    else token.attrSet(name, value)
  }
}

function hides(attributes: Attributes): boolean {
  return hidesContent({ name: '', attribs: Object.fromEntries(attributes) })
}

function inlineRule(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '{' || state.pending) return false
  const previous = state.tokens.findLast(token => token.type !== 'attributes')
  const inner = /^\{([^{}\n]*)\}/.exec(state.src.slice(state.pos, state.posMax))?.[1]
  // Emphasis is still its marks here.
  const mayTake = previous && (TAKES_ATTRIBUTES.includes(previous.type) || /^[*_]$/.test(previous.content))
  const attributes =
    mayTake && inner && attributesInBraces(inner, previous.type === 'image' || previous.type === 'link_close')
  if (!attributes) return false
  Object.assign(state.push('attributes', '', 0), { meta: { attributes }, content: `{${inner}}` })
  state.pos += inner.length + 2
  return true
}

function blockRule(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const inner = /^\{([^{}]*)\}\s*$/.exec(lineText(state, line))?.[1]
  if (!inner || isIndentedCode(state, line)) return false
  const isContents = /^:\s*(?:toc|no_toc)\s*$/.test(inner)
  const attributes = isContents ? [] : attributesInBraces(inner)
  if (!attributes) return false
  if (silent) return true
  Object.assign(state.push('attributes', '', 0), { meta: { attributes }, info: inner, map: [line, line + 1] })
  state.line = line + 1
  return true
}

/** A list on a line of its own belongs to the block above it, or after a blank line to the one below. */
function attachToBlocks(state: StateCore): void {
  const { tokens, src, env } = state
  const starts = lineStarts(src)
  const linesOf = (...some: Token[]): Span => {
    const lines = some.flatMap(({ map }) => map ?? [])
    return { start: starts[Math.min(...lines)]!, end: starts[Math.max(...lines)] ?? src.length }
  }
  const kept: Token[] = []
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'heading_open') takeFromHeading(token, tokens[index + 1]!)
    if (token.type !== 'attributes') {
      kept.push(token)
      continue
    }
    const line = token.map![0]
    const hasTextAbove = /[^\s>]/.test(src.slice(starts[line - 1] ?? 0, starts[line]))
    const followsBlock = kept.length > 0 && kept.at(-1)!.nesting < 1 && hasTextAbove
    const above = followsBlock ? openerOf(kept, kept.length - 1) : kept.length
    const block = followsBlock ? kept[above] : tokens[index + 1]
    const attributes = token.meta!.attributes as Attributes
    if (!block || block.nesting < 0) {
      leaveOut(env, linesOf(token))
      warn(env, line, NO_BLOCK)
    } else if (followsBlock && /^:\s*toc/.test(token.info) && block.type.endsWith('list_open')) {
      // Kramdown replaces a list marked {:toc} with the contents, which the page has anyway.
      leaveOut(env, linesOf(block, token))
      kept.length = above
    } else {
      // A paragraph in a tight list has no element, so its item takes the attributes.
      apply(block.hidden && above ? kept[above - 1]! : block, attributes)
      if (hides(attributes)) hide(env, linesOf(block, token))
    }
  }
  state.tokens = kept
}

function takeFromHeading(heading: Token, inline: Token): void {
  const match = /(?<![\\$)`])\{([^{}]*)\}$/.exec(inline.content)
  const attributes = match && attributesInBraces(match[1]!)
  if (!attributes) return
  apply(heading, attributes)
  inline.content = inline.content
    .slice(0, match.index)
    .replace(/\s+#+\s*$/, '')
    .trimEnd()
}

/** From the opening mark of a picture, link, code or emphasis to the end of its attributes. */
function inlineSpan(opener: Token, attributes: Token): Span {
  const { start, toSource } = positionOf(attributes)!
  // The parser makes these tokens one sign after their opening.
  const late = Number(opener.type === 'link_open' || opener.type === 'strong_open')
  return {
    start: toSource((positionOf(opener)?.start ?? start) - late),
    end: toSource(start + attributes.content.length),
  }
}

function attachToInlines({ tokens, env }: StateCore): void {
  for (const block of tokens.filter(({ children }) => children?.some(({ type }) => type === 'attributes'))) {
    const kept: Token[] = []
    for (const token of block.children!) {
      const previous = token.type === 'attributes' ? kept.findLastIndex(isNotEmptyText) : -1
      if (!TAKES_ATTRIBUTES.includes(kept[previous]?.type ?? '')) {
        if (token.type === 'attributes') token.type = 'text'
        kept.push(token)
        continue
      }
      const opener = kept[openerOf(kept, previous)]!
      const attributes = token.meta!.attributes as Attributes
      apply(opener, attributes)
      if (hides(attributes)) hide(env, inlineSpan(opener, token))
    }
    block.children = kept
  }
}

/**
 * `## Setup {#start}`, and Kramdown's `{: .tip }` under a block or straight after a picture, link, code or emphasis.
 */
export function attributesPlugin(md: MarkdownIt): void {
  md.block.ruler.before('table', 'attributes', blockRule, INTERRUPTS)
  md.inline.ruler.push('attributes', inlineRule)
  md.core.ruler.after('block', 'block_attributes', attachToBlocks)
  md.core.ruler.before('linkify', 'inline_attributes', attachToInlines)
}
