import type { MarkdownIt, StateCore, StateInline, Token } from 'markdown-it'
import { warn } from '../types.ts'
import { lineAt, lineStarts, positionOf } from './positions.ts'

/** What stands in the brackets after a label, to the last `)` that could be theirs. */
const IN_PARENTHESES = /\(((?:[^()\n]|\([^()\n]*\)){1,500})\)/y
const IN_BRACKETS = /\[([^[\]\n]{0,100})\]/y
/** Else "[sic](and more)" and `a[i](x, y)` would count. */
const LOOKS_LIKE_ADDRESS = /^\s*<?(?:\.{0,2}\/|#\S|[a-z]+:\S|www\.)|\S\.[a-z][a-z\d]{1,7}(?:\s*$|[#?>]|\s+["'“‘])/i
const REFUSED_SCHEME = /^\s*<?(file|data|javascript|vbscript):/i
const PICTURE_SIZE = / =\d*x\d*$/
const HAS_TITLE = /\s["'“‘„«]/
/** As in `a[i][j]` and `f(x)[0][1]`. */
const ENDS_EXPRESSION = /[\w\])]/
const WORD = /\p{L}{2}/u

/** The messages for each run of inline tokens, by their offsets in its text. */
const failures = new WeakMap<Token[], Map<number, string>>()

function addressProblem(address: string, isPicture: boolean): string | undefined {
  if (!isPicture && !LOOKS_LIKE_ADDRESS.test(address)) return undefined
  if (isPicture && PICTURE_SIZE.test(address))
    return 'A picture with "=WxH" is shown as text. Write ![alt](a.png){width=300}.'
  const what = isPicture ? 'picture' : 'link'
  const scheme = REFUSED_SCHEME.exec(address)?.[1]
  if (scheme)
    return `Markdown takes no such ${scheme}: address, so this ${what} is shown as text. Name a file or a page.`
  const mark = isPicture ? '!' : ''
  if (HAS_TITLE.test(address))
    return `This ${what} is shown as text. Write it like ${mark}[words](<the address> "A title"), with straight quotes.`
  return (
    `This ${what}'s address has a space, so it is shown as text. ` +
    `Put the address between < and >, as in ${mark}[words](<My file.${isPicture ? 'png' : 'md'}>).`
  )
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[1]
}

function problemAt(state: StateInline): string | undefined {
  const { src, pos } = state
  const labelEnd = state.md.helpers.parseLinkLabel(state, pos, true)
  if (labelEnd < 0) return undefined
  const isPicture = src[pos - 1] === '!' && src[pos - 2] !== '\\'
  const address = matchAt(IN_PARENTHESES, src, labelEnd + 1)
  if (address) return addressProblem(address, isPicture)

  const name = matchAt(IN_BRACKETS, src, labelEnd + 1)
  const label = src.slice(pos + 1, labelEnd)
  if (name === undefined || name.startsWith('^') || ENDS_EXPRESSION.test(src[pos - 1] ?? '')) return undefined
  // A link that follows takes the second pair of brackets.
  if (!(isPicture || WORD.test(label)) || /[[(]/.test(src[labelEnd + name.length + 3] ?? '')) return undefined
  const missing = name || label
  return `Nothing defines [${missing}], so this link is shown as text. Add a line such as "[${missing}]: /address/".`
}

/** Runs at a `[` that every other rule has passed over, and takes nothing. */
function noteFailure(state: StateInline, silent: boolean): false {
  const message = !silent && state.src[state.pos] === '[' && problemAt(state)
  if (message) failures.set(state.tokens, (failures.get(state.tokens) ?? new Map()).set(state.pos, message))
  return false
}

function warnOfFailures({ tokens, src, env }: StateCore): void {
  const starts = lineStarts(src)
  for (const block of tokens) {
    for (const [offset, message] of failures.get(block.children!) ?? [])
      warn(env, lineAt(starts, positionOf(block)!.toSource(offset)), message)
  }
}

/** Warns of what was meant as a link or a picture, and is none to Markdown. */
export function failedLinksPlugin(md: MarkdownIt): void {
  md.inline.ruler.push('failed_link', noteFailure)
  md.core.ruler.before('linkify', 'failed_links', warnOfFailures)
}
