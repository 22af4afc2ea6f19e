import { entitiesOf, type Entity, type Graph, linked } from '../graph.ts'
import { FEATURES } from './features.ts'
import { appliesTo, type Gap, gapsOf } from './gaps.ts'
import type { Feature } from './types.ts'

/** How one node stands to one rich result that could apply to it. */
export interface Verdict {
  entity: Entity
  feature: Feature
  gaps: Gap[]
}

function isCandidate(graph: Graph, entity: Entity, feature: Feature): boolean {
  const { except, exceptExactly } = feature
  if (!appliesTo(graph, entity, feature) || except?.some(kind => entity.kinds.has(kind))) return false
  return !exceptExactly || !entity.types.every(type => exceptExactly.includes(type))
}

const known = new WeakMap<Graph, Verdict[]>()

export function verdictsOf(graph: Graph, now: Date): Verdict[] {
  if (known.has(graph)) return known.get(graph)!
  // Whoever a profile is about counts as a part of the profile.
  const profiled = new Set(entitiesOf(graph, 'ProfilePage').flatMap(profile => linked(graph, profile, 'mainEntity')))
  const verdicts: Verdict[] = []
  for (const entity of graph.entities) {
    const isPresented = entity.isSubject && !profiled.has(entity)
    for (const feature of FEATURES) {
      if (!(isPresented || feature.anywhere) || !isCandidate(graph, entity, feature)) continue
      verdicts.push({ entity, feature, gaps: gapsOf(graph, entity, feature, now) })
    }
  }
  known.set(graph, verdicts)
  return verdicts
}

export function hasListedType({ entity, feature: { listedTypes, types } }: Verdict): boolean {
  return (
    !listedTypes ||
    listedTypes.some(listed => (types.includes(listed) ? entity.types.includes(listed) : entity.kinds.has(listed)))
  )
}
