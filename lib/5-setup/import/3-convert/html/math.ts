import { MathMLToLaTeX } from 'mathml-to-latex'
import { parser } from '../../../../1-read/markdown/parser.ts'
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
  unwrap,
  withClass,
} from '../../dom.ts'
import type { MathSigns } from '../../types.ts'
import { isReady, ready } from './ready.ts'

export function mathSignsOf(page: string): MathSigns {
  if (!/<script\b[^>]*(?:mathjax|katex)|MathJax\s*[=.]|renderMathInElement/i.test(page)) return 'none'
  return /["']\$["']\s*,\s*(?:right:\s*)?["']\$["']/.test(page) ? 'dollars' : 'usual'
}

/** Stands for a child element while the text around it is searched. */
const CHILD = '\uE004'
const SET_APART = String.raw`\$\$([^$]+(?:\$[^$]+)*?)\$\$|\\\[([^]+?)\\\]|(\\begin\{((?:equation|align|alignat|gather|multline|eqnarray)\*?)\}[^]+?\\end\{\4\})`
const FORMULA = {
  usual: new RegExp(
    String.raw`${SET_APART}|\\\(([^]+?)\\\)|(?<![\w\\$])\$(?=[^\s$][^$]*[\\^_=]|\\|[a-zA-Z]\$)([^$]*[^\s$\\])\$(?!\w)`,
    'g',
  ),
  dollars: new RegExp(String.raw`${SET_APART}|\\\(([^]+?)\\\)|(?<!\\)\$((?:[^$\\]|\\[^])+)\$(?!(?<=\s\$)\d)`, 'g'),
}

/** With plain dollars where our parser reads those as math, and else in GitHub's form with backticks. */
function inlineMath(tex: string, before: string, after: string): string {
  const plain = `$${tex}$`
  const tokens = parser.parseInline(before.replace(/\W/, ' ') + plain + after.replace(/[^\w${]/, ' '), {
    warnings: [],
  })[0]!.children!
  return tokens.some(({ type, content }) => type === 'math' && content === tex) ? plain : `$\`${tex}\`$`
}

/** `\htmlClass{name}{x}` as `{x}`. */
export const withoutClasses = (tex: string): string => tex.replace(/\\html(?:Class|Id|Style|Data)\{[^{}]*\}/g, '')

/** MathJax lets pass what TeX does not: `x^\hat{n}`, `\text{a_b}`, `$5` and `\newcommand{name}`. */
function asStrictTex(tex: string): string {
  return withoutClasses(tex)
    .replace(/(?<=[_^])\\(?:max|min|inf|sup)(?![a-z])/gi, '{$&}')
    .replace(/(?<=[_^])\\(?:tilde|hat|bar|vec|dot|widetilde|widehat|overline|boldsymbol)\{[^{}]*\}/g, '{$&}')
    .replace(/\\text(?:tt|bf|it|rm)?\{[^{}$]*\}/g, text => text.replace(/(?<!\\)[_#&]/g, '\\$&'))
    .replace(/\\(?:text\w*|[mh]box|tag)\{(?:[^{}]|\{[^{}]*\})*\}|\\[^]|\$(?=\d)/g, found =>
      found === '$' ? '\\$' : found,
    )
    .replace(/(?<=\\newcommand\{)(?=[a-z])/gi, '\\')
}

function formula(near: Element, written: string, isApart: boolean, before = '', after = ''): Element {
  const tex = asStrictTex(written.replaceAll('\u00A0', ' ').trim())
  const isInLine = !isApart || ancestry(near).some(named('td', 'th', 'a', 'h1', 'h2', 'h3', 'h4', 'summary'))
  if (isInLine)
    return ready(
      near,
      inlineMath(
        tex
          .replace(/(?<!\\)%.*/g, '')
          .replace(/\s+/g, ' ')
          .trim(),
        before.slice(-1),
        after.slice(0, 1),
      ),
      'inline',
    )
  // A line that opens with TeX's `~~~` would open a fence.
  return ready(near, `$$\n${tex.replace(/\s*\n\s*/g, '\n').replace(/^(?=~~~)/gm, '{}')}\n$$`, 'block')
}

function texOf(element: Element): string | undefined {
  if (element.localName === 'script') return element.textContent!.replace(/^\s*%\s*<!\[CDATA\[|%\s*\]\]>\s*$/g, '')
  if (element.localName === 'img') return attribute(element, 'alt').replace(/^\$+|\$+$/g, '')
  // Substack's.
  if (hasClass(element, /^latex-rendered$/))
    return JSON.parse(/"persistentExpression":("(?:[^"\\]|\\.)*")/.exec(attribute(element, 'data-attrs'))?.[1] ?? '""')
  const [annotation] = elementsIn(
    element,
    inner => inner.localName === 'annotation' && /tex/i.test(attribute(inner, 'encoding')),
  )
  const math = element.localName === 'math' ? element : elementsIn(element, named('math'))[0]
  const stated =
    annotation?.textContent ||
    attribute(math, 'alttext') ||
    attribute(element, 'data-latex') ||
    attribute(element, 'data-tex')
  if (stated || math) return stated || MathMLToLaTeX.convert(math!.outerHTML.replaceAll('&nbsp;', ' '))
  // Pandoc's, and Pelican's.
  const text = element.textContent!.trim()
  const [, ...inner] = /^(?:\\\(([^]*)\\\)|\\\[([^]*)\\\]|\$\$([^]*)\$\$|\$([^]*)\$|(\\begin[^]*))$/.exec(text) ?? []
  return (
    inner.find(Boolean) ??
    (!element.firstElementChild && hasClass(element, /^(?:math-)?(?:inline|display)$/) ? text : undefined)
  )
}

function isMarkedAsMath(element: Element): boolean {
  if (element.localName === 'script') return attribute(element, 'type').startsWith('math/tex')
  if (element.localName === 'img') return hasClass(element, /^(?:latex|tex|ql-img-\w+-formula)$/)
  return (
    named('math', 'mjx-container')(element) ||
    hasClass(element, /^(?:katex(?:-display)?|math|arithmatex|latex-rendered|kdmath)$/)
  )
}

function convertMarked(root: Element): void {
  removeAll(outermostIn(root, withClass(/^MathJax_Preview$/)))
  for (const element of outermostIn(root, isMarkedAsMath)) {
    const tex = texOf(element)
    if (!tex?.trim()) {
      convertMarked(element)
      continue
    }
    const marks = [
      element,
      ...elementsIn(element, inner => inner.localName === 'math' || hasClass(inner, /^katex-display$/)),
    ]
      .flatMap(one => ['class', 'type', 'display'].map(name => attribute(one, name)))
      .join(' ')
    const isApart =
      element.localName === 'div' || /display|block|true/.test(marks) || /^(?:\\\[|\$\$|\\begin)/.test(lineOf(element))
    replace(
      element,
      formula(
        element,
        tex,
        isApart,
        element.previousSibling?.textContent ?? '',
        element.nextSibling?.textContent ?? '',
      ),
    )
  }
}

/** The old engine's Markdown ran first, and may have taken a formula's `_` for emphasis. */
function asTex(child: Node): string | undefined {
  if (!isElement(child)) return ''
  if (child.localName === 'br') return '\n'
  return named('em', 'i')(child)
    ? `_${child.textContent}_`
    : named('strong', 'b')(child)
      ? `__${child.textContent}__`
      : undefined
}

function convertWritten(element: Element, pattern: RegExp): void {
  for (const emphasis of Array.from(element.childNodes).filter(isElement).filter(named('em'))) {
    if (emphasis.textContent!.split('$').length % 2) continue
    emphasis.textContent = `_${emphasis.textContent}_`
    unwrap(emphasis)
  }
  const nodes = Array.from(element.childNodes)
  const children = nodes.filter(node => !isText(node))
  const text = nodes.map(node => (isText(node) ? node.data.replaceAll(CHILD, '') : CHILD)).join('')
  const parts: Node[] = []
  const keep = (part: string): void =>
    part
      .split(CHILD)
      .forEach((words, index) =>
        parts.push(...(index ? [children.shift()!] : []), element.ownerDocument.createTextNode(words)),
      )
  let from = 0
  for (const { index, 0: whole, 1: dollars, 2: brackets, 3: environment, 5: round, 6: single } of text.matchAll(
    pattern,
  )) {
    keep(text.slice(from, index))
    from = index + whole.length
    const inner = children.slice(0, whole.split(CHILD).length - 1).map(asTex)
    const written = (dollars ?? brackets ?? environment ?? round ?? single)!
    if (inner.includes(undefined) || !written.trim()) {
      keep(whole)
      continue
    }
    children.splice(0, inner.length)
    parts.push(
      formula(
        element,
        written.replaceAll(CHILD, () => inner.shift()!),
        !(round ?? single),
        text.slice(0, index),
        text.slice(from),
      ),
    )
  }
  if (!from) return
  keep(text.slice(from))
  for (const node of nodes) element.removeChild(node)
  for (const part of parts) element.appendChild(part)
}

/**
 * Every formula becomes TeX: from KaTeX's and MathJax's output, from MathML, and from TeX that a script was to typeset.
 */
export function convertMath(root: Element, signs: MathSigns): void {
  convertMarked(root)
  if (signs === 'none') return
  function visit(element: Element): void {
    if (isReady(element) || named('pre', 'code', 'script', 'style', 'kbd', 'samp', 'svg')(element)) return
    if (Array.from(element.childNodes).some(node => isText(node) && /\$|\\[([b]/.test(node.data)))
      convertWritten(element, FORMULA[signs as keyof typeof FORMULA])
    for (const child of Array.from(element.childNodes).filter(isElement)) visit(child)
  }
  visit(root)
}
