/** Edits the objects and lists in an owner's TypeScript, and leaves the rest of the text as it is. */
import { parse } from '@babel/parser'
import { isPlainObject } from '../../1-read/catalog/fields.ts'

/** The little that is read of Babel's tree. */
export interface Syntax {
  type: string
  start: number
  end: number
  name?: string
  id?: Syntax
  key?: { name?: string; value?: string }
  value?: Syntax
  init?: Syntax
  expression?: Syntax
  declaration?: Syntax
  declarations?: Syntax[]
  properties?: Syntax[]
  elements?: Syntax[]
  callee?: Syntax
  arguments?: Syntax[]
  extra?: { trailingComma?: number }
}

/** `satisfies` and `as` wrap a value, and so does a call such as `defineNuxtConfig`. */
function unwrapped(node: Syntax | undefined): Syntax | undefined {
  if (/^define[A-Z]/.test(node?.callee?.name ?? '')) return unwrapped(node!.arguments![0])
  return node?.expression ? unwrapped(node.expression) : node
}

/** The object that a file exports under a name, or as `default`, if it is written out there. */
export function findObject(source: string, name: string): Syntax | undefined {
  const statements = parse(source, { sourceType: 'module', plugins: ['typescript'] }).program
    .body as unknown as Syntax[]
  const constant = (wanted: string | undefined): Syntax | undefined =>
    unwrapped(
      statements
        .flatMap(statement => (statement.declaration ?? statement).declarations ?? [])
        .find(({ id }) => id?.name === wanted)?.init,
    )
  const exported =
    name === 'default'
      ? unwrapped(statements.find(({ type }) => type === 'ExportDefaultDeclaration')?.declaration)
      : constant(name)
  const value = exported?.type === 'Identifier' ? constant(exported.name) : exported
  return value?.type === 'ObjectExpression' ? value : undefined
}

export function propertyOf(object: Syntax, name: string): Syntax | undefined {
  return object.properties?.findLast(({ key }) => (key?.name ?? key?.value) === name)
}

export function stringLiteral(text: string, quote = "'"): string {
  const json = JSON.stringify(text)
  return quote === '"'
    ? json
    : `'${json.slice(1, -1).replace(/\\.|'/g, found => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`
}

/** `name: value` for each property that has a value. */
export function memberLiterals(object: object, quote: string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) => `${/^[a-z]\w*$/i.test(name) ? name : stringLiteral(name, quote)}: ${literalOf(value, quote)}`,
    )
}

/** Plain data as TypeScript, on one line. */
export function literalOf(value: unknown, quote: string): string {
  if (Array.isArray(value)) return `[${value.map(item => literalOf(item, quote)).join(', ')}]`
  if (isPlainObject(value)) return `{ ${memberLiterals(value, quote).join(', ')} }`
  return typeof value === 'string' ? stringLiteral(value, quote) : String(value)
}

/** The quotes and the step of indent that a file uses. */
export function styleOf(source: string, object: Syntax): { quote: string; step: string } {
  return {
    quote: /^\s*["']?(?:title|name)["']?:\s*(["'])/m.exec(source)?.[1] ?? "'",
    step: /^[ \t]+(?=\S)/m.exec(source.slice(object.start, object.end))?.[0] ?? '  ',
  }
}

/** Adds lines at the end of an object or a list. Nothing else changes, but for a comma after its last member. */
export function withLines(source: string, node: Syntax, lines: string[], step: string): string {
  const margin = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', node.start) + 1))![0]
  const last = (node.properties ?? node.elements!).at(-1)
  const afterLast = last?.end ?? node.start + 1
  const comma = last && node.extra?.trailingComma === undefined ? ',' : ''
  const beforeEnd = source.slice(afterLast, node.end - 1).trimEnd()
  return `${source.slice(0, afterLast)}${comma}${beforeEnd}\n${lines.map(line => `${margin}${step}${line}\n`).join('')}${margin}${source.slice(node.end - 1)}`
}

/** Gives the text back with the line ends and the byte-order mark that its file had. */
export function savedLike(original: Uint8Array, text: string): string {
  const hasMark = original[0] === 0xef && original[1] === 0xbb
  return `${hasMark ? '\uFEFF' : ''}${original.includes(0x0d) ? text.replaceAll('\n', '\r\n') : text}`
}
