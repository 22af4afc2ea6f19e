import { Element, type Document } from 'domhandler'
import { appendChild, findAll, removeElement } from 'domutils'
import { slug } from 'github-slugger'
import { textOf } from './text.ts'
import type { Heading } from './types.ts'

/** The ids that the page's own parts use. */
const PAGE_IDS = ['main', 'faq', 'takeaways', 'links', 'contents', 'details', 'related']

/** The page has its own `h1`. An opening one that repeats it goes; if others remain, every heading moves down a level. */
function makeRoomForTitle(document: Document, title: string): Element[] {
  const headings = findAll(({ name }) => /^h[1-6]$/.test(name), document.children)
  if (headings[0]?.name === 'h1' && textOf([headings[0]]).toLowerCase() === title.toLowerCase()) removeElement(headings.shift()!)
  const ones = headings.filter(({ name }) => name === 'h1')
  for (const heading of ones.length > 1 ? headings : ones) heading.name = `h${Math.min(6, Number(heading.name[1]) + 1)}`
  return headings
}

/** Gives each heading an id and a link to it. `takenIds` are those of other text on the same page. */
export function anchorHeadings(document: Document, title: string, takenIds: string[] = []): Heading[] {
  const ownIds = findAll(({ attribs }) => !!attribs.id, document.children).map(({ attribs }) => attribs.id!)
  const taken = new Set([...PAGE_IDS, ...takenIds, ...ownIds])
  return makeRoomForTitle(document, title).flatMap((heading) => {
    const text = textOf([heading])
    if (!text) return []
    const stem = slug(text.normalize()) || 'section'
    let id = heading.attribs.id ?? stem
    for (let count = 1; !heading.attribs.id && taken.has(id); count++) id = `${stem}-${count}`
    taken.add(heading.attribs.id = id)
    // The table of contents gives keyboards and screen readers the same links.
    appendChild(heading, new Element('a', { 'class': 'anchor', 'href': `#${encodeURIComponent(id)}`, 'aria-hidden': 'true', 'tabindex': '-1' }))
    return [{ id, depth: Number(heading.name[1]), text }]
  })
}
