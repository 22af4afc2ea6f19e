import type { MarkdownIt, StateBlock } from 'markdown-it'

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

/** Lets one of the parser's rules run only where `applies` says so. */
export function guardRule(md: MarkdownIt, name: string, alt: string[], applies: (state: StateBlock, line: number, silent: boolean) => boolean): void {
  const { ruler } = md.block
  const all = ruler.getRules('')
  ruler.disable(name)
  const rule = all.find(candidate => !ruler.getRules('').includes(candidate))!
  ruler.enable(name)
  ruler.at(name, (state, line, end, silent) => applies(state, line, silent) && rule(state, line, end, silent), { alt })
}
