import { type Content, holds, is, type Part, textIn } from '../part.ts'
import { fence } from './code.ts'
import { escapeValue } from './escape.ts'
import { html } from './html.ts'
import { lineMarkdown } from './line.ts'

/** Six dashes, since DEV's fixers take whatever stands between two runs of three for front matter. */
const RULES: Record<string, string> = { left: ':------', center: ':------:', right: '------:' }
const DEEPEST_LIST = 3

const blocksIn = ({ children }: Part): Part[] => children as Part[]
const hasAttributes = ({ attributes }: Part): boolean => Object.keys(attributes).some(name => name !== 'align')
const allOf = <Value>(values: (Value | undefined)[]): Value[] | undefined =>
  values.includes(undefined) ? undefined : (values as Value[])

function listLines(list: Part, depth = 1): string[] | undefined {
  if (hasAttributes(list) || depth > DEEPEST_LIST) return undefined
  return allOf(
    blocksIn(list).map((item, index) => {
      const [text, sublist, ...others] = item.children
      if (!is(text, 'p') || others.length || hasAttributes(item)) return undefined
      const line = `${list.tag === 'ol' ? `${index + 1}.` : '-'} ${lineMarkdown(text.children, [list.tag, 'li'])}`
      if (!sublist) return [line]
      const nested = is(sublist, 'ul', 'ol') ? listLines(sublist, depth + 1) : undefined
      return nested && [line, ...nested.map(inner => `    ${inner}`)]
    }),
  )?.flat()
}

/**
 * DEV reads what follows an inner list as Markdown twice, so such a list may hold nothing that Markdown would change.
 */
function list(block: Part): string | undefined {
  const isFragile =
    /[\\`*_~[\]|@]|:\/\/|www\./i.test(textIn(block)) || holds(block, 'math', 'br', 'del', 'youtube', 'vimeo')
  return holds(block, 'ul', 'ol') && isFragile ? undefined : listLines(block)?.join('\n')
}

function quote({ children }: Part): string | undefined {
  const lines = allOf(
    children.map(child => (is(child, 'p') ? `> ${lineMarkdown(child.children, ['blockquote', 'p'])}` : undefined)),
  )
  return lines?.join('\n>\n') || undefined
}

function cellMarkdown(cell: Part, tag: string): string | undefined {
  const [text, ...others] = cell.children
  if (cell.tag !== tag || hasAttributes(cell) || others.length) return undefined
  return is(text, 'p') ? lineMarkdown(text.children, ['table', tag]) : text ? undefined : ''
}

function table(block: Part): string | undefined {
  const [head, body, ...others] = block.children
  if (!is(head, 'thead') || head.children.length !== 1 || !is(body, 'tbody') || others.length) return undefined
  const rows = [...blocksIn(head), ...blocksIn(body)]
  const cells = allOf(
    rows.map((row, index) => allOf(blocksIn(row).map(cell => cellMarkdown(cell, index ? 'td' : 'th')))),
  )
  if (!cells?.every(row => row.length === cells[0]!.length)) return undefined
  const rules = blocksIn(rows[0]!).map(cell => RULES[cell.attributes.align ?? ''] ?? '------')
  return cells
    .toSpliced(1, 0, rules)
    .map(row => `| ${row.join(' | ')} |`)
    .join('\n')
}

/** DEV's tag sanitizes its content once more, and that can spoil these. */
function details(block: Part): string | undefined {
  if (holds(block, 'details', 'math', 'formula', 'table', 'youtube', 'vimeo')) return undefined
  const [summary, ...blocks] = blocksIn(block)
  if (!blocks.length || holds(summary!, 'a', 'img', 'span')) return undefined
  return `{% details ${escapeValue(textIn(summary!))} %}\n\n${blocksMarkdown(blocks)}\n\n{% enddetails %}`
}

function blockMarkdown(block: Part, before: Content | undefined): string | undefined {
  const { tag, children } = block
  if (/^h\d$/.test(tag)) return `${'#'.repeat(Number(tag[1]))} ${lineMarkdown(children, [tag])}`
  switch (tag) {
    case 'p':
      return lineMarkdown(children, [tag])
    case 'pre':
      return fence(block)
    case 'hr':
      return '***'
    case 'table':
      return table(block)
    case 'details':
      return details(block) ?? (is(before, 'blockquote', 'details') ? undefined : quote(block))
    // Redcarpet joins two quotations that follow each other, and two lists.
    case 'blockquote':
      return is(before, 'blockquote', 'details') ? undefined : quote(block)
    case 'ul':
    case 'ol':
      return is(before, 'ul', 'ol') ? undefined : list(block)
  }
}

/** Markdown wherever DEV reads it rightly, so that the owner can edit it there, and else HTML. */
export function blocksMarkdown(blocks: Part[]): string {
  return blocks.map((block, index) => blockMarkdown(block, blocks[index - 1]) ?? html(block, [])).join('\n\n')
}
