import type { Token } from 'markdown-it'
import { escapeHtml } from '../../../../../0-base/text/escape.ts'
import { forKatex } from './katex.ts'

/** A formula that DEV would show as an error message becomes its source. */
export async function formulasHtml(formulas: Token[]): Promise<string[]> {
  const texs = await forKatex(formulas.map(({ content, meta }) => ({ tex: content, display: !!meta!.display })))
  return formulas.map((token, index) => {
    const tex = texs[index]
    if (tex !== undefined)
      return `<math display="${token.meta!.display ? 'block' : 'inline'}" data-katex="${escapeHtml(tex)}"></math>`
    return token.block
      ? `<pre><code class="language-latex">${escapeHtml(token.content)}</code></pre>`
      : `<code>${escapeHtml(token.markup)}</code>`
  })
}
