import {
  counted,
  type Finding,
  kindOf,
  type Place,
  placesOf,
  type Report,
  type Rule,
  type Severity,
} from '../findings.ts'
import { groupBy } from '../group-by.ts'

/** Findings of one rule and severity. */
export interface Group {
  rule: Rule
  severity: Severity
  findings: Finding[]
  /** Its findings by kind of fault: messages that differ only in the page's own values are one kind. */
  faults: Finding[][]
}

/** Keeps the report's order. */
export function groupFindings(all: Finding[]): Group[] {
  return [...groupBy(all, ({ severity, rule }) => `${severity} ${rule}`).values()].map(findings => ({
    rule: findings[0]!.rule,
    severity: findings[0]!.severity,
    findings,
    faults: [...groupBy(findings, kindOf).values()],
  }))
}

export function countFiles(findings: Finding[]): string {
  return counted(new Set(findings.flatMap(placesOf).map(({ file }) => file)).size, 'file')
}

export function placeText({ file, line, column, path, source }: Place): string {
  if (source) return `${source} (on ${file})`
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

/**
 * A fault's places, by what is said of them, the most widespread first. Lines and columns in a message make no
 * difference.
 */
export function examplesOf(fault: Finding[]): Finding[][] {
  return [
    ...groupBy(fault.flatMap(placesOf), ({ message }) => message.replace(/ at line \d+(?:, column \d+)?/, '')).values(),
  ].sort((a, b) => b.length - a.length)
}

/** The fix that a whole fault shares, if it does. */
export function sharedFix(fault: Finding[]): string | undefined {
  return fault.every(({ fix }) => fix === fault[0]!.fix) ? fault[0]!.fix : undefined
}

const FIRST_JOBS = 3

export interface Task {
  message: string
  where: string
  fix: string
}

function taskOf(fault: Finding[]): Task {
  const [first, ...others] = examplesOf(fault)
  const { message, fix } = first![0]!
  return { message, where: placesText(first!) + (others.length ? `, then ${others.length} more like this` : ''), fix }
}

/** The worst fault of each of the gravest groups, and then their next ones. Errors come before any warning. */
export function firstJobs(groups: Group[]): Task[] {
  return (['error', 'warning'] as const)
    .flatMap(severity =>
      groups
        .filter(group => group.severity === severity)
        .flatMap(({ faults }) => faults.map((fault, rank) => ({ fault, rank })))
        .sort((a, b) => a.rank - b.rank)
        .map(({ fault }) => fault),
    )
    .slice(0, FIRST_JOBS)
    .map(taskOf)
}

/** What every report opens with when it has a baseline. */
export function newsLines({ findings, baseline }: Report): string[] {
  if (!baseline) return []
  const { known, mended, mendedPlaces } = baseline
  const news = findings.length
    ? `New since the last report: ${tally(findings)}.`
    : 'Nothing is new since the last report.'
  const inPart = mendedPlaces ? `, and ${counted(mendedPlaces, 'place')} of others` : ''
  return [
    `${news} ${counted(mended, 'finding')} mended${inPart}.${known.length ? ` Still there: ${tally(known)}.` : ''}`,
  ]
}

/** The sentences that sum up every report. */
export function summaryLines({ pages, coverage, findings, richResults, baseline }: Report): string[] {
  const results = [...groupBy(Object.values(richResults).flat(), name => name)].map(([name, uses]) =>
    pages > 1 ? `${name} (${counted(uses.length, 'page')})` : name,
  )
  const covered = pages ? `, ${Math.floor(coverage * 100 + 1e-9)}% of the indexable ones with structured data` : ''
  return [
    ...(pages ? [`Eligible for rich results: ${results.join(', ') || 'none'}.`] : []),
    `${counted(pages, 'page')} audited${covered}: ${tally([...findings, ...(baseline?.known ?? [])])}.`,
  ]
}
