import { slug } from 'github-slugger'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isBlock,
  isElement,
  isHeading,
  isMedia,
  isText,
  lineOf,
  named,
  removeAll,
  outermostIn,
  replace,
  unwrap,
  withClass,
} from '../../dom.ts'
import { isReady, ready, readyMarkdown } from './ready.ts'

const NOT_TEXT = named(
  'style',
  'link',
  'meta',
  'template',
  'button',
  'select',
  'textarea',
  'input',
  'canvas',
  'dialog',
  'title',
  'rp',
)
const CAPTION = /^(?:wp-caption-text|caption|image-caption|img-caption|tr-caption|gallery-caption)$/
const EMPHASIS = [named('em', 'i'), named('strong', 'b')]

/** What no reader saw. A tab or a folded part is hidden too, but a click showed it. */
function isUnseen(element: Element): boolean {
  if (hasClass(element, /^(?:sr-only|screen-reader-text|visually-?hidden)$/)) return true
  const isHidden = element.hasAttribute('hidden') || /display:\s*none/.test(attribute(element, 'style'))
  return (
    isHidden &&
    !/tab|collaps|accordion|spoiler|slide|fold|toggle/i.test(attribute(element, 'class') + attribute(element, 'role'))
  )
}

/** A link in a sentence may be only an icon, as in "Find me on …". It gets the name that a screen reader says. */
export function nameIconLinks(root: Element): void {
  for (const link of elementsIn(root, named('a'))) {
    const parent = link.parentNode as Element
    const name = attribute(link, 'aria-label') || attribute(link, 'title')
    const isIcon =
      !lineOf(link) && !elementsIn(link, named('img')).length && /^(?:https?|mailto):/.test(attribute(link, 'href'))
    if (!name || !isIcon || !named('p', 'li')(parent)) continue
    const hasTwin = elementsIn(parent, named('a')).some(
      other => lineOf(other) && attribute(other, 'href') === attribute(link, 'href'),
    )
    if (!hasTwin && /\p{L}/u.test(lineOf(parent))) link.textContent = name
  }
}

/** A button may be all that makes a picture larger, or be the title of a part that it unfolds. */
function holdsContent(button: Element): boolean {
  const isWholeHeading = ancestry(button).some(outer => isHeading(outer) && lineOf(outer) === lineOf(button))
  const unfolds = button.hasAttribute('aria-expanded') && lineOf(button).includes(' ')
  return isWholeHeading || unfolds || elementsIn(button, named('img')).length > 0
}

/** Gives the number of pictures that were hidden. */
export function dropUnseen(root: Element): number {
  for (const box of elementsIn(
    root,
    element => element.localName === 'input' && attribute(element, 'type') === 'checkbox',
  )) {
    const item = ancestry(box).slice(1, 3).find(named('li'))
    if (item) replace(box, ready(box, box.hasAttribute('checked') ? '[x]' : '[ ]', 'inline'), ' ')
  }
  for (const button of elementsIn(root, named('button')).filter(holdsContent)) {
    removeAll(elementsIn(button, sign => attribute(sign, 'aria-hidden') === 'true' && sign.localName !== 'img'))
    unwrap(button)
  }
  const unseen = outermostIn(root, one => NOT_TEXT(one) || isUnseen(one))
  const pictures = unseen.flatMap(element => [element, ...elementsIn(element)]).filter(named('img')).length
  for (const element of unseen) {
    // Writers hide the formula that defines their macros.
    replace(
      element,
      ...elementsIn(element, one => isReady(one) && /\\(?:newcommand|def|DeclareMath)/.test(readyMarkdown(one))),
    )
  }
  return pictures
}

/** Takes the themes' own links out of headings. */
export function tidyHeadings(root: Element): void {
  for (const heading of elementsIn(root, isHeading)) {
    for (const link of elementsIn(heading, named('a'))) {
      const href = attribute(link, 'href')
      if (
        (href && !href.startsWith('#')) ||
        (link.parentNode as Element).localName === 'sup' ||
        /note/.test(attribute(link, 'class'))
      )
        continue
      const id = attribute(heading, 'id') || attribute(link, 'id') || attribute(link, 'name')
      if (id) heading.setAttribute('id', id)
      if (/[\p{L}\p{N}]/u.test(lineOf(link)) && !/^(?:link|permalink|anchor)$/i.test(lineOf(link))) unwrap(link)
      else link.remove()
    }
  }
}

