import { type Finding, type Report, SEVERITIES } from './findings.ts'

/** What one file, or one rule over a whole site, adds to a report. */
export interface Result {
  findings: Finding[]
  page?: { file: string, isIndexable: boolean, hasStructuredData: boolean, richResults: string[] }
}

function inReadingOrder(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || Number(a.file > b.file) - Number(a.file < b.file) || (a.line ?? 0) - (b.line ?? 0)
}

export function reportOf(results: Result[]): Report {
  const pages = results.flatMap(result => result.page ?? [])
  const indexable = pages.filter(page => page.isIndexable)
  const counted = indexable.length ? indexable : pages
  return {
    pages: pages.length,
    coverage: counted.length && counted.filter(page => page.hasStructuredData).length / counted.length,
    findings: results.flatMap(result => result.findings).sort(inReadingOrder),
    richResults: Object.fromEntries(pages.filter(page => page.richResults.length).map(page => [page.file, page.richResults])),
  }
}
