import { isPlainObject } from './fields.ts'

type Plain = Record<string, unknown>

/** An empty list under these says something: no channel, and no keyword. */
const KEEP_EMPTY_LISTS = ['announce', 'seo']

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && !value.length

/** Undefined if nothing is left of the value. */
function filledIn(value: unknown, place: string[]): unknown {
  // There, `null` removes a property.
  if (value === null) return place.slice(0, -1).includes('structuredData') ? null : undefined
  if (typeof value === 'string') return value.trim() ? value : undefined
  if (Array.isArray(value)) return value.map(item => filledIn(item, place)).filter(item => item !== undefined)
  if (!isPlainObject(value)) return value
  const fields = withoutBlanks(value, place)
  const mayBeOnlyLists = place.length === 1 && KEEP_EMPTY_LISTS.includes(place[0]!)
  return Object.values(fields).some(inner => mayBeOnlyLists || !isEmptyList(inner)) ? fields : undefined
}

/**
 * The fields without what was left blank, at any depth. A CMS saves every field of its form, so `seo: { title: '' }`
 * means the same as no `seo`.
 */
export function withoutBlanks(fields: Plain, place: string[] = []): Plain {
  const filled = Object.entries(fields).map(([name, value]) => [name, filledIn(value, [...place, name])])
  return Object.fromEntries(filled.filter(([, value]) => value !== undefined))
}
