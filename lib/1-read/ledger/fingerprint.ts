/**
 * What the ledger keeps of a text: a digest, which tells the very same text, and a sample of the phrases that no other
 * entry has. An edit keeps most of those phrases, and another text from the same template has none of them.
 *
 * Ledgers hold these hashes, so a change to how they are made needs a new version of the format.
 */
import { hashOf } from '../../0-base/text/hash.ts'

const DIGEST_LENGTH = 12
const MOST_SAMPLES = 24
const BYTES_A_SAMPLE = 4

/** In scripts that put no spaces between words, and among emoji, each character counts as a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}\p{ExtPict}]`
const WORD = new RegExp(String.raw`${UNSPACED}|[[\p{L}\p{M}\p{N}]--${UNSPACED}]+`, 'gv')
const WHITESPACE = /\s+/g

/** A text that is at hand. Its phrases are worked out only when they are asked for. */
export interface Text {
  digest: string
  /** The hash of every three words in a row, ascending, each once. */
  phrases: () => Uint32Array
}

export function wordsIn(text: string): string[] {
  return text.normalize('NFKC').toLowerCase().match(WORD) ?? []
}

/** FNV-1a. A site has millions of words, and a call to `node:crypto` for each would take too long. */
function hashOfWord(word: string): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < word.length; index++) hash = Math.imul(hash ^ word.charCodeAt(index), 0x01000193)
  return hash
}

function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x85ebca6b)
  return product ^ (product >>> 15)
}

function phrasesIn(text: string): Uint32Array {
  const words = wordsIn(text).map(hashOfWord)
  if (!words.length) return new Uint32Array()
  // With blanks at both ends, every word is in three phrases, and a text of one word has some too.
  const padded = [0, 0].concat(words, 0, 0)
  const phrases = new Uint32Array(words.length + 2)
  for (let start = 0; start < phrases.length; start++)
    phrases[start] = mix(mix(mix(1, padded[start]!), padded[start + 1]!), padded[start + 2]!)
  return phrases.sort().filter((phrase, index) => phrase !== phrases[index - 1])
}

/** A run reads several commits, whose texts are nearly all the same. */
const textsBySource = new Map<string, Text>()

/** Line ends, wrapping and the way that accents are stored make no difference. */
export function textFrom(source: string): Text {
  if (!textsBySource.has(source)) {
    const digest = hashOf(source.normalize().replace(WHITESPACE, '')).slice(0, DIGEST_LENGTH)
    let phrases: Uint32Array | undefined
    textsBySource.set(source, { digest, phrases: () => (phrases ??= phrasesIn(source)) })
  }
  return textsBySource.get(source)!
}

/** The index of the first number that is not below `value`. */
function positionIn(ascending: Uint32Array, value: number): number {
  let [low, high] = [0, ascending.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle]! < value) low = middle + 1
    else high = middle
  }
  return low
}

function allPhrasesOf(texts: Text[]): Uint32Array {
  const all = new Uint32Array(texts.reduce((sum, text) => sum + text.phrases().length, 0))
  let filled = 0
  for (const text of texts) {
    all.set(text.phrases(), filled)
    filled += text.phrases().length
  }
  return all.sort()
}

/** Gives a function that says whether several of these texts have a phrase. */
export function sharedAmong(texts: Text[]): (phrase: number) => boolean {
  let all: Uint32Array | undefined
  return phrase => {
    all ??= allPhrasesOf(texts)
    return all[positionIn(all, phrase) + 1] === phrase
  }
}

/** The text's own phrases with the lowest hashes, which are spread over all of it, in base64. */
export function sampleOf(text: Text, isShared: (phrase: number) => boolean): string {
  const bytes = Buffer.alloc(MOST_SAMPLES * BYTES_A_SAMPLE)
  let filled = 0
  for (const phrase of text.phrases()) {
    if (!isShared(phrase)) filled = bytes.writeUInt32BE(phrase, filled)
    if (filled === bytes.length) break
  }
  return bytes.toString('base64url', 0, filled)
}

export function phrasesOfSample(sample = ''): number[] {
  const bytes = Buffer.from(sample, 'base64url')
  const phrases: number[] = []
  for (let at = 0; at + BYTES_A_SAMPLE <= bytes.length; at += BYTES_A_SAMPLE) phrases.push(bytes.readUInt32BE(at))
  return phrases
}
