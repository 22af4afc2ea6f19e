import { styleText } from 'node:util'
import { counted, type Finding, type Report } from '../findings.ts'
import {
  countFiles,
  examplesOf,
  firstJobs,
  type Group,
  groupFindings,
  newsLines,
  placesText,
  sharedFix,
  summaryLines,
  type Task,
} from './groups.ts'

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const
const MOST_FAULTS = 20
const MOST_EXAMPLES = 3
/** Each broken link is a job of its own, where other faults of one kind mostly share a fix. */
const MOST_LINKS = 25

/** An audited page must not be able to send control codes to the terminal, or commands to GitHub's runner. */
export function printable(text: string): string {
  return text
    .replace(/\p{Cc}/gu, '\uFFFD')
    .replace(/^(\s*:):/, '$1 :')
    .replaceAll('##[', '## [')
}

function faultLines(fault: Finding[]): string[] {
  const { rule, severity } = fault[0]!
  const isLinks =
    fault.length > 1 && ((rule === 'link' && severity === 'error') || (rule === 'external' && severity === 'warning'))
  const examples = examplesOf(fault)
  const shown = examples.slice(0, isLinks ? MOST_LINKS : MOST_EXAMPLES)
  const rest = examples.length - shown.length
  const fix = sharedFix(fault)
  return [
    ...shown.flatMap(same => [
      `  ${same[0]!.message}`,
      `    ${placesText(same)}`,
      ...(fix ? [] : [`    Fix: ${same[0]!.fix}`]),
    ]),
    ...(rest ? [`  … and ${rest} more like this.`] : []),
    ...(fix ? [`    Fix: ${fix}`] : []),
  ].map(printable)
}

function groupLines({ rule, severity, findings, faults }: Group): string[] {
  const rest = faults.slice(MOST_FAULTS).flat().length
  return [
    `${styleText(COLOURS[severity], severity)} ${styleText('bold', rule)}: ` +
      `${counted(findings.length, 'finding')} in ${countFiles(findings)}`,
    ...faults.slice(0, MOST_FAULTS).flatMap(faultLines),
    ...(rest ? [`  … and ${rest} of other kinds.`] : []),
    '',
  ]
}

function countLines(groups: Group[]): string[] {
  const width = Math.max(...groups.map(({ rule }) => rule.length))
  return groups.map(
    ({ rule, severity, findings }) =>
      `  ${styleText(COLOURS[severity], severity.padEnd(7))}  ${rule.padEnd(width)}  ` +
      `${String(findings.length).padStart(4)} in ${countFiles(findings)}`,
  )
}

function jobLines({ message, where, fix }: Task, index: number): string[] {
  return [`  ${index + 1}. ${message}`, `     ${where}`, `     ${fix}`].map(printable)
}

/** The findings by rule, and last, where the eye lands, their count and what to do first. */
export function terminalReport(report: Report): string {
  const groups = groupFindings(report.findings)
  const jobs = firstJobs(groups)
  const details = groups.flatMap(groupLines)
  const isAbridged = details.some(line => /^ {2}… and |\d more places?$/.test(line))
  return [
    ...newsLines(report).flatMap(line => [line, '']),
    ...details,
    ...(isAbridged ? ['--html FILE and --json list every place.'] : []),
    ...summaryLines(report),
    ...(groups.length
      ? [styleText('bold', report.baseline ? 'New findings by rule' : 'Findings by rule'), ...countLines(groups)]
      : []),
    ...(jobs.length ? [styleText('bold', 'Do first'), ...jobs.flatMap(jobLines)] : []),
  ].join('\n')
}
