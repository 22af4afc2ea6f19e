import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { type Finding, placesOf, type Report } from '../findings.ts'
import { countFiles, groupFindings, placeText, summaryLines } from './groups.ts'
import { printable } from './terminal.ts'

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const
/** GitHub shows this many annotations of each severity for a step. */
const MOST_ANNOTATIONS = 10
/** Keeps a summary far below GitHub's limit of 1 MB. */
const MOST_ROWS = 100

function faultsOf({ findings }: Report): Finding[][] {
  return groupFindings(findings).flatMap(group => group.faults)
}

function annotation(fault: Finding[]): string {
  const { severity, rule, file, line, column, message, fix } = fault[0]!
  const properties = Object.entries({ file, line, col: column, title: `seo-audit ${rule}` })
    .flatMap(([name, value]) => value ? `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}` : [])
  const times = fault.flatMap(placesOf).length
  const text = printable(`${message}${times > 1 ? ` (${times} times in ${countFiles(fault)})` : ''} ${fix}`)
  return `::${COMMANDS[severity]} ${properties.join(',')}::${text.replaceAll('%', '%25')}`
}

/** Workflow commands, one for each kind of fault. */
export function annotations(report: Report): string[] {
  const faults = faultsOf(report)
  return Object.keys(COMMANDS).flatMap(severity => faults.filter(fault => fault[0]!.severity === severity).slice(0, MOST_ANNOTATIONS).map(annotation))
}

export function jobSummary(report: Report): string {
  const faults = faultsOf(report)
  const rows = faults.slice(0, MOST_ROWS).map((fault) => {
    const first = fault[0]!
    const cells = [first.severity, first.rule, String(fault.flatMap(placesOf).length), first.message, placeText(first), first.fix]
    return `| ${cells.map(cell => escapeMarkdown(cell.slice(0, 1000))).join(' | ')} |`
  })
  const table = ['| Severity | Rule | Count | First finding | Where | Fix |', '|---|---|--:|---|---|---|', ...rows].join('\n')
  const rest = faults.length > MOST_ROWS ? [`${faults.length - MOST_ROWS} more kinds are not shown.`] : []
  return ['## SEO audit', ...summaryLines(report).reverse(), ...rows.length ? [table] : [], ...rest].join('\n\n')
}
