import type { Graph } from '../graph.ts'
import type { Node } from '../read/nodes.ts'
import type { Vocabulary } from '../vocabulary.ts'

export const PLAIN_TYPES = ['Text', 'URL', 'Number', 'Integer', 'Float', 'Boolean', 'Date', 'DateTime', 'Time']

/**
 * Why an object without a type is no node at all, as when a plug-in writes its settings or a keyed list into the block.
 * It gets one finding, and what it holds gets none. `spoken-for`: a finding on its property or on an outer object is
 * that one.
 */
export type UntypedKind = 'top-level' | 'no-known-key' | 'spoken-for'

export function untypedObjectsOf(graph: Graph, { properties }: Vocabulary): Map<Node, UntypedKind> {
  const untypedObjects = new Map<Node, UntypedKind>()
  // An outer node comes before those within it.
  for (const node of graph.nodes) {
    const { types, hasUnknownType } = graph.entityOf(node)
    if (types.length || hasUnknownType || !node.properties.length) continue
    const { parent } = node
    const range = parent?.property === undefined ? undefined : properties.get(parent.property)?.range
    const isMisplaced =
      parent?.property !== undefined &&
      (!range || (range.length > 0 && !node.id && range.every(type => PLAIN_TYPES.includes(type))))
    if (!parent && !node.id) untypedObjects.set(node, 'top-level')
    else if (parent && (isMisplaced || untypedObjects.has(parent.node))) untypedObjects.set(node, 'spoken-for')
    else if (node.properties.length > 1 && !node.properties.some(({ name }) => properties.has(name)))
      untypedObjects.set(node, 'no-known-key')
  }
  return untypedObjects
}
