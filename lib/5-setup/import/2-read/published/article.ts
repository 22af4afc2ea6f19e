import { Readability } from '@mozilla/readability'
import { parseHTML } from 'linkedom'
import { NOTES_CLASS } from '../../3-convert/html/footnotes.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isBlock,
  isHeading,
  isMedia,
  linkShare,
  lineOf,
  named,
  outermostIn,
  withClass,
} from '../../dom.ts'
import { isByline } from './text-tests.ts'
import { isAroundPost } from './theme-names.ts'

/** The element that holds a page's text. */
export interface Article {
  element: Element
  /** Whether the theme says that it holds the text alone. */
  isMarked: boolean
  /** How many posts the page shows. A listing has more than one. */
  count: number
}

/** The marks of a post's text, the surest first. */
const MARKS: ((element: Element) => boolean)[] = [
  element => attribute(element, 'itemprop').includes('articleBody') || hasClass(element, /^e-content$/),
  withClass(/^(?:[a-z]+-){0,2}(?:entry|post|article|blog-?post|gh|post-full)[-_]{0,2}(?:content|body|text|entry)$/i),
  withClass(/^(?:markdown(?:-body)?|md-content|prose|page__content|available-content|rich-?text)$/),
]
const NUMBER = 'data-pushpost-number'
/** So many pages must agree on a place before the extractor is spared the rest. */
const VOTES = 3
const SHORTEST_SENTENCE = 40

/** The last kind of mark only styles prose, wherever it stands. */
const isSureMark = (element: Element): boolean => MARKS.slice(0, -1).some(mark => mark(element))
const hasContent = (element: Element): boolean => !!lineOf(element) || elementsIn(element, isMedia).length > 0
const longest = (elements: Element[]): Element | undefined =>
  elements.toSorted((a, b) => lineOf(b).length - lineOf(a).length)[0]
const isInPost = (element: Element): boolean => !ancestry(element).some(isAroundPost)

function markedArticle(body: Element): Article | undefined {
  // A block of code in Markdown has the class `markdown` too.
  const canHoldText = (element: Element): boolean =>
    !named('p', 'span', 'a', 'pre', 'code')(element) && isInPost(element)
  const marked = elementsIn(body, element => MARKS.some(mark => mark(element))).filter(canHoldText)
  for (const mark of MARKS) {
    const all = marked.filter(mark)
    const outer = all.filter(element => !all.some(other => other !== element && other.contains(element)))
    const best = longest(outer.filter(hasContent)) ?? outer[0]
    if (!best) continue
    // A theme may mark the whole post, and within it the text.
    const element =
      marked.findLast(inner => best.contains(inner) && lineOf(inner).length > lineOf(best).length * 0.6) ?? best
    const isSplit = outer.length > 1 && outer.every(part => part.parentNode === best.parentNode)
    return isSplit
      ? { element: best.parentNode as Element, isMarked: false, count: 1 }
      : { element, isMarked: !elementsIn(element, named('h1')).slice(0, 1).some(isTitleLike), count: outer.length }
  }
}

function isTitleLike(heading: Element): boolean {
  return lineOf(heading.ownerDocument.querySelector('title')).includes(lineOf(heading))
}

/**
 * Readability finds the text. It also drops what it doubts, such as a short list or a picture, so only the place is
 * taken from it: the innermost element that holds nearly all that it kept.
 */
function extractedArticle(body: Element): Element | undefined {
  const elements = elementsIn(body, isBlock)
  elements.forEach((element, index) => element.setAttribute(NUMBER, String(index)))
  // Readability changes its tree, and needs more of the DOM than Domino has.
  const copy = parseHTML(`<html><head></head>${body.outerHTML}</html>`).document
  for (const element of elements) element.removeAttribute(NUMBER)
  for (const part of outermostIn(copy.body, isAroundPost)) part.remove()
  const content = new Readability(copy, { charThreshold: 20, serializer: node => node }).parse()?.content
  const kept = content ? outermostIn(content, one => one.hasAttribute(NUMBER) && !elementsIn(one, isBlock).length) : []
  const weights = new Map<Element, number>()
  for (const part of kept) {
    const original = elements[Number(attribute(part, NUMBER))]!
    for (const outer of ancestry(original).slice(original.localName === 'div' ? 0 : 1))
      weights.set(outer, (weights.get(outer) ?? 0) + lineOf(part).length)
  }
  const holders = [...weights].filter(
    ([element, weight]) =>
      weight >= weights.get(body)! * 0.9 && !named('ul', 'ol', 'li', 'blockquote', 'tr', 'tbody', 'dl')(element),
  )
  return holders.map(([element]) => element).sort((a, b) => ancestry(b).length - ancestry(a).length)[0]
}

