import { type Finding, type Report, RULES, SEVERITIES } from './findings.ts'
import { groupBy } from './group-by.ts'

/** What one file, or one rule over a whole site, adds to a report. */
export interface Result {
  findings: Finding[]
  page?: { file: string, isIndexable: boolean, hasStructuredData: boolean, richResults: string[] }
}

const RULE_ORDER = Object.keys(RULES)

/** What matters most comes first, whatever its count. */
export function byImportance(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)
    || RULE_ORDER.indexOf(a.rule) - RULE_ORDER.indexOf(b.rule)
    || Number(!!a.isMinor) - Number(!!b.isMinor)
    || Number(a.file > b.file) - Number(a.file < b.file)
    || (a.line ?? 0) - (b.line ?? 0)
}

/** One finding for each cause. This comes after the owner's settings, which speak of single pages. */
function folded(findings: Finding[]): Finding[] {
  const groups = groupBy(findings, finding => finding.cause === undefined ? finding : `${finding.severity} ${finding.rule} ${finding.cause}`)
  const causes = [...groups.values()].flatMap(same => same.length < (same[0]!.leastPages ?? 2) ? same.map(finding => [finding]) : [same])
  return causes.sort(([a], [b]) => byImportance(a!, b!)).map(([first, ...others]) => {
    const { file, rule, severity, message, line, column, path, fix } = first!
    const also = others.map(({ file, line, column, path }) => ({ file, line, column, path }))
    return { file, rule, severity, message, line, column, path, fix, ...also.length && { also } }
  })
}

export function reportOf(results: Result[]): Report {
  const pages = results.flatMap(result => result.page ?? [])
  const indexable = pages.filter(page => page.isIndexable)
  const counted = indexable.length ? indexable : pages
  return {
    pages: pages.length,
    coverage: counted.length && counted.filter(page => page.hasStructuredData).length / counted.length,
    findings: folded(results.flatMap(result => result.findings).sort(byImportance)),
    richResults: Object.fromEntries(pages.filter(page => page.richResults.length).map(page => [page.file, page.richResults])),
  }
}
