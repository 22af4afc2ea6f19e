import TurndownService from 'turndown'
import { asDestination } from '../../../../1-read/markdown/layout.ts'
import { attribute, elementsIn, isBlock, isElement, isHeading, lineOf, named, replace } from '../../dom.ts'
import { callout } from '../shortcodes/write.ts'
import { calloutKindOf, takeCalloutTitle } from './callouts.ts'
import { escapeText, finishEscapes } from './escape.ts'
import { isReady, ready, readyMarkdown } from './ready.ts'
import { tableMarkdown } from './tables.ts'

type Rule = [applies: (element: Element) => unknown, write: (content: string, element: Element) => string]

const PUNCTUATION = /[\p{P}\p{S}\uE002\uE003]/u
const LETTER = /[\p{L}\p{N}]/u

const block = (text: string): string => `\n\n${text}\n\n`
const trimmed = (text: string): string => text.replace(/^(?:\\?\n| )+|(?:(?<!\\)\\\n|\s)+$/g, '')
const oneLine = (text: string): string => trimmed(text).replace(/\s*\\?\n\s*/g, ' ')
const indented = (text: string, width: number): string => text.replace(/\n(?=.)/g, `\n${' '.repeat(width)}`)

/** The character that the text has beside an element, looking out of its inline parents. */
function beside(node: Node, side: 'previousSibling' | 'nextSibling'): string {
  const sibling = node[side]
  if (sibling) return (side === 'nextSibling' ? sibling.textContent!.at(0) : sibling.textContent!.at(-1)) ?? ''
  return isElement(node.parentNode) && node.parentNode.localName === 'span' ? beside(node.parentNode, side) : ''
}

/** Markdown's signs fail between a letter and punctuation, and beside their own kind. There it takes HTML. */
function emphasis(sign: string, name: string): Rule[1] {
  return (content, element) => {
    if (!content.trim() || content.includes('\n\n')) return content
    const [, start, text, end] = /^((?:\\\n|\s)*)([^]*?)((?:\\\n|\s)*)$/.exec(content)!
    if (!text) return content
    const own = element.textContent!
    const fails =
      (PUNCTUATION.test(text.at(0)!) && !/^\s/.test(own) && LETTER.test(beside(element, 'previousSibling'))) ||
      (PUNCTUATION.test(text.at(-1)!) && !/\s$/.test(own) && LETTER.test(beside(element, 'nextSibling'))) ||
      (isElement(element.previousSibling) &&
        named('em', 'i', 'strong', 'b')(element.previousSibling) &&
        !/\s/.test(beside(element, 'previousSibling')))
    return start + (fails ? `<${name}>${text}</${name}>` : sign + text + sign) + end
  }
}

function listItem(content: string, item: Element): string {
  const list = item.parentNode as Element
  const number = (Number(attribute(list, 'start')) || 1) + Array.from(list.children).filter(named('li')).indexOf(item)
  const mark = list.localName === 'ol' ? `${number}. ` : '- '
  const text = trimmed(content)
  return `${mark}${indented(text, mark.length)}${text.includes('\n\n') ? '\n\n' : '\n'}`
}

function list(content: string, element: Element): string {
  const parent = element.parentNode as Element
  // A list may stand in another without an item around it.
  if (named('ul', 'ol')(parent)) return `${trimmed(content).replace(/^(?=.)/gm, '   ')}\n`
  const isTight = parent.localName === 'li' && !element.nextSibling && (Number(attribute(element, 'start')) || 1) === 1
  return isTight ? `\n${trimmed(content)}` : block(trimmed(content))
}

