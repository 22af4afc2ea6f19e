/** Puts what Vue renders in the place of each component of a text: in the page, for feeds, and in the twin. */
import render from 'dom-serializer'
import { type AnyNode, type Element, isTag, isText } from 'domhandler'
import { filter, findAll, findOne, prepend, removeElement } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { hashOf } from '../../0-base/text/hash.ts'
import { countWords } from '../../0-base/words/spacing.ts'
import { hidesContent } from '../../1-read/markdown/html-elements.ts'
import { COMPONENT_TAG, SLOT_TAG, type Use } from '../../1-read/markdown/plugins/components.ts'
import { linkElement } from './addresses.ts'
import { isInside } from './ancestors.ts'
import { markdownOf } from './html-body.ts'
import type { Link } from './page-types.ts'
import { type ComponentPart, ISLAND_ATTRIBUTE, type TextPart } from './text-parts.ts'
import { textOf } from './text.ts'
import type { Body, FindTarget } from './types.ts'

const isComponent = ({ name }: Element): boolean => name === COMPONENT_TAG
const useOf = ({ attribs }: Element): Use => JSON.parse(attribs['data-use']!)
const htmlOf = (nodes: AnyNode | AnyNode[]): string => render(nodes, { encodeEntities: 'utf8', emptyAttrs: true })

/** The files of the components that run in the browser, with those that they hold. */
export function islandsIn(html: string): string[] {
  const runs = (element: Element): boolean => isComponent(element) && useOf(element).isInteractive
  const all = findAll(isComponent, parseDocument(html).children)
  const files = all.filter(element => isInside(element, runs)).map(element => useOf(element).file)
  return [...new Set(files)].filter(Boolean)
}

/** What marks a component in the twin until it is rendered. Its line is left out, since the twin's differ. */
export function placeInTwin({ name, props }: Use): string {
  return `<!--component ${hashOf(name, JSON.stringify(props)).slice(0, 12)}-->`
}

/** `islands` counts those of the page. Within one, there are no others. */
function toPart(element: Element, islands?: { count: number }): ComponentPart {
  const use = useOf(element)
  const island = use.isInteractive && islands ? ++islands.count : undefined
  const partsOf = (nodes: AnyNode[]): TextPart[] =>
    nodes.flatMap((node): TextPart[] => {
      if (isText(node)) return [node.data]
      if (!isTag(node) || node.name === SLOT_TAG) return []
      if (isComponent(node)) return useOf(node).file ? [toPart(node, island ? undefined : islands)] : []
      const content = findOne(isComponent, node.children) ? partsOf(node.children) : htmlOf(node.children)
      return [{ tag: node.name, attributes: node.attribs, content }]
    })
  // A component that lays out its children, as tabs do, should not count the line breaks between them.
  const slotOf = ({ children }: Element): TextPart[] =>
    partsOf(children).filter(part => use.isInline || typeof part !== 'string' || part.trim())
  const named = element.children.filter(isTag).filter(({ name }) => name === SLOT_TAG)
  const slots = [
    ['default', slotOf(element)] as const,
    ...named.map(slot => [slot.attribs.name!, slotOf(slot)] as const),
  ]
  return { use, island, slots: Object.fromEntries(slots.filter(([, parts]) => parts.length)) }
}

/** For a reader with no script: what the component holds, and a link to where it runs. */
function withoutIslands(part: TextPart, link: Link): TextPart[] {
  if (typeof part === 'string') return [part]
  const inner = (parts: TextPart[]): TextPart[] => parts.flatMap(child => withoutIslands(child, link))
  if ('tag' in part) return [typeof part.content === 'string' ? part : { ...part, content: inner(part.content) }]
  const slots = Object.entries(part.slots).map(([name, parts]) => [name, inner(parts)] as const)
  if (!part.island) return [{ ...part, slots: Object.fromEntries(slots) }]
  const held = slots.flatMap(([, parts]) => parts)
  const { label, url } = part.use.link ?? { label: link.label, url: link.path }
  const linkTo = (content: TextPart[]): TextPart => ({ tag: 'a', attributes: { href: url }, content })
  if (part.use.isInline) return [linkTo(held.length ? held : [label])]
  return [...held, { tag: 'p', attributes: {}, content: [linkTo([label])] }]
}

