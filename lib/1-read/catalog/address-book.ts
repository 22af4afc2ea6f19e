/** What is at each address of the site. Drafts count, so that publishing one breaks nothing. */
import { fileOfFields } from './entry-place.ts'
import type { ProjectFiles } from './files.ts'
import { besidePage } from './paths.ts'
import type { Report } from './problems.ts'
import { listedSections, sectionOf } from './sections.ts'
import { GENERATED_AT_ROOT, GENERATED_BESIDE_PAGE } from './slugs.ts'
import type { Entry, Site } from './types.ts'

/** Every listing that gives way to nothing, with what it is. */
function listingOwners(site: Site, entries: Entry[]): Map<string, string> {
  if (site.hasOwnPages) return new Map()
  const owners = new Map([
    ['/', 'the home page'],
    ['/search/', 'the search page'],
  ])
  const sections = listedSections(site)
  const sizes = new Map<string, number>(sections.map(({ path }) => [path, 0]))
  for (const { type, section, category, tags, authors } of entries) {
    const listings = [category, ...tags, ...(type === 'pages' ? [] : [...authors, sectionOf(site, section)])]
    // The listings of another language give way to a redirect.
    const kept = listings
      .flatMap(listing => listing?.path ?? [])
      .filter(path => !/^\/[^/]+\/(?:tags|categories|authors)\/./.test(path))
    for (const path of kept) sizes.set(path, (sizes.get(path) ?? 0) + 1)
  }
  for (const [path, size] of sizes) {
    // Besides the listing itself: the index of its kind, and a category's part of each section.
    const index = /^\/(?:tags|categories)\//.exec(path) ?? []
    const parts = path.startsWith('/categories/') ? sections.map(({ name }) => `${path}${name}/`) : []
    const section = sections.find(other => other.path === path && other.isDeclared)
    const owner = section ? `the listing of ${section.name}` : 'a listing'
    for (const taken of [path, ...index, ...parts, ...laterPages(site, path, size)]) owners.set(taken, owner)
  }
  return owners
}

/** The paths of a listing's pages after the first. */
export function laterPages({ pageSize }: Site, path: string, size: number): string[] {
  return Array.from({ length: Math.ceil(size / pageSize) - 1 }, (_, index) => `${path}page/${index + 2}/`)
}

/** Every folder that has a page, with what the page is. */
export function pageOwners(site: Site, entries: Entry[]): Map<string, string> {
  return new Map([...listingOwners(site, entries), ...entries.map(({ path, key }) => [besidePage(path), key] as const)])
}

/** Reports two things at one address. Capitals don't count, since macOS and Windows would write both to one folder. */
export function checkAddresses(site: Site, entries: Entry[], reportFor: (entry: Entry) => Report): void {
  const owners = new Map([...listingOwners(site, entries)].map(([path, owner]) => [path.toLowerCase(), owner]))
  for (const entry of entries) {
    const address = besidePage(entry.path).toLowerCase()
    const owner = owners.get(address)
    if (!owner) owners.set(address, `${entry.key} (${fileOfFields(entry)})`)
    else {
      reportFor(entry)(
        [],
        `${entry.path} is the address of both ${entry.key} and ${owner}. Give one of the two another slug or permalink.`,
      )
    }
  }
}

/** Gives each file of the built site one owner. */
export function addressBook(
  site: Site,
  entries: Entry[],
  files: ProjectFiles,
): { claim: (file: string, owner: string) => string | undefined } {
  const pages = pageOwners(site, entries)
  const claimed = new Map(GENERATED_AT_ROOT.map(name => [`/${name}`, "the site's own files"]))
  const folders = new Map<string, string>()
  function ownerOf(file: string): string | undefined {
    const cut = file.lastIndexOf('/') + 1
    const page = GENERATED_BESIDE_PAGE.test(file.slice(cut)) ? pages.get(file.slice(0, cut)) : undefined
    return page ?? claimed.get(file) ?? (files.has(`public${file}`) ? `public${file}` : undefined)
  }
  return {
    /** Gives the earlier owner, if there is one. */
    claim(file, owner) {
      // A file cannot also be a folder.
      const above = [...file.matchAll(/(?<=.)\//g)].map(({ index }) => file.slice(0, index))
      const earlier = [file, ...above].map(ownerOf).find(Boolean) ?? folders.get(file) ?? pages.get(`${file}/`)
      if (earlier) return earlier
      claimed.set(file, owner)
      for (const folder of above) folders.set(folder, owner)
    },
  }
}
