/**
 * Nuxt Content's syntax, for the components that the site has and for nothing else. `markdown-it-mdc` takes every
 * `:name`, `[span]` and `:::note`, which would change texts that are live.
 */
import type { MarkdownIt, StateBlock, StateInline, Token } from 'markdown-it'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { calloutKind } from '../callout-kinds.ts'
import { componentKey, type TextComponent } from '../component-names.ts'
import { type ParseEnv, type Span, warn } from '../types.ts'
import { INTERRUPTS, isIndentedCode, isOutdented, lineText } from './block-rules.ts'
import { BRACES, type Props, propsInBraces, propsInYaml } from './component-props.ts'
import { positionOf } from './positions.ts'

/** What stands for a component, and for each of its named slots, until Vue has rendered it. */
export const COMPONENT_TAG = 'pushpost-component'
export const SLOT_TAG = 'pushpost-slot'

/** One use of a component, as its element's `data-use` holds it. */
export interface Use extends TextComponent {
  name: string
  props: Props
  isInteractive: boolean
  isInline: boolean
  /** Counted from 1. */
  line: number
}

const OPENING = new RegExp(String.raw`^(:+)([a-z][\w-]*) ?(${BRACES})?\s*$`, 'i')
const IN_LINE = new RegExp(String.raw`:([a-z][\w-]*)(?![\w:-])(${BRACES})?`, 'iy')
const AFTER_LABEL = new RegExp(BRACES, 'y')
const SLOT = /^#([a-z][\w-]*)\s*$/i

/** Undefined leaves it as text. `readProps` runs only for a name that the site has. */
function useOf(env: ParseEnv, name: string, readProps: () => Props, line: number): Omit<Use, 'isInline'> | undefined {
  const { components = {} } = env
  const own = Object.hasOwn(components, componentKey(name)) ? components[componentKey(name)] : undefined
  if (!own && (name !== 'entry' || !env.components)) return undefined
  const say = (message: string): undefined => {
    if (!env.warnings.some(other => other.line === line + 1 && other.message === message)) warn(env, line, message)
  }
  try {
    const { interactive, ...props } = readProps()
    if (own) {
      const isInteractive = (!!interactive && interactive !== 'false') || /\.client\.vue$/.test(own.file)
      return { ...own, name, props, isInteractive, line: line + 1 }
    }
    const { key, ...others } = props
    const entry = typeof key === 'string' && key.includes('/') ? components[key] : undefined
    if (!entry) return say('::entry names no tool or game, so it is shown as text. Write ::entry{key="tools/my-tool"}.')
    if (!entry.file) say(`${key} is not published yet, so it is left out until it is.`)
    return { ...entry, name, props: others, isInteractive: true, line: line + 1 }
  } catch (error) {
    return say(`The component "${name}" is shown as text, because ${messageOf(error).replace(/\.$/, '')}.`)
  }
}

function markUse(open: Token, use: Use): void {
  open.meta = { use }
  open.attrSet('data-use', JSON.stringify(use))
}