/** Without Vue's comments, and with links that work under a sub-path. */
function finished(html: string, find: FindTarget): string {
  const document = parseDocument(html)
  // Hydration needs an island as Vue wrote it.
  const isIsland = (node: Element): boolean => isTag(node) && ISLAND_ATTRIBUTE in node.attribs
  for (const node of filter(node => !isInside(node as Element, isIsland), document.children)) {
    if (node.type === 'comment') removeElement(node)
    else if (isTag(node)) linkElement(node, find)
  }
  return htmlOf(document)
}

function replaceWithHtml(element: Element, html: string): void {
  for (const node of [...parseDocument(html).children]) prepend(element, node)
  removeElement(element)
}

/** Each further line takes the marks of the quotes and lists that the first stands in. */
function fillTwin(markdown: string, rendered: Map<string, string[]>): string {
  return markdown.replace(/<!--component \w+-->/g, (mark, offset: number) => {
    const before = markdown.slice(markdown.lastIndexOf('\n', offset) + 1, offset)
    const text = rendered.get(mark)?.shift() ?? ''
    if (!/^[\s>*+\d.)-]*$/.test(before)) return text.replace(/\s*\n\s*/g, ' ')
    const isFollowed = /^\n[ >]*[^\s>]/.test(markdown.slice(offset + mark.length, offset + mark.length + 200))
    return (isFollowed ? `${text}\n` : text).replaceAll('\n', `\n${before.replace(/[^\s>]/g, ' ')}`)
  })
}

export interface ComponentRenderer {
  /** `number` differs for each component of the text, and keeps their ids apart. */
  toHtml: (parts: TextPart[], number: number) => Promise<string>
  find: FindTarget
  /** To the page, in the words for a component that runs only there. */
  link: Link
}

/** The body, with each of its components rendered. */
export async function withComponents(body: Body, { toHtml, find, link }: ComponentRenderer): Promise<Body> {
  const [page, still] = [parseDocument(body.html), parseDocument(body.html)]
  const outermost = (nodes: AnyNode[]): Element[] =>
    findAll(
      element => isComponent(element) && !isInside(element, other => other !== element && isComponent(other)),
      nodes,
    )
  const inStill = outermost(still.children)
  const islands = { count: 0 }
  const twin: { use: Use; markdown: string }[] = []
  for (const [number, element] of outermost(page.children).entries()) {
    const before = islands.count
    const parts = useOf(element).file ? [toPart(element, islands)] : []
    const html = finished(await toHtml(parts, number), find)
    const stillParts = parts.flatMap(part => withoutIslands(part, link))
    const stillHtml = islands.count > before ? finished(await toHtml(stillParts, number), find) : html
    if (!isInside(element, hidesContent)) {
      twin.push({ use: useOf(element), markdown: markdownOf(stillHtml, link.path).trim() })
    }
    replaceWithHtml(element, html)
    replaceWithHtml(inStill[number]!, stillHtml)
  }
  // Footnotes are rendered last, wherever they are written.
  const byMark = Map.groupBy(
    twin.toSorted((a, b) => a.use.line - b.use.line),
    ({ use }) => placeInTwin(use),
  )
  const rendered = new Map([...byMark].map(([mark, all]) => [mark, all.map(({ markdown }) => markdown)]))
  const text = textOf(still.children)
  return {
    ...body,
    html: htmlOf(page),
    stillHtml: islands.count ? htmlOf(still) : undefined,
    text,
    words: countWords(text),
    markdown: fillTwin(body.markdown, rendered),
  }
}

/** The files of all the components that a text uses. */
export function componentsIn(html: string): string[] {
  const all = html.includes(`<${COMPONENT_TAG}`) ? findAll(isComponent, parseDocument(html).children) : []
  return [...new Set(all.map(element => useOf(element).file))]
}