/** An element's place in the theme, without the classes that differ by post. */
function placeOf(element: Element): string {
  return ancestry(element)
    .slice(0, -2)
    .map(outer => `${outer.localName}.${attribute(outer, 'class').split(/\s+/)[0]!.replace(/\d+/g, '')}`)
    .join(' ')
}

/** Some themes keep the notes after the text's element. Before it, that class is only small print. */
export function notesBeside({ element }: Article): Element[] {
  const scope = ancestry(element)[2] ?? element
  const parts = outermostIn(scope, other => other === element || hasClass(other, NOTES_CLASS))
  return parts.slice(parts.indexOf(element) + 1).filter(other => !other.contains(element))
}

/** What is known of a page before its text is found. */
export interface Hints {
  /** A feed or its markup says that it is a post. */
  isPost: boolean
  /** Whether an element is a link to another page of the site. */
  leadsOn: (link: Element) => boolean
}

export type FindArticle = (body: Element, hints: Hints) => Article

/** A listing's part leads to its post, by its title or in its last words. */
function isTeaser(part: Element, { leadsOn }: Hints): boolean {
  const isTitle = (link: Element): boolean => ancestry(link).some(isHeading) || elementsIn(link, isHeading).length > 0
  const isLast = (link: Element): boolean => lineOf(part).endsWith(lineOf(link))
  return ancestry(part).some(leadsOn) || elementsIn(part, leadsOn).some(link => isTitle(link) || isLast(link))
}

/** Whether there is a sentence in `whole` that is neither in `part` nor the theme's. */
function hasMoreProse(whole: Element, part: Element): boolean {
  const isProse = (line: Element): boolean =>
    lineOf(line).length >= SHORTEST_SENTENCE && linkShare(line) < 0.5 && !isByline(lineOf(line)) && isInPost(line)
  return elementsIn(whole, named('p', 'li', 'dd')).some(line => !part.contains(line) && isProse(line))
}

/** Where the text has parts, as a notebook has cells, the extractor may settle on one of them. */
function withItsParts(extracted: Element | undefined, whole: Element | undefined): Element | undefined {
  if (!extracted || (whole && extracted.contains(whole))) return whole
  const parent = extracted.parentNode as Element
  const hasMore = Array.from(parent.children).some(other => other !== extracted && isContent(other, extracted))
  return whole?.contains(extracted) && hasMore ? parent : extracted
}

/**
 * Gives a function that finds a page's text. It learns where this site's theme keeps it, so give it the posts first.
 */
export function articleFinder(): FindArticle {
  const votes = new Map<string, number>()

  function atUsualPlace(body: Element): Element | undefined {
    const [place, agreed = 0] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? []
    if (agreed < VOTES) return undefined
    const found = elementsIn(body, element => element.localName === place!.split('.')[0] && placeOf(element) === place)
    return found.length === 1 ? found[0] : undefined
  }

  return (body, hints) => {
    const [main] = elementsIn(body, element => element.localName === 'main' || attribute(element, 'role') === 'main')
    const articles = outermostIn(body, named('article')).filter(isInPost)
    const count = Math.max(1, articles.filter(part => isTeaser(part, hints)).length)
    // A page that is no post is often made of sections, of which none is the text.
    const isOfSections = (part: Element): boolean =>
      !hints.isPost && !!main?.contains(part) && count === 1 && hasMoreProse(main, part)
    const sections = { element: main!, isMarked: false, count }

    const marked = markedArticle(body)
    if (marked) return !isSureMark(marked.element) && isOfSections(marked.element) ? sections : marked
    const whole = articles.length === 1 ? articles[0] : main
    const usual = atUsualPlace(body)
    if (usual && lineOf(usual).length * 2 > lineOf(whole).length) return { element: usual, isMarked: false, count }

    const element = withItsParts(extractedArticle(body), whole) ?? body
    if (isOfSections(element)) return sections
    votes.set(placeOf(element), (votes.get(placeOf(element)) ?? 0) + 1)
    return { element, isMarked: false, count }
  }
}

function isContent(sibling: Element, part: Element): boolean {
  const isAlike = !!attribute(part, 'class') && placeOf(sibling) === placeOf(part)
  // Pandoc wraps all from the first heading on in sections, and leaves the opening paragraphs beside them.
  const isBesideSection = part.localName === 'section' && named('section', 'p')(sibling) && !isAroundPost(sibling)
  return named('pre', 'figure', 'h2', 'h3', 'table')(sibling) || isAlike || isBesideSection
}
