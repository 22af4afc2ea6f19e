import render from 'dom-serializer'
import { filter, findAll, removeElement } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { countWords } from '../../0-base/words/spacing.ts'
import { linkElement } from './addresses.ts'
import { finishCodeBlock } from './code-block.ts'
import { anchorHeadings } from './headings.ts'
import { markWideTable } from './tables.ts'
import { textOf } from './text.ts'
import { markThemedPictures } from './themed-pictures.ts'
import type { Body, FindTarget } from './types.ts'

/**
 * Finishes HTML from Markdown or from a Vue view: one `h1`, heading anchors, highlighted code and links
 * that work under a sub-path. `takenIds` are those of other text on the same page.
 */
export async function finishProse(
  html: string,
  title: string,
  find: FindTarget,
  takenIds: string[] = [],
): Promise<Omit<Body, 'markdown'>> {
  const document = parseDocument(html)
  // A comment is the owner's note to themselves, or a marker of Vue's.
  filter(node => node.type === 'comment', document).forEach(removeElement)
  markThemedPictures(document)
  const elements = findAll(() => true, document.children)
  const headings = anchorHeadings(document, title, takenIds)
  const firstPicture = elements.find(({ name }) => name === 'img')
  for (const element of elements) {
    linkElement(element, find)
    const { name, attribs } = element
    // These scroll sideways on a phone, which a keyboard can do only with focus.
    if (name === 'pre' || name === 'table') attribs.tabindex ??= '0'
    if (name === 'table') markWideTable(element)
    // The owner's limit takes the place of ours, which keeps it within a phone's screen.
    if (attribs.style)
      attribs.style = attribs.style.replace(/(?<![\w-])(max-width\s*:\s*)([\d.]+(?:px|r?em))/gi, '$1min($2, 100%)')
    // A class tells our styles that the colours may be the view's own.
    if (/^(?:pre|code)$/.test(name) && Object.keys(attribs).some(key => key.startsWith('data-v-')))
      attribs.class ??= 'scoped'
    // The first picture is often on the first screen, where a lazy one arrives late.
    if (name === 'img' && element !== firstPicture) attribs.loading ??= 'lazy'
    if (name === 'pre') await finishCodeBlock(element)
  }
  const text = textOf(document.children)
  return {
    html: render(document, { encodeEntities: 'utf8', emptyAttrs: true }),
    headings,
    text,
    words: countWords(text),
  }
}
