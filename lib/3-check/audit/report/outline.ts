import { quote } from '../findings.ts'
import type { Graph } from '../graph.ts'
import type { Node } from '../read/nodes.ts'

function linesOf(graph: Graph, node: Node, label: string, indent: string): string[] {
  const types = node.isReference ? ['→', ...graph.entityOf(node).types] : node.types.map(type => type.name)
  const heading = [...(types.length ? types : ['(no type)']), ...(node.id ? [node.id] : [])].join(' ')
  return [
    `${indent}${label}${heading}`,
    ...node.properties.flatMap(({ name, values }) =>
      values.flatMap(({ node, literal }) =>
        node
          ? linesOf(graph, node, `${name}: `, `${indent}  `)
          : `${indent}  ${name}: ${typeof literal === 'string' ? quote(literal) : literal}`,
      ),
    ),
  ]
}

/** A page's graphs as indented text. An arrow marks a reference. */
export function outlineOf(...graphs: Graph[]): string {
  const outlines = graphs.flatMap(graph =>
    graph.nodes
      .filter(node => !node.parent && (node.types.length || node.properties.length))
      .map(node => linesOf(graph, node, '', '').join('\n')),
  )
  return outlines.join('\n\n')
}
