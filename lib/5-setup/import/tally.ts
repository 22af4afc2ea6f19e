import { Parser } from 'htmlparser2'

/** What a text shows, to compare before and after. */
export interface Tally {
  words: string[]
  pictures: number
  code: number
}

/** Chinese and Japanese have no spaces, so each character counts. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}])+/gu
const INLINE = /^(?:a|abbr|b|cite|code|del|dfn|em|font|i|ins|kbd|mark|q|s|samp|small|span|strike|strong|tt|u|var|wbr)$/
const UNREAD = /^(?:script|style|math|template)$/

export function wordsOf(text: string): string[] {
  return text.normalize().toLowerCase().match(WORD) ?? []
}

export function tallyOf(html: string): Tally {
  const tally = { pictures: 0, code: 0 }
  let [text, unread] = ['', 0]
  new Parser({
    onopentag(name, attributes) {
      if (name === 'img') tally.pictures++
      if (name === 'pre' || /\bdiagram\b/.test(attributes.class ?? '')) tally.code++
      // A drawn diagram shows only some words of its source.
      text += ` ${attributes['data-source'] ?? ''}`.trimEnd()
      if (UNREAD.test(name)) unread++
      if (!INLINE.test(name)) text += ' '
    },
    onclosetag(name) {
      if (UNREAD.test(name)) unread--
      if (!INLINE.test(name)) text += ' '
    },
    ontext: words => (text += unread ? '' : words),
  }).end(html)
  return { ...tally, words: wordsOf(text) }
}

/** The share of `before` that is still in `after`, in any order. */
export function keptShare(before: string[], after: string[]): number {
  const left = new Map<string, number>()
  for (const word of after) left.set(word, (left.get(word) ?? 0) + 1)
  const kept = before.filter(word => left.get(word) && left.set(word, left.get(word)! - 1))
  return before.length ? kept.length / before.length : 1
}

export interface Loss {
  /** The share of the words that is kept, from 0 to 1. */
  words: number
  /** How many are missing. */
  pictures: number
  code: number
}

const WHOLE = 0.98

/** Undefined if the text kept 98% of its words, and every picture and block of code. */
export function lossOf(before: Tally, after: Tally): Loss | undefined {
  const loss = {
    words: keptShare(before.words, after.words),
    pictures: Math.max(0, before.pictures - after.pictures),
    code: Math.max(0, before.code - after.code),
  }
  return loss.words < WHOLE || loss.pictures || loss.code ? loss : undefined
}

/** Markup, numbers and spaces change on the way from an old page to a new one, and letters do not. */
export function lettersOf(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/\P{L}+/gu, '')
}
