import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from 'markdown-it'
import { warn } from '../types.ts'
import { INTERRUPTS, isIndentedCode, lineText, openerOf } from './block-rules.ts'

type Attributes = [name: string, value: string][]

const ATTRIBUTE =
  /[\s,]*(?:([#.])([\p{L}\p{N}_][\p{L}\p{N}_:-]*)|([a-z][\w:-]*)=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+)))\s*/iuy
/** Short names that Jekyll's themes use. */
const LONG_NAMES: Record<string, string> = { w: 'width', h: 'height' }
const TAKES_ATTRIBUTES = ['image', 'link_close', 'code_inline', 'em_close', 'strong_close']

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
function attachToBlocks({ tokens, src, env }: StateCore): void {
  let lines: string[] | undefined
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!
    if (token.type === 'heading_open') takeFromHeading(token, tokens[index + 1]!)
    if (token.type !== 'attributes') continue
    lines ??= src.split('\n')
    const line = token.map![0]
    const followsBlock = index > 0 && tokens[index - 1]!.nesting < 1 && /[^\s>]/.test(lines[line - 1]!)
    const target = followsBlock ? openerOf(tokens, index - 1) : index + 1
    const block = tokens[target]
    // Kramdown replaces a list marked {:toc} with the contents, which the page has anyway.
    if (followsBlock && /^:\s*toc/.test(token.info) && block!.type.endsWith('list_open')) {
      tokens.splice(target, index - target + 1)
      index = target - 1
      continue
    }
    // A paragraph in a tight list has no element, so its item takes the attributes.
    if (block && block.nesting >= 0)
      apply(block.hidden && target ? tokens[target - 1]! : block, token.meta!.attributes as Attributes)
    else
      warn(
        env,
        line,
        'This list of attributes has no block above or below it, so it is left out. Move it under its block.',
      )
    tokens.splice(index--, 1)
  }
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

function attachToInlines({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    for (let index = 0; children && index < children.length; index++) {
      const token = children[index]!
      if (token.type !== 'attributes') continue
      const previous = children.findLastIndex((other, at) => at < index && (other.type !== 'text' || !!other.content))
      if (TAKES_ATTRIBUTES.includes(children[previous]?.type ?? '')) {
        apply(children[openerOf(children, previous)]!, token.meta!.attributes as Attributes)
        children.splice(index--, 1)
      } else {
        token.type = 'text'
      }
    }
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