function anchor(content: string, element: Element): string {
  const href = attribute(element, 'href')
  const text = trimmed(content)
  if (!href || href === '#' || !text) return content
  if (/^https?:\/\/[^\s<>]+$/.test(href) && lineOf(element) === href && !element.firstElementChild) return `<${href}>`
  const linked = (words: string): string => `[${words}](${asDestination(href)})`
  if (!elementsIn(element, isBlock).length) return linked(text)
  // A link cannot hold blocks, so it goes on its first line of text, or else after them.
  const [, marks, first, rest] = /^(#+ )?((?![<>|:-]|```|\$\$|\d+\. ).+)(\n\n[^]*)?$/.exec(text) ?? []
  return block(first ? `${marks ?? ''}${linked(first)}${rest ?? ''}` : `${text}\n\n${linked(escapeText(href, true))}`)
}

function heading(content: string, element: Element): string {
  const id = attribute(element, 'id')
  return (
    oneLine(content) && block(`${'#'.repeat(Number(element.localName[1]))} ${oneLine(content)}${id && ` {#${id}}`}`)
  )
}

function inlineCode(_content: string, element: Element): string {
  const code = lineOf(element)
  const ticks = '`'.repeat(Math.max(0, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length)) + 1)
  const written = /^`|`$/.test(code) ? `${ticks} ${code} ${ticks}` : ticks + code + ticks
  const [link] = elementsIn(element, inner => inner.localName === 'a' && attribute(inner, 'href'))
  return link ? `[${written}](${asDestination(attribute(link, 'href'))})` : written
}

const hasCaption = (element: Element): boolean =>
  element.localName === 'figure' &&
  Array.from(element.children).some(one => one.localName === 'figcaption' && lineOf(one))

/** The first that applies counts. Turndown's own rules take the rest. */
const RULES: Rule[] = [
  [isReady, (_, element) => (isBlock(element) ? block(readyMarkdown(element)) : readyMarkdown(element))],
  [isHeading, heading],
  [named('a'), anchor],
  [named('code', 'tt', 'samp'), inlineCode],
  [named('em', 'i', 'cite', 'var', 'dfn'), emphasis('*', 'em')],
  [named('strong', 'b'), emphasis('**', 'strong')],
  [named('del', 's', 'strike'), emphasis('~~', 'del')],
  [
    named('sup', 'sub', 'kbd', 'mark', 'ins', 'u', 'ruby', 'rt', 'q'),
    (content, { localName }) => (content.includes('\n\n') ? content : `<${localName}>${content}</${localName}>`),
  ],
  [named('br'), () => '\\\n'],
  [named('li'), listItem],
  [named('ul', 'ol'), list],
  [named('dt'), content => `\n\n${oneLine(content)}\n`],
  [named('dd'), content => `\n: ${indented(trimmed(content), 2)}\n`],
  [hasCaption, content => block(`<figure>\n\n${trimmed(content)}\n\n</figure>`)],
  [
    element => element.localName === 'figcaption' && hasCaption(element.parentNode as Element),
    content => block(`<figcaption>\n\n${trimmed(content)}\n\n</figcaption>`),
  ],
  [named('blockquote'), content => block(trimmed(content).replace(/^/gm, '> ').replace(/^> $/gm, '>'))],
  [named('hr'), () => block('---')],
  [isBlock, content => block(trimmed(content))],
]

/** Gives a function that writes what is inside an element as Markdown. */
export function markdownWriter(hasDollars: boolean): (element: Element) => string {
  const turndown = new TurndownService()
  turndown.escape = text => escapeText(text, hasDollars)
  for (const [index, [applies, write]] of RULES.toReversed().entries())
    turndown.addRule(String(index), { filter: element => !!applies(element), replacement: write })
  const inner = (element: Element): string => finishEscapes(trimmed(turndown.turndown(element as HTMLElement)))

  return root => {
    // From the inside out, since one may hold another.
    for (const element of elementsIn(root, one => named('table', 'details')(one) || calloutKindOf(one)).reverse()) {
      const words = lineOf(element)
      const kind = element.localName === 'details' ? 'details' : calloutKindOf(element)
      const label = kind && takeCalloutTitle(element)
      const title = label ? oneLine(inner(label)).replace(/^#+ /, '') : undefined
      const markdown = kind ? callout(kind, title, inner(element)).block : tableMarkdown(element, inner)
      replace(element, ...(words || elementsIn(element, isReady).length ? [ready(element, markdown, 'block')] : []))
    }
    return inner(root)
  }
}
