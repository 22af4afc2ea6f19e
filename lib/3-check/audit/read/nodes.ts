import { getNodeValue, type Node as JsonNode } from 'jsonc-parser'
import { didYouMean } from '../../../0-base/text/suggest.ts'
import { parseUrl } from '../address.ts'
import { error, type Finding, info, type Place, quote } from '../findings.ts'
import { googleSpelling, schemaTerm, type Vocabulary } from '../vocabulary.ts'
import { type Context, expandPrefix, expandTerm, extendContext, NO_CONTEXT } from './context.ts'
import type { PlaceAt } from './lines.ts'

/** One JSON-LD object as written. Its types and properties are those of schema.org alone. */
export interface Node {
  place: Place
  id?: string
  types: { name: string; place: Place }[]
  hasForeignType: boolean
  /** Whether it has nothing but an `@id`. */
  isReference: boolean
  properties: Property[]
  /** The node and property that it is a value of. */
  parent?: { node: Node; property?: string }
}

export interface Property {
  name: string
  place: Place
  values: Value[]
}

export interface Value {
  place: Place
  literal?: string | number | boolean
  node?: Node
}

const KEYWORDS = [
  '@context',
  '@id',
  '@type',
  '@graph',
  '@value',
  '@list',
  '@set',
  '@language',
  '@direction',
  '@index',
  '@reverse',
  '@included',
  '@nest',
]
const CONTEXT_FIX = 'Give each top-level object "@context": "https://schema.org".'

const child = (path: string, key: string): string => (path ? `${path}.${key}` : key)

/** An object's members. Of a repeated key the last counts, as in `JSON.parse`. */
function membersOf(json: JsonNode): Map<string, JsonNode> {
  return new Map(json.children!.map(({ children }) => [children![0]!.value, children![1]!]))
}

