import { distance } from 'fastest-levenshtein'

function editsBetween(a: string, b: string): number {
  const edits = distance(a, b)
  // Two swapped letters are one slip of the fingers.
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits
}

/** The known word that `word` is most likely a misspelling of. */
export function closestWord(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined
  let fewestEdits = word.length < 6 ? 2 : word.length < 12 ? 3 : 4
  for (const candidate of known) {
    const edits = editsBetween(word.toLowerCase(), candidate.toLowerCase())
    if (edits < fewestEdits) [best, fewestEdits] = [candidate, edits]
  }
  return best
}

/** A sentence to append to a message, with its leading space; empty when nothing is close. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const match = closestWord(word, known)
  return match ? ` Did you mean "${match}"?` : ''
}
