import { checkPage } from './check-page.ts'
import { error } from './findings.ts'
import { richResultsOf } from './google/eligible.ts'
import { loadVocabulary } from './load-vocabulary.ts'
import { hasStructuredData, type Page, readPage } from './page.ts'
import { decodeMarkup } from './read/decode.ts'
import { hasNoMarkup, isData } from './read/not-a-page.ts'
import type { Result } from './results.ts'
import { type Absence, MEGABYTE, type Resource, type SiteSource } from './site/source.ts'

export const LARGEST_FILE = 20 * MEGABYTE

/** Sees each page while it is in memory. A lone file has no source. */
export type OnPage = (page: Page, source?: SiteSource) => Promise<void>

export function unreadable(file: string, reason: string, fix: string): Result {
  return { findings: [error('file', { file }, `Not audited: it ${reason}.`, fix)] }
}

/** How a page of a site is served. */
interface Served {
  url: string
  noindex: boolean
  isInSitemap: boolean
}

/** Runs the rules that one file can answer. */
export function auditFile(
  file: string,
  resource: Resource | Absence,
  served?: Served,
): { page?: Page; result: Result; isEmpty?: boolean } {
  if (!resource.found) return { result: unreadable(file, resource.reason, 'Check the name and the permissions.') }
  if (resource.truncated) {
    return {
      result: unreadable(
        file,
        `is too large, over ${LARGEST_FILE / MEGABYTE} MB`,
        'Split it, or move inlined data into files of their own.',
      ),
    }
  }
  const text = decodeMarkup(resource.bytes, resource.charset)
  if (!text.trim()) return { result: unreadable(file, 'is empty', 'Generate it again, or remove it.'), isEmpty: true }
  if (served && (isData(text) || (!served.isInSitemap && hasNoMarkup(text)))) return { result: { findings: [] } }
  if (!served && /\.html?$/i.test(file) && isData(text)) {
    return {
      result: unreadable(file, 'is a feed or data, not a page', 'Name a page, or give JSON-LD the ending .jsonld.'),
    }
  }
  if (!served && !/\.(?:x?html?|json|jsonld)$/i.test(file) && !/^\s*[<[{]/.test(text)) {
    return {
      result: unreadable(file, 'is neither HTML nor JSON-LD', 'Name a folder, an HTML or JSON-LD file, or a URL.'),
    }
  }
  const page = readPage(
    { file, text, url: served?.url, noindex: served?.noindex || resource.noindex },
    loadVocabulary(),
  )
  const findings = checkPage(page)
  const facts = {
    file,
    isIndexable: !page.noindex,
    hasStructuredData: hasStructuredData(page),
    richResults: richResultsOf(page, findings),
  }
  // A message holds pieces of the page's source, which would keep all of it in memory. A clone does not.
  return { page, result: { findings: structuredClone(findings), page: facts } }
}
