import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { type Finding, placesOf, type Report } from '../findings.ts'
import { countFiles, groupFindings, newsLines, placeText, sharedFix, summaryLines } from './groups.ts'
import { printable } from './terminal.ts'

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const
/** GitHub shows this many annotations of each severity for a step. */
const MOST_ANNOTATIONS = 10
/** Keeps a summary far below GitHub's limit of 1 MB. */
const MOST_ROWS = 100

/** Findings that each have a fix of their own, as dead outside links do, stay apart. */
function faultsOf(findings: Finding[]): Finding[][] {
  return groupFindings(findings)
    .flatMap(group => group.faults)
    .flatMap(fault => (sharedFix(fault) ? [fault] : fault.map(finding => [finding])))
}

function annotation(fault: Finding[]): string {
  const { severity, rule, file, line, column, source, message, fix } = fault[0]!
  const written = source && /^(?<file>.*):(?<line>\d+)$/.exec(source)?.groups
  const properties = Object.entries({
    ...(written || { file, line, col: column }),
    title: `seo-audit ${rule}`,
  }).flatMap(([name, value]) =>
    value ? `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}` : [],
  )
  const times = fault.flatMap(placesOf).length
  const text = printable(`${message}${times > 1 ? ` (${times} times in ${countFiles(fault)})` : ''} ${fix}`)
  return `::${COMMANDS[severity]} ${properties.join(',')}::${text.replaceAll('%', '%25')}`
}

/** Workflow commands, one for each kind of fault. */
export function annotations(report: Report): string[] {
  const faults = faultsOf(report.findings)
  return Object.keys(COMMANDS).flatMap(severity =>
    faults
      .filter(fault => fault[0]!.severity === severity)
      .slice(0, MOST_ANNOTATIONS)
      .map(annotation),
  )
}

function tableOf(findings: Finding[]): string[] {
  const faults = faultsOf(findings)
  const rows = faults.slice(0, MOST_ROWS).map(fault => {
    const first = fault[0]!
    const cells = [
      first.severity,
      first.rule,
      String(fault.flatMap(placesOf).length),
      first.message,
      placeText(first),
      first.fix,
    ]
    return `| ${cells.map(cell => escapeMarkdown(cell.slice(0, 1000))).join(' | ')} |`
  })
  const table = [
    '| Severity | Rule | Count | First finding | Where | Fix |',
    '|---|---|--:|---|---|---|',
    ...rows,
  ].join('\n')
  const rest = faults.length > MOST_ROWS ? [`${faults.length - MOST_ROWS} more kinds are not shown.`] : []
  return rows.length ? [table, ...rest] : []
}

/** `known` are findings of the last report too, and follow the new ones. */
export function jobSummary(report: Report, known: Finding[] = []): string {
  const opening = [...newsLines(report), ...summaryLines(report).reverse()]
  return [
    '## SEO audit',
    ...opening,
    ...tableOf(report.findings),
    ...(known.length ? ['### Still there', ...tableOf(known)] : []),
  ].join('\n\n')
}
