import type { MarkdownIt, StateInline } from 'markdown-it'
import { newParser, type Parsed } from '../parser.ts'
import type { ParseEnv } from '../types.ts'

/** `[[1]](https://…)` is a Markdown link whose words have brackets. */
const WIKI_LINK = /(!?)\[\[((?:(?!\[\[|\]\])[^\n])+)\]\](?!\((?:https?:|#))/y

/** What stands between `[[` and `]]`. */
export interface WikiLink {
  /** Empty for the note itself. */
  name: string
  /** Headings, outermost first, or one `^id`. */
  parts: string[]
  label?: string
  isEmbed: boolean
}

/** A link's words, as Obsidian shows them. */
export function wordsOf({ name, parts, label }: WikiLink): string {
  return label || [name, ...parts].filter(Boolean).join(' > ')
}

export function partsOf(fragment: string): string[] {
  return fragment
    .split('#')
    .map(part => part.trim())
    .filter(Boolean)
}

function wikiLinkRule(state: StateInline, silent: boolean): boolean {
  WIKI_LINK.lastIndex = state.pos
  const match = WIKI_LINK.exec(state.src)
  if (!match || WIKI_LINK.lastIndex > state.posMax) return false
  const [target = '', ...labels] = match[2]!.split(/\\?\|/)
  const name = target.split('#')[0]!
  const link: WikiLink = {
    name: name.trim(),
    parts: partsOf(target.slice(name.length)),
    label: labels.join('|').trim(),
    isEmbed: !!match[1],
  }
  if (!link.name && !link.parts.length) return false
  if (!silent)
    Object.assign(state.push('wiki_link', '', 0), {
      markup: match[0],
      content: link.isEmbed ? '' : wordsOf(link),
      meta: { link },
    })
  state.pos += match[0].length
  return true
}

/** Makes a pair of tokens of two signs, the second of which stands at `end`, and parses what is between them. */
function enclose(state: StateInline, type: string, [opening, closing]: [string, string], end: number): true {
  const { posMax } = state
  state.push(`${type}_open`, '', 1).markup = opening
  Object.assign(state, { pos: state.pos + opening.length, posMax: end })
  state.md.inline.tokenize(state)
  state.pos = end
  state.push(`${type}_close`, '', -1).markup = closing
  Object.assign(state, { pos: end + closing.length, posMax })
  return true
}

/** For a run of text, the ends (of itself, or of a link or a mark in it) up to which no mark is closed any more. */
const searchedInVain = new WeakMap<StateInline, Set<number>>()

function markRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state
  if (silent || !src.startsWith('==', pos) || src[pos - 1] === '=' || !/[^\s=]/.test(src[pos + 2] ?? '')) return false
  if (searchedInVain.get(state)?.has(posMax)) return false
  const closes = (at: number): boolean => src.startsWith('==', at) && /\S/.test(src[at - 1]!)
  // Steps over code, math and links, whose signs close nothing.
  for (state.pos += 2; state.pos < posMax && !closes(state.pos);) state.md.inline.skipToken(state)
  const end = state.pos
  state.pos = pos
  if (end + 2 <= posMax) return enclose(state, 'mark', ['==', '=='], end)
  searchedInVain.set(state, (searchedInVain.get(state) ?? new Set()).add(posMax))
  return false
}

function inlineNoteRule(state: StateInline, silent: boolean): boolean {
  if (silent || !state.src.startsWith('^[', state.pos)) return false
  const end = state.md.helpers.parseLinkLabel(state, state.pos + 1)
  // `x^[a](b)` is a link after a caret.
  return end > state.pos + 2 && state.src[end + 1] !== '(' && enclose(state, 'inline_note', ['^[', ']'], end)
}

/** `[[links]]`, `![[embeds]]`, `==marks==` and `^[inline footnotes]`. */
function obsidianPlugin(md: MarkdownIt): void {
  md.inline.ruler.before('link', 'wiki_link', wikiLinkRule)
  md.inline.ruler.before('link', 'mark', markRule)
  md.inline.ruler.before('link', 'inline_note', inlineNoteRule)
}

// These tokens are not rendered but written out again, so the rules that move or drop some are off.
const noteParser = newParser()
  .use(obsidianPlugin)
  .disable(['alerts', 'task_list', 'footnoteTail', 'unused_footnotes', 'strip_references'])
  .disable(['depth', 'raw_html', 'notation_comments'])

export function parseNote(source: string): Parsed {
  const env: ParseEnv = { warnings: [], isFromVault: true }
  return { source, tokens: noteParser.parse(source, env), env }
}
