/** For the channels that get an article whole. They take it from the live site's Markdown twin. */
import type { Document } from 'domhandler'
import { findAll, findOne, removeElement } from 'domutils'
import { parseDocument } from 'htmlparser2'
import type { Token } from 'markdown-it'
import { wordsFor } from '../../../0-base/words/words.ts'
import { besidePage } from '../../../1-read/catalog/paths.ts'
import { CALLOUT_KINDS } from '../../../1-read/markdown/callout-kinds.ts'
import { readFenceInfo } from '../../../1-read/markdown/fence-info.ts'
import { codeHtml } from '../../../1-read/markdown/fence.ts'
import { parseMarkdown, parser } from '../../../1-read/markdown/parser.ts'
import { anchorHeadings } from '../../../2-make/content/headings.ts'
import { textOf } from '../../../2-make/content/text.ts'
import { markThemedPictures } from '../../../2-make/content/themed-pictures.ts'
import type { Post } from './channel.ts'

/** Stands for the text where there is none to show. */
export const textToCome = ({ entry }: Post): string =>
  `(The text of ${besidePage(entry.url.replace(/\?.*/, ''), 'index.md')}, once that is served.)`

function setHtml(token: Token, content: string): void {
  Object.assign(token, { type: 'html_inline', content })
}

async function renderFences(tokens: Token[]): Promise<void> {
  for (const token of tokens.filter(({ type }) => type === 'fence')) {
    const info = readFenceInfo(parser.utils.unescapeAll(token.info))
    if (info.language.toLowerCase() === 'math')
      Object.assign(token, { type: 'math', content: token.content.trim(), meta: { display: true } })
    // The build has given the warnings.
    else setHtml(token, await codeHtml(token, info))
  }
}

/**
 * A twin as one tree, with the headings of our page and without its front matter and title. `typeset` gives each
 * formula's HTML.
 */
export async function twinPage(
  twin: string,
  lang: string,
  typeset: (formulas: Token[]) => Promise<string[]> | string[],
): Promise<Document> {
  const words = wordsFor({ words: {} }, lang)
  const markdown = twin.replace(/\r\n/g, '\n').replace(/^---\n.*?\n---\n/s, '')
  const { tokens, env } = parseMarkdown(markdown, Object.fromEntries(CALLOUT_KINDS.map(kind => [kind, words[kind]])))
  await renderFences(tokens)
  const formulas = tokens.flatMap(token => token.children ?? [token]).filter(({ type }) => type === 'math')
  for (const [index, html] of (await typeset(formulas)).entries()) setHtml(formulas[index]!, html)
  const document = parseDocument(parser.renderer.render(tokens, parser.options, env))
  // Neither knows the reader's theme, so of a pair of pictures they get the light one.
  markThemedPictures(document)
  findAll(({ attribs }) => attribs['data-only-in'] === 'dark', document.children).forEach(removeElement)
  const title = findOne(({ name }) => name === 'h1', document.children)
  anchorHeadings(document, title ? textOf([title]) : '')
  return document
}
