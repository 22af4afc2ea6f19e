import pLimit from 'p-limit'
import { progress } from '../../0-base/cli/progress.ts'
import { auditFile, LARGEST_FILE, type OnPage } from './audit-file.ts'
import { type Finding, warning, withCause } from './findings.ts'
import { FEATURES } from './google/features.ts'
import { loadVocabulary } from './load-vocabulary.ts'
import type { Result } from './results.ts'
import { checkConflictsAcrossPages, checkReferencesAcrossPages, checkRepeatedRatings } from './site-rules/entities.ts'
import { checkFeeds } from './site-rules/feeds.ts'
import { checkHeads } from './site-rules/heads.ts'
import { checkHosts } from './site-rules/hosts.ts'
import { checkImages } from './site-rules/images.ts'
import { checkLinks } from './site-rules/links.ts'
import { checkListing } from './site-rules/listing.ts'
import { checkOrphans } from './site-rules/orphans.ts'
import { checkPagination } from './site-rules/pagination.ts'
import { checkRobots } from './site-rules/robots.ts'
import { isBlocked, type ReadSite, type SiteRule } from './site-rules/site-rule.ts'
import { checkSubPath } from './site-rules/sub-path.ts'
import { checkTranslations } from './site-rules/translations.ts'
import { type Bounds, crawl } from './site/crawl.ts'
import { readRobots } from './site/robots.ts'
import { FALLBACK_PAGE, notFoundCopies, partsAndStubs } from './site/roles.ts'
import type { Sitemap } from './site/sitemap.ts'
import { type Absence, CONCURRENCY, type Resource, type SiteSource } from './site/source.ts'
import { summarizer, type Summary } from './site/summary.ts'

const SITE_RULES: SiteRule[] = [
  checkRobots,
  checkHosts,
  checkHeads,
  checkPagination,
  checkListing,
  checkLinks,
  checkSubPath,
  checkOrphans,
  checkTranslations,
  checkFeeds,
  checkImages,
  checkConflictsAcrossPages,
  checkReferencesAcrossPages,
  checkRepeatedRatings,
]

const forEachFile: ReadSite['forEachFile'] = async (label, files, job) => {
  const queue = [...files]
  const tick = progress(label, queue.length)
  return new Map(
    await pLimit(CONCURRENCY).map(queue, async file => {
      const result = await job(file)
      tick()
      return [file, result] as const
    }),
  )
}

function linkedFiles({ pages, sitemap, source }: ReadSite): Set<string> {
  const files = new Set<string | undefined>(sitemap.entries.map(entry => entry.file))
  for (const { links, images, canonical, references } of pages.values()) {
    for (const { target } of [...links, ...images]) files.add(target.file)
    for (const { id } of references) files.add(source.locate(id))
    files.add(canonical?.file)
  }
  files.delete(undefined)
  return files as Set<string>
}

const NEEDS_IMAGE = new Set(
  FEATURES.filter(({ required = [], forEligibility = [] }) => [...required, ...forEligibility].includes('image')).map(
    ({ name }) => name,
  ),
)

/** A page's own markup may be flawless, and still earn nothing for a reason outside it. */
function asPartOfSite(
  site: ReadSite,
  { file, isIndexable, images, canonical }: Summary,
  { findings, page }: Result,
): Result {
  const isOpen = isIndexable && !isBlocked(site, file)
  const pictures = images.filter(({ kind }) => kind === 'result').map(({ target }) => target)
  const lacksImage =
    pictures.length > 0 &&
    pictures.every(({ url, file }) => site.absent.has(file!) || site.robots?.blockingLine(url, 'Googlebot-Image'))
  const namesOtherHost = !!canonical && new URL(canonical.url).host !== new URL(site.source.url).host
  const richResults =
    isOpen && !namesOtherHost ? page!.richResults.filter(name => !(lacksImage && NEEDS_IMAGE.has(name))) : []
  return { findings, page: { ...page!, isIndexable: isOpen, richResults } }
}

