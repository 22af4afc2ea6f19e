import type { Entity, Graph } from '../graph.ts'
import type { Value } from '../read/nodes.ts'
import { schemaTerm } from '../vocabulary.ts'

function follow(graph: Graph, entity: Entity, path: string): Value[] {
  const dot = path.indexOf('.')
  if (dot === -1) return entity.properties.get(path) ?? []
  const outer = entity.properties.get(path.slice(0, dot)) ?? []
  return outer.flatMap(({ node }) => (node ? follow(graph, graph.entityOf(node), path.slice(dot + 1)) : []))
}

/** The values at the first of the `|`-separated paths that has any. */
export function valuesAt(graph: Graph, entity: Entity, paths: string): Value[] {
  for (const path of paths.split('|')) {
    const values = follow(graph, entity, path)
    if (values.length) return values
  }
  return []
}

/** A value as text, and a member of an enumeration by its bare name. */
export function termOf({ node, literal }: Value): string {
  const text = node ? (node.id ?? '') : String(literal).trim()
  return schemaTerm(text) ?? text
}

export function isOfType(graph: Graph, { node }: Value, type: string): boolean {
  return !!node && graph.entityOf(node).kinds.has(type)
}

/** Whether a test, as `types.ts` describes them, holds for an entity. */
export function holds(graph: Graph, entity: Entity, test: string): boolean {
  return test.split('|').some(choice => {
    const [path, sign, wanted] = choice.split(/([=:])/)
    const values = follow(graph, entity, path!)
    if (sign === ':') return values.some(value => isOfType(graph, value, wanted!))
    if (sign === '=') return values.some(value => termOf(value).toLowerCase() === wanted!.toLowerCase())
    return values.length > 0
  })
}
