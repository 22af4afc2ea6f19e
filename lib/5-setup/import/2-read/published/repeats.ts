import {
  attribute,
  elementsIn,
  isBlock,
  isHeading,
  isMedia,
  lineOf,
  named,
  outermostIn,
  parseFragment,
} from '../../dom.ts'
import { wordsOf } from '../../tally.ts'

/** Fewer posts than this say nothing about what their theme repeats. */
const LEAST_POSTS = 3
const EDGE = 4

/** The parts of a text that a theme may have added: those at either end, and boxes with a name. */
function candidates(article: Element): { element: Element; key: string; isNamed: boolean }[] {
  let inner = article
  while (inner.children.length === 1 && named('div', 'section', 'article')(inner.children[0]!))
    inner = inner.children[0]!
  const parts = Array.from(inner.children).filter(part => lineOf(part) || elementsIn(part, isMedia).length)
  return parts.flatMap((element, index) => {
    const isNamed =
      element.localName === 'aside' ||
      (element.localName !== 'p' && element.hasAttribute('class')) ||
      /sponsor|promo|advert|subscri/.test(attribute(element, 'class'))
    const isAtEdge = index < EDGE || index >= parts.length - EDGE
    const isOwn =
      isHeading(element) ||
      !isBlock(element) ||
      named('pre', 'table', 'figure')(element) ||
      elementsIn(element, named('pre')).length > 0
    const pictures = elementsIn(element, isMedia).map(picture => attribute(picture, 'src'))
    const isTelling =
      wordsOf(lineOf(element)).length >= 4 ||
      (isNamed && (pictures.length > 0 || elementsIn(element, named('a')).length > 0))
    return !isOwn && isTelling && (isNamed || isAtEdge)
      ? [{ element, key: [lineOf(element), ...pictures].join(' ').trim(), isNamed }]
      : []
  })
}

/** What `dropRepeats` needs to know of a text, so that no page's tree is held. */
export const repeatKeys = (article: Element): string[] => [...new Set(candidates(article).map(({ key }) => key))]

/** The parts that nearly every post has, such as a sponsor's line. */
export function findRepeats(keysOfPosts: string[][]): Set<string> {
  const least = Math.max(LEAST_POSTS, keysOfPosts.length * 0.8)
  return new Set(
    [...Map.groupBy(keysOfPosts.flat(), key => key)].filter(([, all]) => all.length >= least).map(([key]) => key),
  )
}

/**
 * A text's HTML without them, and those that it had. A plain paragraph stays if the post would be left with next to
 * nothing.
 */
export function dropRepeats(html: string, repeats: Set<string>): { html: string; dropped: string[] } {
  const article = parseFragment(html)
  const found = candidates(article).filter(({ key }) => repeats.has(key))
  const plain = found.filter(({ isNamed }) => !isNamed)
  const isMostOfIt =
    plain.length > 2 || plain.reduce((sum, { key }) => sum + key.length, 0) > Math.max(200, lineOf(article).length / 2)
  const dropped = found.filter(({ isNamed }) => isNamed || !isMostOfIt)
  for (const { element } of dropped) element.remove()
  const isLeft = !!lineOf(article) || outermostIn(article, isMedia).length > 0
  return isLeft ? { html: article.innerHTML, dropped: dropped.map(({ key }) => key) } : { html, dropped: [] }
}
