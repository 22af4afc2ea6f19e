import { parseUrl } from '../address.ts'
import { either, error, type Finding, warning } from '../findings.ts'
import type { Entity } from '../graph.ts'
import type { Page } from '../page.ts'
import { schemaTerm } from '../vocabulary.ts'
import { checkLiteral } from './literals.ts'
import { PLAIN_TYPES, untypedObjectsOf } from './untyped-objects.ts'

/** Google passes over a wrong value of these, and the result stays. */
const OPTIONAL = new Set(['brand', 'manufacturer', 'seller'])
/** A result is made from these, so even a type that is only too general, such as Thing, costs it. */
const ESSENTIAL = new Set([
  'author',
  'offers',
  'review',
  'reviewRating',
  'aggregateRating',
  'acceptedAnswer',
  'location',
  'address',
  'image',
])

function fitsRange(entity: Entity, range: string[]): boolean {
  if (entity.hasUnknownType || range.some(type => entity.kinds.has(type))) return true
  if (range.includes('URL') && entity.id && !entity.types.length) return true
  if (!entity.types.length) return !entity.properties.size || !range.every(type => PLAIN_TYPES.includes(type))
  // A Role may stand between any property and its value: https://schema.org/Role
  return entity.kinds.has('Role')
}

export function* checkValues({ graph, vocabulary, url }: Page): Generator<Finding> {
  const described = new Set(graph.entities.map(entity => entity.descriptions[0]?.id))
  const isShortReference = (value: unknown): boolean =>
    typeof value === 'string' && value.startsWith('#') && described.has(parseUrl(value, url)?.href ?? value)
  const untypedObjects = untypedObjectsOf(graph, vocabulary)
  for (const { name: property, values } of graph.nodes.flatMap(node =>
    untypedObjects.has(node) ? [] : node.properties,
  )) {
    const range = vocabulary.properties.get(property)?.range
    if (!range?.length) continue
    for (const { node, literal, place } of values) {
      // `{ "@id": "https://schema.org/InStock" }` means the same as the text.
      const value = node?.isReference && schemaTerm(node.id!) ? node.id : literal
      const finding =
        value === undefined || isShortReference(value)
          ? undefined
          : checkLiteral({ property, range, value, place }, vocabulary)
      if (finding) yield finding
      const entity = node && graph.entityOf(node)
      if (entity && !fitsRange(entity, range)) {
        const held = entity.types.length ? `a node of type ${either(entity.types)}` : 'an object'
        const isVague = range.some(
          type => entity.types.length > 0 && entity.types.every(own => vocabulary.types.get(type)?.has(own)),
        )
        const report = OPTIONAL.has(property) || (isVague && !ESSENTIAL.has(property)) ? warning : error
        yield report(
          'value-type',
          place,
          `${property} holds ${held}, but takes ${either(range)}.`,
          `Give it a value of type ${either(range)}.`,
        )
      }
    }
  }
}
