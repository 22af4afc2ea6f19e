import { addressBook, laterPages, pageOwners } from './address-book.ts'
import { pathWithSlug } from './addresses.ts'
import { editionOf, inEdition } from './editions.ts'
import type { ProjectFiles } from './files.ts'
import { feedFile, pageFile } from './old-paths.ts'
import { besidePage } from './paths.ts'
import { quote, type Report } from './problems.ts'
import { listedSections, sectionOf } from './sections.ts'
import { defaultPath } from './slugs.ts'
import type { Entry, Redirect, Site } from './types.ts'
import { decodePath, isAbsoluteUrl } from './url.ts'

interface Reports {
  entry: (entry: Entry) => Report
  settings: Report
}

type Move = Redirect & { entry?: Entry }

/** From where a section's listing is by default to where the owner has put it, in each language. */
function movedListings(site: Site, entries: Entry[]): Redirect[] {
  const moved = listedSections(site).filter(
    ({ name, path, redirectsDefaults }) => redirectsDefaults && path !== `/${name}/`,
  )
  return moved.flatMap(({ name, path }) =>
    site.languages.flatMap(lang => {
      const size = entries.filter(
        entry => entry.section === name && entry.status === 'published' && editionOf(site, entry.lang) === lang,
      ).length
      if (!size && lang !== site.language) return []
      const [from, to] = [inEdition(site, lang, `/${name}/`), inEdition(site, lang, path)]
      return ['', ...laterPages(site, '', size)].map(page => ({ from: from + page, to: to + page }))
    }),
  )
}

/** The addresses that things had before the owner chose others. Nobody wrote them, so they give way to anything. */
function impliedMoves(site: Site, entries: Entry[]): Move[] {
  const ofEntries = entries.flatMap(entry => {
    const section = sectionOf(site, entry.section)
    const defaults = [entry.slug, ...entry.previousSlugs].map(slug => defaultPath(section.name, slug))
    const paths = [...(section.redirectsDefaults ? defaults : []), pathWithSlug(section, entry, entry.slug)]
    const earlier = site.hasOwnPages ? [] : paths.filter(from => from !== entry.path)
    return earlier.map(from => ({ from, to: entry.path, entry }))
  })
  return [...ofEntries, ...movedListings(site, entries)]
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
  const all: Move[] = []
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
      from: pathWithSlug(sectionOf(site, entry.section), entry, slug),
    }))
    const paths = entry.redirectFrom.map(from => ({ field: 'redirectFrom', written: from, from }))
    // An entry that has moved may be back at an old address.
    const own = new Set(entry.path === defaultPath(entry.section, entry.slug) ? [] : [pageFile(entry.path)])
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

  const written = new Set(site.redirects.map(({ from }) => pageFile(from)))
  for (const move of impliedMoves(site, entries)) {
    if (!written.has(pageFile(move.from)) && !claim(pageFile(move.from), move.entry?.key ?? 'a listing')) all.push(move)
  }

  const published = all
    .filter(({ entry }) => !entry || entry.status === 'published')
    .map(({ from, to }) => ({ from, to }))
  const pages = pageOwners(site, entries)
  const free = site.redirects.filter(({ from }) => !pages.has(besidePage(from)))
  const targets = new Map([...all, ...free].map(({ from, to }) => [pageFile(from), to]))
  for (const redirect of site.redirects) {
    const { from } = redirect
    // What it led to has moved to this very address.
    if (pages.has(besidePage(from)) && targets.get(pageFile(redirect.to)) === besidePage(from)) continue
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
        to: to.replace(/^[^?#]*/, path => (!site.hasOwnPages && pages.has(`${decodePath(path)}/`) ? `${path}/` : path)),
      })
  }
  return published
}
