import { parseUrl } from '../address.ts'
import { either, quote } from '../findings.ts'
import { type Graph, textOf } from '../graph.ts'
import type { Value } from '../read/nodes.ts'
import { lastMomentOf } from '../rules/dates.ts'
import { isOfType, termOf } from './paths.ts'
import type { Limits } from './types.ts'

/** How values pass a limit: `found` completes "a.b …", and `wanted` "Google requires …". */
export interface Breach {
  value: Value
  found: string
  wanted: string
}

function isFetchable(graph: Graph, { node, literal }: Value): boolean {
  const image = node && graph.entityOf(node)
  const address = image ? (textOf(image, 'contentUrl') ?? textOf(image, 'url') ?? image.id) : String(literal).trim()
  if (!address) return false
  // The url rule speaks for an address that lacks its scheme.
  return /^https?:$|\./.test(parseUrl(address)?.protocol ?? 'https:')
}

/** A node without a type is taken at its word, since another rule speaks for it. */
function mayBeOfType(graph: Graph, value: Value, types: string[]): boolean {
  const entity = value.node && graph.entityOf(value.node)
  return !!entity && (!entity.types.length || entity.hasUnknownType || types.some(type => isOfType(graph, value, type)))
}

function shown(graph: Graph, value: Value): string {
  return value.node ? `a node of type ${graph.entityOf(value.node).types[0] ?? 'Thing'}` : quote(value.literal)
}

function* breachesOfAll(
  graph: Graph,
  values: Value[],
  { fewest, most, types, fetchable, unique }: Limits,
): Generator<Breach> {
  const value = values[0]!
  const count = `has ${values.length} value${values.length === 1 ? '' : 's'}`
  if (fewest && values.length < fewest) yield { value, found: count, wanted: `${fewest} or more` }
  if (most && values.length > most) yield { value, found: count, wanted: `at most ${most}` }
  if (types && !values.some(value => mayBeOfType(graph, value, types)))
    yield { value, found: `is ${shown(graph, value)}`, wanted: either(types) }
  if (fetchable && !values.some(value => isFetchable(graph, value)))
    yield { value, found: `is ${shown(graph, value)}`, wanted: 'an address that it can fetch' }
  if (!unique) return
  const seen = new Set<string>()
  const repeated = values.find(value => seen.size === seen.add(termOf(value)).size)
  if (repeated)
    yield { value: repeated, found: `is ${quote(termOf(repeated))} more than once`, wanted: 'each to differ' }
}

function* breachesOfOne(value: Value, { length, above, oneOf, notPast }: Limits, now: Date): Generator<Breach> {
  const text = termOf(value)
  const found = `is ${quote(text)}`
  const characters = length ? [...text].length : 0
  if (length && !value.node && (characters < length[0] || characters > length[1])) {
    yield { value, found: `has ${characters} characters`, wanted: `${length[0]} to ${length[1]}` }
  }
  if (above !== undefined && Number(text) <= above) yield { value, found, wanted: `more than ${above}` }
  if (oneOf && !oneOf.some(allowed => allowed.toLowerCase() === text.toLowerCase()))
    yield { value, found, wanted: either(oneOf) }
  if (notPast && (lastMomentOf(text) ?? Infinity) < now.getTime())
    yield { value, found, wanted: 'a date that has not passed' }
}

export function breachesOf(graph: Graph, values: Value[], limits: Limits, now: Date): Breach[] {
  if (!values.length) return []
  return [...breachesOfAll(graph, values, limits), ...values.flatMap(value => [...breachesOfOne(value, limits, now)])]
}
