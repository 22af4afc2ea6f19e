import { hash } from 'node:crypto'

/** Numbers from 0 to 1, the same ones for the same seed. */
export function seeded(seed) {
  let draws = 0
  return () => hash('sha256', `${seed} ${draws++}`, 'buffer').readUInt32BE() / 2 ** 32
}

const SYLLABLES = [...'bdfgklmnprstvz'].flatMap(consonant => [...'aeiou'].map(vowel => consonant + vowel))
const VOCABULARY = 4000

/** Made-up words, of which a few are very common, as in a real language. */
export function prose(seed, words: number) {
  const random = seeded(seed)
  const wordAt = rank => SYLLABLES[rank % 70] + (rank < 70 ? '' : SYLLABLES[Math.floor(rank / 70)])
  return Array.from({ length: words }, () => wordAt(Math.floor(VOCABULARY ** random()))).join(' ')
}
