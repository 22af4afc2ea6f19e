import { either, type Place } from '../findings.ts'
import type { Entity, Graph } from '../graph.ts'
import type { Value } from '../read/nodes.ts'
import { breachesOf } from './limits.ts'
import { holds, valuesAt } from './paths.ts'
import type { Condition, Level, Shape } from './types.ts'

/** One way in which a node falls short of a shape. */
export interface Gap {
  /** `unseen`: the part is described on another page, so nothing can be said of it. */
  level: Level | 'unseen'
  place: Place
  /** From the subject, by its first choice: `offers.price`. */
  path: string
  /** The path with its choices, in words. */
  words: string
  /** It follows from a condition, and not from a list of properties. */
  isConditional?: boolean
  /** For a value that is there, but wrong. */
  breach?: { found: string; wanted: string }
}

interface Walk {
  graph: Graph
  now: Date
  /** Nodes may refer to each other in a circle. */
  seen: Map<Shape, Set<Entity>>
}

const LEVELS: Level[] = ['required', 'forEligibility', 'recommended', 'optional']

export function appliesTo(graph: Graph, entity: Entity, { types, when }: Pick<Shape, 'types' | 'when'>): boolean {
  return (!types || types.some(type => entity.kinds.has(type))) && (!when || holds(graph, entity, when))
}

function absent(level: Level, place: Place, prefix: string, wanted: string): Gap {
  const choices = wanted.split('|')
  const path = prefix + choices[0]
  return { level, place, path, words: prefix || choices.length > 3 ? path : either(choices) }
}

function* unmet({ graph, now }: Walk, entity: Entity, condition: Condition, prefix: string): Generator<Gap> {
  const { level = 'required', when, unless, needs, forbids, of } = condition
  if ((when && !holds(graph, entity, when)) || (unless && holds(graph, entity, unless))) return
  if (needs && !holds(graph, entity, needs))
    yield { ...absent(level, entity.place, prefix, needs), isConditional: true }
  const [extra] = forbids ? valuesAt(graph, entity, forbids) : []
  if (extra) {
    const breach = { found: `stands beside ${when!.replace(':', ' of type ')}`, wanted: 'only one of the two' }
    yield { ...absent(level, extra.place, prefix, forbids!), isConditional: true, breach }
  }
  for (const { value, ...breach } of of ? breachesOf(graph, valuesAt(graph, entity, of), condition, now) : []) {
    yield { ...absent(level, value.place, prefix, of!), isConditional: true, breach }
  }
}

function* gapsOfText({ place }: Value, shapes: Shape[], prefix: string): Generator<Gap> {
  if (shapes.some(shape => shape.acceptsText)) return
  const shape = shapes.find(({ types }) => !types)
  const level = LEVELS.find(level => shape?.[level]?.length)
  if (level) yield absent(level, place, prefix, shape![level]![0]!)
}

function* gapsOfPart(walk: Walk, value: Value, shapes: Shape[], prefix: string): Generator<Gap> {
  if (!value.node) return yield* gapsOfText(value, shapes, prefix)
  const part = walk.graph.entityOf(value.node)
  if (!part.descriptions.length) {
    const isNeeded = shapes.some(shape => shape.required && !shape.mayBeElsewhere)
    if (isNeeded) yield { level: 'unseen', place: value.place, path: prefix, words: prefix }
    return
  }
  // Google reads a node without a type as the one that it expects there.
  const shape =
    shapes.find(shape => appliesTo(walk.graph, part, shape)) ??
    (part.types.length ? undefined : shapes.find(({ when }) => !when))
  if (shape) yield* gapsOfNode(walk, part, shape, prefix)
}

function* gapsOfNode(walk: Walk, entity: Entity, shape: Shape, prefix: string): Generator<Gap> {
  const seen = walk.seen.get(shape) ?? new Set()
  if (seen.has(entity)) return
  walk.seen.set(shape, seen.add(entity))
  for (const level of LEVELS) {
    const lacking: string[] = []
    for (const wanted of shape[level] ?? []) {
      if (holds(walk.graph, entity, wanted) || lacking.some(outer => wanted.startsWith(`${outer}.`))) continue
      lacking.push(wanted)
      yield absent(level, entity.place, prefix, wanted)
    }
  }
  for (const condition of shape.conditions ?? []) yield* unmet(walk, entity, condition, prefix)
  for (const [property, shapes] of Object.entries(shape.parts ?? {})) {
    // A thread of replies would otherwise be named by all its depth.
    const inner = prefix.endsWith(`${property}.`) && property === 'comment' ? prefix : `${prefix}${property}.`
    for (const value of entity.properties.get(property) ?? []) yield* gapsOfPart(walk, value, shapes, inner)
  }
}

export function gapsOf(graph: Graph, entity: Entity, shape: Shape, now: Date): Gap[] {
  return [...gapsOfNode({ graph, now, seen: new Map() }, entity, shape, '')]
}
