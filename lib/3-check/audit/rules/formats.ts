import { type Finding, warning, withCause } from '../findings.ts'
import { verdictsOf } from '../google/verdicts.ts'
import { labelOf } from '../graph.ts'
import { hasStructuredData, type Page } from '../page.ts'

/** A theme's Microdata for its header does no harm. Two accounts of one thing can disagree. */
function* checkOverlap({ graph, inlineGraph, html, now }: Page): Generator<Finding> {
  if (!inlineGraph) return
  const inJson = new Set(verdictsOf(graph, now).map(({ feature }) => feature.name))
  const twice = verdictsOf(inlineGraph, now).find(({ feature }) => inJson.has(feature.name))
  if (!twice) return
  const format = html!.otherFormat!.name
  const message = `The page describes its ${labelOf(twice.entity)} in ${format} as well as JSON-LD, and the two can disagree.`
  yield withCause(
    message,
    warning('mixed-formats', twice.entity.place, message, `Move what the ${format} says into the JSON-LD.`),
  )
}

export function* checkFormats(page: Page): Generator<Finding> {
  const { file, html, noindex, isRedirect } = page
  if (!html) return
  yield* checkOverlap(page)
  if (html.blocks.length || hasStructuredData(page) || noindex || isRedirect) return
  const message = html.otherFormat
    ? `The page's ${html.otherFormat.name} has no schema.org type, and Google reads no other.`
    : 'The page has no structured data.'
  yield warning('recommended', { file }, message, 'Add a <script type="application/ld+json"> block that describes it.')
}
