import pLimit from 'p-limit'
import { progress } from '../../0-base/cli/progress.ts'
import { auditFile, LARGEST_FILE, type OnPage } from './audit-file.ts'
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
import { checkTranslations } from './site-rules/translations.ts'
import { readRobots } from './site/robots.ts'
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
  checkOrphans,
  checkTranslations,
  checkFeeds,
  checkImages,
  checkConflictsAcrossPages,
  checkReferencesAcrossPages,
  checkRepeatedRatings,
]

/** Hosts serve these for URLs that don't exist, so they are never indexed under their own. */
const FALLBACK_PAGE = /(?:^|\/)(?:200|403|404|500|50x)\.html$|^404\/index\.html$/

const forEachFile: ReadSite['forEachFile'] = async (label, files, job) => {
  const queue = [...files]
  const tick = progress(label, queue.length)
  return new Map(await pLimit(CONCURRENCY).map(queue, async (file) => {
    const result = await job(file)
    tick()
    return [file, result] as const
  }))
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

const NEEDS_IMAGE = new Set(FEATURES
  .filter(({ required = [], forEligibility = [] }) => [...required, ...forEligibility].includes('image'))
  .map(({ name }) => name))

/** A page's own markup may be flawless, and still earn nothing for a reason outside it. */
function asPartOfSite(site: ReadSite, { file, isIndexable, images }: Summary, { findings, page }: Result): Result {
  const isOpen = isIndexable && !isBlocked(site, file)
  const pictures = images.filter(({ kind }) => kind === 'result').map(({ target }) => target)
  const lacksImage = pictures.length > 0 && pictures.every(({ url, file }) => site.absent.has(file!) || site.robots?.blockingLine(url, 'Googlebot-Image'))
  const richResults = isOpen ? page!.richResults.filter(name => !(lacksImage && NEEDS_IMAGE.has(name))) : []
  return { findings, page: { ...page!, isIndexable: isOpen, richResults } }
}

/** Reads each page once, keeping only a summary of it, and then runs the rules that compare pages. */
export async function auditSite(source: SiteSource, files: Set<string>, sitemap: Sitemap, onPage?: OnPage): Promise<Result[]> {
  const robots = await readRobots(source)
  const site: ReadSite = {
    source,
    sitemap,
    robots,
    vocabulary: loadVocabulary(),
    forEachFile,
    read: files,
    pages: new Map(),
    absent: new Map(),
    redirects: new Map(),
  }
  const summarize = summarizer(source)
  async function read(file: string, maxBytes: number): Promise<Resource | Absence> {
    const resource = await source.read(file, maxBytes)
    if (!resource.found) site.absent.set(file, resource)
    else if (resource.redirectedTo) site.redirects.set(file, resource.redirectedTo)
    return resource
  }

  const listed = new Set(sitemap.entries.map(entry => entry.file))
  const audited = await forEachFile('Pages', files, async (file) => {
    const resource = await read(file, LARGEST_FILE)
    // The sitemap rule speaks for these.
    if (resource.found ? resource.redirectedTo || resource.isOtherType : listed.has(file)) return undefined
    const { page, result } = auditFile(file, resource, { url: source.publicUrl(file), noindex: FALLBACK_PAGE.test(file), isInSitemap: listed.has(file) })
    if (!page) return { result }
    await onPage?.(page, source)
    return { summary: summarize(page, page.html!), result }
  })
  for (const [file, page] of audited) if (page?.summary) site.pages.set(file, page.summary)

  await forEachFile('Links', [...linkedFiles(site)].filter(file => !files.has(file)), async file => void await read(file, 0))
  const results: Result[] = [...audited.values()].flatMap(page => page?.summary ? asPartOfSite(site, page.summary, page.result) : page?.result ?? [])
  for (const rule of SITE_RULES) results.push({ findings: [...await rule(site)] })
  return results
}
