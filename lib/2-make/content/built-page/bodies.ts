/** The texts of entries, taken from the pages that the owner's own code has made. */
import { selectOne } from 'css-select'
import render from 'dom-serializer'
import { type AnyNode, Element, isTag } from 'domhandler'
import { appendChild, findAll, findOne, removeElement } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { countWords } from '../../../0-base/words/spacing.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { isInside } from '../ancestors.ts'
import { markdownOf } from '../html-body.ts'
import { textOf } from '../text.ts'
import type { Body } from '../types.ts'
import { clean } from './clean.ts'
import { elementWithText, knownText, type KnownText } from './find-text.ts'

export interface BuiltPage {
  entry: Entry
  html: string
  /** What its text was written as. Empty where we don't have that. */
  source: string
}

/** What may be an entry's text: the part that has the words of its source, and whatever stands beside that. */
interface Parts {
  nodes: AnyNode[]
  sure?: Element
}

/** `node`, and the nodes before and after it at each level up to `root`, in the page's order. */
function around(node: Element, root: Element): AnyNode[] {
  if (node === root) return [node]
  const parent = node.parent as Element
  return around(parent, root).flatMap(other => (other === parent ? parent.children : [other]))
}

function innermostWrapper(element: Element): Element {
  const [only, ...others] = element.children.filter(isTag)
  return only && !others.length && /^(?:div|section)$/.test(only.name) ? innermostWrapper(only) : element
}

/** Within an `article`, more than the known text may belong to the entry. Anywhere else, that is the site's frame. */
function partsOf(page: Element, known: KnownText, selector: string | undefined): Parts | undefined {
  const sure = selector ? (selectOne<AnyNode, Element>(selector, page) ?? undefined) : elementWithText(page, known)
  if (selector || (!sure && known.phrases.size)) return sure && { nodes: [sure], sure }
  const holds = (element: Element): boolean => !sure || isInside(sure, other => other === element)
  const [article, another] = findAll(element => element.name === 'article' && holds(element), [page])
  if (sure) return { nodes: around(sure, article ?? sure), sure }
  const root = (!another && article) || findOne(({ name }) => name === 'main', [page])
  return root ? { nodes: [...innermostWrapper(root).children] } : undefined
}

/** Digits are left out, so that "4 min read" is the same on every page. */
const shapeOfWords = (node: AnyNode): string => textOf([node]).replace(/\d+/g, '0')

function isFrame(node: AnyNode, { title, description, hasLead }: Entry): boolean {
  const text = textOf([node])
  // Nuxt Content makes each heading a link to itself.
  const isHeading = isTag(node) && /^h[2-6]$/.test(node.name)
  const inLinks = isHeading ? '' : textOf(findAll(({ name }) => name === 'a', [node]))
  const isPart = isTag(node) && /^(?:header|footer|aside)$/.test(node.name)
  const hasHeading = !!findOne(({ name }) => name === 'h1' || name === 'time', [node])
  return (
    isPart || hasHeading || text === title || (hasLead && text === description) || inLinks.length > text.length * 0.7
  )
}

function toBody(nodes: AnyNode[], entry: Entry, known: KnownText): Body | undefined {
  const holder = new Element('div', {})
  for (const node of nodes) appendChild(holder, node)
  for (const node of nodes) clean(node, known)
  const isTitle = (element: Element): boolean => element.name === 'h1' && textOf([element]) === entry.title
  findAll(isTitle, holder.children).forEach(removeElement)
  const inner = innermostWrapper(holder).children
  const html = render(inner, { encodeEntities: 'utf8' }).trim()
  const text = textOf(inner)
  return html ? { html, headings: [], text, words: countWords(text), markdown: markdownOf(html, entry.url) } : undefined
}

/** A page with none of its entry's text has no body. `selector` is the setting `contentSelector`. */
export function bodiesOfPages(pages: BuiltPage[], selector: string | undefined): Map<Entry, Body | undefined> {
  const found = pages.map(({ entry, html, source }) => {
    const page = findOne(({ name }) => name === 'body', parseDocument(html).children)
    const known = knownText(source)
    const { nodes = [], sure } = (page && partsOf(page, known, selector)) ?? {}
    const beside = nodes.filter(node => node !== sure)
    return { entry, known, nodes, sure, shapes: new Map(beside.map(node => [node, shapeOfWords(node)])) }
  })
  const pagesWith = Map.groupBy(
    found.flatMap(({ shapes }) => [...new Set(shapes.values())]),
    shape => shape,
  )
  const isRepeated = (shape: string): boolean => !!shape && pagesWith.get(shape)!.length > Math.max(1, found.length / 2)
  return new Map(
    found.map(({ entry, known, nodes, sure, shapes }) => {
      const own = nodes.filter(node => node === sure || !(isFrame(node, entry) || isRepeated(shapes.get(node)!)))
      return [entry, toBody(own, entry, known)]
    }),
  )
}
