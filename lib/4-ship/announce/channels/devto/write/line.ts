import { type Content, holds, is, type Part } from '../part.ts'
import { codeSpan } from './code.ts'
import { entity, escapeAddress, escapeValue, GAP } from './escape.ts'
import { type Around, html } from './html.ts'

const MARKS = new Map([
  ['strong', '**'],
  ['em', '*'],
  ['del', '~~'],
])

/** DEV's own code writes Markdown's links and pictures, and escapes nothing in them. */
function plainAddress(address: string): string | undefined {
  const escaped = escapeAddress(address)
  return /^https?:\/\//.test(escaped) && !/&#|&\w+;|[[\]]/.test(escaped) ? escaped : undefined
}

function picture({ attributes: { src, alt = '', ...others } }: Part): string | undefined {
  const address = plainAddress(src!)
  const isPlain =
    address && !Object.keys(others).length && escapeValue(alt) === alt && !/^\^|^Image Description$/i.test(alt)
  return isPlain ? `![${alt}](${address})` : undefined
}

/** Of a link's text DEV keeps only a picture, if it has one. */
function link(anchor: Part, around: Around): string | undefined {
  const address = plainAddress(anchor.attributes.href!)
  if (!address || holds(anchor, 'img')) return undefined
  const text = inlines(anchor.children, [...around, 'a'])
  return /[[\]]|^\^/.test(text) ? undefined : `[${text}](${address})`
}

/** Redcarpet knows no emphasis inside a word, and is unsure of one inside another. */
function emphasis(
  { tag, children }: Part,
  around: Around,
  before: Content = ' ',
  after: Content = ' ',
): string | undefined {
  const standsFree =
    typeof before === 'string' && /[ (]$/.test(before) && typeof after === 'string' && /^[ .,:;?)]/.test(after)
  if (!standsFree) return undefined
  const text = inlines(children, [...around, tag])
  return /^\s|\s$|[*~[]|^$/.test(text) ? undefined : MARKS.get(tag)! + text + MARKS.get(tag)!
}

function inlines(line: Content[], around: Around): string {
  return line
    .map((content, index) => {
      const [before, after] = [line[index - 1], line[index + 1]]
      // Before a link, `!` would make it a picture.
      if (typeof content === 'string')
        return is(after, 'a') ? html(content, around).replace(/!$/, entity) : html(content, around)
      if (content.attributes.title) return html(content, around)
      let markdown: string | undefined
      if (content.tag === 'img') markdown = picture(content)
      if (content.tag === 'a') markdown = link(content, around)
      if (content.tag === 'code' && !is(before, 'code')) markdown = codeSpan(content)
      if (MARKS.has(content.tag)) markdown = emphasis(content, around, before, after)
      return markdown ?? html(content, around)
    })
    .join('')
}

/** A paragraph, heading, item or cell as one line of Markdown, since DEV shows each line's end as a break. */
export function lineMarkdown(line: Content[], around: Around): string {
  const text = inlines(line, around)
  if (around.includes('table')) return text
  // To Redcarpet, `<del>` opens a block of HTML.
  return text.replace(/^[#+=:-]|(?<=^\d+)\.(?= |$)|#$/g, entity).replace(/^(?=<del)/, GAP)
}
