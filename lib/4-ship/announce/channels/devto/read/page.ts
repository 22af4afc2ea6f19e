import type { Document } from 'domhandler'
import { findOne } from 'domutils'
import { parseDocument } from 'htmlparser2'
import type { Token } from 'markdown-it'
import { escapeHtml } from '../../../../../0-base/text/escape.ts'
import { wordsFor } from '../../../../../0-base/words/words.ts'
import { CALLOUT_KINDS } from '../../../../../1-read/markdown/callout-kinds.ts'
import { readFenceInfo } from '../../../../../1-read/markdown/fence-info.ts'
import { codeHtml } from '../../../../../1-read/markdown/fence.ts'
import { parseMarkdown, parser } from '../../../../../1-read/markdown/parser.ts'
import { anchorHeadings } from '../../../../../2-make/content/headings.ts'
import { textOf } from '../../../../../2-make/content/text.ts'
import { forKatex } from './katex.ts'

function setHtml(token: Token, content: string): void {
  Object.assign(token, { type: 'html_inline', content })
}

async function renderFences(tokens: Token[]): Promise<void> {
  for (const token of tokens.filter(({ type }) => type === 'fence')) {
    const info = readFenceInfo(parser.utils.unescapeAll(token.info))
    if (info.language.toLowerCase() === 'math') Object.assign(token, { type: 'math', content: token.content.trim(), meta: { display: true } })
    // The build has given the warnings.
    else setHtml(token, await codeHtml(token, info, () => {}))
  }
}

/** A formula that DEV would show as an error message becomes its source. */
async function renderFormulas(tokens: Token[]): Promise<void> {
  const formulas = tokens.flatMap(token => token.children ?? [token]).filter(({ type }) => type === 'math')
  const texs = await forKatex(formulas.map(({ content, meta }) => ({ tex: content, display: !!meta!.display })))
  for (const [index, token] of formulas.entries()) {
    const tex = texs[index]
    if (tex !== undefined) setHtml(token, `<math display="${token.meta!.display ? 'block' : 'inline'}" data-katex="${escapeHtml(tex)}"></math>`)
    else if (token.block) setHtml(token, `<pre><code class="language-latex">${escapeHtml(token.content)}</code></pre>`)
    else setHtml(token, `<code>${escapeHtml(token.markup)}</code>`)
  }
}

/** The parser's tokens and the owner's own HTML as one tree, with the headings of our page and without its title. */
export async function pageOf(markdown: string, lang: string): Promise<Document> {
  const words = wordsFor({ words: {} }, lang)
  const { tokens, env } = parseMarkdown(markdown, Object.fromEntries(CALLOUT_KINDS.map(kind => [kind, words[kind]])))
  await renderFences(tokens)
  await renderFormulas(tokens)
  const document = parseDocument(parser.renderer.render(tokens, parser.options, env))
  const title = findOne(({ name }) => name === 'h1', document.children)
  anchorHeadings(document, title ? textOf([title]) : '')
  return document
}
