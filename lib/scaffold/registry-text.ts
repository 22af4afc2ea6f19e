import { parse } from '@babel/parser'
import { OwnerError } from '../cli/errors.ts'

/** The little that is read of Babel's tree. */
interface Syntax {
  type: string
  start: number
  end: number
  id?: { name?: string }
  init?: Syntax
  expression?: Syntax
  declaration?: Syntax
  declarations?: Syntax[]
  properties?: Syntax[]
  extra?: { trailingComma?: number }
}

function findRegistry(source: string, name: string): Syntax | undefined {
  const statements = parse(source, { sourceType: 'module', plugins: ['typescript'] }).program.body as unknown as Syntax[]
  let value = statements.flatMap(statement => (statement.declaration ?? statement).declarations ?? []).find(({ id }) => id?.name === name)?.init
  // `satisfies` and `as` wrap the object.
  while (value?.expression) value = value.expression
  return value?.type === 'ObjectExpression' ? value : undefined
}

export function stringLiteral(text: string, quote = '\''): string {
  const json = JSON.stringify(text)
  return quote === '"' ? json : `'${json.slice(1, -1).replace(/\\.|'/g, found => found === '\\"' ? '"' : found === '\'' ? '\\\'' : found)}'`
}

/**
 * Adds an entry at the end of a registry, in the file's own indent and quotes. Nothing else in the
 * text changes, but for a comma after the last entry. `fields` gets the function that quotes a text.
 */
export function withEntry(source: string, file: string, name: string, slug: string, fields: (literal: (text: string) => string) => Record<string, string>): string {
  const registry = findRegistry(source, name)
  if (!registry) throw new OwnerError(`${file}\n  An entry can be added only to an object written out here, as in: export const ${name} = { … }. Add this one by hand.`)

  const quote = /^\s*["']?title["']?:\s*(["'])/m.exec(source)?.[1] ?? '\''
  const indent = /^[ \t]+(?=\S)/m.exec(source.slice(registry.start, registry.end))?.[0] ?? '  '
  const literal = (text: string): string => stringLiteral(text, quote)
  const lines = [`${literal(slug)}: {`, ...Object.entries(fields(literal)).map(([field, value]) => `${indent}${field}: ${value},`), '},']

  const last = registry.properties!.at(-1)
  const afterLast = last?.end ?? registry.start + 1
  const comma = last && registry.extra?.trailingComma === undefined ? ',' : ''
  const beforeBrace = source.slice(afterLast, registry.end - 1).trimEnd()
  return `${source.slice(0, afterLast)}${comma}${beforeBrace}\n${lines.map(line => `${indent}${line}\n`).join('')}${source.slice(registry.end - 1)}`
}
