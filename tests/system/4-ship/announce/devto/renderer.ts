import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isTag, isText } from 'domhandler'
import { findAll, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'

const PACKAGES = 'ruby-redcarpet ruby-liquid ruby-rouge ruby-rails-html-sanitizer libjs-katex'
const BLOCK = /^(?:p|div|h\d|li|pre|t[dhr]|d[dt]|br|hr|blockquote|summary|details|figcaption|section|[uo]l)$/

/** What DEV makes of each text: its HTML, or the error that it refuses the article with. */
export function renderOnDev(texts: string[]): { html?: string; error?: string }[] {
  const { status, stdout, stderr, error } = spawnSync('ruby', ['-EUTF-8', join(import.meta.dirname, 'renderer.rb')], {
    input: JSON.stringify(texts),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status !== 0)
    throw new Error(`DEV's renderer did not run. It needs: apt-get install ${PACKAGES}\n${error ?? stderr}`)
  return JSON.parse(stdout)
}

function shown(node): string {
  if (isText(node)) return node.data
  if (!isTag(node) || node.name === 'script' || node.name === 'style') return ''
  const text = node.children.map(shown).join('')
  return BLOCK.test(node.name) ? ` ${text} ` : text
}

/** What a reader sees of a piece of HTML. */
export function reading(html: string) {
  const { children } = parseDocument(html)
  const all = (pattern: RegExp) => findAll(({ name }) => pattern.test(name), children)
  const words = nodes => nodes.map(shown).join('').replaceAll('\u200B', '').replace(/\s+/g, ' ').trim()
  return {
    words: words(children),
    headings: all(/^h\d$/).map(heading => `${heading.name} ${words([heading])}`),
    code: all(/^pre$/).map(pre => textContent(pre).replace(/^\n+|\n+$/g, '')),
    texts: (name: string) => all(new RegExp(`^(?:${name})$`)).map(element => words([element])),
    values: (name: string, attribute: string) =>
      all(new RegExp(`^(?:${name})$`)).flatMap(({ attribs }) => attribs[attribute] ?? []),
    formulas: all(/^(?:span|div)$/)
      .filter(({ attribs }) => attribs.class === 'katex-element')
      .map(element => ({ tex: textContent(element).trim(), displayMode: element.name === 'div' })),
    tags: all(/./).map(({ name }) => name),
  }
}
