import { type Finding, quote, warning } from '../findings.ts'
import { type Entity, type Graph, labelOf, linked, textOf } from '../graph.ts'
import { groupBy } from '../group-by.ts'
import type { Page } from '../page.ts'
import { claimOf } from './claims.ts'
import { conflictsAmong } from './conflicts.ts'
import { squeeze } from './wording.ts'

/** Google counts each of these as an item of its own. */
const ITEMS = ['Product', 'Article', 'Recipe', 'SoftwareApplication', 'Event', 'JobPosting']
/** Variants, dates of a show and posts in two towns share a name, and differ in one of these. */
const TELLING = ['sku', 'gtin', 'color', 'size', 'startDate', 'operatingSystem']

function nameOf(entity: Entity): string | undefined {
  return textOf(entity, 'headline') ?? textOf(entity, 'name') ?? textOf(entity, 'title')
}

function areApart(graph: Graph, one: Entity, other: Entity): boolean {
  const differs = (property: string): boolean =>
    new Set([one, other].flatMap(entity => textOf(entity, property) ?? [])).size > 1
  const towns = [one, other].map(
    entity => linked(graph, entity, 'jobLocation').flatMap(place => linked(graph, place, 'address'))[0],
  )
  return TELLING.some(differs) || new Set(towns.map(town => town && textOf(town, 'addressLocality'))).size > 1
}

/** A theme and a plug-in that agree word for word still give Google two items. */
export function* checkRepeated({ graph, vocabulary }: Page): Generator<Finding> {
  const kindOf = (entity: Entity): string | undefined => ITEMS.find(kind => entity.kinds.has(kind))
  const items = graph.entities.filter(entity => entity.isSubject && kindOf(entity) && nameOf(entity))
  if (items.length < 2) return
  for (const [first, ...others] of groupBy(items, entity => `${kindOf(entity)} ${squeeze(nameOf(entity)!)}`).values()) {
    for (const other of others.filter(other => !areApart(graph, first!, other))) {
      // The duplicate-entity rule speaks for two that disagree.
      const claims = [first!, other].map(entity =>
        claimOf(graph, entity.descriptions[0]!, { identity: '', certain: false }),
      )
      if (conflictsAmong(claims, vocabulary).length) continue
      const message =
        `The ${labelOf(other)} ${quote(nameOf(other))} is marked up at line ${first!.place.line} ` +
        'too, so Google sees two.'
      yield warning('repeated', other.place, message, 'Keep one of them, or give both the same @id.')
    }
  }
}
