import { counted, type Finding, type Place, placesOf, type Report, type Rule, type Severity } from '../findings.ts'
import { groupBy } from '../group-by.ts'

/** Findings of one rule and severity. */
export interface Group {
  rule: Rule
  severity: Severity
  findings: Finding[]
  /** Its findings by kind of fault: messages that differ only in the page's own values are one kind. */
  faults: Finding[][]
}

function kindOf({ message }: Finding): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|\d+(?:\.\d+)?/g, '')
}

/** Keeps the report's order. */
export function groupFindings(all: Finding[]): Group[] {
  return [...groupBy(all, ({ severity, rule }) => `${severity} ${rule}`).values()]
    .map(findings => ({ rule: findings[0]!.rule, severity: findings[0]!.severity, findings, faults: [...groupBy(findings, kindOf).values()] }))
}

export function countFiles(findings: Finding[]): string {
  return counted(new Set(findings.flatMap(placesOf).map(({ file }) => file)).size, 'file')
}

export function placeText({ file, line, column, path }: Place): string {
  return [file, line, column].filter(Boolean).join(':') + (path ? ` (${path})` : '')
}

/** The first place of some findings, and how many follow. */
export function placesText(findings: Finding[]): string {
  const [first, ...others] = findings.flatMap(placesOf)
  return placeText(first!) + (others.length ? ` and ${counted(others.length, 'more place')}` : '')
}

export function tally(findings: Finding[]): string {
  const count = (severity: Severity): number => findings.filter(finding => finding.severity === severity).length
  return `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}, ${count('info')} info`
}

/** The closing sentences of every report. */
export function summaryLines({ pages, coverage, findings, richResults }: Report): string[] {
  const results = [...groupBy(Object.values(richResults).flat(), name => name)]
    .map(([name, uses]) => pages > 1 ? `${name} (${counted(uses.length, 'page')})` : name)
  const covered = pages ? `, ${Math.floor(coverage * 100 + 1e-9)}% of the indexable ones with structured data` : ''
  return [
    ...pages ? [`Eligible for rich results: ${results.join(', ') || 'none'}.`] : [],
    `${counted(pages, 'page')} audited${covered}: ${tally(findings)}.`,
  ]
}
