import { parse } from '@babel/parser'

type Node = { type: string; start: number; end: number; [field: string]: unknown }

/** A path from the site's root that a script names. */
export interface RootPath {
  /** Up to the first `${`. */
  path: string
  /** More is joined to it as the script runs. */
  isPartial: boolean
  /** Where its slash stands in the code. */
  at: number
  /**
   * The browser gets it as it is written, so the sub-path can be put in front. Otherwise we cannot tell where it goes.
   */
  isLoadedAsWritten: boolean
}

/** Calls of the browser's whose first argument is an address. */
const LOADS = /^(?:(?:window|self|globalThis)\.)?(?:fetch|Request|Worker|SharedWorker|Audio|EventSource|importScripts)$/
const LOADS_A_WORKER = /\.(?:serviceWorker\.register|audioWorklet\.addModule)$/
/** Nuxt's calls, which add the sub-path. */
const ADDS_SUB_PATH =
  /(?:\$fetch|use(?:Lazy)?Fetch|navigateTo|useEntries|usePageSeo|[rR]outer(?:\(\))?\.(?:push|replace))\b/

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string'

/** Code that Babel cannot read is left to the bundler, which knows newer syntax and reports a real mistake. */
function programOf(code: string): Node | undefined {
  try {
    return parse(code, { sourceType: 'module', errorRecovery: true, attachComment: false }).program as unknown as Node
  } catch {
    return undefined
  }
}

function openingOf(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value as string
  return node.type === 'TemplateLiteral' ? (node.quasis as { value: { raw: string } }[])[0]!.value.raw : undefined
}

/** The paths from the root in a module of plain JavaScript, but for those that are sure to gain the sub-path. */
export function rootPathsIn(code: string): RootPath[] {
  const found: RootPath[] = []
  const textOf = (node: unknown): string => (isNode(node) ? code.slice(node.start, node.end) : '')

  /** `parents` end with the nearest. */
  function useOf(literal: Node, parents: Node[]): 'loaded' | 'safe' | 'unknown' {
    const parent = parents.at(-1)!
    if (parent.operator === '+' && parent.left === literal) return useOf(parent, parents.slice(0, -1))
    if (parent.type === 'BinaryExpression') return 'safe'
    if (parent.source === literal || parent.key === literal || /^["']?to["']?$/.test(textOf(parent.key))) return 'safe'
    if (parent.type === 'AssignmentExpression' && textOf(parent.left).endsWith('.src')) return 'loaded'
    const isFirstArgument = (parent.arguments as Node[] | undefined)?.[0] === literal
    if (isFirstArgument && [LOADS, LOADS_A_WORKER].some(call => call.test(textOf(parent.callee)))) return 'loaded'
    const call = parents.findLast(({ callee }) => callee)
    return ADDS_SUB_PATH.test(textOf(call?.callee)) ? 'safe' : 'unknown'
  }

  function visit(node: Node, parents: Node[]): void {
    const path = openingOf(node)
    const use = path && /^\/[^/]/.test(path) ? useOf(node, parents) : 'safe'
    const isPartial = parents.at(-1)?.operator === '+' || !!(node.expressions as Node[] | undefined)?.length
    if (use !== 'safe') found.push({ path: path!, isPartial, at: node.start + 1, isLoadedAsWritten: use === 'loaded' })
    for (const child of Object.values(node).flat()) if (isNode(child)) visit(child, [...parents, node])
  }
  const program = programOf(code)
  if (program) visit(program, [])
  return found
}
