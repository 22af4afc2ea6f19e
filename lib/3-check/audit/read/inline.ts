import { Parser } from 'htmlparser2'
import { parseUrl } from '../address.ts'
import type { Place } from '../findings.ts'
import { googleSpelling, type Vocabulary } from '../vocabulary.ts'
import { type Attributes, statedValue, type Statement, statementOf, urlOf } from './attribute-items.ts'
import type { PlaceAt } from './lines.ts'
import type { Node, Value } from './nodes.ts'

/** A property's value, found before it is known which items claim it through `itemref`. */
interface Found {
  name: string
  value: Value
  owner?: Node
  /** The ids of the elements from its owner down to it. */
  ids: string[]
}

interface Open {
  item?: Node
  rels: string[]
  ids: string[]
  hasVocab: boolean
  isInert: boolean
  /** The values that take their text from this element or one around it. */
  sinks: Value[]
}

/** Longer than any limit of Google's, and short enough that nested values can't fill the memory. */
const LONGEST_TEXT = 6000
const DEEPEST = 100

function depthOf(node: Node | undefined): number {
  let depth = 0
  for (; node && depth <= DEEPEST; node = node.parent?.node) depth++
  return depth
}

function addValue(node: Node, name: string, value: Value): void {
  const property = node.properties.find(property => property.name === name)
  if (property) property.values.push(value)
  else node.properties.push({ name, place: value.place, values: [value] })
}

function attach(found: Found[], refs: Map<Node, string[]>): void {
  for (const { name, value, owner, ids } of found) {
    if (typeof value.literal === 'string') value.literal = value.literal.replace(/\s+/g, ' ').trim()
    const claimants = ids.length
      ? [...refs].filter(([node, wanted]) => node !== value.node && wanted.some(id => ids.includes(id)))
      : []
    for (const node of new Set([owner, ...claimants.map(([node]) => node)])) {
      if (!node || (node.hasForeignType && !node.types.length)) continue
      addValue(node, name, value)
      if (value.node) value.node.parent ??= { node, property: name }
    }
  }
}

/**
 * Reads Microdata and RDFa into the nodes that JSON-LD would give, each with its place. Addresses are resolved against
 * `base`.
 */
export function readInline(source: string, placeAt: PlaceAt, vocabulary: Vocabulary, base?: string): Node[] {
  const nodes: Node[] = []
  const found: Found[] = []
  const refs = new Map<Node, string[]>()
  const open: Open[] = [{ rels: [], ids: [], hasVocab: false, isInert: false, sinks: [] }]
  const resolve = (address: string): string => parseUrl(address, base)?.href ?? address

  function nodeOf({ types, id, refs: wanted }: NonNullable<Statement['item']>, place: Place): Node {
    const names = types.filter(name => name !== undefined)
    const hasForeignType = names.length < types.length
    const node: Node = {
      place,
      id: id ? resolve(id) : undefined,
      types: names.map(name => ({ name, place })),
      hasForeignType,
      isReference: false,
      properties: [],
    }
    if (wanted.length) refs.set(node, wanted)
    nodes.push(node)
    return node
  }

  /** Nothing where the element's text is the value. Google reads the text of a link that stands for a name. */
  function literalOf(name: string, tag: string, attributes: Attributes): string | undefined {
    const range = vocabulary.properties.get(name)?.range ?? []
    const wantsText = tag === 'a' && range.includes('Text') && !range.includes('URL')
    const address = wantsText ? undefined : urlOf(tag, attributes)
    return statedValue(tag, attributes) ?? (address && resolve(address))
  }

  function enter(tag: string, attributes: Attributes, outer: Open): Open {
    const hasVocab = attributes.vocab === undefined ? outer.hasVocab : attributes.vocab.includes('schema.org')
    const ids = attributes.id && outer.ids.length < DEEPEST ? [...outer.ids, attributes.id] : outer.ids
    const isInert = outer.isInert || tag === 'template' || tag === 'script' || tag === 'style'
    const element: Open = { ...outer, hasVocab, ids, isInert }
    if (isInert) return element
    const { names, rels, item } = statementOf(tag, attributes, hasVocab)
    if (!item && !names.length && !rels.length) return element
    const place = placeAt(parser.startIndex)
    const node = item && depthOf(outer.item) < DEEPEST ? nodeOf(item, place) : undefined
    const linking = urlOf(tag, attributes) === undefined ? [] : rels
    for (const written of node && !names.length ? outer.rels : [...names, ...linking]) {
      const name = googleSpelling(written)
      const literal = node ? undefined : literalOf(name, tag, attributes)
      const value: Value = node ? { place, node } : { place, literal: literal ?? '' }
      if (!node && literal === undefined && element.sinks.length < DEEPEST) element.sinks = [...element.sinks, value]
      if (node && outer.item) node.parent ??= { node: outer.item, property: name }
      found.push({ name, value, owner: outer.item, ids })
    }
    if (node) return { ...element, item: node, ids: [], rels: [] }
    return rels.length && !linking.length ? { ...element, rels } : element
  }

  const parser = new Parser({
    onopentag: (tag, attributes) => open.push(enter(tag, attributes, open.at(-1)!)),
    ontext(text) {
      const { isInert, sinks } = open.at(-1)!
      for (const sink of isInert ? [] : sinks) {
        if (String(sink.literal).length < LONGEST_TEXT) sink.literal += text.replace(/\s+/g, ' ')
      }
    },
    onclosetag() {
      if (open.length > 1) open.pop()
    },
  })
  parser.end(source)
  attach(found, refs)
  // An item with no type and no owner belongs to no vocabulary.
  return nodes.filter(
    node =>
      node.parent ||
      node.types.length ||
      node.hasForeignType ||
      node.properties.some(({ values }) => values.some(value => value.node)),
  )
}
