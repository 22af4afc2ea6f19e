import { parse } from '@babel/parser'

/** The little that is read of Babel's tree. */
interface Syntax {
  type: string
  name?: string
  value?: unknown
  key?: Syntax
  id?: Syntax
  init?: Syntax
  right?: Syntax
  argument?: Syntax
  expression?: Syntax
  declaration?: Syntax
  body?: Syntax | Syntax[]
  arguments?: Syntax[]
  declarations?: Syntax[]
  elements?: (Syntax | null)[]
  properties?: Syntax[]
  quasis?: { value: { cooked: string } }[]
}

type Values = Record<string, unknown>

function valueOf(node: Syntax | null | undefined, known: Values): unknown {
  if (!node) return undefined
  if (/^(?:String|Numeric|Boolean)Literal$/.test(node.type)) return node.value
  if (node.type === 'TemplateLiteral') return node.quasis!.length === 1 ? node.quasis![0]!.value.cooked : undefined
  if (node.type === 'Identifier') return Object.hasOwn(known, node.name!) ? known[node.name!] : undefined
  if (node.elements) return node.elements.map(element => valueOf(element, known))
  if (node.properties) {
    const plain = node.properties.filter(({ type }) => type === 'ObjectProperty')
    return Object.fromEntries(plain.map(({ key, value }) => [key!.name ?? key!.value, valueOf(value as Syntax, known)]))
  }
  if (Array.isArray(node.body))
    return valueOf(node.body.find(({ type }) => type === 'ReturnStatement')?.argument, known)
  // `defineConfig({…})`, `new Date('…')`, `… as const`, `module.exports = …`, `a || 'b'` and a function that returns an
  // object.
  return valueOf(node.arguments?.[0] ?? node.expression ?? node.right ?? node.body, known)
}

/**
 * The values that a script spells out: its top-level constants, and the properties of what it exports.
 * The script is only parsed, so whatever it would compute is left out.
 */
export function scriptValues(script: string): Values {
  const text = script.trimStart().startsWith('{') ? `export default ${script}` : script
  const statements = parse(text, { sourceType: 'unambiguous', plugins: ['typescript'], errorRecovery: true }).program
    .body as unknown as Syntax[]
  const known: Values = {}
  for (const statement of statements) {
    for (const { id, init } of (statement.declaration ?? statement).declarations ?? []) {
      if (id!.name) known[id!.name] = valueOf(init, known)
    }
    const isExport =
      statement.type === 'ExportDefaultDeclaration' || statement.expression?.type === 'AssignmentExpression'
    const exported = isExport && valueOf(statement.declaration ?? statement.expression, known)
    if (typeof exported === 'object') Object.assign(known, exported)
  }
  return known
}
