import { addressEdits, applyEdits, type Layout, layoutOf } from '../../1-read/markdown/layout.ts'
import type { Parsed } from '../../1-read/markdown/parser.ts'
import { lineStarts } from '../../1-read/markdown/plugins/positions.ts'
import { renderMarkdown } from '../../1-read/markdown/render.ts'
import type { Warning } from '../../1-read/markdown/types.ts'
import { absoluteLink } from './links.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace, FindTarget } from './types.ts'

/** The owner's own Markdown for the twin, with absolute links, and without comments or a repeat of the title. */
function portableSource({ source, tokens }: Parsed, layout: Layout, { pageUrl, title }: BodyPlace, find: FindTarget): string {
  const [first, heading] = tokens
  const repeatsTitle = first?.tag === 'h1' && heading?.children?.map(({ content }) => content).join('').toLowerCase() === title.toLowerCase()
  const [start = 0, end = 0] = repeatsTitle ? first.map!.map(line => lineStarts(source)[line]!) : []
  const removals = [{ start, end }, ...layout.comments].map(span => ({ ...span, text: '' }))
  const links = addressEdits(layout, ({ value, use }) => {
    const { href } = find(value, use)
    return !href || href.startsWith('#') || URL.canParse(href) ? href : absoluteLink(href, pageUrl)
  })
  return applyEdits(source, [...removals, ...links]).replace(/^\s*\n/, '').trimEnd()
}

export async function markdownBody(parsed: Parsed, place: BodyPlace, find: FindTarget): Promise<{ body: Body, warnings: Warning[] }> {
  const layout = layoutOf(parsed)
  const markdown = portableSource(parsed, layout, place, find)
  const { html, warnings } = await renderMarkdown(parsed, layout)
  return { body: { ...await finishProse(html, place.title, find), markdown }, warnings }
}
