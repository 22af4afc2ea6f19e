import type { ProjectFiles } from './files.ts'
import { feedFile, pageFile } from './old-paths.ts'
import { quote, type Report } from './problems.ts'
import { entryPath, GENERATED_AT_ROOT, GENERATED_BESIDE_PAGE } from './slugs.ts'
import { SECTIONS, type Entry, type Redirect, type Site } from './types.ts'
import { decodePath, isAbsoluteUrl } from './url.ts'

interface Reports {
  entry: (entry: Entry) => Report
  settings: Report
}

/** Every folder that has a page, with what the page is. Drafts count, so that publishing one breaks nothing. */
function pageOwners(site: Site, entries: Entry[]): Map<string, string> {
  const owners = new Map([
    ['/', 'the home page'],
    ['/search/', 'the search page'],
  ])
  const sizes = new Map<string, number>(SECTIONS.map(type => [`/${type}/`, 0]))
  for (const { type, category, tags, authors } of entries) {
    const listings = [category, ...tags, ...(type === 'pages' ? [] : [...authors, { path: `/${type}/` }])]
    // The listings of another language give way to a redirect.
    const kept = listings
      .flatMap(listing => listing?.path ?? [])
      .filter(path => !/^\/[^/]+\/(?:tags|categories|authors)\/./.test(path))
    for (const path of kept) sizes.set(path, (sizes.get(path) ?? 0) + 1)
  }
  for (const [path, size] of sizes) {
    // Besides the listing itself: the index of its kind, and a category's part of each section.
    const index = /^\/(?:tags|categories)\//.exec(path) ?? []
    const parts = path.startsWith('/categories/') ? SECTIONS.map(type => `${path}${type}/`) : []
    for (const taken of [path, ...index, ...parts]) owners.set(taken, 'a listing')
    for (let number = 2; number <= Math.ceil(size / site.pageSize); number++)
      owners.set(`${path}page/${number}/`, 'a listing')
  }
  for (const entry of entries) owners.set(entry.path, entry.key)
  return owners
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

/** Follows redirects of the settings that lead to other redirects, so that none is a chain. Undefined for a loop. */
function finalTarget(site: Site, { from, to }: Redirect, targets: Map<string, string>): string | undefined {
  const seen = new Set([pageFile(from)])
  for (let target = to; ;) {
    const local = `${target}/`.startsWith(site.url) ? `/${target.slice(site.url.length)}` : target
    if (isAbsoluteUrl(local)) return target
    const [, path, tail] = /^([^?#]*)(.*)$/.exec(local)!
    const file = pageFile(decodePath(path!))
    const next = targets.get(file)
    if (next === undefined) return local
    if (seen.has(file)) return undefined
    seen.add(file)
    target = /[?#]/.test(next) ? next : next + tail
  }
}

/** Every redirect of the published site, each straight to its end. Reports those that loop or collide. */
export function collectRedirects(site: Site, entries: Entry[], files: ProjectFiles, reports: Reports): Redirect[] {
  const { claim } = addressBook(site, entries, files)
  const all: (Redirect & { entry?: Entry })[] = []
  for (const path of site.feedAliases) {
    const owner = claim(feedFile(path), 'a feed')
    if (owner)
      reports.settings(
        ['feedAliases'],
        `${quote(path)} cannot serve a feed, because it belongs to ${owner}. Remove it from one of the two.`,
      )
  }

  for (const entry of entries) {
    const slugs = entry.previousSlugs.map(slug => ({
      field: 'previousSlugs',
      written: slug,
      from: entryPath(entry.type, slug),
    }))
    const paths = entry.redirectFrom.map(from => ({ field: 'redirectFrom', written: from, from }))
    const own = new Set<string>()
    for (const { field, written, from } of [...slugs, ...paths]) {
      if (own.has(pageFile(from))) continue
      own.add(pageFile(from))
      const owner = claim(pageFile(from), entry.key)
      // For an earlier slug, the owner may have a redirect page of their own.
      if (!owner || (field === 'previousSlugs' && owner.startsWith('public/')))
        all.push({ from, to: entry.path, entry })
      else if (owner === entry.key)
        reports.entry(entry)(
          [field],
          `${quote(written)} is this entry's own address, so the redirect would be a loop. Remove it.`,
        )
      else
        reports.entry(entry)(
          [field],
          `${quote(written)} cannot redirect here, because ${from} belongs to ${owner}. Remove it from one of the two.`,
        )
    }
  }

  const published = all.filter(({ entry }) => entry!.status === 'published').map(({ from, to }) => ({ from, to }))
  const targets = new Map([...all, ...site.redirects].map(({ from, to }) => [pageFile(from), to]))
  const pages = pageOwners(site, entries)
  for (const redirect of site.redirects) {
    const { from } = redirect
    const owner = claim(pageFile(from), 'another redirect')
    const to = finalTarget(site, redirect, targets)
    if (owner)
      reports.settings(
        ['redirects', from],
        `${from} cannot redirect, because it belongs to ${owner}. Remove it from one of the two.`,
      )
    else if (!to)
      reports.settings(
        ['redirects', from],
        `${from} leads to ${redirect.to} and on in a loop. Point one of those redirects at a page.`,
      )
    // Without its closing slash, a page's address would redirect once more.
    else
      published.push({
        from,
        to: to.replace(/^[^?#]*/, path => (pages.has(`${decodePath(path)}/`) ? `${path}/` : path)),
      })
  }
  return published
}
