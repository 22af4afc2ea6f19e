import type { Token } from 'markdown-it'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { drawDiagram } from './diagram.ts'
import { readFenceInfo } from './fence-info.ts'
import { codeHtml } from './fence.ts'
import type { Layout } from './layout.ts'
import { type Formula, typeset } from './math.ts'
import { type Parsed, parser } from './parser.ts'
import { positionOf } from './plugins/positions.ts'
import type { Warning } from './types.ts'
import { unhandledSyntax } from './unhandled.ts'

function becomeHtml(token: Token, content: string): void {
  Object.assign(token, { type: 'html_inline', content })
}

/** A parsed text as HTML, with its addresses as written and its code not yet coloured. It uses up the tokens. */
export async function renderMarkdown(parsed: Parsed, layout: Layout): Promise<{ html: string; warnings: Warning[] }> {
  const { tokens, env } = parsed
  const warnings = [...env.warnings]
  const formulas: (Formula & { token: Token; line: number })[] = []
  const texts: { text: string; line: number }[] = []
  let diagrams = 0

  async function renderFence(token: Token, line: number): Promise<void> {
    const warn = (message: string): void => void warnings.push({ line: line + 1, message })
    const info = readFenceInfo(parser.utils.unescapeAll(token.info))
    const language = info.language.toLowerCase()
    if (language === 'math') return void formulas.push({ tex: token.content.trim(), display: true, token, line })
    const drawn = language === 'mermaid' ? await drawDiagram(token.content, ++diagrams) : undefined
    if (drawn && 'html' in drawn) return becomeHtml(token, drawn.html)
    if (drawn)
      warn(`This diagram is shown as its source, because ${drawn.problem}. Simplify it, or add it as a picture.`)
    becomeHtml(token, await codeHtml(token, info, warn))
  }

  let line = 0
  for (const block of tokens) {
    line = block.map?.[0] ?? line
    if (block.type === 'fence') await renderFence(block, line)
    for (const token of block.children ?? [block]) {
      if (token.type === 'math')
        formulas.push({
          tex: token.content,
          display: !!token.meta!.display,
          token,
          line: positionOf(token)?.line ?? line,
        })
      if (token.type === 'text') texts.push({ text: token.content, line })
    }
  }

  for (const [index, result] of (await typeset(formulas)).entries()) {
    const { token, tex, line } = formulas[index]!
    if ('problem' in result) {
      warnings.push({
        line: line + 1,
        message: `This formula is shown as its source (${result.problem}). Correct it, or write \\$ for a dollar sign.`,
      })
    }
    const fallback = token.block
      ? `<pre><code class="language-latex">${escapeHtml(tex)}</code></pre>`
      : `<code>${escapeHtml(token.markup)}</code>`
    if ('html' in result) becomeHtml(token, token.block ? `<p>${result.html}</p>\n` : result.html)
    else becomeHtml(token, fallback)
  }

  warnings.push(...unhandledSyntax(parsed, layout, texts))
  return {
    html: parser.renderer.render(tokens, parser.options, env),
    warnings: warnings.sort((a, b) => a.line - b.line),
  }
}
