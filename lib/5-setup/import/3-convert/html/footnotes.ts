import { decodePath } from '../../../../1-read/catalog/url.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isHeading,
  isMedia,
  lineOf,
  named,
  outermostIn,
  removeAll,
  replace,
  withClass,
} from '../../dom.ts'
import { ready } from './ready.ts'

export const NOTES_CLASS = /^(?:footnotes?(?:-list|-definitions?|-section)?|wp-block-footnotes|easy-footnotes-wrapper)$/
const NOTE_CLASS = /^footnote(?:-definition|-item)?$/
const MARK_CLASS =
  /^footnote-(?:number|definition-label|back(?:ref|link)?|return)$|^(?:reversefootnote|fn-bracket|backrefs)$/

const targetOf = (link: Element): string => /^#(.+)/.exec(decodePath(attribute(link, 'href')))?.[1] ?? ''

function isReference(link: Element): boolean {
  if (
    link.localName !== 'a' ||
    !targetOf(link) ||
    !/^[[(]?[\p{L}\d*†‡]{1,4}[\])]?$/u.test(lineOf(link)) ||
    hasClass(link, MARK_CLASS)
  )
    return false
  const isRaised = (link.parentNode as Element).localName === 'sup' || link.firstElementChild?.localName === 'sup'
  return (
    isRaised ||
    /noteref|footnote/i.test(['class', 'role', 'rel'].map(name => attribute(link, name)).join()) ||
    /^_?(?:fn|ftn|footnote)(?!ref)/.test(targetOf(link))
  )
}

/** The element that holds one note and no other. Docutils makes a note's number a term, and its text the definition. */
function noteAt(target: Element, link: Element, targets: Element[]): Element | undefined {
  if (target.localName === 'dt') return target.nextElementSibling ?? undefined
  const holdsOther = (element: Element): boolean =>
    element.localName !== 'li' && targets.some(other => other !== target && element.contains(other))
  const around = ancestry(target)
    .filter(element => !element.contains(link))
    .slice(0, 3)
  const isMarked = (element: Element): boolean =>
    element.localName === 'li' || (element.localName !== 'a' && hasClass(element, NOTE_CLASS) && !holdsOther(element))
  return around.find(isMarked) ?? around.find(named('p', 'div', 'aside'))
}

/**
 * Puts `[^1]` for each reference, and takes the notes out of the text. They come back in order, the first as `[^1]`.
 */
export function takeFootnotes(root: Element): Element[] {
  const references = elementsIn(root, isReference)
  const all = elementsIn(root)
  const byId = new Map(
    all
      .toReversed()
      .flatMap(element => [attribute(element, 'id'), attribute(element, 'name')].map(id => [id, element] as const)),
  )
  const notes: Element[] = []
  const referenceIds = new Set<string>()
  const mark = (place: Element, note: Element): void => {
    if (!notes.includes(note)) notes.push(note)
    replace(place, ready(place, `[^${notes.indexOf(note) + 1}]`, 'inline'))
  }

  const targets = references.flatMap(link => byId.get(targetOf(link)) ?? [])
  for (const link of references) {
    const target = byId.get(targetOf(link))
    if (!target || referenceIds.has(targetOf(link)) || all.indexOf(target) < all.indexOf(link)) continue
    const note = noteAt(target, link, targets)
    if (!note || isHeading(target) || !lineOf(note)) continue
    const parent = link.parentNode as Element
    for (const element of [link, parent]) referenceIds.add(attribute(element, 'id') || attribute(element, 'name'))
    mark(
      parent.localName === 'sup' && lineOf(parent).replace(/[[\]]/g, '') === lineOf(link).replace(/[[\]]/g, '')
        ? parent
        : link,
      note,
    )
  }
  // Tufte's notes stand in the margin, beside a switch.
  for (const note of outermostIn(
    root,
    element => element.localName === 'span' && hasClass(element, /^(?:side|margin)note$/),
  ))
    mark(note, note)

  const lists = new Set(
    notes
      .filter(note => note.parentNode)
      .flatMap(note =>
        ancestry(note)
          .slice(1)
          .filter(outer => outer !== root && root.contains(outer)),
      ),
  )
  for (const note of notes) {
    const leadsBack = (link: Element): boolean =>
      link.localName === 'a' && !!targetOf(link) && (referenceIds.has(targetOf(link)) || /^[↩↑^]/.test(lineOf(link)))
    removeAll(outermostIn(note, element => leadsBack(element) || hasClass(element, MARK_CLASS)))
    if (note.localName === 'dd') note.previousElementSibling!.remove()
    note.remove()
  }
  // The page draws its own rule above the notes.
  for (const list of lists) {
    const rest = lineOf(list).length - elementsIn(list, isHeading).map(lineOf).join('').length
    if (rest > 0 || elementsIn(list, isMedia).length) continue
    if (list.previousElementSibling?.localName === 'hr') list.previousElementSibling.remove()
    list.remove()
  }
  if (notes.length) removeAll(elementsIn(root, withClass(/^footnotes-sep$/)))
  return notes
}
