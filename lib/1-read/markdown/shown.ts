import { applyEdits } from './layout.ts'
import { type Parsed, parseMarkdown } from './parser.ts'

/** The same text without what its page holds and yet hides. A hidden element's tags stay, so its blocks do too. */
export function withoutHidden(parsed: Parsed): Parsed {
  const { hidden = [], labels, isFromVault, components } = parsed.env
  const edits = hidden.filter(({ start, end }) => start < end).map(span => ({ ...span, text: '' }))
  return edits.length ? parseMarkdown(applyEdits(parsed.source, edits), labels, isFromVault, components) : parsed
}
