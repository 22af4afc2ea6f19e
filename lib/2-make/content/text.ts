import { isTag, isText, type AnyNode, type Element } from 'domhandler'

const BLOCKS = /^(?:p|div|h\d|li|pre|t[dhr]|d[dt]|br|hr|blockquote|section|summary|figcaption|button|label|option|text|math)$/

function holdsWords({ name, attribs }: Element): boolean {
  return name !== 'script' && name !== 'style' && !/^footnote-(?:back)?ref$/.test(attribs.class ?? '')
}

function plainText(nodes: AnyNode[]): string {
  return nodes.map((node) => {
    if (isText(node)) return node.data
    if (!isTag(node) || !holdsWords(node)) return ''
    return BLOCKS.test(node.name) ? ` ${plainText(node.children)} ` : plainText(node.children)
  }).join('')
}

/** What a visitor reads, on one line. */
export function textOf(nodes: AnyNode[]): string {
  return plainText(nodes).replace(/\s+/g, ' ').trim()
}
