/** A component of a text with all that it holds, as data that the server and the browser both make Vue's nodes of. */
import type { Use } from '../../1-read/markdown/plugins/components.ts'

export interface ComponentPart {
  use: Use
  slots: Record<string, TextPart[]>
  /** Set on the outermost of those that run in the browser: its number on the page. */
  island?: number
}

interface ElementPart {
  tag: string
  attributes: Record<string, string>
  /** What it holds: HTML, or parts where a component is among them. */
  content: string | TextPart[]
}

export type TextPart = string | ElementPart | ComponentPart

/** The attribute of the element around an island, which holds its part. */
export const ISLAND_ATTRIBUTE = 'data-component'
