import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import { leaveOut, warn } from '../types.ts'
import { lineStarts } from './positions.ts'

const BAR = /(?<!\\)\|/
const CLOSING_BAR = /(?<!\\)\|$/
const RULE_ROW = /^\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?)?\s*$/
const FIX = 'A bar of your own is written \\|, or \\vert in math.'

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(BAR)
}

/** What a bar in this row cuts in two, which shows when the row is parsed whole. */
function cutByBar({ md }: StateCore, row: string, hasSpareCells: boolean): string | undefined {
  // A lone backtick or a price in each of two cells pairs up too, around the bar between them.
  const isPlainlyOne = ({ type, content }: Token): boolean =>
    /\p{L}/u.test(content) && !(type === 'math' ? /\s\||\|\s|[*<]/ : /^\|\s|\s\|$/).test(content)
  const tokens = /[`$]/.test(row) ? md.parseInline(row, { warnings: [] })[0]!.children! : []
  const cut = tokens.find(
    token =>
      /^(?:code_inline|math)$/.test(token.type) && BAR.test(token.content) && (hasSpareCells || isPlainlyOne(token)),
  )
  if (cut) return cut.type === 'math' ? 'a formula' : 'code'
  return /\[\[[^\][|\\]+\|[^\][]+\]\]/.test(row) ? 'a link' : undefined
}

function isMisfitHead(row: string, next: string): boolean {
  return BAR.test(row) && RULE_ROW.test(next.trim()) && cellsOf(row).length !== cellsOf(next).length
}

function checkTables(state: StateCore): void {
  const { tokens, env } = state
  const starts = lineStarts(state.src)
  let columns = 0
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'thead_open') columns = 0
    if (token.type === 'th_open') columns++
    if (token.type === 'tr_open' && columns) {
      const line = state.src.slice(starts[token.map![0]], starts[token.map![0] + 1]).trimEnd()
      const row = line.replace(/^[\s>]+/, '')
      const spareCells = cellsOf(row).slice(columns)
      const losesText = spareCells.some(cell => cell.replace(/<!--.*?-->/g, '').trim())
      if (spareCells.length) {
        const end = starts[token.map![0]]! + line.length
        leaveOut(env, { start: end - spareCells.join('|').length - Number(CLOSING_BAR.test(row)), end })
      }
      const cut = cutByBar(state, row, losesText)
      if (cut)
        warn(
          env,
          token.map![0],
          `A bar ends a table's cell even inside ${cut}, so this row is cut in the wrong place. ${FIX}`,
        )
      else if (losesText)
        warn(
          env,
          token.map![0],
          `This row has more cells than the table's head, so its end is left out. Add a column. ${FIX}`,
        )
    }
    if (token.type !== 'paragraph_open') continue
    const rows = tokens[index + 1]!.content.split('\n')
    const head = rows.findIndex((row, at) => isMisfitHead(row, rows[at + 1] ?? ''))
    if (head >= 0)
      warn(
        env,
        token.map![0] + head,
        `This table is shown as text, since its first two lines differ in cells. Match them. ${FIX}`,
      )
  }
}

/**
 * GitHub splits a row at every bar before it reads the cells, and drops those that the head has no column for. So do
 * we, but we say so.
 */
export function tableBarsPlugin(md: MarkdownIt): void {
  md.core.ruler.after('block', 'table_bars', checkTables)
}
