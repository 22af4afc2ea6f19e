import { attribute } from '../../dom.ts'

const READY = 'data-pushpost-markdown'

/**
 * An element that stands for finished Markdown, which the writer takes as it is.
 * `words` are what it shows, by which the proof counts it.
 */
export function ready(near: Node, markdown: string, kind: 'block' | 'inline', words = ''): Element {
  const element = near.ownerDocument!.createElement(kind === 'block' ? 'div' : 'span')
  element.setAttribute(READY, JSON.stringify(markdown))
  // The writer passes over an element with no text, and moves the spaces at its ends.
  element.textContent = words.trim() || '·'
  return element
}

export const isReady = (element: Element): boolean => element.hasAttribute(READY)
export const readyMarkdown = (element: Element): string => JSON.parse(attribute(element, READY))
