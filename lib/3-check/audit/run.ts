/** One run of `seo-audit`, from its targets to its report. */
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { diskFiles } from '../../1-read/catalog/files.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { BUILD_FOLDER } from '../../2-make/files/output.ts'
import { NOT_BUILT } from './audit-build.ts'
import type { OnPage } from './audit-file.ts'
import { auditFolder, auditTargets } from './audit-target.ts'
import { compare } from './baseline/compare.ts'
import { withoutKnown } from './baseline/known.ts'
import type { Baseline } from './baseline/stored.ts'
import type { SourceOf } from './external/outside-links.ts'
import type { Report } from './findings.ts'
import { reportOf, type Result } from './results.ts'
import { adjusted, adjusterOf, ownerSettings } from './settings.ts'

export interface Job {
  targets: string[]
  /** Set when the one target is this project's build or its public URL. */
  site?: Site
  ignore: Site['audit']['ignore']
  external?: boolean
  mostPages?: number
  baseline?: Baseline
  onPage?: OnPage
}

export function isOwnBuild(target: string): boolean {
  return resolve(target) === resolve(BUILD_FOLDER)
}

async function read({ targets, site, mostPages }: Job, onPage: OnPage): Promise<Result[]> {
  if (!targets.every(isOwnBuild)) return auditTargets(targets, onPage, mostPages)
  return existsSync(BUILD_FOLDER) ? auditFolder(BUILD_FOLDER, site?.url, onPage) : [NOT_BUILT]
}

/** A registry that cannot be read costs only the names of the entries' files. */
async function ownSources(): Promise<SourceOf | undefined> {
  const [{ loadCatalog }, { entrySources }] = await Promise.all([
    import('../../1-read/catalog/load.ts'),
    import('./external/entry-source.ts'),
  ])
  const files = diskFiles(process.cwd())
  return loadCatalog({ files, now: new Date() }).then(
    catalog => entrySources(catalog, files),
    () => undefined,
  )
}

/** `files` are the pages that were audited. */
export async function runAudit(job: Job): Promise<{ report: Report; files: string[] }> {
  const { targets, site, ignore, external, baseline } = job
  const settings = site ? ownerSettings(site) : { severity: {}, ignore: [] }
  const adjust = adjusterOf(
    { severity: settings.severity, ignore: [...settings.ignore, ...ignore] },
    site ? [site.url] : targets,
  )
  const outside = external ? (await import('./external/outside-links.ts')).outsideLinks() : undefined

  const results = await read(job, async (page, source) => {
    await job.onPage?.(page, source)
    // The links of a page that this rule is off for are not asked about.
    if (outside && adjust({ file: page.file, rule: 'external', severity: 'warning', message: '', fix: '' }))
      await outside.collect(page, source)
  })
  if (outside) results.push({ findings: await outside.check(site && (await ownSources())) })

  const report = reportOf(adjusted(results, adjust))
  const files = results.flatMap(({ page }) => page?.file ?? [])
  if (!baseline && site?.hasOwnPages && targets.every(isOwnBuild)) {
    return { report: withoutKnown(process.cwd(), report, files, place => !!adjust(place)), files }
  }
  if (!baseline) return { report, files }
  const reached = new Set(files)
  const wasCutShort = results.some(({ findings }) => findings.some(({ rule }) => rule === 'crawl'))
  const compared = compare(
    report,
    files,
    baseline,
    place => !!adjust(place) && (place.rule !== 'external' || !!external) && (!wasCutShort || reached.has(place.file)),
  )
  // A site that is down has lost no page.
  return { report: compared, files: files.length ? files : (baseline.files ?? []) }
}
