import type { Highlighter } from 'shiki'
import { findLanguage } from '../../1-read/markdown/languages.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'

const THEME = 'css-variables'
/**
 * One per language: in a shared one, how Markdown or Vue is coloured depends on which other grammars are loaded by
 * then.
 */
const highlighters = new Map<string, Promise<Highlighter>>()

/**
 * The code as coloured spans, or undefined for a language that Shiki doesn't know. Colours are CSS
 * variables, so one rendering serves both themes.
 */
export async function highlight(code: string, language: string): Promise<string | undefined> {
  const lang = await findLanguage(language)
  if (!lang || lang === 'text') return undefined
  const { createCssVariablesTheme, createHighlighter } = await import('shiki')
  if (!highlighters.has(lang)) {
    const theme = createCssVariablesTheme({ name: THEME, variablePrefix: '--code-' })
    highlighters.set(lang, createHighlighter({ themes: [theme], langs: [lang], warnings: false }))
  }
  const shiki = await highlighters.get(lang)!
  // The time limit would make the result depend on how busy the machine is.
  return shiki
    .codeToTokensBase(code, { lang, theme: THEME as 'none', tokenizeTimeLimit: 0, tokenizeMaxLineLength: 5000 })
    .map(line => line.map(tokenHtml).join(''))
    .join('\n')
}

function tokenHtml({ content, color }: { content: string; color?: string }): string {
  if (color === 'var(--code-foreground)' || !color) return escapeHtml(content)
  return `<span style="color:${color}">${escapeHtml(content)}</span>`
}
