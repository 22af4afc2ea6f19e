/**
 * Arial's widths from the space to the tilde, in thousandths of the font's size. A table gives the same answer on the
 * server and on every device.
 */
const ASCII_WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
  556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
  722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
  556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
  260, 334, 584,
]
const FULL_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303F\uFF01-\uFF60ー…—]/u
const AVERAGE_WIDTH = 580

export interface Slot {
  fontSize: number
  width: number
}

/** Roughly what a desktop result shows. Search engines publish no limits. */
export const TITLE_SLOT: Slot = { fontSize: 20, width: 600 }
export const DESCRIPTION_SLOT: Slot = { fontSize: 14, width: 990 }

function graphemesOf(text: string): string[] {
  return [...new Intl.Segmenter('en').segment(text)].map(({ segment }) => segment)
}

function widthOf(graphemes: string[], fontSize: number): number {
  // An accented letter is as wide as its base letter.
  const units = graphemes.map(grapheme =>
    FULL_WIDTH.test(grapheme) ? 1000 : (ASCII_WIDTHS[grapheme.normalize('NFD').charCodeAt(0) - 32] ?? AVERAGE_WIDTH),
  )
  return Math.round((units.reduce((sum, unit) => sum + unit, 0) * fontSize) / 1000)
}

/** What is shown of a text in a slot, and how wide the whole text is in pixels. */
export function fit(
  text: string,
  { fontSize, width: room }: Slot,
): { shown: string; width: number; characters: number; isCut: boolean } {
  const graphemes = graphemesOf(text.replace(/\s+/g, ' ').trim())
  const size = { width: widthOf(graphemes, fontSize), characters: graphemes.length }
  if (size.width <= room) return { ...size, shown: graphemes.join(''), isCut: false }

  let end = 0
  while (widthOf([...graphemes.slice(0, end + 1), ' ', '…'], fontSize) <= room) end++
  // Cut between words, unless that loses too much, as it would in a language without spaces.
  const space = graphemes.lastIndexOf(' ', end)
  return { ...size, shown: `${graphemes.slice(0, space > end / 2 ? space : end).join('')} …`, isCut: true }
}
