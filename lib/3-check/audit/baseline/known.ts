import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Report } from '../findings.ts'
import { jsonReport } from '../report/json.ts'
import { compare } from './compare.ts'
import { readBaseline } from './stored.ts'

/** A site that comes to Pushpost with its own pages has findings already. Those don't block its deploy, and new ones do. */

export const KNOWN_FINDINGS = '.github/pushpost-findings.json'

const RECORDED = `The site's present findings are now in ${KNOWN_FINDINGS}. Commit that file: from now on, only new findings fail.`
const NOT_KEPT = `::warning::There is no ${KNOWN_FINDINGS}, so every finding counts as known. Run "npx pushpost seo-audit" after a build, and commit that file.`

/** The report with only what is new. The first audit records what is there. */
export function withoutKnown(
  root: string,
  report: Report,
  files: string[],
  wasChecked: Parameters<typeof compare>[3],
): Report {
  const file = join(root, KNOWN_FINDINGS)
  if (!files.length) return report
  if (!existsSync(file)) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, `${jsonReport(report, files)}\n`)
    console.error(process.env.GITHUB_ACTIONS ? NOT_KEPT : RECORDED)
  }
  return compare(report, files, readBaseline(file), wasChecked)
}
