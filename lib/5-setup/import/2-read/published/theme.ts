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
  linkShare,
  named,
  outermostIn,
  removeAll,
} from '../../dom.ts'
import { dateIn } from './dates.ts'
import { isByline, isSameText } from './text-tests.ts'
import { isAroundPost, isComments, isThemePart } from './theme-names.ts'

const COMMENT_NODE = 8
const MORE_POSTS =
  /^(?:(?:more|related|recent|other|similar|popular|latest) (?:posts?|articles?|stories)|read (?:next|more)|you (?:may|might) (?:also )?(?:like|enjoy))\b/i
const CONTENTS = /^(?:(?:table of )?contents|on this page):?$/i
const COMMENTS_HEADING =
  /^(?:comments?|discussion|leave a (?:comment|reply)|kommentare|commentaires|comentarios|comentários|评论|コメント|댓글)\W*$/i
const WAY_BACK =
  /^\W*(?:(?:go )?back(?: to(?: the| all)?)?(?: (?:blog|home(?: ?page)?|posts|articles|projects|notes|overview|index|top))?|(?:see |view )?all (?:posts|articles))\W*$/i
const POSTED_ON = /^(?:posted|published)(?: on)?:? [\w ,./-]{8,22}$/i
const TAG_ADDRESS = /\/(?:tags?|categor(?:y|ies))[/#]/
/** As in "Filed under:". */
const LONGEST_TAGS_LABEL = 25

/** A block that holds words and no other block. */
const isLine = (element: Element): boolean =>
  isBlock(element) && !!lineOf(element) && !elementsIn(element, isBlock).length
const openingOf = (article: Element): Element[] => outermostIn(article, isLine).slice(0, 3)

/** The heading of a table of contents that was the theme's, or that a script was to fill. */
function dropContentsHeading(article: Element): void {
  const heading = elementsIn(article, isHeading)
    .slice(0, 3)
    .find(element => CONTENTS.test(lineOf(element)))
  if (!heading) return
  const parts = outermostIn(article, element => isLine(element) || isMedia(element))
  const next = parts[parts.indexOf(heading) + 1]
  if (next && isHeading(next) && next.localName <= heading.localName) heading.remove()
}

function nodesBefore(node: Node): Node[] {
  const siblings: Node[] = Array.from(node.parentNode!.childNodes)
  return siblings.slice(0, siblings.indexOf(node))
}

function nodesAfter(node: Node): Node[] {
  const siblings: Node[] = Array.from(node.parentNode!.childNodes)
  return siblings.slice(siblings.indexOf(node) + 1)
}

function showsSomething(node: Node): boolean {
  if (!isElement(node)) return isText(node) && !!lineOf(node)
  return isMedia(node) || (!named('script', 'noscript')(node) && Array.from(node.childNodes).some(showsSomething))
}

/** A last heading over nothing but the script that brings the comments. */
function dropCommentsHeading(article: Element): void {
  const heading = elementsIn(article, isHeading).at(-1)
  if (!heading || !COMMENTS_HEADING.test(lineOf(heading))) return
  const after = ancestry(heading)
    .filter(outer => outer !== article && article.contains(outer))
    .flatMap(nodesAfter)
  if (!after.some(showsSomething)) removeAll([heading, ...after.filter(isElement)])
}

/** The title, and whatever stands before it within the post's element. */
function dropTitle(article: Element, title: string, isMarked: boolean): void {
  // A theme may set the title in a `<div>`.
  const lines = isMarked ? [] : openingOf(article).filter(line => /title|head/i.test(attribute(line, 'class')))
  const heading = [...elementsIn(article, isHeading).slice(0, 3), ...lines].find(element =>
    isSameText(lineOf(element), title),
  )
  if (!heading) return
  const path = ancestry(heading).filter(element => element !== article && article.contains(element))
  const before = path.flatMap(nodesBefore)
  if (before.map(lineOf).join('').length > (isMarked ? 0 : 200)) return
  const header = path.findLast(
    element =>
      (element.localName === 'header' || hasClass(element, /header$|^(?:post|entry)-(?:head|title)/)) &&
      lineOf(element).length < title.length + 400,
  )
  if (!isMarked) for (const node of before) node.parentNode!.removeChild(node)
  removeAll([header ?? heading])
}

/** A writer may open with the title, under the theme's own. */
function dropSecondTitle(article: Element, title: string): void {
  const [first] = outermostIn(article, element => isLine(element) || isMedia(element))
  if (first && isHeading(first) && isSameText(lineOf(first), title)) first.remove()
}

/** The byline under the title. */
function dropDateLine(article: Element): void {
  for (let parent: Element | undefined = article; parent;) {
    const first: Node | undefined = Array.from(parent.childNodes).find(
      node => node.nodeType !== COMMENT_NODE && lineOf(node) && !/^(?:script|style)$/i.test(node.nodeName),
    )
    const line = lineOf(first)
    if (!first || isHeading(first as Element)) return
    if (isByline(line, first.nodeName === 'TIME' || elementsIn(first, named('time')).length > 0))
      parent.removeChild(first)
    else parent = isText(first) || (first as Element).localName === 'p' ? undefined : (first as Element)
  }
}

/** The link at the very end that leads back to the list, with the rule above it. */
function dropWayBack(article: Element): void {
  const link = elementsIn(article, named('a')).at(-1)
  if (!link || !WAY_BACK.test(lineOf(link)) || !lineOf(article).endsWith(lineOf(link))) return
  const line = ancestry(link).findLast(
    outer =>
      outer !== article &&
      article.contains(outer) &&
      lineOf(outer) === lineOf(link) &&
      !elementsIn(outer, named('img')).length,
  )
  if (!line || line.parentNode!.nodeName === 'P') return
  if (line.previousElementSibling?.localName === 'hr') line.previousElementSibling.remove()
  line.remove()
}

/** A part with a theme's name that holds most of a long text is the text. */
function dropNamedParts(article: Element, length: number): void {
  const parts = outermostIn(article, element => named('pre', 'code')(element) || isThemePart(element))
  const isSmall = (part: Element): boolean => lineOf(part).length * 2 <= length || length < 500
  removeAll(parts.filter(isThemePart).filter(part => isComments(part) || isSmall(part) || linkShare(part) > 0.5))
}

function dropMorePosts(article: Element): void {
  for (const heading of elementsIn(article, isHeading).filter(element => MORE_POSTS.test(lineOf(element)))) {
    const section = heading.parentNode as Element
    if (section !== article && lineOf(section).startsWith(lineOf(heading)) && linkShare(section) > 0.5) section.remove()
  }
}

/** Footers and sidebars, but not those of a quote or a figure, nor the footnotes. */
function dropFrames(article: Element, length: number): void {
  const isFrame = (element: Element): boolean =>
    element.localName === 'footer' || (named('div', 'section')(element) && isAroundPost(element))
  const isWriters = (frame: Element): boolean =>
    ancestry(frame).some(named('blockquote', 'figure', 'pre', 'table')) || frame.outerHTML.includes('footnote')
  removeAll(outermostIn(article, isFrame).filter(frame => !isWriters(frame) && lineOf(frame).length * 2 < length))
}

function dropTagRows(article: Element): void {
  const isTag = (link: Element): boolean => TAG_ADDRESS.test(attribute(link, 'href'))
  function isRow(element: Element): boolean {
    if (element === article || !article.contains(element) || elementsIn(element, isMedia).length) return false
    return lineOf(element).length - elementsIn(element, isTag).map(lineOf).join('').length < LONGEST_TAGS_LABEL
  }
  removeAll(elementsIn(article, isTag).flatMap(link => ancestry(link).slice(1, 4).findLast(isRow) ?? []))
}

/**
 * Takes out of a post's element what the theme put there. `isMarked` is set if the theme says that it holds the text
 * alone.
 */
export function dropTheme(article: Element, title: string, isMarked: boolean): void {
  const length = lineOf(article).length
  dropNamedParts(article, length)
  dropTitle(article, title, isMarked)
  dropSecondTitle(article, title)
  dropContentsHeading(article)
  dropCommentsHeading(article)
  dropMorePosts(article)
  if (isMarked) return
  dropFrames(article, length)
  dropTagRows(article)
  dropDateLine(article)
  dropWayBack(article)
  // A subtitle may stand between the title and that line.
  removeAll(openingOf(article).filter(line => POSTED_ON.test(lineOf(line)) && dateIn(lineOf(line))))
}
