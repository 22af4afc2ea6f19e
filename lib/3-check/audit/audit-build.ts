import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Site } from '../../1-read/catalog/types.ts'
import { BUILD_FOLDER } from '../../2-make/files/output.ts'
import { unreadable } from './audit-file.ts'
import { auditFolder } from './audit-target.ts'
import { withoutKnown } from './baseline/known.ts'
import type { Report } from './findings.ts'
import { reportOf } from './results.ts'
import { adjusted, adjusterOf, ownerSettings } from './settings.ts'

export const NOT_BUILT = unreadable(
  BUILD_FOLDER,
  'does not exist',
  'Run "npm run generate" first, or name another target.',
)

/** Audits a project's built site, at the site's URL and with the owner's settings. It makes no request. */
export async function auditBuild(root: string, site: Site): Promise<Report> {
  const adjust = adjusterOf(ownerSettings(site), [site.url])
  const folder = join(root, BUILD_FOLDER)
  if (!existsSync(folder)) return reportOf([NOT_BUILT])
  const results = await auditFolder(folder, site.url)
  const report = reportOf(adjusted(results, adjust))
  const files = results.flatMap(({ page }) => page?.file ?? [])
  return site.hasOwnPages ? withoutKnown(root, report, files, place => !!adjust(place)) : report
}
