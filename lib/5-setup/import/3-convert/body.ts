import { findAll } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { anchorHeadings } from '../../../2-make/content/headings.ts'
import { layoutOf } from '../../../1-read/markdown/layout.ts'
import { parseMarkdown } from '../../../1-read/markdown/parser.ts'
import { renderMarkdown } from '../../../1-read/markdown/render.ts'
import type { Warning } from '../../../1-read/markdown/types.ts'
import { isFalse, textAt } from '../2-read/source/data.ts'
import { linkOf, videoOf } from '../2-read/source/facts.ts'
import { htmlAsMarkdown, inOurDialect, withMdxBlocks } from './dialects.ts'
import { convertShortcodes } from './shortcodes/convert.ts'
import { withoutScript } from './shortcodes/mdx.ts'
import type { Syntax } from './shortcodes/tags.ts'
import { link, type Scope } from './shortcodes/write.ts'
import type { Doc } from '../types.ts'

/** A doc's text as our Markdown, with its addresses still the old ones. */
export function convertBody(scope: Omit<Scope, 'variables'>, note: (line: number, message: string) => void): string {
  const { doc, blog } = scope
  const variables = {}
  const isMdx = !!blog.isMdx || /\.mdx$/i.test(doc.file)
  const runsTemplates =
    !isMdx &&
    !isFalse(doc.data.render_with_liquid) &&
    !doc.data.disablenunjucks &&
    doc.data.templateengineoverride !== 'md'
  const syntaxes = [
    ...new Set<Syntax>([
      ...blog.syntaxes.filter(syntax => runsTemplates || syntax !== 'liquid'),
      ...(isMdx ? ['jsx' as const] : []),
    ]),
  ]
  const written = isMdx ? withoutScript(doc.text, variables, note) : doc.text
  const text = convertShortcodes(doc.file.endsWith('.html') ? htmlAsMarkdown(written) : written, {
    ...scope,
    variables,
    syntaxes,
    note,
  })
  const own = inOurDialect(isMdx ? withMdxBlocks(text) : text, doc, blog)
    .replace(/^\s*\n/, '')
    .trimEnd()
  // The old theme showed these from the front matter.
  const [url, video] = [linkOf(doc, blog), videoOf(doc)].map(address =>
    address && !own.includes(address) ? address : undefined,
  )
  return `${[url && link(own ? url : (textAt(doc.data, 'title') ?? url), url), video && `!${link('', video)}`, own].filter(Boolean).join('\n\n')}\n`
}

/** What the build will make of a text: the ids that links can point at, and its warnings. */
export async function previewBody(
  text: string,
  title: string,
): Promise<{ html: string; anchors: string[]; warnings: Warning[] }> {
  const parsed = parseMarkdown(text)
  const { html, warnings } = await renderMarkdown(parsed, layoutOf(parsed))
  const document = parseDocument(html)
  anchorHeadings(document, title)
  const anchors = findAll(() => true, document.children).flatMap(({ name, attribs }) => [
    attribs.id,
    name === 'a' ? attribs.name : undefined,
  ])
  return { html, anchors: anchors.filter(anchor => anchor !== undefined), warnings }
}

/**
 * The line of a doc's file that a line of its converted text came from: the same words, or the nearest before them that
 * are still the same.
 */
export function originalLine({ text: original }: Doc, converted: string, line: number): number {
  const [before, after] = [original, converted].map(text => text.split('\n').map(words => words.trim())) as [
    string[],
    string[],
  ]
  for (let index = line - 1; index >= 0; index--) {
    const places = after[index] ? before.flatMap((words, at) => (words === after[index] ? [at] : [])) : []
    if (!places.length) continue
    const earlier = after.slice(0, index).filter(words => words === after[index]).length
    return Math.min(before.length, (places[earlier] ?? places.at(-1)!) + line - index)
  }
  return before.findIndex(Boolean) + 1 || 1
}
