import { looseAddress } from './address.ts'
import type { Place } from './findings.ts'
import type { Node, Value } from './read/nodes.ts'
import type { Vocabulary } from './vocabulary.ts'

/** One thing: all the nodes of a page that share an `@id`, or one node without. */
export interface Entity {
  id?: string
  place: Place
  /** The nodes that say something about it. None if the page only refers to it. */
  descriptions: Node[]
  types: string[]
  /** Its known types and their ancestors. */
  kinds: Set<string>
  /** Whether it has a type that the vocabulary cannot answer for. */
  hasUnknownType: boolean
  /** Blank text is left out. */
  properties: Map<string, Value[]>
  /** The properties that it is a value of. */
  usedAs: Set<string>
  /** Whether the page offers it as a result of its own, rather than as a detail or a mention of something. */
  isSubject: boolean
}

export interface Graph {
  nodes: Node[]
  entities: Entity[]
  entityOf: (node: Node) => Entity
}

const PRESENTING = ['mainEntity', 'video', 'breadcrumb']
const MENTIONING = [
  'about',
  'mentions',
  'citation',
  'isBasedOn',
  'item',
  'itemListElement',
  'itemReviewed',
  'isPartOf',
  'hasPart',
  'blogPost',
  'translationOfWork',
  'workTranslation',
  'isRelatedTo',
  'isSimilarTo',
  'isVariantOf',
  'superEvent',
  'author',
  'worksFor',
]

export function isBlank({ literal }: Value): boolean {
  return typeof literal === 'string' && !literal.trim()
}

/** The first plain value of a property, as text. */
export function textOf(entity: Entity, property: string): string | undefined {
  return entity.properties
    .get(property)
    ?.find(value => !value.node)
    ?.literal?.toString()
    .trim()
}

export function placeOf(entity: Entity, property: string): Place {
  return entity.properties.get(property)?.[0]?.place ?? entity.place
}

/** The entities that a property holds or refers to. */
export function linked(graph: Graph, entity: Entity, property: string): Entity[] {
  return (entity.properties.get(property) ?? []).flatMap(({ node }) => (node ? [graph.entityOf(node)] : []))
}

export function labelOf({ types }: Entity): string {
  return types[0] ?? 'The node'
}

function isSubject(entity: Entity, isInArticle: boolean, pageUrl?: string): boolean {
  const { usedAs, descriptions } = entity
  if (PRESENTING.some(property => usedAs.has(property))) return descriptions.length > 0
  if (descriptions.every(node => node.parent)) return false
  if (usedAs.has('publisher') || !MENTIONING.some(property => usedAs.has(property))) return true
  if (isInArticle) return false
  // Something mentioned is the subject all the same if this page is its home, as with a product that a review points
  // back to.
  const address = textOf(entity, 'url') ?? entity.id
  return pageUrl && address
    ? looseAddress(address) === looseAddress(pageUrl)
    : entity.properties.has('mainEntityOfPage') || !!address?.startsWith('#')
}

function describe(entity: Entity, node: Node, vocabulary: Vocabulary): void {
  if (!entity.descriptions.length || (!node.parent && entity.descriptions[0]!.parent)) entity.place = node.place
  entity.descriptions.push(node)
  entity.hasUnknownType ||= node.hasForeignType
  for (const { name } of node.types) {
    if (!entity.types.includes(name)) entity.types.push(name)
    entity.hasUnknownType ||= !vocabulary.types.has(name)
    vocabulary.types.get(name)?.forEach(kind => entity.kinds.add(kind))
  }
  for (const { name, values } of node.properties) {
    for (const value of values) {
      if (isBlank(value)) continue
      if (!entity.properties.has(name)) entity.properties.set(name, [])
      entity.properties.get(name)!.push(value)
    }
  }
}

/** Joins the nodes of all of a page's blocks by `@id`. */
export function buildGraph(nodes: Node[], vocabulary: Vocabulary, pageUrl?: string): Graph {
  const byKey = new Map<string | Node, Entity>()
  for (const node of nodes) {
    const { id, place, parent } = node
    const entity: Entity = byKey.get(id ?? node) ?? {
      id,
      place,
      descriptions: [],
      types: [],
      kinds: new Set(),
      hasUnknownType: false,
      properties: new Map(),
      usedAs: new Set(),
      isSubject: false,
    }
    byKey.set(id ?? node, entity)
    if (parent?.property) entity.usedAs.add(parent.property)
    if (!node.isReference) describe(entity, node, vocabulary)
  }
  const entities = [...byKey.values()]
  const graph: Graph = { nodes, entities, entityOf: node => byKey.get(node.id ?? node)! }
  const inArticles = new Set(
    entitiesOf(graph, 'Article').flatMap(article => MENTIONING.flatMap(property => linked(graph, article, property))),
  )
  for (const entity of entities) entity.isSubject = isSubject(entity, inArticles.has(entity), pageUrl)
  return graph
}

export function entitiesOf(graph: Graph, kind: string): Entity[] {
  return graph.entities.filter(entity => entity.kinds.has(kind))
}