/** The line that closes a block, and those that open its slots. One that is never closed holds nothing. */
function scanBlock(state: StateBlock, start: number, end: number): { close?: number; slots: number[] } {
  const colons = OPENING.exec(lineText(state, start))![1]!
  const nested: string[] = []
  const slots: number[] = []
  let fence: string | undefined
  for (let line = start + 1; line < end && !isOutdented(state, line); line++) {
    const text = lineText(state, line).trimEnd()
    const [, marks, name] = /^(:{2,})(?:([a-z][\w-]*).*)?$/i.exec(text) ?? []
    if (fence) fence = text.startsWith(fence) && /^[`~]+$/.test(text) ? undefined : fence
    else if (name && name !== 'entry') nested.push(marks!)
    else if (!name && marks && nested.includes(marks)) nested.length = nested.lastIndexOf(marks)
    else if (!name && marks === colons) return { close: line, slots }
    else if (SLOT.test(text) && !nested.length) slots.push(line)
    else fence = /^(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1]
  }
  return { slots: [] }
}

/** The line after the YAML that opens a block's content, if it has any. */
function endOfYaml(state: StateBlock, from: number, to: number): number | undefined {
  const isRule = (line: number): boolean => lineText(state, line).trimEnd() === '---'
  for (let line = from + 1; line < to && isRule(from); line++) if (isRule(line)) return line + 1
}

/** Nested blocks are often indented, which must not make code of them. */
function tokenizeLines(state: StateBlock, from: number, to: number): void {
  const { lineMax, blkIndent } = state
  let least = Infinity
  for (let line = from; line < to; line++) if (!state.isEmpty(line)) least = Math.min(least, state.sCount[line]!)
  if (least === Infinity) return
  Object.assign(state, { lineMax: to, blkIndent: least })
  state.md.block.tokenize(state, from, to)
  Object.assign(state, { lineMax, blkIndent })
}

function tokenizeSlots(state: StateBlock, from: number, slots: number[], to: number): void {
  tokenizeLines(state, from, slots[0] ?? to)
  for (const [index, line] of slots.entries()) {
    state.push('slot_open', SLOT_TAG, 1).attrSet('name', SLOT.exec(lineText(state, line))![1]!)
    tokenizeLines(state, line + 1, slots[index + 1] ?? to)
    state.push('slot_close', SLOT_TAG, -1)
  }
}

function blockRule(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const env = state.env as ParseEnv
  const [, colons, name, braces] = (env.components && OPENING.exec(lineText(state, start))) || []
  if (!name || isIndentedCode(state, start) || (colons!.length > 2 && calloutKind(name))) return false
  // With one colon it is a block only where it stands alone.
  const isLeaf = colons === ':'
  if (isLeaf && (silent || (start + 1 < end && !state.isEmpty(start + 1) && !/^:/.test(lineText(state, start + 1)))))
    return false

  // A tool holds nothing, so its closing line may be left out.
  const limit = isLeaf ? start : name === 'entry' ? Math.min(end, start + 2) : end
  const { close, slots } = scanBlock(state, start, limit)
  const afterYaml = close && endOfYaml(state, start + 1, close)
  const readProps = (): Props => ({
    ...(afterYaml ? propsInYaml(state.getLines(start + 2, afterYaml - 1, state.sCount[start + 1]!, true)) : {}),
    ...propsInBraces(braces),
  })
  const use = useOf(env, name, readProps, start)
  if (!use || silent) return !!use

  const last = close ?? start
  const open = Object.assign(state.push('component_open', COMPONENT_TAG, 1), { map: [start, last + 1] })
  markUse(open, { ...use, isInline: false })
  open.meta!.span = { start: state.bMarks[start]! + state.tShift[start]!, end: state.eMarks[last]! }
  const from = afterYaml || start + 1
  if (close)
    tokenizeSlots(
      state,
      from,
      slots.filter(line => line >= from),
      close,
    )
  else if (!isLeaf && start + 1 < end && !state.isEmpty(start + 1) && name !== 'entry') {
    warn(env, start, `This component is never closed, so it holds nothing. End it with a line of ${colons}.`)
  }
  state.push('component_close', COMPONENT_TAG, -1)
  state.line = last + 1
  return true
}

function matchAt(pattern: RegExp, { src, posMax }: StateInline, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at
  const match = pattern.exec(src)
  return match && pattern.lastIndex <= posMax ? match : undefined
}

/** `:name`, `:name{props}`, `:name[text]{props}` or `:name{props}[text]`. */
function inlineRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state
  const env = state.env as ParseEnv
  if (src[pos] !== ':' || !env.components || !/^[\s*_[(>]?$/.test(src.charAt(pos - 1))) return false
  const [opening, name, before] = matchAt(IN_LINE, state, pos) ?? []
  if (!opening || name === 'entry') return false
  const labelStart = pos + opening.length
  const labelEnd = src[labelStart] === '[' ? state.md.helpers.parseLinkLabel(state, labelStart) : -1
  const after = labelEnd < 0 ? undefined : matchAt(AFTER_LABEL, state, labelEnd + 1)?.[0]
  const end = labelEnd < 0 ? labelStart : labelEnd + 1 + (after?.length ?? 0)
  const use = useOf(env, name!, () => ({ ...propsInBraces(before), ...propsInBraces(after) }), lineOfInline(env, src))
  if (!use) return false

  if (!silent) {
    const open = state.push('component_open', COMPONENT_TAG, 1)
    markUse(open, { ...use, isInline: true })
    open.meta!.length = end - pos
    if (labelEnd >= 0) state.md.inline.tokenize(Object.assign(state, { pos: labelStart + 1, posMax: labelEnd }))
    state.push('component_close', COMPONENT_TAG, -1)
  }
  Object.assign(state, { pos: end, posMax })
  return true
}

/** An inline rule knows only its block's text. */
function lineOfInline(env: ParseEnv, text: string): number {
  return env.blockLines?.get(text) ?? 0
}

/** Each component of a parsed text, with where it stands in the source. */
export function componentSpans(tokens: Token[]): (Span & { use: Use })[] {
  return tokens
    .flatMap(token => token.children ?? token)
    .filter(({ type }) => type === 'component_open')
    .map(open => {
      const { use, span, length } = open.meta as { use: Use; span?: Span; length: number }
      if (span) return { ...span, use }
      const { start, toSource } = positionOf(open)!
      return { start: toSource(start), end: toSource(start + length), use }
    })
}

export function componentsPlugin(md: MarkdownIt): void {
  md.block.ruler.before('callout', 'component', blockRule, INTERRUPTS)
  md.inline.ruler.push('component', inlineRule)
  md.core.ruler.before('inline', 'block_lines', ({ tokens, env }) => {
    if (!env.components) return
    const blocks = tokens.filter(({ type, map }) => type === 'inline' && map)
    env.blockLines = new Map(blocks.map(({ content, map }) => [content, map![0]]))
  })
}
