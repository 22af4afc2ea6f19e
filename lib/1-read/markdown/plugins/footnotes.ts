import { footnote, type FootNoteEnv, type FootNoteToken } from '@mdit/plugin-footnote'
import type { MarkdownIt, StateCore } from 'markdown-it'
import { warn } from '../types.ts'

function warnOfUnused({ tokens, env }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    const label = token.type === 'footnote_reference_open' && String(token.meta!.label)
    if (!label || (env as FootNoteEnv).footnotes!.refs![`:${label}`] !== -1) continue
    const line = tokens[index + 1]!.map?.[0] ?? 0
    warn(
      env,
      line,
      `Nothing refers to the footnote [^${label}], so it is left out. ` +
        `Put [^${label}] where it belongs, or remove the note.`,
    )
  }
}

/** `[^1]` and `[^1]: The note.` */
export function footnotesPlugin(md: MarkdownIt): void {
  md.use(footnote, { backrefAttrs: { role: 'doc-backlink' } })
  // GitHub has no `^[inline notes]`, and a regular expression in a sentence looks like one.
  md.inline.ruler.disable('footnoteInline')
  md.core.ruler.before('footnoteTail', 'unused_footnotes', warnOfUnused)
  md.renderer.rules.footnote_ref = (tokens, index) => {
    const { id, href, anchorId } = (tokens[index] as FootNoteToken).meta
    return `<sup class="footnote-ref"><a id="${anchorId}" href="${href}" role="doc-noteref">${id + 1}</a></sup>`
  }
}
