import { Element, isTag, Text } from 'domhandler'
import { appendChild, replaceElement, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { highlight } from './highlight.ts'

/** These elements say the same in a feed reader, which has none of our styles. */
const LINE_ELEMENTS = { deleted: 'del', inserted: 'ins', marked: 'mark' }

/** Takes the marks out of the block's attributes. Undefined if its lines need no element each. */
function takeLineElements({ attribs }: Element): Map<number, string> | undefined {
  const elements = new Map<number, string>()
  for (const [kind, name] of Object.entries(LINE_ELEMENTS).reverse()) {
    for (const number of attribs[`data-${kind}`]?.split(' ') ?? []) elements.set(Number(number), name)
    Reflect.deleteProperty(attribs, `data-${kind}`)
  }
  const firstLine = Number.parseInt(attribs['data-first-line'] ?? '')
  if (firstLine >= 0) attribs.style = `counter-reset:line ${firstLine - 1}`
  return elements.size || firstLine >= 0 ? elements : undefined
}

/** Colours a block of code, marks its lines, and frames it for its title and its copy button. */
export async function finishCodeBlock(pre: Element): Promise<void> {
  const code = pre.children.find(isTag)
  if (code?.name !== 'code') return
  const text = textContent(code).replace(/\n$/, '')
  const language = /\blang(?:uage)?-(\S+)/.exec(`${code.attribs.class} ${pre.attribs.class}`)?.[1]
  const coloured = language && (await highlight(text, language))
  const elements = takeLineElements(pre)
  const html = elements
    ? (coloured || escapeHtml(text))
        .split('\n')
        .map((line, index) => {
          const name = elements.get(index + 1) ?? 'span'
          return `<${name} class="line">${line}</${name}>`
        })
        .join('\n')
    : coloured
  if (html) code.children = parseDocument(html).children

  const title = pre.attribs['data-title']
  delete pre.attribs['data-title']
  const frame = new Element(title ? 'figure' : 'div', { class: 'code-block' })
  replaceElement(pre, frame)
  if (title) appendChild(frame, new Element('figcaption', {}, [new Text(title)]))
  appendChild(frame, pre)
}
