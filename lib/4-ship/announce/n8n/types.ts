/**
 * What n8n gives a Code node. Each node declares the names that it uses, since n8n reads the code to see which data to
 * pass.
 */
import type { ListedType } from '../../../1-read/catalog/types.ts'
import type { Marks } from '../channels/wording/style.ts'
import type { Payload } from '../pending/payload.ts'

export interface Item<Json> {
  json: Json
}

export interface Items<Json> {
  first: (output?: number) => Item<Json>
  all: () => Item<Json>[]
}

export interface Request {
  ping: boolean
  problems: string[]
  entry: Payload
  /** The same for every try of one delivery. */
  request: string
}

export interface Result {
  channel: string
  status: 'off' | 'already posted' | 'due' | 'posted' | 'failed'
  error?: string
  temporary?: boolean
  retryAfter?: number
}

/** The Settings node, by the part of each name before the dot. */
export type Settings = Record<ListedType, Marks> & Record<string, Record<string, unknown>>

/** A row of the table `pushpost_posts`, version 1. */
interface Row {
  channel: string
  request: string
}

interface Outputs {
  'Check request': Request
  'Settings': Settings
  'Find earlier posts': Row
  'Each channel': Result
}

export type NodeOutput = <Name extends keyof Outputs>(name: Name) => Items<Outputs[Name]>

export interface PreviousNode {
  name: string
  outputIndex: number
}
