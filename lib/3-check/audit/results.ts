import { byCause } from './causes.ts'
import { type Finding, type Report, RULES, SEVERITIES } from './findings.ts'

/** What one file, or one rule over a whole site, adds to a report. */
export interface Result {
  findings: Finding[]
  page?: { file: string; isIndexable: boolean; hasStructuredData: boolean; richResults: string[] }
}

const RULE_ORDER = Object.keys(RULES)

/** What matters most comes first, whatever its count. */
export function byImportance(a: Finding, b: Finding): number {
  return (
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    RULE_ORDER.indexOf(a.rule) - RULE_ORDER.indexOf(b.rule) ||
    Number(!!a.isMinor) - Number(!!b.isMinor) ||
    Number(a.file > b.file) - Number(a.file < b.file) ||
    (a.line ?? 0) - (b.line ?? 0)
  )
}

/** This comes after the owner's settings, which speak of single pages. */
export function reportOf(results: Result[]): Report {
  const pages = results.flatMap(result => result.page ?? [])
  const indexable = pages.filter(page => page.isIndexable)
  const counted = indexable.length ? indexable : pages
  return {
    pages: pages.length,
    coverage: counted.length && counted.filter(page => page.hasStructuredData).length / counted.length,
    findings: byCause(results.flatMap(result => result.findings).sort(byImportance)),
    richResults: Object.fromEntries(
      pages.filter(page => page.richResults.length).map(page => [page.file, page.richResults]),
    ),
  }
}
