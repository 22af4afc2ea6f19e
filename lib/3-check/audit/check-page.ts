import type { Finding } from './findings.ts'
import type { Page, PageRule } from './page.ts'
import { checkBasics } from './rules/basics.ts'
import { checkBreadcrumbs } from './rules/breadcrumbs.ts'
import { checkCodes } from './rules/codes.ts'
import { checkConflicts } from './rules/conflicts.ts'
import { checkDates } from './rules/dates.ts'
import { checkEscaping } from './rules/escaping.ts'
import { checkFaq } from './rules/faq.ts'
import { checkFormats } from './rules/formats.ts'
import { checkHead } from './rules/head.ts'
import { checkLanguageCodes } from './rules/language-codes.ts'
import { checkMisplaced } from './rules/misplaced.ts'
import { checkMixedContent } from './rules/mixed-content.ts'
import { checkOwnAddress } from './rules/own-address.ts'
import { checkOwnOrigin } from './rules/own-origin.ts'
import { checkPrices } from './rules/prices.ts'
import { checkProsAndCons } from './rules/pros-cons.ts'
import { checkRatings } from './rules/ratings.ts'
import { checkReferences } from './rules/references.ts'
import { checkRepeated } from './rules/repeated.ts'
import { checkRichResults } from './rules/rich-results.ts'
import { checkScriptLinks } from './rules/script-links.ts'
import { checkSupport } from './rules/support.ts'
import { checkTerms } from './rules/terms.ts'
import { checkTitleLength } from './rules/title-length.ts'
import { checkValues } from './rules/values.ts'
import { checkVisibleNumbers } from './rules/visible-numbers.ts'
import { checkVisibleText } from './rules/visible-text.ts'

/** These see JSON-LD, and then Microdata and RDFa. */
const DATA_RULES: PageRule[] = [
  checkTerms,
  checkValues,
  checkDates,
  checkPrices,
  checkRatings,
  checkRichResults,
  checkSupport,
  checkBreadcrumbs,
  checkFaq,
  checkConflicts,
  checkRepeated,
  checkProsAndCons,
  checkReferences,
  checkVisibleText,
  checkVisibleNumbers,
]

const HTML_RULES: PageRule[] = [
  checkFormats,
  checkHead,
  checkTitleLength,
  checkLanguageCodes,
  checkMixedContent,
  checkScriptLinks,
  checkMisplaced,
  checkOwnAddress,
  checkOwnOrigin,
  checkEscaping,
  checkCodes,
  checkBasics,
]

function run(rules: PageRule[], page: Page): Finding[] {
  return rules.flatMap(rule => [...rule(page)])
}

/** Microdata mostly comes with a theme or a pasted snippet, and no fault in it keeps a page from being indexed. */
function softened(finding: Finding): Finding {
  return finding.severity === 'error' ? { ...finding, severity: 'warning', isSoftened: true } : finding
}

/** The rules that one file can answer. Nothing they import needs Node, so they also run in a browser. */
export function checkPage(page: Page): Finding[] {
  const inline = page.inlineGraph ? run(DATA_RULES, { ...page, graph: page.inlineGraph }).map(softened) : []
  return [...page.readingFindings, ...run(DATA_RULES, page), ...inline, ...run(HTML_RULES, page)]
}
