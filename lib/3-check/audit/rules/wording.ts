import { Parser } from 'htmlparser2'

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}

/** Text without the differences that a reader doesn't notice: kinds of white space, quotes and dashes. */
export function plainText(text: string): string {
  return oneLine(
    text
      .normalize('NFKC')
      .replace(/\p{Cf}|\uFE0F/gu, '')
      .replace(/["‘’‚‛“”„‟′«»‹›`]/g, "'")
      .replace(/[\p{Pd}−]+/gu, '-'),
  )
}

/** For finding one text in another. Case goes since styles change it, and spaces since tags add and drop them. */
export function squeeze(text: string): string {
  return plainText(text).toLowerCase().replaceAll(' ', '')
}

function withoutMarkup(html: string): string {
  let text = ''
  new Parser({ ontext: piece => (text += piece) }).end(html)
  return text
}

/** The ways to read a JSON-LD string: as it stands, with its entities decoded, and as HTML, which an answer may be. */
export function readingsOf(text: string): string[] {
  return (/[&<]/.test(text) ? [text, withoutMarkup(text.replaceAll('<', '&lt;')), withoutMarkup(text)] : [text])
    .map(squeeze)
    .filter(Boolean)
}
