import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it'
import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { en } from '../../../0-base/words/tables/en.ts'
import { CALLOUT_KINDS, calloutKind, type CalloutKind } from '../callout-kinds.ts'
import { AS_VAULT, type ParseEnv, warn } from '../types.ts'
import { parseAttributes } from './attributes.ts'
import { INTERRUPTS, isIndentedCode, isOutdented, lineText } from './block-rules.ts'

const OPENING = /^:{3,}\s*(?:\{\s*\.?([a-z][\w-]*)\s*\}|([a-z][\w-]*)(?=[\s[{]|$))(.*)$/i
const CLOSING = /^:{3,}\s*$/
const ALERT = /^\[!([a-z]+)\]([+-]?)[ \t]*(.*)(?:\n|$)/i

/**
 * Makes a pair of tokens a callout's, and gives the tokens of its title. With `fold` it starts closed (`-`) or open
 * (`+`).
 */
function dress(
  state: StateCore | StateBlock,
  [open, close]: [Token, Token],
  kind: CalloutKind,
  title: string,
  fold = '',
): Token[] {
  const folds = kind === 'details' || !!fold
  open.tag = close.tag = folds ? 'details' : 'div'
  open.attrJoin('class', `callout ${kind}`)
  if (!folds) open.attrSet('role', 'note')
  if (fold === '+') open.attrSet('open', '')

  const tag = folds ? 'summary' : 'p'
  const tokens = [
    new state.Token('callout_title_open', tag, 1),
    new state.Token('inline', '', 0),
    new state.Token('callout_title_close', tag, -1),
  ]
  tokens[0]!.attrSet('class', 'callout-title')
  Object.assign(tokens[1]!, {
    content: title || escapeMarkdown((state.env as ParseEnv).labels?.[kind] ?? en[kind]),
    children: [],
    map: open.map,
  })
  return tokens
}

/** `:::tip Title`, `:::tip[Title]` or `:::tip{title="Title"}`. */
function titleIn(rest: string): string {
  const [, text = '', braces] = /^(.*?)(?:\{([^{}]*)\})?$/.exec(rest.trim())!
  const attributes = braces === undefined ? [] : parseAttributes(braces)
  if (!attributes) return rest.trim()
  return attributes.find(([name]) => name === 'title')?.[1] ?? text.trim().replace(/^\[(.*)\]$/, '$1')
}

/** The line that closes the callout, past nested ones and fenced code. */
function findEnd(state: StateBlock, start: number, end: number): { line: number; isClosed: boolean } {
  let depth = 1
  let fence: string | undefined
  for (let line = start + 1; line < end; line++) {
    if (isOutdented(state, line)) return { line, isClosed: false }
    const text = lineText(state, line)
    if (fence) fence = text.startsWith(fence) && /^[`~]+\s*$/.test(text) ? undefined : fence
    else if (OPENING.test(text)) depth++
    else if (CLOSING.test(text) && --depth === 0) return { line, isClosed: true }
    else fence = /^(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1]
  }
  return { line: end, isClosed: false }
}

function containerRule(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const match = OPENING.exec(lineText(state, start))
  if (!match || isIndentedCode(state, start)) return false
  if (silent) return true
  const name = match[1] ?? match[2]!
  const kind = calloutKind(name)
  const title = titleIn(match[3]!)
  const { line, isClosed } = findEnd(state, start, end)
  if (!isClosed)
    warn(state.env, start, 'This ::: block is never closed, so it takes all that follows. End it with a line of :::.')
  if (!kind)
    warn(
      state.env,
      start,
      `":::${name}" is no kind of callout, so only its text is shown. Use one of ${CALLOUT_KINDS.join(', ')}.`,
    )

  const open = Object.assign(state.push('callout_open', 'div', 1), { map: [start, line] })
  const titleAt = state.tokens.length
  const { lineMax } = state
  state.lineMax = line
  state.md.block.tokenize(state, start + 1, line)
  state.lineMax = lineMax
  const close = state.push('callout_close', 'div', -1)
  if (kind || title) state.tokens.splice(titleAt, 0, ...dress(state, [open, close], kind ?? 'note', title))
  state.line = isClosed ? line + 1 : line
  return true
}

function alertRule(state: StateCore): void {
  const { tokens } = state
  /** What takes the place of a token. */
  const changes = new Map<Token, Token[]>()
  for (const [index, open] of tokens.entries()) {
    const inline = tokens[index + 2]
    const match =
      open.type === 'blockquote_open' && tokens[index + 1]!.type === 'paragraph_open' && ALERT.exec(inline!.content)
    if (!match) continue
    const kind = calloutKind(match[1]!)
    if (!kind) {
      warn(
        state.env,
        open.map![0],
        `"[!${match[1]}]" is no kind of alert, so it is shown as text. Use NOTE, TIP, IMPORTANT, WARNING or CAUTION.`,
      )
      continue
    }
    const fold = (state.env as ParseEnv).isFromVault ? match[2]! : ''
    if (match[2] && !fold && kind !== 'details') {
      warn(
        state.env,
        open.map![0],
        `Only in an Obsidian vault does + or - fold a callout, so this one is open. Write :::details, or ${AS_VAULT}.`,
      )
    }
    let end = index + 1
    while (tokens[end]!.type !== 'blockquote_close' || tokens[end]!.level !== open.level) end++
    inline!.content = inline!.content.slice(match[0].length)
    inline!.map = [inline!.map![0] + 1, inline!.map![1]]
    changes.set(open, [open, ...dress(state, [open, tokens[end]!], kind, match[3]!, fold)])
    if (!inline!.content) for (const token of tokens.slice(index + 1, index + 4)) changes.set(token, [])
  }
  if (changes.size) state.tokens = tokens.flatMap(token => changes.get(token) ?? token)
}

/** `:::note` blocks, and GitHub's `> [!NOTE]`. */
export function calloutsPlugin(md: MarkdownIt): void {
  md.block.ruler.before('table', 'callout', containerRule, INTERRUPTS)
  md.core.ruler.after('block', 'alerts', alertRule)
}
