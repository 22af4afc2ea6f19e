/** What one element's Microdata or RDFa attributes say. */
import { schemaTerm } from '../vocabulary.ts'

export type Attributes = Record<string, string>

export interface Statement {
  /** The properties that the element is a value of. */
  names: string[]
  /** RDFa's `rel`: properties whose values are the items within. */
  rels: string[]
  /** Present if the element opens an item. A type of another vocabulary is `undefined`. */
  item?: { types: (string | undefined)[]; id?: string; refs: string[] }
}

const URL_ATTRIBUTES: Record<string, string> = {
  a: 'href',
  area: 'href',
  link: 'href',
  audio: 'src',
  embed: 'src',
  iframe: 'src',
  img: 'src',
  source: 'src',
  track: 'src',
  video: 'src',
  object: 'data',
}
const VALUE_ATTRIBUTES: Record<string, string> = { time: 'datetime', data: 'value', meter: 'value', input: 'value' }

function words(text = ''): string[] {
  return text.split(/\s+/).filter(Boolean)
}

function schemaName(term: string, isBareAllowed: boolean): string | undefined {
  if (!term.includes(':')) return isBareAllowed ? term : undefined
  return /^schema:(.+)/.exec(term)?.[1] ?? schemaTerm(term)?.replace(/\/$/, '')
}

function schemaNames(terms: string | undefined, isBareAllowed: boolean): string[] {
  return words(terms).flatMap(term => schemaName(term, isBareAllowed) ?? [])
}

export function urlOf(tag: string, attributes: Attributes): string | undefined {
  return attributes.resource ?? attributes[URL_ATTRIBUTES[tag] ?? '']
}

export function statedValue(tag: string, attributes: Attributes): string | undefined {
  return attributes.content ?? attributes[VALUE_ATTRIBUTES[tag] ?? '']
}

/** `hasVocab` says whether RDFa's bare terms are schema.org's here. */
export function statementOf(tag: string, attributes: Attributes, hasVocab: boolean): Statement {
  const { itemscope, itemtype, itemprop, itemid, itemref, property, about, rel } = attributes
  const names = [...schemaNames(itemprop, true), ...schemaNames(property, hasVocab)]
  const statement: Statement = { names, rels: schemaNames(rel, hasVocab && tag !== 'a' && tag !== 'link') }
  if (itemscope !== undefined || itemtype) {
    // Google takes a crumb's address from its link.
    const id = itemid ?? (names.includes('item') ? attributes.href : undefined)
    statement.item = { types: words(itemtype).map(type => schemaName(type, false)), id, refs: words(itemref) }
  } else if (attributes.typeof !== undefined) {
    statement.item = {
      types: words(attributes.typeof).map(type => schemaName(type, hasVocab)),
      id: about ?? urlOf(tag, attributes),
      refs: [],
    }
  }
  return statement
}
