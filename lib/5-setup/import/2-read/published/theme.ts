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
import { wordsOf } from '../../tally.ts'
import { dateIn } from './dates.ts'

const COMMENT_NODE = 8
const OWNER = String.raw`(?:(?:post|entry|article|blog|page|single|content|gh|jp|wp-block(?:-post)?)[-_]+)`
const COMMENTS =
  /^(?:(?:post|article|entry)[-_]+)?(?:comments(?:[-_](?:area|section|wrap\w*|container|list))?|comment-?(?:list|respond|form|section|area|wrap\w*|container)|disqus\w*|giscus|utterances|webmentions?)$/i
/** What themes and plugins put inside a post's own element. */
const IN_POST = new RegExp(
  [
    String.raw`^${OWNER}?(?:shar(?:e|ing)(?:[-_]\w+)*|social[-_](?:share|sharing|links|icons)\w*|related(?:[-_]?(?:posts|articles))|toc(?:[-_](?:container|wrap\w*))?|table-?of-?contents|breadcrumbs?|pagination|pager|byline|read(?:ing)?-time)$`,
    String.raw`^(?:\w+[-_])?(?:author[-_]?(?:bio|box|card|info)|about[-_](?:the[-_])?author)$`,
    String.raw`^${OWNER}(?:meta(?:data)?|tags|categories|nav(?:igation)?|footer|copyright|date|author(?:[-_]\w+)?|related|likes?|reward|actions)$`,
    String.raw`^(?:sharedaddy|addtoany\w*|yarpp\w*|wpcnt|adsbygoogle|ez-toc-container|markdown-toc|subscription-widget[\w-]*|subscribe-(?:form|widget|box)|newsletter-(?:form|signup|box)|kg-signup-card|gh-post-upgrade-cta|skip-link|reward-container|quarto-(?:reuse|citation|copyright))$`,
  ].join('|'),
  'i',
)
const AROUND_POST =
  /(?:^|[-_])(?:side-?bar|widget|navbar|menu|footer|masthead|cookies?|modal|popup|related|read-?(?:more|next)|recent|post-card|comments?|paging)(?:$|[-_])/i
const MORE_POSTS =
  /^(?:(?:more|related|recent|other|similar|popular|latest) (?:posts?|articles?|stories)|read (?:next|more)|you (?:may|might) (?:also )?(?:like|enjoy))\b/i
const CONTENTS = /^(?:(?:table of )?contents|on this page):?$/i
const COMMENTS_HEADING =
  /^(?:comments?|discussion|leave a (?:comment|reply)|kommentare|commentaires|comentarios|comentários|评论|コメント|댓글)\W*$/i
const WAY_BACK =
  /^\W*(?:(?:go )?back(?: to(?: the| all)?)?(?: (?:blog|home(?: ?page)?|posts|articles|projects|notes|overview|index|top))?|(?:see |view )?all (?:posts|articles))\W*$/i
const POSTED_ON = /^(?:posted|published)(?: on)?:? [\w ,./-]{8,22}$/i

const namesOf = (element: Element): string[] =>
  `${attribute(element, 'class')} ${attribute(element, 'id')}`.trim().split(/\s+/)

export function isComments(element: Element): boolean {
  return !isHeading(element) && namesOf(element).some(name => COMMENTS.test(name))
}

/**
 * Whether an element is, by its name, a part of the page around the post. A frame of the whole page may have such a
 * name too, as in `has-sidebar`.
 */
export function isAroundPost(element: Element): boolean {
  if (named('nav', 'aside', 'footer', 'form', 'dialog', 'noscript')(element) || isComments(element)) return true
  const isNamed =
    !named('html', 'body', 'main')(element) &&
    namesOf(element).some(name => AROUND_POST.test(name) && !/^(?:has|no|with|tag|category)-|^elementor/.test(name))
  return isNamed && !elementsIn(element, named('h1', 'main')).length
}

