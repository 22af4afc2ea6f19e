import type { Finding, Rule } from '../findings.ts'
import { type Entity, type Graph, linked } from '../graph.ts'
import { graphsOf, type Page } from '../page.ts'
import { hasListedType, type Verdict, verdictsOf } from './verdicts.ts'

/** An error of these kinds within a node costs it its rich result. */
const DISQUALIFYING: Rule[] = ['required', 'value-type', 'date', 'url', 'rating', 'breadcrumb', 'visible-text']

function spot({ line, column }: { line?: number; column?: number }): string {
  return `${line}:${column}`
}

/** Only its own parts count: a fault in its publisher or its page is not its own. */
function hasFault(graph: Graph, subject: Entity, faults: Set<string>): boolean {
  const parts = new Set([subject])
  for (const { place, properties } of parts) {
    const values = [...properties.values()].flat()
    if (faults.has(spot(place)) || values.some(value => faults.has(spot(value.place)))) return true
    for (const { node } of values) {
      const part = node && graph.entityOf(node)
      if (part && (!part.isSubject || part.kinds.has('Rating') || part.kinds.has('Review'))) parts.add(part)
    }
  }
  return false
}

function meetsAll(graph: Graph, verdict: Verdict): boolean {
  const { entity, feature, gaps } = verdict
  if (feature.retired || feature.onlyIf || !hasListedType(verdict)) return false
  if (feature.name === 'Breadcrumb' && linked(graph, entity, 'itemListElement').length < 2) return false
  return gaps.every(({ level }) => level === 'recommended' || level === 'optional')
}

/** The rich results whose every requirement a page meets, given its findings. Whether one is shown is up to Google. */
export function richResultsOf(page: Page, findings: Finding[]): string[] {
  if (page.noindex || page.isRedirect) return []
  const errors = findings.filter(({ severity, isSoftened }) => severity === 'error' || isSoftened)
  const faults = new Set(errors.filter(({ rule }) => DISQUALIFYING.includes(rule)).map(spot))
  const graphs = graphsOf(page).filter(graph => graph !== page.graph || !errors.some(({ rule }) => rule === 'context'))
  const eligible = graphs.flatMap(graph =>
    verdictsOf(graph, page.now).filter(
      verdict => meetsAll(graph, verdict) && !(faults.size && hasFault(graph, verdict.entity, faults)),
    ),
  )
  return [...new Set(eligible.map(({ feature }) => feature.name))]
}