/** Keeps the ids that links need and that the build would not make again, and starts the headings at `##`. */
export function keepAnchors(root: Element, notes: Element[]): void {
  const all = [root, ...notes].flatMap(part => elementsIn(part))
  const linked = new Set(all.flatMap(element => /^#(.+)/.exec(decodePath(attribute(element, 'href')))?.[1] ?? []))
  const headings = all.filter(isHeading)
  for (const element of all.filter(one => !isReady(one))) {
    const id = attribute(element, 'id') || (element.localName === 'a' ? attribute(element, 'name') : '')
    const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}]/gu, '')
    const isOwn = isHeading(element) && /^[a-z][\w-]*$/i.test(id)
    const isChosen =
      isOwn &&
      id !== slug(lineOf(element)) &&
      (linked.has(id) ||
        (letters(id) !== letters(lineOf(element)) && !/^[\da-f]{4}$|^(?:h-|toc|org|section[-\d]*$)/.test(id)))
    if (isChosen && !elementsIn(element, isReady).length) continue
    element.removeAttribute('id')
    // An anchor with no link of its own is there for other pages.
    const isPlaced =
      element.localName === 'a' &&
      !attribute(element, 'href') &&
      /^[a-z][\w-]*$/i.test(id) &&
      !/^(?:more|cb\d|_)/.test(id)
    if (
      !(linked.has(id) || isPlaced) ||
      (isHeading(element) && letters(id) === letters(lineOf(element))) ||
      !element.parentNode
    )
      continue
    const mark = ready(element, `<a id="${escapeHtml(id)}"></a>`, 'inline')
    element.parentNode.insertBefore(mark, element)
    if (named('p', 'li', 'td', 'dd')(element)) element.insertBefore(mark, element.firstChild)
  }
  if (!headings.some(named('h1'))) return
  for (const heading of headings) rename(heading, `h${Math.min(6, Number(heading.localName[1]) + 1)}`)
}

function rename(element: Element, name: string): Element {
  const renamed = element.ownerDocument.createElement(name)
  if (element.hasAttribute('id')) renamed.setAttribute('id', attribute(element, 'id'))
  while (element.firstChild) renamed.appendChild(element.firstChild)
  replace(element, renamed)
  return renamed
}

/** A caption that is one only by its class becomes a figure's, with the picture before it. */
export function markCaptions(root: Element): void {
  for (const element of elementsIn(root, withClass(CAPTION)).filter(named('p', 'div', 'dd', 'span'))) {
    const picture = element.previousElementSibling
    if (!picture || lineOf(picture) || !lineOf(element) || ![picture, ...elementsIn(picture)].some(isMedia)) continue
    const caption = rename(element, 'figcaption')
    if ((caption.parentNode as Element).localName === 'figure') continue
    const figure = root.ownerDocument.createElement('figure')
    replace(picture, figure)
    for (const part of [picture, caption]) figure.appendChild(part)
  }
}

/** WordPress writes a gallery as a list, which would get bullets here. */
export function flattenGalleries(root: Element): void {
  for (const list of elementsIn(root, withClass(/^(?:blocks-gallery-grid|wp-block-gallery)$/)).filter(named('ul'))) {
    for (const item of Array.from(list.children)) rename(item, 'div')
    rename(list, 'div')
  }
}

/** Editors leave emphasis in pieces and inside itself, and line breaks where a paragraph ends. */
export function tidyInline(root: Element): void {
  for (const span of elementsIn(root, element => named('span', 'font')(element) && !isReady(element))) unwrap(span)
  root.normalize()
  for (const element of elementsIn(root)) {
    const isAlike = EMPHASIS.find(test => test(element)) ?? (element.localName === 'code' ? named('code') : undefined)
    if (!isAlike || !element.parentNode) continue
    const before = element.previousSibling
    if (ancestry(element).slice(1).some(isAlike)) {
      unwrap(element)
    } else if (isElement(before) && isAlike(before)) {
      before.appendChild(element)
      unwrap(element)
    }
  }
  const neighbour = (node: Node, side: 'nextSibling' | 'previousSibling'): Node | null =>
    isText(node[side]) && !node[side].data.trim() ? neighbour(node[side], side) : node[side]
  for (const lineBreak of elementsIn(root, named('br'))) {
    const [before, after] = [neighbour(lineBreak, 'previousSibling'), neighbour(lineBreak, 'nextSibling')]
    if ([before, after].some(node => isElement(node) && isBlock(node))) lineBreak.remove()
    else if (isElement(after) && after.localName === 'br' && isBlock(lineBreak.parentNode as Element))
      replace(after, root.ownerDocument.createElement('p'))
    if (lineBreak.parentNode && (neighbour(lineBreak, 'nextSibling') as Element | null)?.localName === 'p')
      lineBreak.remove()
  }
  root.normalize()
}
