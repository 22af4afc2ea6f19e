/**
 * How Google's pages on structured data are written down here.
 *
 * A path is `a` or `a.b`, and holds if any value has it. `a|b` holds if either does.
 * In `when` and `unless`, `a=Value` asks for that value and `a:Type` for a node of that type.
 */

/**
 * What a gap means. `required` and `forEligibility` cost the result; the second is said of markup that is valid without
 * it.
 */
export type Level = 'required' | 'forEligibility' | 'recommended' | 'optional'

/** What Google asks of a property's values. */
export interface Limits {
  fewest?: number
  most?: number
  /** In characters. */
  length?: [least: number, most: number]
  above?: number
  oneOf?: string[]
  /** At least one value is a node of one of these types. */
  types?: string[]
  /** No two values are equal. */
  unique?: true
  notPast?: true
  /** At least one value is an address that a crawler can fetch. */
  fetchable?: true
}

export interface Condition extends Limits {
  /** Default: `required`. */
  level?: Level
  when?: string
  unless?: string
  /** The path must hold. */
  needs?: string
  /** The path must not hold. */
  forbids?: string
  /** The path whose values the limits are about. */
  of?: string
}

/** What Google asks of one node. `recommended` is true of every such thing, and `optional` only of some. */
export interface Shape extends Partial<Record<Level, string[]>> {
  /** It applies to these types and their subtypes. Without any, it applies to whatever stands there. */
  types?: string[]
  when?: string
  /** Text may stand in place of the node. */
  acceptsText?: true
  /** Google follows an `@id` to another page for it. */
  mayBeElsewhere?: true
  conditions?: Condition[]
  /** By property. Each value gets the first shape that applies to it. */
  parts?: Record<string, Shape[]>
}

export interface Source {
  /** Google's page, under `GOOGLE_PAGES`. */
  source: string
  /** The day of the copy that the row was compared with. */
  read: string
}

export interface Feature extends Shape, Source {
  name: string
  types: string[]
  except?: string[]
  /** As `except`, but not for their subtypes. */
  exceptExactly?: string[]
  /** It applies wherever the node stands, not only to what the page presents. */
  anywhere?: true
  /** The required paths whose absence is an error. Any other gap is a warning at most. */
  errors?: string[]
  /** Google gives the result only to a node that has one of these types by name. */
  listedTypes?: string[]
  /** Why no markup on this one page can show that it is eligible. */
  onlyIf?: string
  /** The markup is checked, but the result is among `RETIRED`. */
  retired?: true
}

export const GOOGLE_PAGES = 'https://developers.google.com/search/docs/appearance/structured-data/'
