import { LARGEST_FILE } from '../audit-file.ts'
import { type Finding, quote, warning, withCause } from '../findings.ts'
import { decodeMarkup } from '../read/decode.ts'
import { readHtml } from '../read/html.ts'
import { oneLine } from '../rules/wording.ts'
import type { SiteSource } from '../site/source.ts'
import type { Summary } from '../site/summary.ts'
import type { ReadSite } from './site-rule.ts'

const LATER_PAGE =
  /(?:(?:^|\/)(?:page|pagina|seite|p)[-_/]?|[?&](?:page|paged|p)=)(?:[2-9]|[1-9]\d+)(?:\/(?:index\.html?)?|\.html?)?$/i
/** Below this share of common word pairs, a page is no copy of another. */
const LEAST_LIKENESS = 0.5

export function isLaterPage({ file }: Summary): boolean {
  return LATER_PAGE.test(file)
}

async function wordPairs(source: SiteSource, file: string): Promise<Set<string>> {
  const resource = await source.read(file, LARGEST_FILE)
  const words = resource.found ? oneLine(readHtml(decodeMarkup(resource.bytes, resource.charset)).text).split(' ') : []
  return new Set(words.map((word, index) => `${words[index - 1]} ${word}`))
}

async function likeness(source: SiteSource, one: string, other: string): Promise<number> {
  const [a, b] = [await wordPairs(source, one), await wordPairs(source, other)]
  const shared = [...a].filter(pair => b.has(pair)).length
  return shared / Math.max(1, a.size + b.size - shared)
}

/** A page that calls itself a copy of another, under the same title or as its next page, but shows something else. */
export async function checkPagination({ pages, source }: ReadSite): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const page of pages.values()) {
    const { file, canonical, title, noindex, isRedirect } = page
    const original = canonical && pages.get(canonical.file!)
    if (!original || original === page || noindex || isRedirect || !original.isIndexable) continue
    const isLater = isLaterPage(page) && !isLaterPage(original)
    if (!isLater && original.title !== title) continue
    if ((await likeness(source, file, original.file)) >= (isLater ? 1 : LEAST_LIKENESS)) continue
    const message =
      `The canonical link ${quote(canonical!.url)} calls this page a copy, but it shows other content, which ` +
      'Google may then miss.'
    const finding = warning(
      'pagination',
      { file, line: canonical!.line },
      message,
      'Give each page of a list its own URL as the canonical one.',
    )
    findings.push(isLater ? withCause('later pages', finding) : finding)
  }
  return findings
}
