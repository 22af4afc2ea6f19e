import type { JsonLdNode } from '../../1-read/catalog/types.ts'

/** Google lists neither type on its own, so each goes with the one that it does list. */
const CO_TYPES: Record<string, string> = { TechArticle: 'Article', VideoGame: 'SoftwareApplication' }

function isNode(value: unknown): value is JsonLdNode {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

/** Nested nodes merge. Anything else is replaced, a reference to another node of the graph too. */
function merge(base: JsonLdNode, over: JsonLdNode): JsonLdNode {
  const merged = { ...base }
  for (const [name, value] of Object.entries(over)) {
    const own = base[name]
    // The graph hangs on these two, so they can be changed but not removed.
    if (value === null && (name === '@type' || name === '@id')) continue
    if (value !== undefined) merged[name] = isNode(own) && isNode(value) && own['@type'] ? merge(own, value) : value
  }
  return merged
}

/** One of our nodes with the owner's properties over it. Other nodes refer to it, so its id stays. */
export function withOwnProperties(node: object, own: JsonLdNode = {}): JsonLdNode {
  const { '@context': _context, '@id': _id, ...properties } = own
  return merge(node as JsonLdNode, properties)
}

/** An entry's main node with the owner's `structuredData` over it, and its co-type. */
export function finishMainNode(node: object, structuredData: JsonLdNode): JsonLdNode {
  const merged = merge(node as JsonLdNode, structuredData)
  const isGame = (node as JsonLdNode)['@type'] === 'VideoGame'
  const named = [...(isGame ? ['VideoGame'] : []), merged['@type']].flat() as string[]
  const types = [...new Set(named.flatMap(type => [type, CO_TYPES[type] ?? type]))]
  return { ...merged, '@type': types.length === 1 ? types[0] : types }
}
