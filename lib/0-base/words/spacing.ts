/** For scripts that put no space between words. This also runs in the browser, on what a visitor searches for. */

const LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]`
const STOP = '[、。，．！？：；「」『』（）・]'
const RUN = new RegExp(`(?:${LETTER}|${STOP})+`, 'gu')
const ADDED_SPACE = new RegExp(
  `(?<=(?:${LETTER}|${STOP})(?:</mark>)?) (?=(?:<mark>)?(?:${LETTER}|${STOP}))|(?<=${STOP}) | (?=${STOP})`,
  'gu',
)

let segmenter: Intl.Segmenter | undefined

/**
 * The text with a space between all its words. The dictionary goes by the script, so one segmenter serves every
 * language.
 */
export function withSpaces(text: string): string {
  const spaced = text.replace(RUN, run => {
    segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })
    return ` ${Array.from(segmenter.segment(run), ({ segment }) => segment).join(' ')} `
  })
  return spaced === text ? text : spaced.replace(/ +/g, ' ').trim()
}

/** A search result's excerpt without those spaces. */
export function withoutSpaces(excerpt: string): string {
  return excerpt.replace(ADDED_SPACE, '')
}

export function countWords(text: string): number {
  return withSpaces(text)
    .split(' ')
    .filter(word => /[\p{L}\p{N}]/u.test(word)).length
}
