import type { Token } from 'markdown-it'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { takeMarks } from './code-marks.ts'
import type { FenceInfo } from './fence-info.ts'
import { findLanguage } from './languages.ts'
import { parser } from './parser.ts'

/**
 * A block of code, with its title and marks as attributes. They are drawn with the colours, as a Vue view's code is.
 */
export async function codeHtml(token: Token, info: FenceInfo, warn?: (message: string) => void): Promise<string> {
  const { language, rest, firstLine } = info
  if (rest)
    warn?.(
      `The code block's option ${rest} is not understood, so it has no effect. ` +
        'Mark lines as {1,3-5}, and name a file as title="a.js".',
    )
  if (warn && !(await findLanguage(language)))
    warn(`There are no colours for the language "${language}". Correct its name, or write "text".`)

  const { code, marked, inserted, deleted } = takeMarks(token.content, info)
  const data = {
    'title': info.title ?? token.attrGet('file') ?? token.attrGet('title'),
    'marked': marked.join(' '),
    'inserted': inserted.join(' '),
    'deleted': deleted.join(' '),
    'first-line': firstLine?.toString(),
  }
  token.attrs = token.attrs?.filter(([name]) => name !== 'file' && name !== 'title') ?? null
  for (const [name, value] of Object.entries(data)) if (value) token.attrSet(`data-${name}`, value)
  const languageClass = language ? ` class="language-${escapeHtml(language)}"` : ''
  return `<pre${parser.renderer.renderAttrs(token)}><code${languageClass}>${escapeHtml(code)}</code></pre>\n`
}
