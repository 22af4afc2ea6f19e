import { looseAddress, parseUrl } from '../address.ts'
import type { Place } from '../findings.ts'
import { type Entity, type Graph, textOf } from '../graph.ts'
import type { Node, Value } from '../read/nodes.ts'
import { parseIsoDate } from './dates.ts'
import { isNumeric } from './literals.ts'
import { plainText } from './wording.ts'

/** What one node says about a thing that other nodes may describe too. */
export interface Claim {
  /** Which thing, in words. Nodes with the same identity describe one thing. */
  identity: string
  /** An `@id` is certain; anything else is a likeness. */
  certain: boolean
  place: Place
  types: string[]
  facts: Record<string, string>
}

/** Properties of which a thing has one value. */
const SINGLE = [
  'name',
  'legalName',
  'headline',
  'url',
  'logo',
  'datePublished',
  'dateModified',
  'startDate',
  'endDate',
  'foundingDate',
  'telephone',
  'softwareVersion',
  'applicationCategory',
  'price',
  'priceCurrency',
  'ratingValue',
  'ratingCount',
  'reviewCount',
]
const PARTS = ['offers', 'aggregateRating']

function factsOf(graph: Graph, node: Node, prefix = ''): [string, string][] {
  const textIn = ({ node, literal }: Value): string | undefined =>
    node ? textOf(graph.entityOf(node), 'url') : String(literal).trim()
  return node.properties.flatMap(({ name, values: [value, second] }): [string, string][] => {
    if (!value || second) return []
    if (!prefix && value.node && PARTS.includes(name)) return factsOf(graph, value.node, `${name}.`)
    const text = SINGLE.includes(name) && textIn(value)
    return text ? [[prefix + name, text]] : []
  })
}

/** The same for two spellings of one value. */
export function comparable(text: string): string {
  if (isNumeric(text)) return String(Number(text))
  return String(
    parseIsoDate(text)?.instant ??
      (text.startsWith('http') ? parseUrl(text)?.href.replace(/\/$/, '') : undefined) ??
      plainText(text),
  )
}

/** Identities for things that pages often describe without a shared `@id`. */
function likenesses(entity: Entity): string[] {
  const { kinds } = entity
  const url = textOf(entity, 'url')
  const address = url && looseAddress(url)
  // Branches and departments share a URL, and so do people who give their employer's.
  const isPart =
    kinds.has('LocalBusiness') ||
    ['parentOrganization', 'subOrganization', 'department'].some(
      property => entity.usedAs.has(property) || entity.properties.has(property),
    )
  if (isPart || (kinds.has('Person') && !entity.isSubject && !address?.includes('/'))) return []
  const kind = ['Organization', 'WebSite', 'Person'].find(type => kinds.has(type))
  return kind && address ? [`${kind} at ${JSON.stringify(address)}`] : []
}

function claimsAbout(graph: Graph, entity: Entity): Claim[] {
  const identities = likenesses(entity).map(identity => ({ identity, certain: false }))
  if (entity.id) identities.unshift({ identity: `@id ${JSON.stringify(entity.id)}`, certain: true })
  return identities.flatMap(identity => entity.descriptions.map(node => claimOf(graph, node, identity)))
}

/** A page's own rule asks first, and then the one that compares pages. */
const known = new WeakMap<Graph, Claim[]>()

export function claimsOf(graph: Graph): Claim[] {
  if (!known.has(graph))
    known.set(
      graph,
      graph.entities.flatMap(entity => claimsAbout(graph, entity)),
    )
  return known.get(graph)!
}

export function claimOf(graph: Graph, node: Node, { identity, certain }: Pick<Claim, 'identity' | 'certain'>): Claim {
  // A crumb or an item of a list gives a page a label, which is no rival of its name.
  if (node.parent?.property === 'item') return { identity, certain, place: node.place, types: [], facts: {} }
  const types = node.types.map(type => type.name)
  return { identity, certain, place: node.place, types, facts: Object.fromEntries(factsOf(graph, node)) }
}
