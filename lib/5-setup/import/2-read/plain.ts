import { textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { escapeHtml } from '../../../0-base/text/escape.ts'
import type { Person } from '../types.ts'
import { asText } from './source/data.ts'

/** A pair of tags that only styles its words. `<div>` in a title about HTML is none. */
const STYLED = /<(code|em|i|b|strong|span|sup|sub|kbd|small|mark|abbr|a|u|s|del|tt|p)(?:\s[^<>]*)?>([^]*?)<\/\1>/gi

/**
 * A title or a description as the words that it showed. The engines put these into HTML as they are, so `&amp;` meant
 * `&`.
 */
export function plainLine(written: string | undefined): string | undefined {
  let text = written?.replace(/(?<=\S)<br\s*\/?>/gi, ' ') ?? ''
  while (text.search(STYLED) >= 0) text = text.replace(STYLED, '$2')
  return asText(text.includes('&') ? textContent(parseDocument(escapeHtml(text).replaceAll('&amp;', '&'))) : text)
}

/** RSS names an author as `ann@example.com (Ann)`. The address stays out. */
export function asPeople(names: (string | undefined)[]): Person[] {
  const plain = names.flatMap(
    name => plainLine(name?.replace(/<?[^\s<(]+@[^\s>)]+>?/g, '').replace(/^\s*\((.*)\)\s*$|\(\s*\)/, '$1')) ?? [],
  )
  return [...new Set(plain)].filter(name => !/^https?:/.test(name)).map(name => ({ name }))
}

/** `Edge Case` and `edge-case` are one tag, and the first spelling counts. */
export function distinctLabels(labels: string[]): string[] {
  const key = (label: string): string => label.toLowerCase().replace(/[\s_-]+/g, '')
  return labels.filter((label, index) => label && labels.findIndex(other => key(other) === key(label)) === index)
}
