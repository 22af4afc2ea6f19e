import { findLanguage } from '../../../../1-read/markdown/languages.ts'
import {
  ancestry,
  attribute,
  elementsIn,
  hasClass,
  isElement,
  isText,
  lineOf,
  named,
  outermostIn,
  removeAll,
  replace,
  withClass,
} from '../../dom.ts'
import { fence } from '../shortcodes/write.ts'
import { ready } from './ready.ts'

/** Line numbers, a notebook's prompts, and buttons. */
const NOT_CODE =
  /^(?:gutter|rouge-gutter|linenos?|linenodiv|lnt?|line-?numbers?(?:-rows|-wrapper)?|react-syntax-highlighter-line-number|hljs-ln-numbers|crayon-nums|(?:code-)?copy(?:-(?:code|button|btn))*)$/
const PROMPT = /^(?:(?:in|out)put_prompt|jp-(?:Input|Output)Prompt|jp-(?:In|Out)putArea-prompt)$/
const TOOLBAR = /^crayon-(?:toolbar|info|plain-wrap)$/
const LINE =
  /^(?:line|code-line|token-line|ec-line|cm-line|crayon-line|gatsby-highlight-code-line|highlight-line|grvsc-line)$/
const WRAPPER = /highlight|code|^hl-|^language-|^chroma$|^sourceCode$/i
const TITLE = /(?:code|highlight)[\w-]*(?:title|filename)|^filename$/i
const LANGUAGE =
  /(?:^|\s)(?:language-|lang-|highlight-source-|highlight-(?!line)|hl-|brush:\s*|lang:|src-|(?:sourceCode|highlight|hljs)\s+(?!language-|lang-|hl-|highlight))([a-z][\w+#-]*)/i
const NO_LANGUAGE =
  /^(?:fallback|plain(?:text)?|text|txt|none|default|undefined|null|auto|no-?highlight|notranslate|wrap(?:per)?|container|line-numbers|hljs)$/

function codeOf(node: Node): string {
  let code = ''
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (isText(child)) code += child.data
    if (!isElement(child)) continue
    const inner = child.localName === 'br' ? '\n' : codeOf(child)
    // Some highlighters make a line of each element through CSS alone.
    const isLine = named('div', 'p', 'li', 'tr')(child) || hasClass(child, LINE)
    const next = child.nextSibling
    const isEnded =
      inner.endsWith('\n') || (isElement(next) ? next.localName === 'br' : next?.textContent?.startsWith('\n'))
    code += isLine && !isEnded ? `${inner}\n` : inner
  }
  return code
}

/** Octopress, Pandoc and Python-Markdown give the block its language's name as a class, with nothing in front. */
async function bareLanguage(pre: Element): Promise<string> {
  const classes = [...elementsIn(pre, named('code')).slice(0, 1), pre].flatMap(holder =>
    attribute(holder, 'class').toLowerCase().split(/\s+/),
  )
  for (const name of classes) {
    const language = await findLanguage(name)
    if (language && language !== 'text') return name
  }
  return ''
}

async function languageOf(pre: Element): Promise<string> {
  const holders = [
    ...elementsIn(pre, named('code')).slice(0, 1),
    ...ancestry(pre)
      .slice(0, 8)
      .filter((outer, depth) => !depth || hasClass(outer, WRAPPER)),
  ]
  const names = holders.flatMap(holder => [
    ...['data-lang', 'data-language', 'data-code-block-lang', 'data-enlighter-language'].map(name =>
      attribute(holder, name),
    ),
    holder === pre ? attribute(pre, 'lang') : '',
    LANGUAGE.exec(attribute(holder, 'class'))?.[1] ?? '',
  ])
  const name =
    names.map(written => written.toLowerCase()).find(written => /^[\w+#-]+$/.test(written)) ?? (await bareLanguage(pre))
  // highlight.js guesses where the writer named no language, and takes a shell session for `routeros` or `lsl`.
  const isGuess = holders.some(
    holder => hasClass(holder, /^(?:highlight|hljs)$/) && attribute(holder, 'class').split(/\s+/).includes(name),
  )
  return NO_LANGUAGE.test(name) || (isGuess && !(await findLanguage(name)))
    ? ''
    : name.replace(/^ipython\d?$/, 'python')
}

function isGutter(element: Element): boolean {
  if (element.localName === 'button' || /user-select:\s*none/.test(attribute(element, 'style')))
    return /^\d*$|copy/i.test(lineOf(element))
  return hasClass(element, NOT_CODE) && /^[\d\s]*$|^cop(?:y|ied)/i.test(lineOf(element))
}

/** A table of two cells, the numbers and the code, gives way to the code. */
function dropNumberTables(root: Element): void {
  for (const table of elementsIn(root, named('table'))) {
    const cells = elementsIn(table, named('td'))
    const isNumbered = cells.length === 2 && /^[\d\s]+$/.test(lineOf(cells[0]))
    const hasCodeCell = hasClass(cells.at(-1) ?? table, isNumbered ? /code$/ : /^(?:rouge-)?code$/)
    const isCode = (isNumbered && elementsIn(cells[0]!, named('pre')).length > 0) || (cells.length <= 2 && hasCodeCell)
    if (!isCode || !cells.length) continue
    const pre = elementsIn(cells.at(-1)!, named('pre'))[0] ?? table.ownerDocument.createElement('pre')
    if (!pre.parentNode) pre.textContent = codeOf(cells.at(-1)!)
    replace(table, pre)
  }
}

/** The name that the block's frame gives it. It is taken out of the page. */
function takeTitle(pre: Element): string {
  const frame = ancestry(pre)
    .slice(1, 3)
    .findLast(outer => hasClass(outer, WRAPPER) && elementsIn(outer, named('pre')).length === 1)
  const isTitle = (element: Element): boolean =>
    hasClass(element, TITLE) || (element.localName === 'figcaption' && hasClass(frame!, /^highlight$|^code$/))
  const label =
    frame &&
    elementsIn(
      frame,
      element => isTitle(element) && !element.contains(pre) && !elementsIn(element, named('a')).length,
    )[0]
  label?.remove()
  return lineOf(label)
}

/** Leaves one `<pre>` for each block of code, without what a highlighter put around it. */
export function tidyCode(root: Element): void {
  removeAll(outermostIn(root, withClass(PROMPT)))
  dropNumberTables(root)
  removeAll(outermostIn(root, withClass(TOOLBAR)).filter(bar => !elementsIn(bar, named('pre')).length))
  for (const pre of outermostIn(root, named('pre'))) removeAll(outermostIn(pre, isGutter))
  // Medium cuts one block at every blank line.
  for (const pre of elementsIn(root, withClass(/^graf-after--pre$/)).filter(named('pre'))) {
    const before = pre.previousElementSibling
    if (before?.localName !== 'pre' || pre.hasAttribute('data-code-block-mode')) continue
    before.textContent = `${codeOf(before)}\n\n${codeOf(pre)}`
    pre.remove()
  }
}

export async function convertCode(root: Element): Promise<void> {
  const isDiagram = (element: Element): boolean =>
    hasClass(element, /^mermaid$/) && !elementsIn(element, named('svg')).length
  for (const pre of outermostIn(root, element => element.localName === 'pre' || isDiagram(element))) {
    const code = codeOf(pre)
      .replaceAll('\u00A0', ' ')
      .replace(/\r\n?/g, '\n')
      .replace(/^(?:[ \t]*\n)+/, '')
      .trimEnd()
    const title = takeTitle(pre)
    const language = isDiagram(pre) ? 'mermaid' : await languageOf(pre)
    const info = title ? `${language || 'text'} title="${title.replaceAll('"', "'")}"` : language
    const pictures = elementsIn(pre, named('img'))
    replace(pre, ...(code ? [ready(pre, fence(code, info).block, 'block', code)] : []), ...pictures)
  }
}
