import { layoutOf } from '../../1-read/markdown/layout.ts'
import type { Parsed } from '../../1-read/markdown/parser.ts'
import { renderMarkdown } from '../../1-read/markdown/render.ts'
import type { Warning } from '../../1-read/markdown/types.ts'
import { portableSource } from './portable-source.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace, FindTarget } from './types.ts'

/** `twin` is the same text, where the twin spells it otherwise than the page. */
export async function markdownBody(
  parsed: Parsed,
  place: BodyPlace,
  find: FindTarget,
  twin = parsed,
): Promise<{ body: Body; warnings: Warning[] }> {
  const markdown = portableSource(twin, place, find)
  const { html, warnings } = await renderMarkdown(parsed, layoutOf(parsed))
  return { body: { ...(await finishProse(html, place.title, find)), markdown }, warnings }
}
