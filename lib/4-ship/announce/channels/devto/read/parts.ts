import { type AnyNode, type Document, type Element, isTag, isText } from 'domhandler'
import { findAll } from 'domutils'
import { decodePath } from '../../../../../1-read/catalog/url.ts'
import { absoluteLink } from '../../../../../2-make/content/links.ts'
import { type Content, holdsText, part, type Part } from '../part.ts'
import { asBlocks, asItems, asLine, wrapped } from './arrange.ts'
import { codeBlock } from './code-block.ts'
import { embedded, picture } from './media.ts'

interface Page {
  url: string
  /** The ids that a link of the text leads to. */
  targets: Set<string>
}

const UNSEEN = /^(?:script|style|template|noscript|head|title|annotation|select|datalist|dialog)$/
const EMBEDDED = /^(?:iframe|video|audio|object|embed|canvas|svg)$/
const GROUP =
  /^(?:p|div|section|article|aside|header|footer|main|nav|figure|figcaption|caption|center|address|form|fieldset|legend|summary)$/
const STRAY_ITEM = /^(?:li|d[td]|t[dh])$/
const INLINE = /^(?:strong|em|del|code|abbr|cite|kbd|mark|q|r[pt]|ruby|small|su[bp]|u)$/
const STAND_INS = new Map(
  Object.entries({
    b: 'strong',
    i: 'em',
    var: 'em',
    dfn: 'em',
    s: 'del',
    strike: 'del',
    ins: 'u',
    tt: 'code',
    samp: 'code',
  }),
)
/** What each container holds, and what holds each item. */
const ITEMS = new Map(
  Object.entries({
    ul: ['li'],
    ol: ['li'],
    dl: ['dd', 'dt'],
    table: ['tr', 'thead', 'tbody', 'tfoot'],
    thead: ['tr'],
    tbody: ['tr'],
    tfoot: ['tr'],
    tr: ['td', 'th'],
  }),
)

const hasClass = ({ attribs }: Element, name: string): boolean => !!attribs.class?.split(' ').includes(name)
const fragmentOf = (href = ''): string | undefined => (href.startsWith('#') ? decodePath(href.slice(1)) : undefined)
const idOf = ({ name, attribs }: Element): string | undefined => attribs.id ?? (name === 'a' ? attribs.name : undefined)
const withoutLinks = (content: Content): Content[] => {
  if (typeof content === 'string') return [content]
  const children = content.children.flatMap(withoutLinks)
  return content.tag === 'a' ? children : [part(content.tag, children, content.attributes)]
}

function link({ attribs: { href, title } }: Element, contents: Content[], page: Page): Content[] {
  if (!href) return contents
  // What the text itself lacks, such as the page's own FAQ, is on our page.
  const address = page.targets.has(fragmentOf(href) ?? '') ? href : absoluteLink(href, page.url)
  if (/^(?:javascript|data):/i.test(address) || !contents.length) return contents
  return wrapped(contents.flatMap(withoutLinks), line => part('a', line, { href: address, title }))
}

const boldLine = (contents: Content[]): Part => part('p', [part('strong', asLine(contents))])

function details({ children }: Element, page: Page): Content[] {
  const summary = children.filter(isTag).find(({ name }) => name === 'summary')
  const title = summary ? asLine(read(summary.children, page)) : []
  const blocks = asBlocks(
    read(
      children.filter(child => child !== summary),
      page,
    ),
  )
  return [part('details', [boldLine(title.length ? title : ['…']), ...blocks])]
}

function container(element: Element, items: string[], page: Page): Content[] {
  const { name, attribs, children } = element
  const captions = children.filter(child => isTag(child) && child.name === 'caption')
  const inside = asItems(
    read(
      children.filter(child => !captions.includes(child)),
      page,
    ),
    items,
  )
  return [...read(captions, page), ...(inside.length ? [part(name, inside, { start: attribs.start })] : [])]
}

function readElement(element: Element, page: Page): Content[] {
  const { name, attribs, children, parent } = element
  if (UNSEEN.test(name) || 'hidden' in attribs || (name === 'a' && hasClass(element, 'anchor') && !children.length))
    return []
  if (EMBEDDED.test(name)) return embedded(element, page.url)
  if (ITEMS.has(name)) return container(element, ITEMS.get(name)!, page)
  if (name === 'img') return picture(element, page.url)
  if (name === 'pre') return codeBlock(element)
  if (name === 'details') return details(element, page)
  if (name === 'br' || name === 'hr') return [part(name)]
  if (name === 'input') return attribs.type === 'checkbox' ? ['checked' in attribs ? '☑ ' : '☐ '] : []

  const tex = attribs['data-katex']
  if (name === 'math' && tex !== undefined)
    return tex.trim() ? [part(attribs.display === 'block' ? 'formula' : 'math', [tex])] : []

  const contents = read(children, page)
  const tag = STAND_INS.get(name) ?? name
  if (name === 'a') return link(element, contents, page)
  if (/^h[1-6]$/.test(name)) return asLine(contents).length ? [part(name, asLine(contents))] : []
  if (hasClass(element, 'callout-title')) return [boldLine(contents)]
  if (name === 'blockquote' || hasClass(element, 'callout')) return [part('blockquote', asBlocks(contents))]
  if (INLINE.test(tag))
    return contents.length ? wrapped(contents, line => part(tag, line, { title: attribs.title })) : []
  if (parent && isTag(parent) && ITEMS.get(parent.name)?.includes(name)) {
    const { colspan, rowspan, value, style } = attribs
    return [
      part(name, asBlocks(contents), {
        colspan,
        rowspan,
        value,
        align: /text-align: ?(left|center|right)/.exec(style ?? '')?.[1],
      }),
    ]
  }
  // An empty one still ends the paragraph before it.
  return GROUP.test(name) || STRAY_ITEM.test(name) ? [...asBlocks(contents), part('p')] : contents
}

/** DEV names its headings in its own way, so a link's target gets a mark at its first words. */
function withMark(contents: Content[], id: string): Content[] {
  const [first, ...rest] = contents
  const mark = part('span', [], { id })
  if (typeof first !== 'object' || !holdsText(first)) return [mark, ...contents]
  return [part(first.tag, withMark(first.children, id), first.attributes), ...rest]
}

function read(nodes: AnyNode[], page: Page): Content[] {
  return nodes.flatMap(node => {
    if (isText(node)) return [node.data.replace(/[ \t\n\r\f]+/g, ' ')]
    if (!isTag(node)) return []
    const id = idOf(node)
    return id && page.targets.has(id) ? withMark(readElement(node, page), id) : readElement(node, page)
  })
}

/** A page as the blocks that DEV can show. An element that it lacks leaves its words, or a link. */
export function partsOf({ children }: Document, url: string): Part[] {
  const elements = findAll(() => true, children)
  const linked = new Set(
    elements
      .filter(({ name, children }) => name === 'a' && children.length)
      .map(({ attribs }) => fragmentOf(attribs.href)),
  )
  const targets = new Set(elements.flatMap(element => idOf(element) || []).filter(id => linked.has(id)))
  return asBlocks(read(children, { url, targets }))
}
