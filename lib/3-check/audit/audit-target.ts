import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../../0-base/cli/errors.ts'
import { listFiles } from '../../2-make/files/list.ts'
import { isWebUrl, UNKNOWN_SITE, withoutFragment, withoutStandIn } from './address.ts'
import { auditFile, LARGEST_FILE, type OnPage, unreadable } from './audit-file.ts'
import { auditSite } from './audit-site.ts'
import { type Finding, quote } from './findings.ts'
import type { Result } from './results.ts'
import { PAGES_BEYOND_SITEMAP } from './site/crawl.ts'
import { folderSource, readStart } from './site/folder.ts'
import { fetchStart } from './site/http.ts'
import { inferSiteUrl } from './site/infer-url.ts'
import { foldersAbove, liveSource } from './site/live.ts'
import { findSitemaps, readSitemap } from './site/sitemap.ts'
import type { Absence, Resource } from './site/source.ts'

/** Search engines ask for these as proof of ownership. They are not pages. */
const OWNERSHIP_PROOF =
  /^(?:google[\da-f]{16}|yandex_[\da-f]+|baidu_verify_[\w-]+|naver[\da-f]{32}|pinterest-[\da-f]+)\.html$/

function mapFindings(results: Result[], change: (finding: Finding) => Finding): Result[] {
  return results.map(result => ({ ...result, findings: result.findings.map(change) }))
}

async function auditAlone(file: string, resource: Resource | Absence, onPage?: OnPage): Promise<Result> {
  const { page, result } = auditFile(file, resource)
  if (page) await onPage?.(page)
  return result
}

/** Audits the HTML pages as one site, at `siteUrl` or where they say they are. Each `.jsonld` file is audited alone. */
export async function auditFolder(folder: string, siteUrl?: string, onPage?: OnPage): Promise<Result[]> {
  let files: string[]
  try {
    files = listFiles(folder, name => name === 'node_modules' || name === '.git').sort()
  } catch (error) {
    return [unreadable(folder, `cannot be read (${messageOf(error)})`, 'Check the permissions.')]
  }
  const pages = files.filter(file => /\.html?$/i.test(file) && !OWNERSHIP_PROOF.test(file))
  const results: Result[] = []
  for (const file of files.filter(file => /\.jsonld$/i.test(file)))
    results.push(await auditAlone(file, readStart(join(folder, file), LARGEST_FILE), onPage))
  if (!pages.length) {
    if (results.length) return results
    return [
      unreadable(folder, 'holds no pages', 'Build the site first, and name the folder that holds its index.html.'),
    ]
  }
  const { url, aliases } = siteUrl ? { url: siteUrl, aliases: [] } : inferSiteUrl(folder, files, pages)
  const source = folderSource(folder, files, url, aliases)
  const ofSite = await auditSite(
    source,
    new Set(pages),
    await readSitemap(source, await findSitemaps(source, [source.url])),
    onPage,
  )
  return results.concat(
    url === UNKNOWN_SITE
      ? mapFindings(ofSite, finding => ({ ...finding, message: withoutStandIn(finding.message) }))
      : ofSite,
  )
}

/** Among several targets, `index.html` alone would not say whose it is. */
async function auditFolderByName(folder: string, onPage?: OnPage): Promise<Result[]> {
  const named = <Item extends { file: string }>(item: Item): Item =>
    item.file === folder ? item : { ...item, file: join(folder, item.file) }
  const results = await auditFolder(folder, undefined, onPage && ((page, source) => onPage(named(page), source)))
  return results.map(({ findings, page }) => ({ findings: findings.map(named), page: page && named(page) }))
}

/** Audits the page at `url`, those in its site's sitemap, and those that their links lead to. */
export async function auditUrl(url: string, onPage?: OnPage, mostPages?: number): Promise<Result[]> {
  const asked = new URL(withoutFragment(url))
  if (asked.username || asked.password) {
    return [
      unreadable(
        asked.origin + asked.pathname,
        'has a user name or password in its URL',
        'Audit the built folder instead.',
      ),
    ]
  }
  const start = await fetchStart(asked.href, LARGEST_FILE)
  if (!start.found) return [unreadable(url, start.reason, 'Check the URL, and that the site is up.')]
  const startUrl = start.redirectedTo ?? asked.href
  if (new URL(startUrl).origin !== asked.origin)
    return [unreadable(url, `redirects to another origin, ${quote(startUrl)}`, 'Audit that URL instead.')]

  const source = liveSource(startUrl, start)
  const isSitemap = start.isOtherType && /\.xml(?:\.gz)?$/.test(asked.pathname)
  if (start.isOtherType && !isSitemap) return [await auditAlone(startUrl, start, onPage)]
  const sitemap = await readSitemap(source, isSitemap ? [startUrl] : await findSitemaps(source, foldersAbove(startUrl)))
  const isPreview = !sitemap.entries.length || sitemap.entries.some(entry => new URL(entry.url).origin !== asked.origin)
  const files = new Set([startUrl, ...sitemap.entries.map(entry => entry.file)])
  // One host may carry several sites. This one is the deepest folder that holds all the pages known so far.
  const root = foldersAbove(startUrl).find(folder =>
    [...files].every(file => `${file}/`.startsWith(folder) || file === startUrl),
  )!
  const bounds = { root, mostPages: mostPages ?? files.size + PAGES_BEYOND_SITEMAP }
  const results = await auditSite(
    isPreview ? source : liveSource(startUrl, start, false),
    files,
    sitemap,
    onPage,
    bounds,
  )
  return results.some(result => result.page)
    ? results
    : [...results, unreadable(url, 'leads to no pages', "Name the site's home page.")]
}

/** Audits folders, files and URLs. A target that cannot be audited gives an error finding. */
export async function auditTargets(targets: string[], onPage?: OnPage, mostPages?: number): Promise<Result[]> {
  const results: Result[][] = []
  for (const target of new Set(targets)) {
    if (isWebUrl(target)) {
      results.push(await auditUrl(target, onPage, mostPages))
    } else if (!existsSync(target)) {
      results.push([
        unreadable(
          target,
          'does not exist',
          'Name a folder, an HTML or JSON-LD file, or a URL that starts with https://.',
        ),
      ])
    } else if (!statSync(target).isDirectory()) {
      results.push([await auditAlone(target, readStart(target, LARGEST_FILE), onPage)])
    } else if (targets.length === 1) {
      results.push(await auditFolder(target, undefined, onPage))
    } else {
      results.push(await auditFolderByName(target, onPage))
    }
  }
  return results.length === 1
    ? results[0]!
    : results.flatMap((ofOne, index) => mapFindings(ofOne, finding => ({ ...finding, target: String(index) })))
}