function isThemePart(element: Element): boolean {
  if (named('nav', 'form')(element) || attribute(element, 'role') === 'navigation') return true
  if (isHeading(element) || named('code', 'img')(element)) return false
  // A span is the theme's only where it says so and stands in no sentence.
  if (
    element.localName === 'span' &&
    (!hasClass(element, /^(?:post|entry|article)[-_]/) || ancestry(element).some(named('p', 'li', 'td')))
  )
    return false
  // Sphinx and Pandoc name a section after its heading.
  const isSection =
    !!element.firstElementChild && isHeading(element.firstElementChild) && hasClass(element, /^(?:section|level\d)$/)
  return !isSection && namesOf(element).some(name => IN_POST.test(name) || COMMENTS.test(name))
}

const lettersOf = (text: string): string => wordsOf(text.replaceAll('&', ' and ')).join('')

export const isSameText = (a: string, b: string): boolean => lettersOf(a) === lettersOf(b)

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
  const before = path.flatMap(element =>
    Array.from(element.parentNode!.childNodes).slice(
      0,
      Array.from(element.parentNode!.childNodes).indexOf(element as ChildNode),
    ),
  )
  if (before.map(lineOf).join('').length > (isMarked ? 0 : 200)) return
  const header = path.findLast(
    element =>
      (element.localName === 'header' || hasClass(element, /header$|^(?:post|entry)-(?:head|title)/)) &&
      lineOf(element).length < title.length + 400,
  )
  if (!isMarked) for (const node of before) node.parentNode!.removeChild(node)
  removeAll([header ?? heading])
}

/** Whether a line only gives the date, the author or the minutes. `hasTime` is set if its markup has a `<time>`. */
export function isByline(line: string, hasTime = false): boolean {
  const hasDate = hasTime || !!dateIn(line) || /\bmin(?:ute)?s? read\b/i.test(line)
  const isSentence = line.split(' ').length > 7 && /[.!?]$/.test(line)
  return hasDate && line.length < 120 && !isSentence && !/^\W*(?:update|edit|note)/i.test(line)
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

/**
 * Takes out of a post's element what the theme put there. `isMarked` is set if the theme says that it holds the text
 * alone.
 */
export function dropTheme(article: Element, title: string, isMarked: boolean): void {
  const length = lineOf(article).length
  const parts = outermostIn(article, element => named('pre', 'code')(element) || isThemePart(element)).filter(
    isThemePart,
  )
  removeAll(
    parts.filter(
      part => isComments(part) || lineOf(part).length * 2 <= length || linkShare(part) > 0.5 || length < 500,
    ),
  )
  dropTitle(article, title, isMarked)
  dropContentsHeading(article)
  dropCommentsHeading(article)
  for (const heading of elementsIn(article, isHeading).filter(element => MORE_POSTS.test(lineOf(element)))) {
    const section = heading.parentNode as Element
    if (section !== article && lineOf(section).startsWith(lineOf(heading)) && linkShare(section) > 0.5) section.remove()
  }
  if (isMarked) return
  const isOuter = (element: Element): boolean => !ancestry(element).some(named('blockquote', 'figure', 'pre', 'table'))
  const isFrame = (element: Element): boolean =>
    element.localName === 'footer' ||
    (element.localName !== 'aside' && named('div', 'section')(element) && isAroundPost(element))
  removeAll(
    outermostIn(article, isFrame).filter(
      part => isOuter(part) && !/footnote/.test(part.outerHTML) && lineOf(part).length * 2 < length,
    ),
  )
  // A row of tags.
  const isTag = (link: Element): boolean => /\/(?:tags?|categor(?:y|ies))[/#]/.test(attribute(link, 'href'))
  const rows = elementsIn(article, isTag).map(link =>
    ancestry(link)
      .slice(1, 4)
      .findLast(
        row =>
          row !== article &&
          article.contains(row) &&
          lineOf(row).length - elementsIn(row, isTag).map(lineOf).join('').length < 25 &&
          !elementsIn(row, isMedia).length,
      ),
  )
  removeAll(rows.filter(row => row !== undefined))
  dropDateLine(article)
  dropWayBack(article)
  // A subtitle may stand between the title and that line.
  removeAll(openingOf(article).filter(line => POSTED_ON.test(lineOf(line)) && dateIn(lineOf(line))))
}
