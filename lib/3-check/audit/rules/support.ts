import { type Finding, info, warning, withCause } from '../findings.ts'
import { FRAME_TYPES, LONE_PARTS, RETIRED, UNCHECKED } from '../google/features.ts'
import { appliesTo } from '../google/gaps.ts'
import { GOOGLE_PAGES } from '../google/types.ts'
import { verdictsOf } from '../google/verdicts.ts'
import { type Entity, type Graph, labelOf, placeOf } from '../graph.ts'
import type { Page } from '../page.ts'

const KEEP = 'That is no reason to remove the markup: other readers may use it.'
const PART_TYPES = Object.values(LONE_PARTS)
  .flat()
  .flatMap(shape => shape.types!)

function note(entity: Entity, message: string): Finding {
  return withCause(message, info('support', entity.place, message, KEEP))
}

function whyNoResult(entity: Entity): string | undefined {
  const unchecked = Object.keys(UNCHECKED).find(type => entity.kinds.has(type))
  if (unchecked) return UNCHECKED[unchecked]
  if (PART_TYPES.some(type => entity.kinds.has(type))) return 'Google reads it only as a part of something else'
  return 'Google documents no rich result for it'
}

function* checkRetired(graph: Graph, entity: Entity): Generator<Finding> {
  for (const retired of RETIRED) {
    if (!appliesTo(graph, entity, retired) || retired.except?.some(type => entity.kinds.has(type))) continue
    yield note(entity, `${retired.types[0]} earns no ${retired.name} rich result, which Google ${retired.what}.`)
  }
}

/** Says where valid markup earns nothing from Google, so that silence is not taken for a promise. */
export function* checkSupport({ graph, now }: Page): Generator<Finding> {
  const verdicts = verdictsOf(graph, now)
  const judged = new Set(verdicts.map(({ entity }) => entity))
  const starred = new Set(
    verdicts.filter(({ feature }) => feature.source === 'review-snippet').map(({ entity }) => entity),
  )
  for (const entity of graph.entities) {
    if (!entity.isSubject || !entity.types.length || entity.hasUnknownType) continue
    const retired = [...checkRetired(graph, entity)]
    yield* retired
    if (entity.properties.has('aggregateRating') && !starred.has(entity)) {
      const fix = `Move the rating to the thing that was rated. See ${GOOGLE_PAGES}review-snippet`
      yield warning(
        'required',
        placeOf(entity, 'aggregateRating'),
        `Google shows no stars for ${labelOf(entity)}, and reports a rating on it as invalid.`,
        fix,
      )
    }
    if (
      retired.length ||
      judged.has(entity) ||
      entity.usedAs.has('publisher') ||
      FRAME_TYPES.some(type => entity.kinds.has(type))
    )
      continue
    if (entity.kinds.has('Organization')) continue
    yield note(entity, `${labelOf(entity)} was checked only against schema.org: ${whyNoResult(entity)}.`)
  }
}
