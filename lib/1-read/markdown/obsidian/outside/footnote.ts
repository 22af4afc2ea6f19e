import { AS_VAULT } from '../../types.ts'
import { ABOUT_PATTERNS, type Sign } from './sign.ts'

const OPENING = /(?<![\\/])\^\[/
/** It may hold brackets in pairs, as a link does. */
const INNER = /((?:[^\][]|\[[^\][]*\])+)/
/** Not before a quantifier or a group, as in `^[abc]+`. */
const CLOSING = /\](?![+*?{$([])/

const SEVERAL_WORDS = /\p{L}{2} +\S|\S +\p{L}{2}/u
const RANGE_OR_ESCAPE = /a-z|A-Z|0-9|\\/
/** In an alphabet, or in a script without case. */
const ONE_WORD = /^\p{Lu}?\p{Ll}{3,}[.!?]?$|^[\p{Lo}\p{P}]{2,}$/u
const USUAL_CHARACTER_CLASS = /^(?:abc|aeiou|xyz|\p{P}+$)/u

export const FOOTNOTE: Sign = {
  pattern: new RegExp(OPENING.source + INNER.source + CLOSING.source, 'g'),
  message:
    'Outside an Obsidian vault, ^[a footnote] is shown as text. ' +
    `Write [^1] and a line "[^1]: The note.", or ${AS_VAULT}.`,
  // A regular expression opens the same way.
  isLookAlike({ 1: inner = '' }, mentions) {
    if (SEVERAL_WORDS.test(inner) && !RANGE_OR_ESCAPE.test(inner)) return false
    return !ONE_WORD.test(inner) || USUAL_CHARACTER_CLASS.test(inner) || mentions(ABOUT_PATTERNS)
  },
}
