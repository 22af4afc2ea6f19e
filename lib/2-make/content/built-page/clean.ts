/** Makes plain HTML of a part of the owner's page: with none of its controls, icons, classes or styles. */
import { type AnyNode, Element, isTag, Text } from 'domhandler'
import { findOne, prepend, removeElement, textContent } from 'domutils'
import { hidesContent } from '../../../1-read/markdown/html-elements.ts'
import { isInside } from '../ancestors.ts'
import { textOf } from '../text.ts'
import type { KnownText } from './find-text.ts'

const NEVER_TEXT = /^(?:script|style|template|noscript|nav|input|select|textarea|dialog)$/
/** These are text only where the source has their words, as with the title of a tab. */
const CONTROL = /^(?:button|form)$/
const KEPT_ATTRIBUTES =
  /^(?:href|src|srcset|alt|title|id|colspan|rowspan|start|width|height|lang|dir|poster|controls|open|datetime)$/
const LANGUAGE = /\blanguage-[\w+#-]+/

function isText(element: Element, known: KnownText): boolean {
  const { name, attribs } = element
  const isIcon = name === 'svg' && attribs.role !== 'img' && !textOf([element])
  if (NEVER_TEXT.test(name) || isIcon || attribs['aria-hidden'] === 'true') return false
  return (
    !(CONTROL.test(name) || hidesContent(element)) ||
    !!findOne(child => child.name === 'img', element.children) ||
    known.has(textContent(element))
  )
}

function unwrap(element: Element): void {
  for (const child of [...element.children]) prepend(element, child)
  removeElement(element)
}

/** A highlighter's lines are elements, with or without a line break of their own. */
function asPlainCode(pre: Element): void {
  const code = findOne(({ name }) => name === 'code', pre.children) ?? pre
  const lines = code.children.filter(isTag).filter(({ attribs }) => /\bline\b/.test(attribs.class ?? ''))
  const text = lines.length ? lines.map(line => textContent(line).replace(/\n$/, '')).join('\n') : textContent(code)
  const language = LANGUAGE.exec(`${pre.attribs.class} ${code.attribs.class}`)?.[0]
  const plain = new Element('code', language ? { class: language } : {}, [new Text(text)])
  Object.assign(pre, { attribs: {}, children: [Object.assign(plain, { parent: pre })] })
}

export function clean(node: AnyNode, known: KnownText): void {
  if (!isTag(node)) return node.type === 'text' ? undefined : removeElement(node)
  if (!isText(node, known)) return removeElement(node)
  const { name, attribs } = node
  if (name === 'pre') return asPlainCode(node)
  if (name === 'math' || name === 'svg') return
  for (const child of [...node.children]) clean(child, known)
  node.attribs = Object.fromEntries(Object.entries(attribs).filter(([attribute]) => KEPT_ATTRIBUTES.test(attribute)))
  const isAnchor = name === 'a' && !!attribs.href?.startsWith('#') && isInside(node, ({ name }) => /^h\d$/.test(name))
  if (isAnchor && !/[\p{L}\p{N}]/u.test(textContent(node))) removeElement(node)
  else if (isAnchor || CONTROL.test(name) || (name === 'span' && !attribs.id)) unwrap(node)
}
