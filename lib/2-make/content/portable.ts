import render from 'dom-serializer'
import { type Document, Element, Text } from 'domhandler'
import { appendChild, findAll, findOne, removeElement, replaceElement, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { hashOf } from '../../0-base/text/hash.ts'
import { decodePath } from '../../1-read/catalog/url.ts'
import { hidesContent } from '../../1-read/markdown/html-elements.ts'
import { watchPage } from '../../1-read/markdown/plugins/media.ts'
import { mapAddresses } from '../../1-read/markdown/url-attributes.ts'
import { isInside } from './ancestors.ts'
import { absoluteLink, splitAddress } from './links.ts'

/** These speak only to the site's styles. */
const STYLE_MARKS = ['data-only-in', 'data-hidden-in', 'data-wide']

/** Readers remove frames, and many remove players. A link says what was there, and leads to it. */
function linkToPlayer(element: Element, pageUrl: string): void {
  const { name, attribs, children } = element
  const source = attribs.src ?? attribs.data ?? findOne(child => child.name === 'source', children)?.attribs.src
  const href = source && source !== 'about:blank' ? watchPage(absoluteLink(source, pageUrl)) : pageUrl
  const fileName = name === 'iframe' ? '' : splitAddress(href).path.split('/').at(-1)
  const link = new Element('a', { href }, [new Text(attribs.title || attribs['aria-label'] || fileName || href)])
  if (name !== 'video' && name !== 'audio') replaceElement(element, link)
  else if (!textContent(element).trim()) appendChild(element, link)
}

function portableDocument(html: string, pageUrl: string): Document {
  const document = parseDocument(html)
  for (const element of findAll(() => true, document.children)) {
    const { name, attribs } = element
    if (attribs.class === 'anchor' || hidesContent(element) || attribs['data-only-in'] === 'dark')
      removeElement(element)
    if (attribs.class === 'full-size') replaceElement(element, element.children[0]!)
    for (const mark of STYLE_MARKS) Reflect.deleteProperty(attribs, mark)
    // Readers remove SVG, and its colours are the site's variables.
    if (attribs.class === 'diagram' && attribs['data-source']) {
      replaceElement(
        element,
        new Element('pre', {}, [
          new Element('code', { class: 'language-mermaid' }, [new Text(attribs['data-source'])]),
        ]),
      )
    }
    for (const [attribute, value] of Object.entries(attribs)) {
      const toAbsolute = (address: string): string =>
        address.startsWith('#') && attribute !== 'href' ? address : absoluteLink(address, pageUrl)
      attribs[attribute] = mapAddresses(name, attribute, value, toAbsolute)
    }
    if (/^(?:iframe|embed|object|video|audio)$/.test(name)) linkToPlayer(element, pageUrl)
  }
  return document
}

/** A rendered body for a reader that is not on the site: absolute links, and nothing that needs the site's styles. */
export function portableHtml(html: string, pageUrl: string): string {
  return render(portableDocument(html, pageUrl), { encodeEntities: 'utf8' })
}

/** Ours, or one in HTML that another tool wrote. */
function isFootnoteLink(link: Element, id: string): boolean {
  const { class: classes, role, rel } = link.attribs
  return (
    /^(?:fn|footnote)/.test(id) ||
    /footnote|noteref|backlink/.test(`${classes} ${role} ${rel}`) ||
    isInside(link, ({ name }) => name === 'sup')
  )
}

/**
 * The same for a feed's item, whose footnotes stay within it. A reader shows many items on one page, so each has ids of
 * its own.
 */
export function feedHtml(html: string, pageUrl: string): string {
  const document = portableDocument(html, pageUrl)
  const elements = findAll(() => true, document.children)
  const byId = new Map(elements.map(element => [element.attribs.id, element]))
  const here = absoluteLink('#', pageUrl)
  const links = elements.filter(({ name, attribs }) => name === 'a' && attribs.href?.startsWith(here))
  const idIn = (link: Element): string => decodePath(link.attribs.href!.slice(here.length))
  const footnoteIds = new Set(
    links
      .filter(link => isFootnoteLink(link, idIn(link)))
      .map(idIn)
      .filter(id => byId.has(id)),
  )
  for (const link of links.filter(link => footnoteIds.has(idIn(link)))) {
    const target = byId.get(idIn(link))!
    target.attribs.id = `${idIn(link)}-${hashOf(pageUrl).slice(0, 6)}`
    link.attribs.href = `#${target.attribs.id}`
  }
  return render(document, { encodeEntities: 'utf8' })
}
