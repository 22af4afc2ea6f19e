import { isTag, isText, type AnyNode, type Element } from 'domhandler'
import { textContent } from 'domutils'
import { hidesContent } from '../../1-read/markdown/html-elements.ts'
import { mathText } from './math-text.ts'

const BLOCKS =
  /^(?:p|div|h\d|li|pre|t[dhr]|d[dt]|br|hr|blockquote|section|summary|figcaption|button|label|option|text|math)$/

function holdsWords(element: Element): boolean {
  const { name, attribs } = element
  return (
    !hidesContent(element) && !/^(?:script|style)$/.test(name) && !/^footnote-(?:back)?ref$/.test(attribs.class ?? '')
  )
}

function plainText(nodes: AnyNode[], readMath: (math: Element) => string): string {
  return nodes
    .map(node => {
      if (isText(node)) return node.data
      if (!isTag(node) || !holdsWords(node)) return ''
      const text = node.name === 'math' ? readMath(node) : plainText(node.children, readMath)
      return BLOCKS.test(node.name) ? ` ${text} ` : text
    })
    .join('')
}

/** What a visitor reads, on one line. */
export function textOf(nodes: AnyNode[]): string {
  return plainText(nodes, mathText).replace(/\s+/g, ' ').trim()
}

/** The same with only the symbols of each formula, which is what a heading's id is made from. */
export function bareTextOf(nodes: AnyNode[]): string {
  return plainText(nodes, textContent).replace(/\s+/g, ' ').trim()
}
