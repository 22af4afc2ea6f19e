// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import cannot load a declaration
/// <reference path="./domino.d.ts" />
import domino from '@mixmark-io/domino'

/** Reads HTML as a browser does, but runs and loads nothing. */
export function parseHtml(html: string): Document {
  return domino.createDocument(html, true)
}

/** A piece of HTML, inside an element of its own. */
export function parseFragment(html: string): HTMLElement {
  const { body } = parseHtml('')
  body.innerHTML = html
  return body
}

export const isElement = (node: Node | null | undefined): node is Element => node?.nodeType === 1
export const isText = (node: Node | null | undefined): node is Text => node?.nodeType === 3

/**
 * The elements under `root` that pass a test, in order. What passes is not searched further if `isOutermost` is set.
 */
export function elementsIn(
  root: Node,
  test: (element: Element) => unknown = () => true,
  isOutermost = false,
): Element[] {
  const found: Element[] = []
  function visit(parent: Node): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (!isElement(node)) continue
      const passes = test(node)
      if (passes) found.push(node)
      if (!passes || !isOutermost) visit(node)
    }
  }
  visit(root)
  return found
}

export const outermostIn = (root: Node, test: (element: Element) => unknown): Element[] => elementsIn(root, test, true)
export const named =
  (...names: string[]) =>
  ({ localName }: Element): boolean =>
    names.includes(localName)
export const attribute = (element: Element | undefined, name: string): string =>
  element?.getAttribute(name)?.trim() ?? ''

export function hasClass(element: Element, pattern: RegExp): boolean {
  const classes = element.getAttribute('class')
  return !!classes && classes.split(/\s+/).some(name => pattern.test(name))
}

export const withClass =
  (pattern: RegExp) =>
  (element: Element): boolean =>
    hasClass(element, pattern)

/** The element and those around it, from the inside out. */
export function ancestry(element: Element): Element[] {
  return isElement(element.parentNode) ? [element, ...ancestry(element.parentNode)] : [element]
}

/** What it says, on one line. */
export function lineOf(node: Node | null | undefined): string {
  return node?.textContent?.replace(/\s+/g, ' ').trim() ?? ''
}

export function removeAll(elements: Element[]): void {
  for (const element of elements) element.remove()
}

/** Use this, and never `replaceWith`: on a first child, Domino's leaves the element in place or drops its siblings. */
export function replace(element: Element, ...parts: (Node | string)[]): void {
  for (const part of parts)
    element.parentNode?.insertBefore(
      typeof part === 'string' ? element.ownerDocument.createTextNode(part) : part,
      element,
    )
  element.remove()
}

export function unwrap(element: Element): void {
  while (element.firstChild) element.parentNode!.insertBefore(element.firstChild, element)
  element.remove()
}

export const isHeading = ({ localName }: Element): boolean => /^h[1-6]$/.test(localName)
export const isMedia = named('img', 'video', 'audio', 'iframe', 'svg', 'object', 'embed')

const BLOCK =
  /^(?:address|article|aside|blockquote|center|d[dlt]|details|div|fig(?:caption|ure)|footer|h[1-6r]|header|li|main|[ou]l|p|pre|section|summary|table|t[dhr])$/

export const isBlock = ({ localName }: Element): boolean => BLOCK.test(localName)

/** The share of its text that is in links. */
export function linkShare(element: Element): number {
  const linked = outermostIn(element, inner => inner.localName === 'a' && inner.hasAttribute('href')).reduce(
    (sum, link) => sum + lineOf(link).length,
    0,
  )
  return linked / Math.max(1, lineOf(element).length)
}
