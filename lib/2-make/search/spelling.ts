/**
 * One spelling for what the index holds and for what a visitor types. This also runs in the browser.
 *
 * Pagefind drops accents and signs itself, and splits a word at ASCII punctuation. Where that is not enough, a word is
 * indexed with other spellings joined to it, as in `Søren‸|soren`. They count as standing in its place, and are cut off
 * before it is shown.
 */
import { withSpaces } from '../../0-base/words/spacing.ts'

const JOINT = '‸'

/** These are letters of their own, and not a letter with an accent. */
const LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ŋ: 'n',
}
/** How German and the Nordic languages are typed on a keyboard without their letters. */
const WRITTEN_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }

const BETWEEN_WORDS = /[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}_]+/u
/** The article or pronoun that French, Italian and Catalan join to the next word. */
const ELISION = /^\P{L}*(?:[cdjlmnst]|\p{L}*qu|un|(?:a|da|de|ne|su|que)ll)['’](?=[aeiouhy\P{ASCII}]\p{L})/iu
/** Chinese characters that stand alone, other than those that only join words. */
const LONE_CHARACTER = /^(?![的了和与與或是在])\p{sc=Han}$/u

const swap = (text: string, table: Record<string, string>): string =>
  text.replace(/\P{ASCII}/gu, letter => table[letter] ?? letter)
const partsOf = (word: string): string[] => word.split(BETWEEN_WORDS).filter(Boolean)

function fold(word: string): string {
  // Only these get their plain forms: the same step would take Thai and Lao vowels apart.
  const plain = word.normalize().replace(/[\uFB00-\uFB06\uFF01-\uFF9F]+/g, letters => letters.normalize('NFKC'))
  return swap(plain.toLowerCase(), LETTERS)
    .replace(/(?<![\p{L}\d])([acfjqx])[#♯](?![\p{L}_])/gu, '$1sharp ')
    .replace(/(?<=\p{L})\+\+/gu, 'plusplus ')
    .replace(/(?<![\p{L}\d])\.net\b/gu, 'dotnet')
}

function otherSpellings(word: string): string[] {
  // Most words.
  if (/^[("]?[A-Za-z][a-z]*[.,:;!?)"]*$/.test(word)) return []
  const [written, folded] = [partsOf(word.toLowerCase()), partsOf(fold(word))]
  const hasOwnPunctuation = /[\p{L}\d][^\p{L}\p{N}\p{M}\p{ASCII}]\p{L}{3}/u.test(word)
  const lower = word.normalize().toLowerCase()
  const spellings = [
    ...(hasOwnPunctuation || written.join() !== folded.join() ? folded : []),
    // Of `client.useQuery`, Pagefind keeps the whole and its three words, but not the name.
    ...partsOf(word)
      .slice(1)
      .filter(part => /[a-z][A-Z_\d]|[A-Z]\d|[A-Z]{2}[a-z]/.test(part))
      .map(fold),
    ...(swap(lower, WRITTEN_OUT) === lower ? [] : partsOf(fold(swap(lower, WRITTEN_OUT)))),
  ]
  return spellings.length ? [...new Set([...spellings, folded.join('')])] : []
}

const joined = (text: string, spellings: string[]): string =>
  spellings.length ? `${text}${JOINT}|${spellings.join('|')}` : text

/** Soft hyphens and spaces of no width would part a word. */
const wordsOf = (text: string): string[] =>
  withSpaces(text.replace(/[‸\u00AD\u200B\uFEFF]/g, ''))
    .split(/\s+/)
    .filter(Boolean)

export function indexedText(text: string): string {
  return wordsOf(text)
    .map(word => joined(word, otherSpellings(word)))
    .join(' ')
}

/** A title keeps its own spaces, so all its other spellings follow it. */
export function indexedTitle(title: string): string {
  const words = wordsOf(title)
  return joined(title, [...(withSpaces(title) === title ? [] : words), ...words.flatMap(otherSpellings)])
}

/** An indexed word or title, as it was written. */
export function asWritten(indexed: string): string {
  const at = indexed.lastIndexOf(`${JOINT}|`)
  return at < 0 ? indexed : indexed.slice(0, at)
}

/**
 * A Chinese word that the dictionary lacks, such as 闭包, is split into its characters. Those are looked for in a row.
 */
function withCharactersTied(words: string[]): string[] {
  const terms: string[] = []
  for (const [place, word] of words.entries()) {
    const isTied = LONE_CHARACTER.test(word) && LONE_CHARACTER.test(words[place - 1] ?? '')
    terms.push(isTied ? `${terms.pop()} ${word}` : word)
  }
  return terms
}

/** The words to look for. `node.js` is one, or two when it is taken `apart`. One with a space in it is a phrase. */
export function termsOf(query: string, apart = false): string[] {
  return query.split(/\s+/).flatMap(typed => {
    const words = wordsOf(typed).map(word => partsOf(fold(word.replace(ELISION, ''))))
    return withCharactersTied(words.flatMap(parts => (apart ? parts : parts.join('') || [])))
  })
}
