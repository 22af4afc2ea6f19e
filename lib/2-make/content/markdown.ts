import { addressEdits, applyEdits, type Layout, layoutOf, linkSpans } from '../../1-read/markdown/layout.ts'
import type { Parsed } from '../../1-read/markdown/parser.ts'
import { lineStarts } from '../../1-read/markdown/plugins/positions.ts'
import { renderMarkdown } from '../../1-read/markdown/render.ts'
import type { Span, Warning } from '../../1-read/markdown/types.ts'
import { inlineWords } from '../../1-read/markdown/words.ts'
import { absoluteLink } from './links.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace, FindTarget } from './types.ts'

/** The owner's own Markdown for the twin, with absolute links, and without comments or a repeat of the title. */
function portableSource(
  { source, tokens }: Parsed,
  layout: Layout,
  { pageUrl, title }: BodyPlace,
  find: FindTarget,
): string {
  const [first, heading] = tokens
  const repeatsTitle =
    first?.tag === 'h1' &&
    inlineWords(heading?.children ?? [])
      .trim()
      .toLowerCase() === title.toLowerCase()
  const [start = 0, end = 0] = repeatsTitle ? first.map!.map(line => lineStarts(source)[line]!) : []
  // Where a comment keeps two of Markdown's signs apart, an empty one goes on doing so.
  const separates = (span: Span): boolean => /^[*_~(]\S$/.test(source.charAt(span.start - 1) + source.charAt(span.end))
  const removals = [
    { start, end, text: '' },
    ...layout.comments.map(span => ({ ...span, text: separates(span) ? '<!---->' : '' })),
  ]
  const links = addressEdits(layout, ({ value, use }) => {
    const { href } = find(value, use)
    return !href || href.startsWith('#') || URL.canParse(href) ? href : absoluteLink(href, pageUrl)
  })
  // A link to what is not published is its words alone, as on the page.
  const unlinked = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap(token => {
      const href = token.type === 'link_open' && String(token.attrGet('href'))
      const spans = href && !find(href, 'link').href ? linkSpans(token) : undefined
      return spans
        ? [
            { start: spans.whole.start, end: spans.label.start, text: '' },
            { start: spans.label.end, end: spans.whole.end, text: '' },
          ]
        : []
    })
  return applyEdits(source, [...removals, ...unlinked, ...links])
    .replace(/^\s*\n/, '')
    .trimEnd()
}

/** `twin` is the same text, where the twin spells it otherwise than the page. */
export async function markdownBody(
  parsed: Parsed,
  place: BodyPlace,
  find: FindTarget,
  twin = parsed,
): Promise<{ body: Body; warnings: Warning[] }> {
  const layout = layoutOf(parsed)
  const markdown = portableSource(twin, twin === parsed ? layout : layoutOf(twin), place, find)
  const { html, warnings } = await renderMarkdown(parsed, layout)
  return { body: { ...(await finishProse(html, place.title, find)), markdown }, warnings }
}
