import { readOwnerText } from '../../0-base/text/owner-text.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { diskFiles, type ProjectFiles } from '../../1-read/catalog/files.ts'
import { setUpdatedFromGit } from '../../1-read/catalog/git-dates.ts'
import { homeBody, homeFile } from '../../1-read/catalog/home.ts'
import { loadCatalog, reportProblems, reportUnreadable } from '../../1-read/catalog/load.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem, Redirect, Site } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import { sitePaths, type SitePaths } from '../content/site-paths.ts'
import { checkPictures } from '../images/check.ts'
import { measureCovers } from '../images/cover.ts'
import { siteFeeds } from '../outputs/feeds.ts'
import { checkNamedPages } from '../pages/check-links.ts'
import { planOwnPages } from '../pages/own-pages.ts'
import { type ListingFeed, planSite } from '../pages/plan.ts'
import { takenBy } from '../pages/taken.ts'
import { withReplies } from '../replies/pages.ts'
import { type PageText, textComponents, type TextComponents } from './text-components.ts'

/** What one build will make. */
export interface Plan {
  files: ProjectFiles
  site: Site
  entries: Entry[]
  /** The drafts and the scheduled entries that this build leaves out. */
  withheld: Entry[]
  /** The entries that wait for their date. None in the dev server, which has them in `entries`. */
  scheduled: Entry[]
  pages: Page[]
  /** The feeds beside the listings. */
  feeds: ListingFeed[]
  redirects: Redirect[]
  paths: SitePaths
  components: TextComponents
  /** The modules that it was read from. */
  sources: string[]
  /** The folders that the registries read. */
  folders: string[]
  /** For the dev server, which goes on without the entries that they are about. A build has none. */
  errors: Problem[]
}

/** Gives each text that can be read, and notes the others in `problems`. */
function readBodies(
  entries: Pick<Entry, 'path' | 'body' | 'lang' | 'vault'>[],
  files: ProjectFiles,
  problems: Problem[],
): PageText[] {
  return entries.flatMap(({ path, body, lang, vault }) => {
    const read = body && files.has(body) ? readOwnerText(files.read(body), lang) : undefined
    if (!read || !('problem' in read)) return read ? { path, vault, source: read.text } : []
    problems.push({ severity: 'error', file: body!, place: [`line ${read.line}`], message: read.problem })
    return []
  })
}

function homeTexts(site: Site, files: ProjectFiles, problems: Problem[]): PageText[] {
  return site.languages.flatMap(lang => {
    const [path, written] = [inEdition(site, lang, '/'), homeBody(site, lang) ?? '']
    const body = homeFile(written, files)
    return body ? readBodies([{ path, lang, body }], files, problems) : { path, source: written }
  })
}

/** `preview` is for the dev server: it adds the drafts and the scheduled entries. */
export async function planBuild(root: string, now: Date, preview: boolean): Promise<Plan> {
  const files = diskFiles(root)
  const catalog = await loadCatalog({ files, now }).catch(reportUnreadable)
  const { site, sources, folders, redirects, unpublished } = catalog
  // A scheduled entry's files are checked now, and not on the day when nobody is watching.
  const due = [...catalog.entries, ...unpublished, ...catalog.invalid].filter(entry => entry.status !== 'draft')
  const entries = preview ? [...unpublished, ...catalog.entries] : catalog.entries
  const problems = [...catalog.problems, ...(site.updatedFrom ? setUpdatedFromGit(site, entries, root) : [])]
  const withheld = preview ? [] : unpublished
  const built = new Set(entries.map(entry => entry.path))
  const texts = [
    ...readBodies(preview ? entries : due, files, problems).filter(({ path }) => built.has(path)),
    ...homeTexts(site, files, problems),
  ]
  const components = textComponents(site.hasOwnPages ? [] : texts, entries, withheld, files)
  for (const entry of entries) if (site.hasOwnPages || components.paths.has(entry.path)) entry.needsRenderer = true
  await measureCovers(preview ? entries : due, files)
  const { pages, feeds } = site.hasOwnPages
    ? planOwnPages(site, entries, files)
    : planSite(site, entries, takenBy(site, entries, redirects, files))
  problems.push(...(await checkPictures(site, due, files)), ...checkNamedPages(catalog, pages))
  const errors = preview ? problems.filter(({ severity, file }) => severity === 'error' && file !== SITE_CONFIG) : []
  reportProblems(problems.filter(problem => !errors.includes(problem)))

  const paths = sitePaths({
    site,
    files,
    entries,
    redirects,
    sources,
    pagePaths: pages.map(page => page.path),
    feedPaths: [...siteFeeds(site), ...feeds].map(feed => feed.path),
    withheld,
  })
  const scheduled = preview ? [] : unpublished.filter(entry => entry.status !== 'draft')
  return {
    files,
    site,
    entries,
    withheld,
    scheduled,
    pages: withReplies(pages, catalog, root, preview),
    feeds,
    redirects,
    paths,
    components,
    sources,
    folders,
    errors,
  }
}
