export type Escape = (text: string) => string

/** How much of a network's limit an escaped text takes. */
export type Measure = (text: string) => number

export const WEB_ADDRESS = /https?:\/\/[^\s<>"]+/g

export const plain: Escape = text => text
export const codeUnits: Measure = text => text.length

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}

let segmenter: Intl.Segmenter | undefined

/** The first characters of a text, as a reader counts them. */
export function graphemes(text: string, most = Infinity): string[] {
  const found: string[] = []
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) {
    if (found.length >= most) break
    found.push(segment)
  }
  return found
}

/**
 * The escaped text. Over the limit it is cut between whole characters, and never inside a link, which would then be
 * dead.
 */
export function fit(text: string, limit: number, escape = plain, measure = codeUnits): string {
  if (measure(escape(text)) <= limit) return escape(text)
  if (limit < 1) return ''
  const characters = graphemes(text, limit + 1)
  const cut = (count: number): string => {
    const kept = characters
      .slice(0, count)
      .join('')
      .replace(/https?:\/\/\S*\s*$/, '')
    return `${escape(kept.trimEnd())}…`
  }
  let fits = 0
  let tooLong = characters.length
  while (tooLong - fits > 1) {
    const middle = Math.floor((fits + tooLong) / 2)
    if (measure(cut(middle)) <= limit) fits = middle
    else tooLong = middle
  }
  return cut(fits)
}
