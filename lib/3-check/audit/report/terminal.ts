import { styleText } from 'node:util'
import { counted, type Finding, type Report } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { countFiles, type Group, groupFindings, placesText, summaryLines } from './groups.ts'

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const
const MOST_FAULTS = 20
const MOST_EXAMPLES = 3
/** Each broken link is a job of its own, where other faults of one kind mostly share a fix. */
const MOST_LINKS = 25

/** An audited page must not be able to send control codes to the terminal, or commands to GitHub's runner. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD').replace(/^(\s*:):/, '$1 :').replaceAll('##[', '## [')
}

function faultLines(fault: Finding[]): string[] {
  const most = fault[0]!.rule === 'link' && fault[0]!.severity === 'error' ? MOST_LINKS : MOST_EXAMPLES
  const examples = [...groupBy(fault, ({ message }) => message).values()].slice(0, most)
  const rest = fault.length - examples.flat().length
  return [
    ...examples.flatMap(same => [`  ${same[0]!.message}`, `    ${placesText(same)}`]),
    ...rest ? [`  … and ${rest} more like this.`] : [],
    `    Fix: ${fault[0]!.fix}`,
  ].map(printable)
}

function groupLines({ rule, severity, findings, faults }: Group): string[] {
  const rest = faults.slice(MOST_FAULTS).flat().length
  return [
    `${styleText(COLOURS[severity], severity)} ${styleText('bold', rule)}: ${counted(findings.length, 'finding')} in ${countFiles(findings)}`,
    ...faults.slice(0, MOST_FAULTS).flatMap(faultLines),
    ...rest ? [`  … and ${rest} of other kinds. --json and --html list them all.`] : [],
    '',
  ]
}

/** The findings by rule, so that one template's fault on many pages is one item. */
export function terminalReport(report: Report): string {
  return [...groupFindings(report.findings).flatMap(groupLines), ...summaryLines(report)].join('\n')
}
