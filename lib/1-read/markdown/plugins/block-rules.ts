import type { MarkdownIt, Ruler, StateBlock, Token } from 'markdown-it'

/** The blocks that a rule may end without a blank line before it. */
export const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote', 'list'] }

/** A line without its indent, or the marks of the quotes around it. */
export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line]! + state.tShift[line]!, state.eMarks[line])
}

export function isIndentedCode(state: StateBlock, line: number): boolean {
  return state.sCount[line]! - state.blkIndent >= 4
}

/** Whether a line has text, and belongs to a block further out than the present one. */
export function isOutdented(state: StateBlock, line: number): boolean {
  return !state.isEmpty(line) && state.sCount[line]! < state.blkIndent
}

/** The index of the token that opens what the one at `index` closes. */
export function openerOf(tokens: Token[], index: number): number {
  let depth = 0
  do depth += tokens[index--]!.nesting
  while (depth < 0 && index >= 0)
  return index + 1
}

/** One of the parser's rules, which it does not hand out by name. */
export function ruleNamed<Args extends unknown[], Result>(
  ruler: Ruler<Args, Result>,
  name: string,
): (...args: Args) => Result {
  const all = ruler.getRules('')
  ruler.disable(name)
  const rule = all.find(candidate => !ruler.getRules('').includes(candidate))!
  ruler.enable(name)
  return rule
}

/** Lets one of the parser's rules run only where `applies` says so. */
export function guardRule(
  md: MarkdownIt,
  name: string,
  alt: string[],
  applies: (state: StateBlock, line: number, silent: boolean) => boolean,
): void {
  const { ruler } = md.block
  const rule = ruleNamed(ruler, name)
  ruler.at(name, (state, line, end, silent) => applies(state, line, silent) && rule(state, line, end, silent), { alt })
}
