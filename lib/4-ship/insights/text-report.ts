import { printable } from '../../3-check/audit/report/terminal.ts'
import { escapeMarkdown } from '../../0-base/text/escape.ts'
import { linesOf, moreLine, type Table, tablesOf } from './sections.ts'
import type { Insights } from './types.ts'

/** A name can be of any width, so figures stand before it. */
function terminalRows({ heads, rows, isFigures }: Table): string[] {
  if (!isFigures)
    return rows.map(row =>
      row.map((cell, index) => (index > 1 ? `(${heads[index]!.toLowerCase()}: ${cell})` : cell)).join('  '),
    )
  return [heads, ...rows].map(([name, ...numbers]) => `${numbers.map(number => number.padStart(8)).join(' ')}  ${name}`)
}

/** Queries are typed by strangers, so nothing of Google's is printed as it comes. */
export function terminalText(insights: Insights): string {
  const tables = tablesOf(insights).flatMap(table => [
    '',
    table.title,
    ...[...terminalRows(table), ...moreLine(table)].map(line => `  ${line}`),
  ])
  return [`Search Console, for ${insights.property}`, ...linesOf(insights), ...tables].map(printable).join('\n')
}

function markdownTable(table: Table): string[] {
  const row = (cells: string[]): string => `| ${cells.map(cell => escapeMarkdown(cell.slice(0, 500))).join(' | ')} |`
  const rule = `|${table.heads.map((_, index) => (table.isFigures && index ? '--:' : '---')).join('|')}|`
  return [`### ${table.title}`, [row(table.heads), rule, ...table.rows.map(row)].join('\n'), ...moreLine(table)]
}

export function summaryMarkdown(insights: Insights): string {
  return [
    '## Search Console',
    ...linesOf(insights).map(escapeMarkdown),
    ...tablesOf(insights).flatMap(markdownTable),
  ].join('\n\n')
}
