import { diskFiles } from '../../1-read/catalog/files.ts'
import { LIMITS, type Limits, Refusal } from './1-open/limits.ts'
import { openWeb } from './1-open/web.ts'
import { readOldBlog, type ReadOptions } from './2-read/read.ts'
import { writeChanges } from './5-write/write.ts'
import { type ImportPlan, planImport, type PlanOptions, validCatalog } from './plan.ts'

export interface ImportOptions extends Omit<PlanOptions, 'web'>, Omit<ReadOptions, 'timeZone'> {
  isDryRun?: boolean
  limits?: Limits
}

/**
 * Brings the blog that `source` names into the site at `root`. Nothing of the site is written until all of it is known
 * to be valid.
 */
export async function runImport(source: string, root: string, options: ImportOptions): Promise<ImportPlan> {
  const { limits = LIMITS, isDryRun = false } = options
  const files = diskFiles(root)
  const before = await validCatalog(files, options.now)
  const web = openWeb(root, limits)
  // Downloads are kept only while another run has use for them.
  let isRefused = false
  let isDone = false
  try {
    const reading = await readOldBlog(
      source,
      { ...options, timeZone: before.site.timeZone },
      { siteRoot: root, web, limits },
    )
    const plan = await planImport(reading, files, before, { ...options, web })
    if (!isDryRun) writeChanges(root, reading.source, plan)
    isDone = true
    return plan
  } catch (error) {
    isRefused = error instanceof Refusal
    throw error
  } finally {
    await web.close(!isDryRun && !isRefused && (!isDone || web.hasFailed()))
  }
}
