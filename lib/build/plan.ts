import { diskFiles, type ProjectFiles } from '../catalog/files.ts'
import { loadCatalog, reportProblems } from '../catalog/load.ts'
import type { Entry, Site } from '../catalog/types.ts'
import { checkPictures } from '../images/check.ts'
import { planPages } from '../pages/plan.ts'
import type { Page } from '../pages/types.ts'

/** What one build will make. */
export interface Plan {
  files: ProjectFiles
  site: Site
  entries: Entry[]
  pages: Page[]
  /** The modules that it was read from. */
  sources: string[]
}

/** `preview` is for the dev server: it adds the drafts and the scheduled entries. */
export async function planBuild(root: string, now: Date, preview: boolean): Promise<Plan> {
  const files = diskFiles(root)
  const catalog = await loadCatalog({ files, now })
  const { site, sources } = catalog
  // A scheduled entry's picture is checked now, and not on the day when nobody is watching.
  const due = [...catalog.entries, ...catalog.unpublished.filter(entry => entry.status === 'scheduled')]
  reportProblems([...catalog.problems, ...await checkPictures(site, due, files)])
  const entries = preview ? [...catalog.unpublished, ...catalog.entries] : catalog.entries
  return { files, site, entries, pages: planPages(site, entries), sources }
}
