import { didYouMean } from '../../../0-base/text/suggest.ts'
import { either, error, type Finding, type Place, quote, warning } from '../findings.ts'
import type { Entity } from '../graph.ts'
import type { Page } from '../page.ts'
import type { Node, Property } from '../read/nodes.ts'
import type { Vocabulary } from '../vocabulary.ts'
import { type UntypedKind, untypedObjectsOf } from './untyped-objects.ts'

const NO_TYPE = 'A top-level node has no @type.'
const ADD_TYPE = 'Add @type, such as "Article", or remove the object.'

function* checkSuperseded(term: string, place: Place, { successors }: Vocabulary): Generator<Finding> {
  const successor = successors.get(term)
  if (successor)
    yield warning('superseded', place, `schema.org has replaced ${term} with ${successor}.`, `Use ${successor}.`)
}

function fits(domain: string[], entity: Entity): boolean {
  return domain.some(type => entity.kinds.has(type))
}

function* checkProperty({ name, place }: Property, entity: Entity, vocabulary: Vocabulary): Generator<Finding> {
  // Actions annotate any property as `query-input` or `result-output`: https://schema.org/docs/actions.html
  const annotated = /^(.+)-(?:input|output)$/.exec(name)?.[1]
  const domain = vocabulary.properties.get(annotated ?? name)?.domain
  if (!domain) {
    const ofThisType = [...vocabulary.properties]
      .filter(([, property]) => fits(property.domain, entity))
      .map(([known]) => known)
    const hint = didYouMean(name, ofThisType) || didYouMean(name, vocabulary.properties.keys())
    // A made-up type brings its made-up properties, and has its own finding.
    if (
      !hint &&
      entity.types.length &&
      !entity.kinds.size &&
      !entity.types.some(type => didYouMean(type, vocabulary.types.keys()))
    )
      return
    yield error(
      'unknown-property',
      place,
      `schema.org has no property ${name}.${hint}`,
      `Use a property listed at https://schema.org/${entity.types[0] ?? 'Thing'}, or remove it.`,
    )
    return
  }
  yield* checkSuperseded(name, place, vocabulary)
  // A Role repeats the property that it is the value of: https://schema.org/Role
  const isRepeatedByRole = entity.kinds.has('Role') && entity.usedAs.has(name)
  if (
    annotated ||
    isRepeatedByRole ||
    entity.hasUnknownType ||
    !entity.types.length ||
    !domain.length ||
    fits(domain, entity)
  )
    return
  yield warning(
    'property-domain',
    place,
    `${name} is not a property of ${either(entity.types)}.`,
    `Remove it, or put it on a node of type ${either(domain)}.`,
  )
}

function* checkTypes(node: Node, entity: Entity, vocabulary: Vocabulary): Generator<Finding> {
  for (const { name, place } of node.types) {
    if (vocabulary.types.has(name) || vocabulary.members.has(name)) {
      yield* checkSuperseded(name, place, vocabulary)
    } else {
      yield error(
        'unknown-type',
        place,
        `schema.org has no type ${name || '""'}.${didYouMean(name, vocabulary.types.keys())}`,
        'Use a type listed at https://schema.org/docs/full.html.',
      )
    }
  }
  if (entity.types.length || entity.hasUnknownType || !node.properties.length) return
  // A node with an @id may add to one that has its type elsewhere.
  if (!node.parent) yield warning('unknown-type', node.place, NO_TYPE, ADD_TYPE)
  else if (!node.id && node.parent.property)
    yield warning('value-type', node.place, `The object in ${node.parent.property} has no @type.`, 'Add @type.')
}

function* checkUntypedObject({ place, properties }: Node, kind: UntypedKind): Generator<Finding> {
  if (kind === 'top-level') yield error('unknown-type', place, NO_TYPE, ADD_TYPE)
  if (kind !== 'no-known-key') return
  const keys = quote(properties.map(({ name }) => name).join(', '))
  yield error(
    'unknown-property',
    place,
    `An object has no @type, and schema.org has none of its keys, ${keys}.`,
    'Write a node with @type, or an array if it is a list.',
  )
}

export function* checkTerms({ graph, vocabulary }: Page): Generator<Finding> {
  const untypedObjects = untypedObjectsOf(graph, vocabulary)
  for (const node of graph.nodes) {
    if (untypedObjects.has(node)) {
      yield* checkUntypedObject(node, untypedObjects.get(node)!)
      continue
    }
    const entity = graph.entityOf(node)
    yield* checkTypes(node, entity, vocabulary)
    for (const property of node.properties) yield* checkProperty(property, entity, vocabulary)
  }
}
