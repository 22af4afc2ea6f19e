import render from 'dom-serializer'
import { Element, isTag, isText, type AnyNode, type Document } from 'domhandler'
import { appendChild, filter, findAll, removeElement, textContent } from 'domutils'
import { slug } from 'github-slugger'
import { parseDocument } from 'htmlparser2'
import { highlight } from './highlight.ts'
import { LINK_ATTRIBUTES, siteLink } from './links.ts'
import type { Body, BodyPlace, Heading } from './types.ts'

/** The ids that the page's own parts use. */
const PAGE_IDS = ['main', 'faq', 'takeaways', 'links', 'contents', 'details']
const BLOCKS = /^(?:p|div|h\d|li|pre|t[dhr]|d[dt]|br|hr|blockquote|section|summary|figcaption|button|label|option)$/

function plainText(nodes: AnyNode[]): string {
  return nodes.map((node) => {
    if (isText(node)) return node.data
    if (!isTag(node) || node.name === 'script' || node.name === 'style') return ''
    return BLOCKS.test(node.name) ? ` ${plainText(node.children)} ` : plainText(node.children)
  }).join('')
}

function textOf(nodes: AnyNode[]): string {
  return plainText(nodes).replace(/\s+/g, ' ').trim()
}

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
function countWords(text: string): number {
  return text.replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, ' x ').split(' ').filter(word => /[\p{L}\p{N}]/u.test(word)).length
}

/** The page has its own `h1`. An opening one that repeats it goes; if others remain, every heading moves down a level. */
function makeRoomForTitle(document: Document, title: string): Element[] {
  const headings = findAll(({ name }) => /^h[1-6]$/.test(name), document.children)
  if (headings[0]?.name === 'h1' && textOf([headings[0]]).toLowerCase() === title.toLowerCase()) removeElement(headings.shift()!)
  const ones = headings.filter(({ name }) => name === 'h1')
  for (const heading of ones.length > 1 ? headings : ones) heading.name = `h${Math.min(6, Number(heading.name[1]) + 1)}`
  return headings
}

function anchorHeadings(headings: Element[], taken: Set<string>): Heading[] {
  return headings.flatMap((heading) => {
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

async function highlightBlock(pre: Element): Promise<void> {
  const code = pre.children.find(isTag)
  const language = /\blang(?:uage)?-(\S+)/.exec(`${code?.attribs.class} ${pre.attribs.class}`)?.[1]
  const html = code && language && await highlight(textContent(code).replace(/\n$/, ''), language.toLowerCase())
  if (html) code.children = parseDocument(html).children
}

/**
 * Finishes HTML from Markdown or from a Vue view: one `h1`, heading anchors, highlighted code and links
 * that work under a sub-path. `takenIds` are those of other text on the same page.
 */
export async function finishProse(html: string, { siteUrl, title }: BodyPlace, takenIds: string[] = []): Promise<Omit<Body, 'markdown'>> {
  const document = parseDocument(html)
  // A comment is the owner's note to themselves, or a marker of Vue's.
  filter(node => node.type === 'comment', document).forEach(removeElement)
  const elements = findAll(() => true, document.children)
  const headings = anchorHeadings(makeRoomForTitle(document, title), new Set([...PAGE_IDS, ...takenIds, ...elements.flatMap(({ attribs }) => attribs.id ?? [])]))
  const text = textOf(document.children)
  for (const element of elements) {
    const { name, attribs } = element
    for (const attribute of LINK_ATTRIBUTES) attribs[attribute] &&= siteLink(attribs[attribute], siteUrl)
    // These scroll sideways on a phone, which a keyboard can do only with focus.
    if (name === 'pre' || name === 'table') attribs.tabindex ??= '0'
    if (name === 'img') attribs.loading ??= 'lazy'
    if (name === 'pre') await highlightBlock(element)
  }
  return { html: render(document, { encodeEntities: 'utf8', emptyAttrs: true }), headings, text, words: countWords(text) }
}
