import { blocksMarkdown } from './write/blocks.ts'
import { twinPage } from '../twin.ts'
import { formulasHtml } from './read/formulas.ts'
import { partsOf } from './read/parts.ts'

/**
 * A twin as DEV's Markdown, without its front matter and title, which DEV has fields for.
 *
 * DEV mends the text with regular expressions, and then runs Redcarpet, a sanitizer, Liquid and Redcarpet again.
 * So nothing is passed on as the owner wrote it: `read/` turns our parser's tokens into the parts that DEV can show,
 * and `write/` spells each part in a way that comes through all those steps.
 */
export async function bodyOf(twin: string, page: { url: string; lang: string }): Promise<string> {
  return `${blocksMarkdown(partsOf(await twinPage(twin, page.lang, formulasHtml), page.url))}\n`
}
