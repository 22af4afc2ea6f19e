import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it'
import type { BlockId, ParseEnv } from '../types.ts'
import { INTERRUPTS, isIndentedCode, lineText } from './block-rules.ts'

const ALONE = /^\^([a-z\d-]+)\s*$/i
const AT_END = /(?:^|\s|(?<=\]\]))\^([a-z\d-]+)(\s*)$/i

export const blockAnchor = (name: string): string => `block-${name.toLowerCase()}`

function aloneRule(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const name =
    (state.env as ParseEnv).isFromVault && !isIndentedCode(state, line) && ALONE.exec(lineText(state, line))?.[1]
  if (!name) return false
  if (silent) return true
  Object.assign(state.push('block_id', '', 0), { info: name, map: [line, line + 1] })
  state.line = line + 1
  return true
}

/** Takes the ids out of the text at `index`, or from their own line there. */
function takeIds(tokens: Token[], index: number): Omit<BlockId, 'block'>[] {
  const token = tokens[index]!
  if (token.type === 'block_id') return [{ name: token.info, line: token.map![0] }]
  if (
    token.type !== 'inline' ||
    !token.content.includes('^') ||
    !/^(?:paragraph|heading)_open$/.test(tokens[index - 1]!.type)
  )
    return []
  const ids: Omit<BlockId, 'block'>[] = []
  token.content = token.content
    .split('\n')
    .map((line, number, lines) => {
      const [found, name = '', space = ''] = AT_END.exec(line) ?? []
      // Writers add lines under an id. A short one there is more likely a power, as in `x ^2`.
      if (!found || (number < lines.length - 1 && name.length < 4)) return line
      ids.push({ name, line: token.map![0] + number })
      return line.slice(0, -found.length).trimEnd() + space
    })
    .join('\n')
  return ids
}

/**
 * As in Obsidian, an id names an item of a list, or else a whole block of the note, and never a part of a quotation.
 */
function namedBlock(around: Token[], above: Token | undefined): Token | undefined {
  if (around.length) return around.findLast(({ type }) => type === 'list_item_open') ?? around[0]
  return above
}

function attachIds(state: StateCore): void {
  const env = state.env as ParseEnv
  if (!env.isFromVault) return
  const around: Token[] = []
  const anchors = new Map<Token, string>()
  const taken = new Set<string>()
  /** The last block of the outermost level. */
  let above: Token | undefined
  env.blockIds = []
  for (const [index, token] of state.tokens.entries()) {
    if (!around.length && (!above || (token.type !== 'block_id' && token.type !== 'attributes'))) above = token
    if (token.nesting > 0) around.push(token)
    if (token.nesting < 0) around.pop()
    for (const id of takeIds(state.tokens, index)) {
      const anchor = blockAnchor(id.name)
      const block = taken.has(anchor) ? undefined : namedBlock(around, above)
      taken.add(anchor)
      env.blockIds.push({ ...id, block: block?.map ?? undefined })
      if (!block) continue
      // Code, math and HTML are written without their token's attributes, and a heading has an id of its own.
      if (block.nesting > 0 && block.type !== 'heading_open' && !block.attrGet('id')) block.attrSet('id', anchor)
      else anchors.set(block, `${anchors.get(block) ?? ''}<a id="${anchor}"></a>`)
    }
  }
  state.tokens = state.tokens.flatMap(token => {
    const anchor = anchors.has(token)
      ? [Object.assign(new state.Token('html_inline', '', 0), { content: anchors.get(token) })]
      : []
    return token.type === 'block_id' ? anchor : [...anchor, token]
  })
}

/** Obsidian's `^name`, at the end of a paragraph or on a line of its own under a block. */
export function blockIdsPlugin(md: MarkdownIt): void {
  md.block.ruler.before('table', 'block_id', aloneRule, INTERRUPTS)
  md.core.ruler.before('block_attributes', 'block_ids', attachIds)
}