function notFoundFinding(file: string): Finding {
  const fix = 'Remove the file and the links to it, so that the server answers 404, or restore the page.'
  return withCause(
    'copy',
    warning('not-found', { file }, 'The page is a copy of the 404 page, served as if it had been found.', fix),
  )
}

/** What is no page keeps only the findings that a visitor would meet, and a copy of the 404 page gets one for all. */
function setAsideOthers(site: ReadSite, results: Map<string, Result>, empty: string[]): void {
  for (const file of partsAndStubs(site, empty)) {
    const summary = site.pages.get(file)
    if (summary) Object.assign(summary, { isIndexable: false, noindex: true })
    results.set(file, {
      findings: results.get(file)!.findings.filter(({ rule }) => rule === 'mixed-content' || rule === 'image'),
    })
  }
  for (const summary of notFoundCopies(site)) {
    Object.assign(summary, { isIndexable: false, isNotFound: true })
    results.set(summary.file, { ...results.get(summary.file), findings: [notFoundFinding(summary.file)] })
  }
}

/**
 * Reads each page once, keeping only a summary of it, and then runs the rules that compare pages. With `bounds` it
 * follows links too.
 */
export async function auditSite(
  whole: SiteSource,
  files: Set<string>,
  sitemap: Sitemap,
  onPage?: OnPage,
  bounds?: Bounds,
): Promise<Result[]> {
  const robots = await readRobots(whole)
  const source: SiteSource = {
    ...whole,
    read: (file, maxBytes, limits) => whole.read(file, maxBytes, { ...limits, allows: robots?.allows }),
  }
  const site: ReadSite = {
    source,
    sitemap,
    robots,
    vocabulary: loadVocabulary(),
    forEachFile,
    unread: new Set(),
    pages: new Map(),
    absent: new Map(),
    redirects: new Map(),
  }
  const summarize = summarizer(source)
  const listed = new Set(sitemap.entries.map(entry => entry.file))
  const asked = new Set<string>()
  const empty: string[] = []
  const audited = new Map<string, Result>()

  async function read(file: string, maxBytes: number): Promise<Resource | Absence> {
    asked.add(file)
    const resource = await source.read(file, maxBytes, { onlyHtml: true })
    if (!resource.found) site.absent.set(file, resource)
    else if (resource.redirectedTo) site.redirects.set(file, resource.redirectedTo)
    else if (resource.isClosed && maxBytes) site.unread.add(file)
    return resource
  }

  async function auditPage(file: string): Promise<{ summary?: Summary; result: Result } | undefined> {
    const resource = await read(file, LARGEST_FILE)
    // The sitemap, link and robots rules speak for these.
    if (
      resource.found
        ? resource.redirectedTo || resource.isOtherType || resource.isClosed
        : listed.has(file) || !files.has(file)
    )
      return undefined
    const { page, result, isEmpty } = auditFile(file, resource, {
      url: source.publicUrl(file),
      noindex: FALLBACK_PAGE.test(file),
      isInSitemap: listed.has(file),
    })
    if (isEmpty) empty.push(file)
    if (!page) return { result }
    await onPage?.(page, source)
    return { summary: summarize(page, page.html!), result }
  }

  async function visit(batch: Iterable<string>): Promise<void> {
    for (const [file, page] of await forEachFile('Pages', batch, auditPage)) {
      if (page) audited.set(file, page.result)
      if (page?.summary) site.pages.set(file, page.summary)
    }
  }

  const stop = bounds ? await crawl(site, files, bounds, visit) : ((await visit(files)) ?? [])
  const isPastLimit = (file: string): boolean =>
    site.pages.size >= (bounds?.mostPages ?? Infinity) && site.unread.has(file)
  await forEachFile(
    'Links',
    [...linkedFiles(site)].filter(file => !asked.has(file) && !isPastLimit(file)),
    async file => void (await read(file, 0)),
  )
  setAsideOthers(site, audited, empty)

  const results = [...audited].map(([file, result]) =>
    result.page ? asPartOfSite(site, site.pages.get(file)!, result) : result,
  )
  for (const rule of SITE_RULES) results.push({ findings: [...(await rule(site))] })
  return [...results, { findings: stop }]
}