/** Every node of one block, outermost first. Relative `@id`s are resolved against `pageUrl`. */
export function readNodes(
  root: JsonNode,
  placeAt: PlaceAt,
  vocabulary: Vocabulary,
  pageUrl?: string,
): { nodes: Node[]; findings: Finding[] } {
  const nodes: Node[] = []
  const findings: Finding[] = []
  const placeOf = (json: JsonNode, path: string): Place => Object.assign(placeAt(json.offset), { path })
  let contextFinding: Finding | undefined
  let hasSchemaTerm = false

  /**
   * The schema.org name of a key or type. Without a usable context it is read as schema.org's, so the other rules still
   * help.
   */
  function nameOf(term: string, iri: string | null | undefined, context: Context, place: Place): string | undefined {
    const name = iri ? schemaTerm(iri) : undefined
    const isKnown = vocabulary.types.has(name ?? term) || vocabulary.properties.has(name ?? term)
    if (name !== undefined) {
      hasSchemaTerm = true
      return isKnown || !context.remote.length || term.includes(':') ? name : undefined
    }
    if (iri === null || term.includes(':') || context.terms.has(term)) return undefined
    const declared = context.vocab ?? context.remote[0]
    if (declared === undefined) {
      contextFinding ??= error(
        'context',
        place,
        "No @context says that these terms are schema.org's, so search engines ignore them.",
        CONTEXT_FIX,
      )
      return term
    }
    const isMeantAsSchema =
      /sc?hema\W?(?:org|com|net)|^\W*$/i.test(declared) || (vocabulary.types.has(term) && !declared.includes('w3.org/'))
    if (isMeantAsSchema)
      contextFinding ??= error(
        'context',
        place,
        `@context is ${quote(declared)}, which is not schema.org.`,
        CONTEXT_FIX,
      )
    return undefined
  }

  function readValues(json: JsonNode, path: string, outer: Context, parent?: Node['parent']): Value[] {
    if (json.type === 'null') return []
    if (json.type === 'array')
      return json.children!.flatMap((item, index) => readValues(item, `${path}[${index}]`, outer, parent))
    const place = placeOf(json, path)
    if (json.type !== 'object') {
      if (!parent) {
        findings.push(
          error(
            'json-syntax',
            place,
            `A JSON-LD node must be an object, not ${quote(json.value)}.`,
            'Write an object with @type. If it was stringified twice, do it once.',
          ),
        )
      }
      return [{ place, literal: json.value }]
    }
    const members = membersOf(json)
    const context = members.has('@context') ? extendContext(outer, getNodeValue(members.get('@context')!)) : outer
    const wrapped = members.get('@value') ?? members.get('@list') ?? members.get('@set')
    if (wrapped) return members.get('@type')?.value === '@json' ? [] : readValues(wrapped, path, context, parent)

    const node: Node = { place, types: [], hasForeignType: false, isReference: true, properties: [], parent }
    nodes.push(node)
    readMembers(node, members, path, context)
    node.isReference &&= node.id !== undefined
    return [{ place, node }]
  }

  function readTypes(node: Node, json: JsonNode, place: Place, context: Context): void {
    for (const type of json.type === 'array' ? json.children! : [json]) {
      if (type.type !== 'string') {
        findings.push(
          error('unknown-type', place, '@type is not text.', 'Write a name such as "Article", or an array of names.'),
        )
        node.hasForeignType = true
        continue
      }
      const name = nameOf(type.value, expandTerm(context, type.value), context, place)
      if (name === undefined) node.hasForeignType = true
      else node.types.push({ name, place })
    }
  }

  function readMembers(node: Node, members: Map<string, JsonNode>, outerPath: string, context: Context): void {
    for (const [key, json] of members) {
      const path = child(outerPath, key)
      const place = placeOf(json, path)
      const iri = expandTerm(context, key)
      if (iri !== '@id' && iri !== '@context') node.isReference = false

      if (iri === '@id' && json.type === 'string') {
        const id = expandPrefix(context, json.value)
        node.id = id.startsWith('_:') ? id : (parseUrl(id, context.base ?? pageUrl)?.href ?? id)
      } else if (iri === '@id')
        findings.push(
          error('value-type', place, '@id is not text.', 'Write a URL, such as "https://example.com/#organization".'),
        )
      else if (iri === '@type') readTypes(node, json, place, context)
      else if (iri === '@graph' || iri === '@included') readValues(json, path, context)
      else if (iri === '@nest' && json.type === 'object') readMembers(node, membersOf(json), path, context)
      else if (iri === '@reverse' && json.type === 'object')
        membersOf(json).forEach((value, name) => readValues(value, child(path, name), context, { node }))
      else if (!iri?.startsWith('@')) {
        const written = nameOf(key, iri, context, place)
        const name = written && googleSpelling(written)
        const values = readValues(json, path, context, { node, property: name })
        if (name !== undefined) node.properties.push({ name, place, values })
      } else if (!KEYWORDS.includes(iri)) {
        findings.push(
          error(
            'unknown-property',
            place,
            `JSON-LD has no keyword ${key} on a ` +
              `node.${didYouMean(key, [...KEYWORDS, ...vocabulary.properties.keys()])}`,
            'Correct the key or remove it.',
          ),
        )
      }
    }
  }

  readValues(root, '', NO_CONTEXT)
  // An object without any type has a finding of its own, and a context would not mend it.
  const isUntyped = nodes.length > 0 && nodes.every(node => !node.types.length && !node.hasForeignType && !node.id)
  if (contextFinding) {
    findings.push(...(isUntyped && nodes[0]!.properties.length ? [] : [contextFinding]))
  } else if (!hasSchemaTerm) {
    findings.push(
      info(
        'context',
        placeAt(root.offset),
        'This block has no schema.org term, so it was not checked.',
        `If it is meant for search engines: ${CONTEXT_FIX}`,
      ),
    )
  }
  return { nodes, findings }
}
