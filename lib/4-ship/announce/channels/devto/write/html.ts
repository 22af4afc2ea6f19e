import { type Content, is, type Part, textIn } from '../part.ts'
import { escapeAddress, escapeCode, escapeSigns, escapeText, escapeValue, GAP } from './escape.ts'

/** The elements around a part, from the outside in. */
export type Around = string[]

const VOID = ['br', 'hr', 'img']
const PLAYER = ['youtube', 'vimeo']
const ITEM = ['li', 'dt', 'dd', 'th', 'td']
/** KaTeX sets these only in display mode. */
const NEEDS_DISPLAY = /\\tag\b|\\begin\{(?:equation|align|alignat|gather|split|CD)\*?\}/

function attributesOf({ attributes }: Part): string {
  return Object.entries(attributes)
    .filter(([name]) => name !== 'language' && name !== 'align')
    .map(
      ([name, value]) =>
        ' ' +
        `${name}="${name === 'href' || name === 'src' ? escapeAddress(value).replaceAll('&', '&amp;') : escapeValue(value)}"`,
    )
    .join('')
}

function katex(math: Part, around: Around): string {
  const tex = textIn(math)
  const isDisplay = math.tag === 'formula' && (!around.length || NEEDS_DISPLAY.test(tex))
  const style = math.tag === 'formula' && !isDisplay ? '\\displaystyle ' : ''
  const liquid = `{% katex ${isDisplay ? '' : 'inline '}%}${escapeSigns(style + tex)}{% endkatex %}`
  // The tag's output ends its line, which would put the next closing tag at the start of one.
  return around.length > (math.tag === 'math' ? 1 : 0) ? liquid + GAP : liquid
}

function inner({ tag, children }: Part, around: Around): string {
  const [first, ...rest] = children
  const isTight = ITEM.includes(tag) && is(first, 'p') && !rest.some(child => is(child, 'p'))
  return (isTight ? [...first.children, ...rest] : children).map(child => html(child, [...around, tag])).join('')
}

/**
 * A part as HTML, for whatever Redcarpet's Markdown can't say. Its second reading ends a block of HTML at the first
 * closing tag of that name that ends a line, and takes the rest for Markdown. So only the outermost one may end a line.
 */
export function html(content: Content, around: Around): string {
  if (typeof content === 'string')
    return around.includes('code') ? escapeCode(content) : escapeText(content, around.includes('a'))
  if (PLAYER.includes(content.tag))
    return `{% ${content.tag} ${escapeSigns(textIn(content))} %}${around.length > 1 ? GAP : ''}`
  if (content.tag === 'math') return katex(content, around)
  if (content.tag === 'formula') return `<p>${katex(content, around)}</p>`

  const tag = content.tag === 'details' ? 'blockquote' : content.tag
  const opening = `<${tag}${attributesOf(content)}>`
  if (VOID.includes(tag)) return opening
  const isContainer = /^(?:blockquote|[uod]l|table)$/.test(tag)
  const element = `${opening}${inner(content, around)}${isContainer && !around.length ? '\n' : ''}</${tag}>`
  return isContainer && around.length ? `${element} ${GAP}` : element
}
