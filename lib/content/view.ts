import { htmlToMarkdown } from '@mdream/js'
import { portableHtml } from './portable.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace, FindTarget } from './types.ts'

/**
 * The body of an entry whose text is a Vue view, followed by its Markdown if it has both.
 * An interactive view renders itself on the page, so only its words are taken.
 */
export async function viewBody(viewHtml: string, after: Body | undefined, place: BodyPlace, find: FindTarget, interactive: boolean): Promise<Body> {
  const view = await finishProse(viewHtml, place.title, find, after?.headings.map(heading => heading.id))
  const markdown = htmlToMarkdown(portableHtml(view.html, place.pageUrl))
  return {
    html: (interactive ? '' : view.html) + (after?.html ?? ''),
    headings: [...interactive ? [] : view.headings, ...after?.headings ?? []],
    text: `${view.text} ${after?.text ?? ''}`.trim(),
    words: view.words + (after?.words ?? 0),
    markdown: `${markdown}\n\n${after?.markdown ?? ''}`.trim(),
  }
}
