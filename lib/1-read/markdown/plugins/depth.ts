import type { MarkdownIt, StateCore } from 'markdown-it'
import type { ParseEnv } from '../types.ts'

/** Chromium nests no more than 512 elements, and the page has a few around the text. */
export const MOST_HTML_DEPTH = 500

export const TOO_DEEP = {
  markdown:
    'Quotes, lists, callouts or emphasis are nested 100 deep here, where a list counts twice. ' +
    'Text that deep cannot be read. Nest them less deeply.',
  html:
    `HTML elements are nested ${MOST_HTML_DEPTH} deep here, which is more than a browser can show. ` +
    'Add the end tags that are missing, or nest them less deeply.',
}

/** Stops the build, and leaves no tokens for a later step to overflow the stack on. `line` counts from 0. */
export function refuseDepth(state: StateCore, line: number, kind: keyof typeof TOO_DEEP): void {
  const env = state.env as ParseEnv
  env.warnings = [{ line: line + 1, message: TOO_DEEP[kind], severity: 'error' }]
  env.hidden = [{ start: 0, end: state.src.length }]
  state.tokens = []
}

/** At `maxNesting`, the parser drops the rest of a block without a word. */
function checkDepth(state: StateCore): void {
  const most = state.md.options.maxNesting!
  let line = 0
  for (const block of state.tokens) {
    line = block.map?.[0] ?? line
    const isTooDeep = block.level + block.nesting >= most || block.children?.some(({ level }) => level >= most)
    if (isTooDeep) return refuseDepth(state, line, 'markdown')
  }
}

export function depthPlugin(md: MarkdownIt): void {
  md.core.ruler.after('inline', 'depth', checkDepth)
}
