import { distance } from 'fastest-levenshtein'

/** The known word that `word` is most likely a misspelling of. */
export function closestWord(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined
  let fewestEdits = word.length < 4 ? 2 : word.length < 12 ? 3 : 4
  for (const candidate of known) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase())
    if (edits < fewestEdits) [best, fewestEdits] = [candidate, edits]
  }
  return best
}

/** A sentence to append to a message, with its leading space; empty when nothing is close. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const match = closestWord(word, known)
  return match ? ` Did you mean "${match}"?` : ''
}
