import { revealMailAddresses } from '../../3-convert/html/mail-addresses.ts'
import { mathSignsOf } from '../../3-convert/html/math.ts'
import { originalOf, PICTURE_FILE, sizesOf } from '../../3-convert/html/pictures.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isBlock,
  isHeading,
  isMedia,
  lineOf,
  linkShare,
  named,
  outermostIn,
  parseHtml,
  removeAll,
} from '../../dom.ts'
import type { Facts, HtmlText } from '../../types.ts'
import { type Article, type FindArticle, notesBeside } from './article.ts'
import { dateIn, statedDate } from './dates.ts'
import { type FoundPage, keyOf } from './discover.ts'
import type { FeedItem } from '../../../../1-read/feed/parse.ts'
import { type Head, readHead } from './head.ts'
import { repeatKeys } from './repeats.ts'
import type { SiteRoot } from './site-root.ts'
import { isByline, isSameText, SEPARATOR } from './text-tests.ts'
import { isAroundPost } from './theme-names.ts'
import { dropTheme } from './theme.ts'

export interface Topic {
  kind: 'tags' | 'categories' | 'series'
  label: string
  path: string
}

export type Picture = NonNullable<Facts['cover']>

/** All that is needed of a page, without its tree. */
export interface Page extends FoundPage {
  head: Head
  item?: FeedItem
  title: string
  /** The date that it shows. */
  date?: string
  topics: Topic[]
  /** The picture that it shows above its text. */
  cover?: Picture
  /** The other pictures that are neither in its text nor in a part of the theme. */
  picturesBeside: { picture: Picture; isAbove: boolean }[]
  subtitle?: string
  /** The names that it shows as links to their authors. */
  byline: string[]
  text: HtmlText
  /** Its text on one line, and whether it shows anything besides. */
  words: string
  hasMedia: boolean
  repeatKeys: string[]
  /**
   * The other pages that its text links to; those of them that a heading links to; and the share of it that is links.
   */
  links: { all: string[]; inHeadings: number; share: number }
  articleCount: number
  /** It asks for a password or a membership. */
  isLocked: boolean
}

const LOCK =
  /^(?:post-password-form|gh-post-upgrade-cta|paywall|hexo-blog-encrypt|hbe-container|staticrypt-form|hugo-encryptor-container|post-password-required)$/
const TOPIC = /\/(tags?|topics?|label|categor(?:y|ies)|series)\/(?!page\/)[^?]+$/
const SUBTITLE = /sub-?(?:title|heading)|standfirst$|^(?:post|article|post-full-custom)-(?:description|excerpt)$/i
const TITLE_CLASS = /^(?:entry|post|article)[-_]+title$/
const AUTHORS_PAGE = /\/authors?\/[^/]+\/?$/
const NAME = /^(?!.*\b(?:posts?|articles?|more)\b)\S+(?: \S+){0,3}$/i

