import { applyEdits } from '../../../../1-read/markdown/layout.ts'
import type { Data } from '../../2-read/source/data.ts'
import { proseOf } from './convert.ts'

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`
/** MDX takes a paragraph that opens like this for JavaScript. */
const SCRIPT =
  /(?<=^\n*|\n\n)(?:import (?:[\w*{][\w\s*{},$]*?\sfrom )?["']|export (?:const|let|var|default|function|async|class|[{*]))[^]*?(?=\n\n|\n*$)/g
const HTML_TAG = new RegExp(String.raw`<[a-z][\w-]*(?:\s+[\w:-]+(?:=(?:"[^"]*"|'[^']*'|${BRACES}))?)*\s*\/?>`, 'g')
const ATTRIBUTE = new RegExp(String.raw`\s+([\w:-]+)=(${BRACES})`, 'g')

/** React's `{{ marginTop: '1em' }}` as CSS. */
function asCss(object: string): string {
  return [...object.matchAll(/(\w+):\s*(?:["']([^"']*)["']|([\d.]+))/g)]
    .map(
      ([, name, text, number]) =>
        `${name!.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`)}:${text ?? `${number}px`}`,
    )
    .join(';')
}

function asHtml(tag: string, variables: Data, note: (message: string) => void): string {
  const html = tag.replace(/\bclassName=/, 'class=').replace(ATTRIBUTE, (_, name: string, braces: string) => {
    const expression = braces.slice(1, -1).trim()
    const literal = /^(["'`])([^]*)\1$|^([\d.]+)$/.exec(expression)
    const value =
      name === 'style'
        ? asCss(expression)
        : (literal?.[2] ?? literal?.[3] ?? variables[expression.replace(/\.src$/, '').toLowerCase()])
    if (value === undefined) note(`The attribute ${name} is computed, so it is left out. Write its value there.`)
    return value === undefined ? '' : ` ${name}="${String(value).replaceAll('"', '&quot;')}"`
  })
  // HTML would leave `<iframe />` open.
  return html.replace(/^<(?!img|br|hr|input|source|track|col|wbr)([\w-]+)([^]*?)\s*\/>$/, '<$1$2></$1>')
}

/**
 * MDX without its JavaScript, on the same lines. Imported files go into `variables`. Its components are converted like
 * shortcodes.
 */
export function withoutScript(text: string, variables: Data, note: (line: number, message: string) => void): string {
  const prose = proseOf(text)
  const noteAt =
    (offset: number) =>
    (message: string): void =>
      note(text.slice(0, offset).split('\n').length, message)
  const edits: { start: number; end: number; text: string }[] = []
  function replace(pattern: RegExp, change: (written: string, offset: number) => string): void {
    for (const {
      index: start,
      0: { length },
    } of prose.matchAll(pattern)) {
      const isInside = edits.some(edit => start >= edit.start && start < edit.end)
      if (!isInside) edits.push({ start, end: start + length, text: change(text.slice(start, start + length), start) })
    }
  }
  const blank = (written: string): string => written.replace(/[^\n]/g, '')

  replace(SCRIPT, written => {
    for (const [, name, value] of written.matchAll(/^(?:import|export const) (\w+) (?:from|=) ["'](.*)["']/gm))
      variables[name!.toLowerCase()] = value
    return blank(written)
  })
  replace(/\{\/\*[^]*?\*\/\}/g, blank)
  replace(HTML_TAG, (written, offset) => asHtml(written, variables, noteAt(offset)))
  replace(new RegExp(String.raw`<[A-Z](?:"[^"]*"|${BRACES}|[^>])*>(?:\s*\{\0[^]*?\0\})?`, 'g'), written => written)
  replace(/(?<![\\$])\{[^{}\n]+\}/g, (written, offset) => {
    const expression = written.slice(1, -1).trim()
    const value = /^(["'`])(.*)\1$/.exec(expression)?.[2] ?? variables[expression.toLowerCase()]
    if (value === undefined && !/^[#.:]/.test(expression))
      noteAt(offset)(`${written} is computed, so it stays as text. Write its value there.`)
    return value === undefined ? written : String(value)
  })
  return applyEdits(text, edits)
}
