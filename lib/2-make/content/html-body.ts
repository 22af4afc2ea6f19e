import { htmlToMarkdown } from '@mdream/js'
import { portableHtml } from './portable.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace, FindTarget } from './types.ts'

export function markdownOf(html: string, pageUrl: string): string {
  return htmlToMarkdown(portableHtml(html, pageUrl))
}

/**
 * A body from HTML: a Vue view's, or `seo.seoContent`. `beside` is other text on the same page, whose ids it leaves
 * alone.
 */
export async function htmlBody(
  html: string,
  place: BodyPlace,
  find: FindTarget,
  beside: Body | undefined,
): Promise<Body> {
  const prose = await finishProse(
    html,
    place.title,
    find,
    beside?.headings.map(heading => heading.id),
  )
  return { ...prose, markdown: markdownOf(prose.html, place.pageUrl) }
}

export function joinBodies(first: Body | undefined, second: Body | undefined): Body | undefined {
  if (!first || !second) return first ?? second
  return {
    html: first.html + second.html,
    stillHtml:
      (first.stillHtml ?? second.stillHtml) && (first.stillHtml ?? first.html) + (second.stillHtml ?? second.html),
    headings: [...first.headings, ...second.headings],
    text: `${first.text} ${second.text}`.trim(),
    words: first.words + second.words,
    markdown: `${first.markdown}\n\n${second.markdown}`.trim(),
  }
}

/**
 * The body of an entry whose text is a Vue view, followed by its other text if it has both.
 * An interactive view renders itself on the page, so only its words are taken.
 */
export async function viewBody(
  viewHtml: string,
  after: Body | undefined,
  place: BodyPlace,
  find: FindTarget,
  interactive: boolean,
): Promise<Body> {
  const view = await htmlBody(viewHtml, place, find, after)
  return joinBodies(interactive ? { ...view, html: '', headings: [] } : view, after)!
}
