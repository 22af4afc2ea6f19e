import type { Place } from '../findings.ts'

export type PlaceAt = (offset: number) => Required<Omit<Place, 'path' | 'source'>>

/** Turns offsets in `text` into lines and columns, both from 1. */
export function placesIn(file: string, text: string): PlaceAt {
  const starts = [0]
  for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) starts.push(end + 1)
  return offset => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return { file, line: low + 1, column: offset - starts[low]! + 1 }
  }
}
