import { footnote, type FootNoteEnv, type FootNoteToken } from '@mdit/plugin-footnote'
import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import { leaveOut, warn } from '../types.ts'
import { noteSpans, spanOf } from './positions.ts'

interface Footnote {
  open: Token
  label: string
  /** Without those of a footnote that is written inside it. */
  tokens: Token[]
}

/** The tokens of the text itself, and those of each footnote. */
function split(tokens: Token[]): { text: Token[]; footnotes: Footnote[] } {
  const text: Token[] = []
  const footnotes: Footnote[] = []
  const owners = [text]
  for (const token of tokens) {
    if (token.type === 'footnote_reference_open') {
      footnotes.push({ open: token, label: String(token.meta!.label), tokens: [] })
      owners.push(footnotes.at(-1)!.tokens)
    }
    owners.at(-1)!.push(token)
    if (token.type === 'footnote_reference_close') owners.pop()
  }
  return { text, footnotes }
}

function labelsIn(tokens: Token[]): string[] {
  return tokens.flatMap(({ type, meta, children }) =>
    type === 'footnote_ref' ? [String(meta!.label)] : labelsIn(children ?? []),
  )
}

/** The footnotes that the text refers to, or that one of those does. */
function usedLabels({ md, env }: StateCore, text: Token[], byLabel: Map<string, Footnote>): Set<string> {
  // Reading a mark gives its footnote a number, so this trial counts in a copy.
  const trial = { ...env, warnings: [], footnotes: structuredClone((env as FootNoteEnv).footnotes) }
  function marksIn(blocks: Token[]): string[] {
    return blocks.flatMap(({ type, content }) => {
      const children: Token[] = []
      if (type === 'inline' && content.includes('[^')) md.inline.parse(content, md, trial, children)
      return labelsIn(children)
    })
  }
  const used = new Set(marksIn(text))
  for (const label of used) for (const further of marksIn(byLabel.get(label)?.tokens ?? [])) used.add(further)
  return used
}

/** They go before their text is read, or the footnotes that only they refer to would be shown. */
function dropUnused(state: StateCore): void {
  const { text, footnotes } = split(state.tokens)
  if (!footnotes.length) return
  // Of two footnotes with one label, the later counts.
  const byLabel = new Map(footnotes.map(note => [note.label, note]))
  const used = usedLabels(state, text, byLabel)
  const unused = footnotes.filter(note => !used.has(note.label) || byLabel.get(note.label) !== note)
  for (const { open, label } of unused) {
    leaveOut(state.env, spanOf(open))
    warn(
      state.env,
      open.map![0],
      used.has(label)
        ? `A later footnote has the label [^${label}] too, so this one is left out. Give each a label of its own.`
        : `Nothing refers to the footnote [^${label}], so it is left out. ` +
            `Put [^${label}] where it belongs, or remove the note.`,
    )
  }
  const dropped = new Set(unused.flatMap(note => note.tokens))
  state.tokens = state.tokens.filter(token => !dropped.has(token))
}

/** `[^1]` and `[^1]: The note.` */
export function footnotesPlugin(md: MarkdownIt): void {
  md.use(footnote, { backrefAttrs: { role: 'doc-backlink' } })
  noteSpans(md, 'footnoteDef', ['paragraph', 'reference'])
  // GitHub has no `^[inline notes]`, and a regular expression in a sentence looks like one.
  md.inline.ruler.disable('footnoteInline')
  md.core.ruler.before('inline', 'unused_footnotes', dropUnused)
  md.renderer.rules.footnote_ref = (tokens, index) => {
    const { id, href, anchorId } = (tokens[index] as FootNoteToken).meta
    return `<sup class="footnote-ref"><a id="${anchorId}" href="${href}" role="doc-noteref">${id + 1}</a></sup>`
  }
}
