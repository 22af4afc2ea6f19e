import { calloutKind } from '../../../../1-read/markdown/callout-kinds.ts'
import { attribute, hasClass, named } from '../../dom.ts'

const FRAME =
  /^(?:admonition|theme-admonition|callout|alert|notice|markdown-alert|custom-block|kg-callout-card|hint|starlight-aside|note|tip|warning|important|caution|danger)$|^(?:notice|prompt)--?\w+$/
const TITLE =
  /^(?:admonition|callout|alert|notice|markdown-alert|custom-block|starlight-aside)[-_]*(?:title|heading|header)/i

/** The kind of callout that a theme drew with this element, if it is one. */
export function calloutKindOf(element: Element): string | undefined {
  const isFrame = named('div', 'aside', 'blockquote', 'p', 'section')(element) && hasClass(element, FRAME)
  if (!isFrame && element.localName !== 'aside') return undefined
  const words = `${attribute(element, 'data-callout')} ${attribute(element, 'class')}`.split(/[\s_-]+/)
  const kinds = words
    .filter(word => !/^(?:alert|callout|notice|hint)$/.test(word))
    .flatMap(word => calloutKind(word) ?? [])
  return kinds.find(kind => kind !== 'note' && kind !== 'details') ?? 'note'
}

/** Takes the title out of a callout or a `<details>`. */
export function takeCalloutTitle(element: Element): Element | undefined {
  const first = element.firstElementChild
  const title = first && (first.localName === 'summary' || hasClass(first, TITLE)) ? first : undefined
  title?.remove()
  return title
}
