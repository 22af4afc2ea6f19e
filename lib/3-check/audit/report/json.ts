import type { Report } from '../findings.ts'

export const REPORT_VERSION = 1

/** `files` are the audited pages. With them, a later run can tell a new page from one that has broken. */
export function jsonReport(report: Report, files: string[]): string {
  return JSON.stringify({ version: REPORT_VERSION, ...report, files }, null, 2)
}
