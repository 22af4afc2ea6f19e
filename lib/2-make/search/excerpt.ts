import { withoutSpaces } from '../../0-base/words/spacing.ts'
import { asWritten } from './spelling.ts'

export type Excerpt = { text: string; marked: boolean }[]

/** Stands between the title, the lead and the other parts of an entry's indexed text. */
export const BETWEEN_PARTS = '·'

/** In words. */
const LENGTH = 28
const BEFORE = 8

/**
 * The first stretch of an indexed text that has the most terms, given the `places` of each. As parts, no text can
 * become markup.
 */
export function excerptOf(content: string, places: number[][]): Excerpt {
  const words = content.split(/\s+/)
  // The title is shown anyway.
  const afterTitle = words.indexOf(BETWEEN_PARTS) + 1
  const inText = places
    .flat()
    .filter(place => place >= afterTitle)
    .sort((a, b) => a - b)
  const counts = inText.map(
    from => places.filter(term => term.some(place => place >= from && place < from + LENGTH - BEFORE)).length,
  )
  const best = inText[counts.indexOf(Math.max(...counts))] ?? 0
  const start = Math.max(afterTitle, Math.min(best - BEFORE, words.length - LENGTH))
  const shown = words.slice(start, start + LENGTH).map((word, index) => {
    const text = asWritten(word).replaceAll('&', '&amp;').replaceAll('<', '&lt;')
    return inText.includes(start + index) ? `<mark>${text}</mark>` : text
  })
  const html = `${start > afterTitle ? '… ' : ''}${withoutSpaces(shown.join(' '))}${start + LENGTH < words.length ? ' …' : ''}`
  return html
    .split(/<\/?mark>/)
    .map((text, index) => ({ text: text.replaceAll('&lt;', '<').replaceAll('&amp;', '&'), marked: index % 2 === 1 }))
}
