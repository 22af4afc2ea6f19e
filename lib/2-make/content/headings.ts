import { Element, type Document } from 'domhandler'
import { appendChild, findAll, removeElement } from 'domutils'
import { headingIds } from '../../1-read/markdown/heading-ids.ts'
import { hidesContent } from '../../1-read/markdown/html-elements.ts'
import { isInside } from './ancestors.ts'
import { bareTextOf, textOf } from './text.ts'
import type { Heading } from './types.ts'

/**
 * The page has its own `h1`. An opening one that repeats it goes; if others remain, every heading moves down a level.
 */
function makeRoomForTitle(document: Document, title: string): Element[] {
  const headings = findAll(({ name }) => /^h[1-6]$/.test(name), document.children).filter(
    heading => !isInside(heading, ({ name }) => name === 'template'),
  )
  if (headings[0]?.name === 'h1' && textOf([headings[0]]).toLowerCase() === title.toLowerCase())
    removeElement(headings.shift()!)
  const ones = headings.filter(({ name }) => name === 'h1')
  for (const heading of ones.length > 1 ? headings : ones) heading.name = `h${Math.min(6, Number(heading.name[1]) + 1)}`
  return headings
}

/** A link to a heading in one of these would lead nowhere. */
function isHidden(element: Element): boolean {
  return hidesContent(element) || /^(?:noscript|dialog|iframe|object|canvas|video|audio)$/.test(element.name)
}

/**
 * Gives each heading an id and a link to it, and lists those for the contents. `takenIds` are those of other text on
 * the same page.
 */
export function anchorHeadings(document: Document, title: string, takenIds: string[] = []): Heading[] {
  const ownIds = findAll(({ attribs }) => !!attribs.id, document.children).map(({ attribs }) => attribs.id!)
  const idFor = headingIds([...takenIds, ...ownIds])
  return makeRoomForTitle(document, title).flatMap(heading => {
    const text = textOf([heading])
    if (!text) return []
    const id = (heading.attribs.id ??= idFor(bareTextOf([heading])))
    if (isInside(heading, isHidden)) return []
    // The table of contents gives keyboards and screen readers the same links.
    appendChild(
      heading,
      new Element('a', {
        'class': 'anchor',
        'href': `#${encodeURIComponent(id)}`,
        'aria-hidden': 'true',
        'tabindex': '-1',
      }),
    )
    const isEmbedded = isInside(heading, ({ name, attribs }) => name === 'blockquote' && attribs.class === 'embed')
    return isEmbedded ? [] : [{ id, depth: Number(heading.name[1]), text }]
  })
}
