/** Knows the parts of a theme by their classes and ids. */
import { ancestry, attribute, elementsIn, hasClass, isHeading, named } from '../../dom.ts'

/** A whole name that is any of these patterns. */
const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 'i')

const OF_THE_POST = '(?:(?:post|entry|article|blog|page|single|content|gh|jp|wp-block(?:-post)?)[-_]+)'
const BOX = '(?:area|section|wrap\\w*|container|list)'

const COMMENT_BOXES = `comments(?:[-_]${BOX})?|comment-?(?:${BOX}|respond|form)`
const COMMENT_SERVICES = 'disqus\\w*|giscus|utterances|webmentions?'
const COMMENTS = anyOf(`(?:(?:post|article|entry)[-_]+)?(?:${COMMENT_BOXES}|${COMMENT_SERVICES})`)

const SHARING = 'shar(?:e|ing)(?:[-_]\\w+)*|social[-_](?:share|sharing|links|icons)\\w*'
const CONTENTS = 'toc(?:[-_](?:container|wrap\\w*))?|table-?of-?contents'
const WAYS_ON = 'related[-_]?(?:posts|articles)|breadcrumbs?|pagination|pager'
const BYLINE = 'byline|read(?:ing)?-time'
const AUTHOR_BOX = '(?:\\w+[-_])?(?:author[-_]?(?:bio|box|card|info)|about[-_](?:the[-_])?author)'
/** Alone, these words may be the writer's own. */
const FACTS = 'meta(?:data)?|tags|categories|date|author(?:[-_]\\w+)?|copyright'
const FRAME = 'nav(?:igation)?|footer|related|likes?|reward|actions'
const PLUGINS = 'sharedaddy|addtoany\\w*|yarpp\\w*|wpcnt|adsbygoogle|ez-toc-container|markdown-toc|reward-container'
const SIGN_UP = 'subscription-widget[\\w-]*|subscribe-(?:form|widget|box)|newsletter-(?:form|signup|box)'
const ENGINES_OWN = 'kg-signup-card|gh-post-upgrade-cta|skip-link|quarto-(?:reuse|citation|copyright)'

/** What themes and plugins put inside a post's own element. */
const IN_POST = anyOf(
  `${OF_THE_POST}?(?:${SHARING}|${CONTENTS}|${WAYS_ON}|${BYLINE})`,
  `${OF_THE_POST}(?:${FACTS}|${FRAME})`,
  AUTHOR_BOX,
  PLUGINS,
  SIGN_UP,
  ENGINES_OWN,
)

const PAGE_PARTS = 'side-?bar|widget|navbar|menu|footer|masthead|cookies?|modal|popup'
const OTHER_POSTS = 'related|read-?(?:more|next)|recent|post-card|comments?|paging'
const AROUND_POST = new RegExp(`(?:^|[-_])(?:${PAGE_PARTS}|${OTHER_POSTS})(?:$|[-_])`, 'i')
/** `has-sidebar` is no sidebar, and `tag-menu` is a post with the tag "menu". */
const ONLY_DESCRIBES = /^(?:has|no|with|tag|category)-|^elementor/

const namesOf = (element: Element): string[] =>
  `${attribute(element, 'class')} ${attribute(element, 'id')}`.trim().split(/\s+/)

export function isComments(element: Element): boolean {
  return !isHeading(element) && namesOf(element).some(name => COMMENTS.test(name))
}

/** Whether an element is, by its name, a part of the page around the post. */
export function isAroundPost(element: Element): boolean {
  if (named('nav', 'aside', 'footer', 'form', 'dialog', 'noscript')(element) || isComments(element)) return true
  if (named('html', 'body', 'main')(element)) return false
  const isNamed = namesOf(element).some(name => AROUND_POST.test(name) && !ONLY_DESCRIBES.test(name))
  return isNamed && !elementsIn(element, named('h1', 'main')).length
}

/** A span is the theme's only where it says so and stands in no sentence. */
function isWritersSpan(element: Element): boolean {
  if (element.localName !== 'span') return false
  return !hasClass(element, /^(?:post|entry|article)[-_]/) || ancestry(element).some(named('p', 'li', 'td'))
}

/** Sphinx and Pandoc name a section after its heading. */
function isNamedForItsHeading(element: Element): boolean {
  const first = element.firstElementChild
  return !!first && isHeading(first) && hasClass(element, /^(?:section|level\d)$/)
}

/** Whether an element inside the post's own is, by its name, the theme's. */
export function isThemePart(element: Element): boolean {
  if (named('nav', 'form')(element) || attribute(element, 'role') === 'navigation') return true
  if (isHeading(element) || named('code', 'img')(element)) return false
  if (isWritersSpan(element) || isNamedForItsHeading(element)) return false
  return namesOf(element).some(name => IN_POST.test(name) || COMMENTS.test(name))
}
