/** What a line of text is, whatever its markup. */
import { wordsOf } from '../../tally.ts'
import { dateIn } from './dates.ts'

/** Stands between a page's title and the site's name. */
export const SEPARATOR = /\s+(?:[|·•»«–—-]|::|--)\s+/

const READING_TIME = /\bmin(?:ute)?s? read\b/i
const OPENS_A_REMARK = /^\W*(?:update|edit|note)/i
const LONGEST_BYLINE = 120

const spelling = (text: string): string => wordsOf(text.replaceAll('&', ' and ')).join('')

export const isSameText = (a: string, b: string): boolean => spelling(a) === spelling(b)

/** Whether a line only gives the date, the author or the minutes. `hasTime` is set if its markup has a `<time>`. */
export function isByline(line: string, hasTime = false): boolean {
  const hasDate = hasTime || !!dateIn(line) || READING_TIME.test(line)
  const isSentence = line.split(' ').length > 7 && /[.!?]$/.test(line)
  return hasDate && line.length < LONGEST_BYLINE && !isSentence && !OPENS_A_REMARK.test(line)
}
