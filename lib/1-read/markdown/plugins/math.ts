import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it'
import { INTERRUPTS, isIndentedCode, isOutdented, lineText } from './block-rules.ts'

/** GitHub's form for TeX that Markdown would misread. */
const QUOTED = /\$`([^`]+)`\$/y
const DOUBLE = /(?<!\$)\$\$((?:[^$`\\]|\\[^])+)\$\$(?!\$)/y
/**
 * As in Pandoc, no space is inside either sign. No word touches them outside, as it does in `$HOME/$USER` and `US$5`.
 */
const SINGLE = /(?<![a-z\d$])\$(?![\s)"'’”,;:/])((?:[^$`\\]|\\[^])+)(?<![\s(/"“])\$(?![\w${])/iy
const FENCE = /^(?:```|~~~)/
const ENVIRONMENT = /^\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}/

/** Words with no sign of TeX among them, as in "$5 or about 4$". */
function readsAsProse(text: string): boolean {
  if (/[\\^_={}]/.test(text)) return false
  const words = text.match(/\p{L}{3,}/gu)?.length ?? 0
  return words > 1 || /^\s*\d[\d.,]*[kmb]?[\s,.，。、]+\p{L}{2}/iu.test(text) || /[，。、]/.test(text)
}

/**
 * Two signs around a few words are math, as in `$$Unit Price$$`. In "$$ for the id, and $$ again" they are talked
 * about.
 */
function doubleReadsAsProse(text: string, after = ''): boolean {
  if (!readsAsProse(text)) return false
  const isSpaced = /^\s/.test(text)
  if (
    isSpaced !== /\s$/.test(text) ||
    /^[\w$]/.test(after) ||
    !/^\s*[\p{L}\p{N}(]/u.test(text) ||
    /[，。、]/.test(text)
  )
    return true
  return (
    isSpaced &&
    (/\b(?:an?|and|but|for|in|is|or|the|to|with)\b/.test(text) ||
      (text.trim().split(/\s+/).length > 4 && !/ [-+*/<>] /.test(text)))
  )
}

function matchAt(pattern: RegExp, { src, pos, posMax }: StateInline): RegExpExecArray | undefined {
  pattern.lastIndex = pos
  const match = pattern.exec(src)
  return match && pattern.lastIndex <= posMax ? match : undefined
}

function inlineRule(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$') return false
  const quoted = matchAt(QUOTED, state)
  const match = quoted ?? matchAt(DOUBLE, state) ?? matchAt(SINGLE, state)
  if (!match || !match[1]!.trim()) return false
  const isProse = match[0].startsWith('$$')
    ? doubleReadsAsProse(match[1]!, state.src[state.pos + match[0].length])
    : readsAsProse(match[1]!)
  if (isProse && !quoted) return false
  if (!silent) {
    // Kramdown writes inline math with two signs too, so those are set apart only if they span lines or hold an
    // environment.
    const display = match[0].startsWith('$$') && /\n|\\begin\{|\\tag\b/.test(match[1]!)
    Object.assign(state.push('math', 'math', 0), { content: match[1]!.trim(), markup: match[0], meta: { display } })
  }
  state.pos += match[0].length
  return true
}

/** For each closing mark and each block, the line up to which a search has found none. */
const searchedInVain = new WeakMap<StateBlock, Map<string, number>>()

function closingLine(state: StateBlock, start: number, end: number, closer: string): number | undefined {
  const search = `${closer} ${state.blkIndent} ${end}`
  const searched = searchedInVain.get(state) ?? new Map<string, number>()
  if (start < (searched.get(search) ?? 0)) return undefined
  let line = start + 1
  for (; line < end && !isOutdented(state, line) && !FENCE.test(lineText(state, line)); line++) {
    if (lineText(state, line).includes(closer)) return line
  }
  searchedInVain.set(state, searched.set(search, line))
}

function blockRule(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = lineText(state, start)
  const environment = ENVIRONMENT.exec(first)?.[1]
  if (!(first.startsWith('$$') || environment) || isIndentedCode(state, start)) return false
  const closer = environment ? `\\end{${environment}}` : '$$'
  const line = first.includes(closer, 2) ? start : closingLine(state, start, end, closer)
  if (line === undefined) return false
  const text = Array.from({ length: line - start + 1 }, (_, index) => lineText(state, start + index))
    .join('\n')
    .trimEnd()
  const tex = environment ? text : text.slice(2, -2).trim()
  if (text.indexOf(closer, 2) !== text.length - closer.length || !tex) return false
  if (first.trim() !== '$$' && doubleReadsAsProse(environment ? tex : text.slice(2, -2))) return false
  if (silent) return true
  Object.assign(state.push('math', 'math', 0), {
    content: tex,
    markup: text,
    meta: { display: true },
    map: [start, line + 1],
  })
  state.line = line + 1
  return true
}

/** Finds TeX between `$` or `$$`, before emphasis can. `../math.ts` typesets it. */
export function mathPlugin(md: MarkdownIt): void {
  md.inline.ruler.after('escape', 'math', inlineRule)
  md.block.ruler.before('table', 'math', blockRule, INTERRUPTS)
}
