import { type AnyNode, type Element, isTag, isText } from 'domhandler'
import { findOne } from 'domutils'
import { part, type Part } from '../part.ts'

function codeIn(node: AnyNode): string {
  if (isText(node)) return node.data
  if (!isTag(node)) return ''
  return node.name === 'br' ? '\n' : node.children.map(codeIn).join('')
}

/** DEV's fence takes a language and nothing else. So the title stands above it, and changed lines make it a diff. */
export function codeBlock(pre: Element): Part[] {
  const { 'data-title': title, 'data-inserted': inserted, 'data-deleted': deleted } = pre.attribs
  const classes = findOne(({ name }) => name === 'code', pre.children)?.attribs.class ?? ''
  let language = /\blanguage-([\w+#.-]+)/.exec(classes)?.[1] ?? ''
  let code = codeIn(pre).replace(/^\n+|\n+$/g, '')
  if (inserted || deleted) {
    const has = (numbers: string | undefined, index: number): boolean =>
      !!numbers?.split(' ').includes(String(index + 1))
    code = code
      .split('\n')
      .map((line, index) => (has(inserted, index) ? '+' : has(deleted, index) ? '-' : ' ') + line)
      .join('\n')
    language = 'diff'
  }
  const caption = title ? [part('p', [part('strong', [title])])] : []
  return code.trim() ? [...caption, part('pre', [part('code', [code])], { language })] : caption
}
