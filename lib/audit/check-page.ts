import type { Finding } from './findings.ts'
import type { Page, PageRule } from './page.ts'
import { checkBreadcrumbs } from './rules/breadcrumbs.ts'
import { checkConflicts } from './rules/conflicts.ts'
import { checkDateOrder } from './rules/dates.ts'
import { checkFaq } from './rules/faq.ts'
import { checkFormats } from './rules/formats.ts'
import { checkHead } from './rules/head.ts'
import { checkPrices } from './rules/prices.ts'
import { checkRatings } from './rules/ratings.ts'
import { checkReferences } from './rules/references.ts'
import { checkRichResults } from './rules/rich-results.ts'
import { checkTerms } from './rules/terms.ts'
import { checkValues } from './rules/values.ts'
import { checkVisibleNumbers } from './rules/visible-numbers.ts'
import { checkVisibleText } from './rules/visible-text.ts'

const PAGE_RULES: PageRule[] = [
  checkTerms,
  checkValues,
  checkDateOrder,
  checkPrices,
  checkRatings,
  checkRichResults,
  checkBreadcrumbs,
  checkFaq,
  checkConflicts,
  checkReferences,
  checkFormats,
  checkVisibleText,
  checkVisibleNumbers,
  checkHead,
]

/** The rules that one file can answer. Nothing they import needs Node, so they also run in a browser. */
export function checkPage(page: Page): Finding[] {
  return page.readingFindings.concat(PAGE_RULES.flatMap(rule => [...rule(page)]))
}
