/** Names what is wrong with the payload, or sees that the request is a ping. */
import type { Payload } from '../pending/payload.ts'
import type { Item, Items, PreviousNode, Request } from './types.ts'

declare const $input: Items<{ headers: Record<string, string>; body?: Record<string, unknown> }>
declare const $prevNode: PreviousNode
declare const $execution: { id: string }

type Rule = [fields: string[], isValid: (value: unknown) => boolean, kind: string]

const GET_OUTPUT = 1
/** Leaves room for the whole URL on every channel, even escaped. */
const LONGEST_URL = 1200

const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== ''
const isUrl = (value: unknown): boolean =>
  isText(value) && /^https?:\/\/[^\s<>"]+$/.test(value) && value.length <= LONGEST_URL

const RULES: Rule[] = [
  [['type'], value => value === 'tools' || value === 'articles' || value === 'games', 'tools, articles or games'],
  [['id', 'slug', 'title', 'description'], isText, 'text'],
  [['url'], isUrl, 'an http(s) URL of at most 1,200 characters'],
  // A page that is not ours may have no picture.
  [['image'], value => value === '' || isUrl(value), 'an http(s) URL of at most 1,200 characters'],
  [['site'], value => value === undefined || isUrl(value), 'an http(s) URL'],
  [['text'], value => value === undefined || isText(value), 'text'],
  [['wording'], value => value === undefined || (typeof value === 'object' && value !== null), 'an object'],
  [['tags'], value => value === undefined || (Array.isArray(value) && value.every(isText)), 'a list of texts'],
]

export function run(): Item<Partial<Request>>[] {
  if ($prevNode.outputIndex === GET_OUTPUT) return [{ json: { ping: true, problems: [] } }]

  const { headers, body } = $input.first().json
  const problems = RULES.flatMap(([fields, isValid, kind]) =>
    fields.filter(field => !isValid(body?.[field])).map(field => `"${field}" must be ${kind}.`),
  )
  const entry = { tags: [], site: 'unnamed', ...(problems.length ? {} : body) } as unknown as Payload
  return [
    { json: { ping: false, problems, entry, request: headers['idempotency-key'] ?? `execution ${$execution.id}` } },
  ]
}
