/**
 * All that an old page showed, for the proof. It does not look for the page's text, title or author as the import does:
 * a proof that made the same choices would repeat their mistakes.
 */
import { dateIn, statedDate } from '../2-read/published/dates.ts'
import { readHead } from '../2-read/published/head.ts'
import { isComments } from '../2-read/published/theme-names.ts'
import { revealMailAddresses } from '../3-convert/html/mail-addresses.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isElement,
  isHeading,
  isText,
  lineOf,
  named,
  parseHtml,
} from '../dom.ts'

/** The words between two tags, or a whole block of code. */
export interface Passage {
  text: string
  /** The names of the elements around it. A theme says the same thing in the same place. */
  place: string
  isCode: boolean
  /** The address of the link that it is in. */
  link?: string
}

export interface OldPage {
  passages: Passage[]
  /** The addresses of its links, as written. */
  links: string[]
  /** Whatever it offers as its title, its date and its author. */
  titles: string[]
  dates: string[]
  authors: string[]
  /** The part where visitors wrote, which counts for none of the above. */
  comments: string
}

/** No words of the page: controls, drawings, and formulas, which a script or a renderer writes anew. */
const NO_WORDS = named('script', 'style', 'template', 'noscript', 'svg', 'math', 'mjx-container', 'textarea', 'select')
const NO_WORDS_CLASS =
  /^(?:katex|MathJax\w*|sr-only|screen-reader-text|visually-?hidden|material-(?:icons|symbols)[\w-]*)$/
const PLAYER = named('video', 'audio', 'iframe', 'object', 'canvas')
const FOLDED = /tab|collaps|accordion|spoiler|slide|fold|toggle|region|until-found/i
const CODE_CLASS = /(?:^|[-_])(?:code|pre|code-?block)$|^codecolorer$|highlighter$/i
const AUTHOR_MARK = /author|byline/i
const AUTHORS_PAGE = /\/authors?\/[^/]+\/?$/
const BY = /(?:^|\d,? |[·|•] )(?:(?:posted|written|published) )?by:? (\p{Lu}[\p{L}.'-]*(?: \p{Lu}[\p{L}.'-]*){0,3})/u
const LONGEST_BYLINE = 120
const LONGEST_NAME = 40

function isHidden(element: Element): boolean {
  const isOff = element.hasAttribute('hidden') || /display:\s*none/.test(attribute(element, 'style'))
  return isOff && !FOLDED.test(['class', 'role', 'hidden'].map(name => attribute(element, name)).join())
}

/** A button that unfolds a part is that part's title. */
const isControl = (element: Element): boolean =>
  element.localName === 'button' && !element.hasAttribute('aria-expanded') && !ancestry(element).some(isHeading)

const showsNoWords = (element: Element): boolean =>
  NO_WORDS(element) || isControl(element) || PLAYER(element) || hasClass(element, NO_WORDS_CLASS) || isHidden(element)

/** Some highlighters use no `<pre>`, and set each line as an element. */
function isCode(element: Element): boolean {
  if (element.localName === 'pre') return true
  const isMarked = named('div', 'td', 'ol')(element) && hasClass(element, CODE_CLASS)
  return isMarked && !!element.firstElementChild && !elementsIn(element, named('pre', 'p', 'img', 'button')).length
}

function codeIn(node: Node): string {
  if (!isElement(node)) return isText(node) ? node.data : ''
  return node.localName === 'button' || showsNoWords(node) ? '' : Array.from(node.childNodes, codeIn).join('')
}

const marksAuthor = (element: Element): boolean =>
  !named('body', 'main', 'article')(element) &&
  ['rel', 'itemprop', 'class'].some(name => AUTHOR_MARK.test(attribute(element, name)))

interface Around {
  names: string[]
  link?: string
  isMenu?: boolean
  isAuthor?: boolean
}

export function readOldPage(html: string, isOwnAddress: (href: string) => boolean): OldPage {
  const document = parseHtml(html)
  const { body } = document
  revealMailAddresses(body)
  const head = readHead(document)
  const page: OldPage = {
    passages: [],
    links: [],
    titles: head.titles,
    dates: head.published ? [head.published] : [],
    authors: head.authors.filter(name => !/[/@]/.test(name)),
    comments: '',
  }

  function readText(text: string, { names, link, isMenu, isAuthor }: Around): void {
    const isShort = text.length < LONGEST_BYLINE
    const date = isShort && /\d{4}/.test(text) ? dateIn(text, head.language) : undefined
    const writer = isShort && !isMenu ? BY.exec(text.replace(/^\w/, first => first.toLowerCase()))?.[1] : undefined
    if (date) page.dates.push(date)
    if (writer) page.authors.push(writer)
    else if (isAuthor && link && isOwnAddress(link) && !isMenu && !date && text.length < LONGEST_NAME)
      page.authors.push(text)
    // The facts of a byline are compared as facts.
    if (!date) page.passages.push({ text, place: names.join(), isCode: false, link })
  }

  function readElement(element: Element, outer: Around): void {
    if (showsNoWords(element)) return
    if (isComments(element)) return void (page.comments += lineOf(element))
    const href = element.localName === 'a' ? attribute(element, 'href') : ''
    const around: Around = {
      names: [...outer.names.slice(-2), element.localName],
      link: href || outer.link,
      isMenu: outer.isMenu || element.localName === 'nav',
      isAuthor: marksAuthor(element) || (href ? AUTHORS_PAGE.test(href) : outer.isAuthor),
    }
    if (href) page.links.push(href)
    page.dates.push(...[statedDate(attribute(element, 'datetime')) ?? []].flat())
    // Its date is compared as a date, however it is worded.
    if (element.localName === 'time')
      return void page.dates.push(...[dateIn(lineOf(element), head.language) ?? []].flat())
    if (isCode(element)) return void page.passages.push({ text: codeIn(element).trim(), place: 'code', isCode: true })
    for (let node = element.firstChild; node; node = node.nextSibling) {
      if (isElement(node)) readElement(node, around)
      else if (isText(node) && node.data.trim()) readText(lineOf(node), around)
    }
  }

  readElement(body, { names: [] })
  return page
}
