import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isBlock,
  isHeading,
  lineOf,
  linkShare,
  named,
  outermostIn,
} from '../../dom.ts'
import type { HeaderLink, HtmlText } from '../../types.ts'
import { keyOf } from './discover.ts'
import type { SiteRoot } from './site-root.ts'
import { isSameText } from './text-tests.ts'
import { isAroundPost } from './theme-names.ts'

const isMenu = (element: Element): boolean =>
  element.localName === 'nav' ||
  attribute(element, 'role') === 'navigation' ||
  /^(?:(?:main|site|top|primary)[-_]?)?(?:menu|nav|navbar|navigation)$/i.test(attribute(element, 'id')) ||
  hasClass(element, /^(?:(?:main|site|top|primary)[-_]?)?(?:menu|nav|navbar|navigation)$/i)

/** The top level of the page's first menu, without the link to the home page. */
export function headerLinks(body: Element, root: SiteRoot): HeaderLink[] {
  const isElsewhere = (menu: Element): boolean =>
    ancestry(menu).some(outer => named('footer', 'article')(outer) || hasClass(outer, /pagina|pager|^toc$|breadcrumb/))
  const menus = [...outermostIn(body, isMenu), ...outermostIn(body, named('header')).slice(0, 1)].filter(
    menu => !isElsewhere(menu),
  )
  const linksOf = (menu: Element): HeaderLink[] =>
    elementsIn(menu, named('a')).flatMap(link => {
      const href = attribute(link, 'href')
      const path = root.pathOf(href, '/')
      const label = lineOf(link)
      const isNested = ancestry(link).filter(outer => outer.localName === 'li' && menu.contains(outer)).length > 1
      const isLink = path ? keyOf(path) !== keyOf('/') : /^(?:https?:)?\/\//.test(href)
      return isLink && /[\p{L}\p{N}]/u.test(label) && label.length <= 40 && !isNested
        ? [{ label, address: root.addressOf(href, '/') }]
        : []
    })
  const links =
    menus
      .values()
      .map(linksOf)
      .find(found => found.length) ?? []
  return links.filter((link, index) => links.findIndex(other => other.address === link.address) === index)
}

interface Known {
  siteName: string
  description?: string
  /** Whether a path is a post's. */
  isPost: (path: string) => boolean
  /** A post's page, which has all that the theme puts on every page. */
  postText: string
}

/** What the home page says before it lists the first post. */
export function introduction(
  body: Element,
  root: SiteRoot,
  { siteName, description = '', isPost, postText }: Known,
): HtmlText | undefined {
  const leadsToPost = (link: Element): boolean =>
    link.localName === 'a' && isPost(root.pathOf(attribute(link, 'href'), '/') ?? '/')
  const isInSentence = (link: Element): boolean =>
    (link.parentNode as Element).localName === 'p' && linkShare(link.parentNode as Element) < 0.5
  const first = elementsIn(body, leadsToPost).find(link => !isInSentence(link) && !ancestry(link).some(isAroundPost))
  const card =
    first &&
    (ancestry(first).find(outer => named('article', 'li')(outer) && !elementsIn(outer, named('article')).length) ??
      first)
  const isText = (element: Element): boolean =>
    isHeading(element) ||
    named('p', 'ul', 'ol', 'blockquote', 'figure')(element) ||
    (element.localName === 'div' && !elementsIn(element, isBlock).length) ||
    (element.localName === 'section' && !elementsIn(element, isBlock).length)
  const parts = outermostIn(body, element => isAroundPost(element) || isMenu(element) || isText(element))
    .filter(
      part =>
        isText(part) &&
        !isAroundPost(part) &&
        !isMenu(part) &&
        (!card || (!part.contains(card) && part.compareDocumentPosition(card) & 4)),
    )
    .filter(
      part =>
        lineOf(part) &&
        !elementsIn(part, named('script')).length &&
        !(postText.includes(lineOf(part)) && !isHeading(part)),
    )
    .filter(
      part =>
        ![siteName, description].some(text => isSameText(text, lineOf(part))) &&
        !(part.localName === 'div' && linkShare(part) > 0.8),
    )
    .filter((part, index, all) => !isHeading(part) || !isSameText(lineOf(part), lineOf(all[index + 1])))
  // A heading at the end is the list's.
  while (
    parts.length &&
    (isHeading(parts.at(-1)!) || (lineOf(parts.at(-1)).length < 25 && !/[.!?。]$/.test(lineOf(parts.at(-1)))))
  )
    parts.pop()
  return parts.length
    ? {
        html: parts.map(part => part.outerHTML).join('\n'),
        mathSigns: 'none',
        addressOf: written => root.addressOf(written, '/'),
      }
    : undefined
}
