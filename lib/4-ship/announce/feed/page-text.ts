/** Compares what a feed says of an item with its page. */
import { type AnyNode, Element, isTag } from 'domhandler'
import { findAll, findOne } from 'domutils'
import { parseDocument } from 'htmlparser2'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { isInside } from '../../../2-make/content/ancestors.ts'
import { elementWithText, knownText } from '../../../2-make/content/built-page/find-text.ts'
import { textOf } from '../../../2-make/content/text.ts'

/** The share of the page's prose that a whole text is, at least. The rest may be a byline and a few comments. */
const WHOLE_SHARE = 0.6
/** A shorter line after the text is "Thanks for reading", or the like. */
const SHORTEST_SEQUEL = 40

const isFrame = ({ name }: Element): boolean => /^(?:nav|header|footer|aside|form)$/.test(name)
const isProse = ({ name }: Element): boolean => /^(?:p|pre|ul|ol|table|blockquote|h[2-6])$/.test(name)

/** Whether the page has the item's title or some of its text. */
export function mentions(html: string, { title, item }: Entry): boolean {
  const { children } = parseDocument(html)
  const headings = findAll(({ name }) => name === 'title' || name === 'h1', children)
  const isTitled = headings.some(heading => knownText(textOf([heading])).has(title))
  // A listing has the titles and the summaries too.
  return isTitled || (item!.extent === 'whole' && knownText(textOf(children)).has(item!.text))
}

function lengthBesideLinks(node: AnyNode): number {
  return textOf([node]).length - textOf(findAll(({ name }) => name === 'a', [node])).length
}

/** Whether `text` is all that the page says. Where that is unclear it is not, since half an article must not be mailed. */
export function isWholeText(text: string, html: string): boolean {
  const body =
    findOne(({ name }) => name === 'body', parseDocument(html).children) ??
    new Element('body', {}, parseDocument(html).children)
  const known = knownText(text)
  const holder = elementWithText(body, known)
  if (!holder) return false
  const blocks = holder.children.filter(isTag)
  const after = blocks.slice(blocks.findLastIndex(block => known.has(textOf([block]))) + 1)
  if (after.some(block => isProse(block) && lengthBesideLinks(block) > SHORTEST_SEQUEL)) return false

  const holds = (name: string): Element | null =>
    findOne(
      element => element.name === name && (element === holder || isInside(holder, other => other === element)),
      [body],
    )
  const prose = findAll(isProse, [holds('article') ?? holds('main') ?? body]).filter(
    element => !isInside(element, other => isFrame(other) || isProse(other)),
  )
  return text.length >= prose.reduce((sum, element) => sum + lengthBesideLinks(element), 0) * WHOLE_SHARE
}
