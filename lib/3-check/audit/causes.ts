/** Makes one finding of those that have one cause. */
import { type Finding, joined, kindOf, spotOf } from './findings.ts'
import { groupBy } from './group-by.ts'

/** A fault that shows this often is in a template. */
export const IN_A_TEMPLATE = 4

/** The same fault at the same spot of the markup, whatever value each page has there. */
function templateOf(finding: Finding): string | undefined {
  const spot = finding.template ?? (finding.cause === undefined ? (finding.path ?? '') : undefined)
  return spot === undefined ? undefined : `${kindOf(finding)} ${spotOf(spot)}`
}

function causeOf({ cause, message }: Finding): string {
  return cause ?? message
}

function isOneCause(same: Finding[]): boolean {
  const { file, leastPages = 2, isJobOfPage } = same[0]!
  return isJobOfPage ? same.some(other => other.file !== file) : same.length >= leastPages
}

function jobOf(finding: Finding): string | undefined {
  return finding.isJobOfPage ? `${finding.file} ${kindOf(finding)}` : undefined
}

function alike(findings: Finding[], keyOf: (finding: Finding) => string | undefined): Finding[][] {
  return [
    ...groupBy(findings, finding => {
      const key = keyOf(finding)
      return key === undefined ? finding : `${finding.target} ${finding.severity} ${finding.rule} ${key}`
    }).values(),
  ]
}

/** Keeps the order, by each cause's first place. */
export function byCause(findings: Finding[]): Finding[] {
  const templates = alike(findings, templateOf).filter(same => same.length >= IN_A_TEMPLATE)
  const inTemplates = new Set(templates.flat())
  const shared = alike(
    findings.filter(finding => !inTemplates.has(finding)),
    causeOf,
  ).filter(isOneCause)
  const inShared = new Set(shared.flat())
  const rest = alike(
    findings.filter(finding => !inTemplates.has(finding) && !inShared.has(finding)),
    jobOf,
  )
  const byFirst = new Map([...templates, ...shared, ...rest].map(same => [same[0]!, same]))
  return findings.filter(finding => byFirst.has(finding)).map(first => joined(byFirst.get(first)!))
}
