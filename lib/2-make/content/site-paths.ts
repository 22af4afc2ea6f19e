import { posix } from 'node:path'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { feedFile, pageFile } from '../../1-read/catalog/old-paths.ts'
import { storedPath } from '../../1-read/catalog/other-case.ts'
import { GENERATED_AT_ROOT, GENERATED_BESIDE_PAGE } from '../../1-read/catalog/slugs.ts'
import type { Entry, Redirect, Site } from '../../1-read/catalog/types.ts'

/** What is at a path of the built site. Paths start at the site's root and are not encoded. */
export type Resident =
  | { kind: 'page'; path: string }
  | { kind: 'public'; path: string; file: string }
  | { kind: 'generated'; path: string }
  | { kind: 'redirect'; to: string }
  | { kind: 'unpublished'; entry: Entry }

/** What the addresses in a body can lead to. */
export interface SitePaths {
  site: Site
  files: ProjectFiles
  at: (path: string) => Resident | undefined
  /** The entry whose body this file is. One that is in the build comes first. */
  withBody: (file: string) => Resident | undefined
  /** Whether a file is one of those that the catalog is read from. */
  isSource: (file: string) => boolean
}

interface SiteContents {
  site: Site
  files: ProjectFiles
  pagePaths: string[]
  /** Those of the listings and of the other languages. */
  feedPaths?: string[]
  entries: Entry[]
  /** Those that this build leaves out. */
  withheld: Entry[]
  redirects: Redirect[]
  sources: string[]
}

export function sitePaths({
  site,
  files,
  pagePaths,
  feedPaths = [],
  entries,
  withheld,
  redirects,
  sources,
}: SiteContents): SitePaths {
  const byFile = new Map<string, Resident>()
  const byBody = new Map<string | undefined, Resident>()
  for (const entry of withheld) {
    // Only an old address is let off: a link to the page's own has always been a dead link that the audit reports.
    for (const path of entry.redirectFrom) byFile.set(pageFile(path), { kind: 'unpublished', entry })
    byBody.set(entry.body?.normalize(), { kind: 'unpublished', entry })
  }
  for (const entry of entries.toReversed()) byBody.set(entry.body?.normalize(), { kind: 'page', path: entry.path })
  for (const { from, to } of redirects) byFile.set(pageFile(from), { kind: 'redirect', to })
  for (const path of pagePaths) byFile.set(pageFile(path), { kind: 'page', path })
  for (const path of feedPaths) byFile.set(pageFile(path), byFile.get(pageFile(path)) ?? { kind: 'generated', path })
  for (const path of site.feedAliases) byFile.set(pageFile(path), { kind: 'generated', path: feedFile(path) })
  for (const name of GENERATED_AT_ROOT)
    byFile.set(pageFile(`/${name}`), byFile.get(`/${name}`) ?? { kind: 'generated', path: `/${name}` })

  function at(path: string): Resident | undefined {
    const stored = storedPath(files, `public${path}`)
    if (stored) return { kind: 'public', path: stored.slice('public'.length), file: stored }
    const known = byFile.get(pageFile(path)) ?? byFile.get(pageFile(path.normalize()))
    if (known) return known
    const index = storedPath(files, `public${pageFile(path)}`)
    if (index) return { kind: 'page', path: posix.join(posix.dirname(index.slice('public'.length)), '/') }
    const isBesidePage =
      GENERATED_BESIDE_PAGE.test(posix.basename(path)) && byFile.get(pageFile(posix.dirname(path)))?.kind === 'page'
    if (isBesidePage || /^\/(?:_nuxt|pagefind|__sitemap__)\//.test(path)) return { kind: 'generated', path }
    // Most static hosts serve `/notes.html` at `/notes` too.
    return byFile.get(`${path}.html`)
  }
  const sourceFiles = new Set(sources.map(file => file.normalize()))
  return {
    site,
    files,
    at,
    withBody: file => byBody.get(file.normalize()),
    isSource: file => sourceFiles.has(file.normalize()),
  }
}