function titleOf(body: Element, head: Head, siteName: string): string {
  const own = head.titles.map(title =>
    title.split(SEPARATOR).some(part => isSameText(part, siteName)) && !isSameText(title, siteName)
      ? title
          .replace(siteName, '\0')
          .replace(new RegExp(`${SEPARATOR.source}\0.*|^\0${SEPARATOR.source}`), '')
          .replace('\0', siteName)
      : title,
  )
  const headings = elementsIn(body, named('h1', 'h2'))
    .map(heading => lineOf(heading).replace(/\s*[#¶]$/, ''))
    .filter(text => text && !isSameText(text, siteName))
  const stated = own.filter(title => !isSameText(title, siteName))
  const first = elementsIn(body, named('h1'))
    .map(lineOf)
    .find(text => text && !isSameText(text, siteName))
  const marked = elementsIn(body, heading => heading.localName === 'h1' && hasClass(heading, TITLE_CLASS))
    .map(lineOf)
    .find(Boolean)
  const isPartOf =
    (heading: string) =>
    (title: string): boolean =>
      isSameText(heading, title) || title.split(SEPARATOR).some(part => isSameText(part, heading))
  return (
    headings.find(heading => stated.some(title => isSameText(heading, title))) ??
    headings.find(heading => stated.some(isPartOf(heading))) ??
    // The stated one may be written for search engines.
    marked ??
    stated[0] ??
    first ??
    ''
  )
}

/** The elements around the text that are still the post's: its header, its date, its tags. */
function postParts(body: Element, { element, isMarked }: Article): Element[] {
  const parts: Element[] = []
  function visit(parent: Element): void {
    for (const child of Array.from(parent.children)) {
      const isOwnFooter =
        child.localName === 'footer' ||
        /(?:post|entry|article)[-_]+(?:footer|meta|tags)/.test(attribute(child, 'class'))
      const isOther =
        !child.contains(element) &&
        ((isAroundPost(child) && !(isOwnFooter && parent !== body)) ||
          (child.localName === 'article' && !element.contains(child)))
      if (isOther || (child === element && isMarked) || named('script', 'style', 'pre')(child)) continue
      parts.push(child)
      visit(child)
    }
  }
  visit(body)
  return parts
}

function shownDate(parts: Element[], title: string, language?: string): string | undefined {
  const isUpdate = (element: Element): boolean =>
    /modified|updated/i.test(attribute(element, 'itemprop') + attribute(element, 'class')) &&
    !/publish/i.test(attribute(element, 'class'))
  const marked = parts.filter(
    element =>
      (element.localName === 'time' ||
        hasClass(element, /(?:^|[-_])(?:date|published|posted(?:-on)?|meta|byline)$/i)) &&
      !isUpdate(element),
  )
  const read = (element: Element): string | undefined =>
    statedDate(attribute(element, 'datetime') || attribute(element, 'title')) ??
    dateIn(lineOf(element).slice(0, 200), language)
  // Without a mark, only a short line beside the title counts.
  const at = parts.findIndex(element => isHeading(element) && isSameText(lineOf(element), title))
  const beside = at < 0 ? [] : [...parts.slice(at + 1, at + 8), ...parts.slice(Math.max(0, at - 3), at)]
  const isShort = (element: Element): boolean =>
    lineOf(element).length < 100 && !isHeading(element) && !/update|modified|effective/i.test(lineOf(element))
  return [...marked.filter(named('time')), ...marked, ...beside.filter(isShort)].values().map(read).find(Boolean)
}

/** Some themes put the byline where others have a subtitle. */
function subtitleOf(parts: Element[]): string {
  const subtitle = parts.find(part => hasClass(part, SUBTITLE))
  return !subtitle || isByline(lineOf(subtitle), elementsIn(subtitle, named('time')).length > 0) ? '' : lineOf(subtitle)
}

function bylineOf(ownLinks: Element[], text: Element): string[] {
  const isInSentence = (link: Element): boolean => text.contains(link) && lineOf(link.parentNode).length > 120
  const leadsToAuthor = (link: Element): boolean =>
    AUTHORS_PAGE.test(attribute(link, 'href')) || attribute(link, 'rel').split(' ').includes('author')
  const links = ownLinks.filter(link => leadsToAuthor(link) && !isInSentence(link))
  return [...new Set(links.map(lineOf).filter(name => NAME.test(name)))]
}

const isEmblem = (picture: Element): boolean =>
  ancestry(picture)
    .slice(0, 3)
    .some(outer => /avatar|author|profile|logo|icon/i.test(attribute(outer, 'class')))

function coverOf(parts: Element[], { element: article, isMarked }: Article, head: Head): Element | undefined {
  const fileOf = (address: string): string => originalOf(address).split('/').at(-1)!.replace('-scaled.', '.')
  const post = ancestry(article).find(named('article', 'main'))
  const isAbove = (picture: Element): boolean =>
    isMarked
      ? !!(picture.compareDocumentPosition(article) & 4)
      : !article.contains(picture) ||
        ancestry(picture).some(outer => outer.localName === 'header' && article.contains(outer))
  const pictures = parts.filter(named('img')).filter(picture => isAbove(picture) && !isEmblem(picture))
  return (
    pictures.find(
      picture =>
        head.image && fileOf(attribute(picture, 'src')) === fileOf(head.image) && (!post || post.contains(picture)),
    ) ??
    pictures.find(
      picture =>
        post?.contains(picture) &&
        ancestry(picture)
          .slice(0, 3)
          .some(outer => /cover|featured?|hero|banner|post-(?:image|thumbnail)/i.test(attribute(outer, 'class'))),
    )
  )
}

/** The pictures that may be the post's own, but for its cover. A theme may show one twice, as for a glow. */
function picturesIn(parts: Element[], article: Element, cover?: Element): { part: Element; isAbove: boolean }[] {
  const leadsAway = (link: Element): boolean => link.localName === 'a' && !PICTURE_FILE.test(attribute(link, 'href'))
  const isHeader = (outer: Element): boolean =>
    article.contains(outer) && (outer.localName === 'header' || hasClass(outer, /header$/))
  const all = parts
    .filter(named('img'))
    .filter(part => !isEmblem(part) && !ancestry(part).some(leadsAway) && !/^\d\d?$/.test(attribute(part, 'width')))
  const isTwin = (part: Element, index: number): boolean =>
    !!attribute(part, 'alt') && attribute(part, 'alt') === attribute(all[index - 1], 'alt')
  return all
    .filter((part, index) => part !== cover && !isTwin(part, index))
    .map(part => ({
      part,
      isAbove: article.contains(part) ? ancestry(part).some(isHeader) : !!(part.compareDocumentPosition(article) & 4),
    }))
}

interface Context {
  root: SiteRoot
  siteName: string
  findArticle: FindArticle
}

export function readPage(found: FoundPage, item: FeedItem | undefined, { root, siteName, findArticle }: Context): Page {
  const html = found.html()
  const document = parseHtml(html)
  const { body } = document
  revealMailAddresses(body)
  const head = readHead(document)
  const base =
    root.pathOf(attribute(document.querySelector('base[href]') ?? undefined, 'href'), found.path) ?? found.path
  const pathOf = (link: Element): string | undefined =>
    link.hasAttribute('href') ? root.pathOf(attribute(link, 'href'), base) : undefined
  const isLocked =
    elementsIn(body, element => hasClass(element, LOCK) || LOCK.test(attribute(element, 'id'))).length > 0 ||
    /"isAccessibleForFree":\s*"?false/i.test(html)
  const title = titleOf(body, head, siteName)
  removeAll(elementsIn(body, named('style')).filter(style => !ancestry(style).some(named('svg'))))

  const isOther = (link: Element): boolean =>
    link.localName === 'a' && !!pathOf(link) && keyOf(pathOf(link)!) !== keyOf(found.path)
  const article = findArticle(body, { isPost: !!(item || head.published), leadsOn: isOther })
  const { element } = article
  const parts = postParts(body, article)
  const topics = parts.filter(named('a')).flatMap((link): Topic[] => {
    const path = pathOf(link) ?? ''
    const kind = TOPIC.exec(path)?.[1] ?? /\b(category|tag)\b/.exec(attribute(link, 'rel'))?.[1]
    const isInSentence = element.contains(link) && linkShare(link.parentNode as Element) < 0.4
    const label = lineOf(link).replace(/^#\s*|,$/g, '')
    if (!kind || !path || !label || isInSentence || keyOf(path) === keyOf(found.path)) return []
    return [{ kind: kind === 'series' ? kind : kind.startsWith('categor') ? 'categories' : 'tags', label, path }]
  })
  const cover = coverOf(parts, article, head)
  const subtitle = subtitleOf(parts)
  const byline = bylineOf(parts.filter(isOther), element)
  const date = shownDate(parts, title, head.language)
  const notes = notesBeside(article)
  const pictures = picturesIn(parts, element, cover)

  dropTheme(element, item?.title ?? title, article.isMarked)
  for (const note of notes) element.appendChild(note)
  const beside = pictures.filter(({ part }) => !element.contains(part))
  const links = elementsIn(element, isOther)
  const isTitleLink = (link: Element): boolean =>
    ancestry(link).slice(1, 3).some(isHeading) || elementsIn(link, isHeading).length > 0
  const scripts = outermostIn(element, named('script'))
    .map(script => lineOf(script).length)
    .reduce((sum, length) => sum + length, 0)
  const words = scripts
    ? outermostIn(element, one => isBlock(one) && !elementsIn(one, named('script')).length)
        .map(lineOf)
        .filter(Boolean)
        .join(' ')
    : lineOf(element)
  const addressOf = addressResolver(root, base, found.path)
  function pictureOf(picture: Element): Picture[] {
    const sizes = [...sizesOf(picture).all, attribute(picture, 'data-src')].filter(Boolean).map(addressOf)
    return sizes.length ? [{ src: sizes.at(-1)!, alt: attribute(picture, 'alt'), sizes }] : []
  }
  return {
    ...found,
    head,
    item,
    title,
    date,
    topics,
    cover: cover && pictureOf(cover)[0],
    picturesBeside: beside.flatMap(({ part, isAbove }) => pictureOf(part).map(picture => ({ picture, isAbove }))),
    subtitle: subtitle && !words.includes(subtitle) ? subtitle : undefined,
    byline,
    text: { html: element.innerHTML, mathSigns: mathSignsOf(html), addressOf },
    words,
    hasMedia: elementsIn(element, isMedia).length > 0,
    repeatKeys: repeatKeys(element),
    links: {
      all: [...new Set(links.map(link => keyOf(pathOf(link)!)))],
      inHeadings: links.filter(isTitleLink).length,
      share: links.map(lineOf).join('').length / Math.max(1, words.length),
    },
    articleCount: article.count,
    isLocked,
  }
}

/** Made out here, so that it does not hold on to the page's tree. */
function addressResolver(root: SiteRoot, base: string, path: string): HtmlText['addressOf'] {
  return written => {
    const isHere =
      written.startsWith('#') || (written.includes('#') && keyOf(root.pathOf(written, base) ?? '') === keyOf(path))
    return isHere ? written.slice(written.indexOf('#')) : root.addressOf(written, base)
  }
}
