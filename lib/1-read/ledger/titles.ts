import { closestWord } from '../../0-base/text/suggest.ts'
import { wordsIn } from './fingerprint.ts'

const DIGIT = /\p{N}/u
/** In a shorter title, one word is what tells it from others. */
const WORDS_AROUND_A_SWAP = 4
const SHORTEST_WITH_A_TYPO = 3
const LONGEST_ENDING = 2

export type TitleLikeness = 'same' | 'alike' | 'different'

const plainTitles = new Map<string, string>()

/** Without capitals, spacing, and the quotes and dashes that engines curl. Other signs stay, since "C" is not "C++". */
export function plainTitle(title = ''): string {
  if (!plainTitles.has(title)) {
    const uncurled = title
      .normalize('NFKC')
      .replace(/['"‘’“”]/g, '')
      .replace(/[-–—]+/g, '-')
    plainTitles.set(title, uncurled.toLowerCase().replace(/\s+/g, ' ').trim())
  }
  return plainTitles.get(title)!
}

/** A slip of the fingers, or another ending. */
function isTypo(before: string, after: string): boolean {
  const [shorter, longer] = before.length < after.length ? [before, after] : [after, before]
  if (shorter.length < SHORTEST_WITH_A_TYPO) return false
  return closestWord(before, [after]) !== undefined || longer.slice(0, -LONGEST_ENDING) === shorter
}

/** Alike are titles that differ by a typo, a few added words, or one word of many. Another number is another title. */
export function compareTitles(before: string | undefined, after: string | undefined): TitleLikeness {
  if (before === after || plainTitle(before) === plainTitle(after)) return 'same'
  const [old, present] = [new Set(wordsIn(before ?? '')), new Set(wordsIn(after ?? ''))]
  const kept = old.intersection(present).size
  const [lost, gained] = [[...old.difference(present)], [...present.difference(old)]]

  if (!lost.length || !gained.length) return kept && kept >= lost.length + gained.length ? 'alike' : 'different'
  if (DIGIT.test(lost.join('')) && DIGIT.test(gained.join(''))) return 'different'
  const isOneSwap = lost.length === 1 && gained.length === 1 && kept >= WORDS_AROUND_A_SWAP
  return isOneSwap || isTypo(lost.join(''), gained.join('')) ? 'alike' : 'different'
}
