/** Finds an entry's text in a page that is not ours, by the words of its source. */
import { type AnyNode, type Element, isTag } from 'domhandler'
import { textOf } from '../text.ts'

/** Elements that only hold others. */
const CONTAINER = /^(?:div|main|article|section|span|[a-z]+-[\w-]+)$/
const PHRASE_WORDS = 3

/** Chinese and Japanese put no space between words, so there each character counts as one. */
const wordsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? []

function phrasesOf(text: string): Set<string> {
  const words = wordsOf(text)
  return new Set(words.slice(PHRASE_WORDS - 1).map((_, index) => words.slice(index, index + PHRASE_WORDS).join(' ')))
}

export interface KnownText {
  phrases: Set<string>
  /** Whether the source has these words, or most of their phrases. */
  has: (text: string) => boolean
}

/** `source` is Markdown, HTML or a Vue component. */
export function knownText(source: string): KnownText {
  const plain = source.replace(/<\/?[a-z][^<>]*>|\]\([^()\s]*\)/gi, ' ')
  const [phrases, spaced] = [phrasesOf(plain), ` ${wordsOf(plain).join(' ')} `]
  function has(text: string): boolean {
    const own = phrasesOf(text)
    if (own.size) return own.intersection(phrases).size * 2 >= own.size
    return wordsOf(text).length > 0 && spaced.includes(` ${wordsOf(text).join(' ')} `)
  }
  return { phrases, has }
}

/** Whether a node beside the main part holds some of the text too. A title, a lead or a table of contents only repeats it. */
function addsToText(node: AnyNode, inMain: Set<string>, known: KnownText): boolean {
  const text = textOf([node])
  if (isTag(node) && /^(?:h1|nav|header)$/.test(node.name)) return false
  if (isTag(node) && /^h[2-6]$/.test(node.name)) return known.has(text)
  const own = phrasesOf(text)
  return own.intersection(known.phrases).difference(inMain).size > own.size * 0.3
}

/** The smallest element that holds all the page has of the text. Undefined where it has next to none. */
export function elementWithText(root: Element, known: KnownText): Element | undefined {
  const foundIn = (node: AnyNode): Set<string> => phrasesOf(textOf([node])).intersection(known.phrases)
  let [element, found] = [root, foundIn(root)]
  if (!found.size || found.size < Math.min(known.phrases.size * 0.1, 30)) return undefined
  for (;;) {
    const candidates = element.children.filter(isTag).filter(({ name }) => CONTAINER.test(name))
    const [main] = candidates.map(child => ({ child, own: foundIn(child) })).sort((a, b) => b.own.size - a.own.size)
    if (!main || main.own.size * 2 <= found.size) return element
    if (element.children.some(node => node !== main.child && addsToText(node, main.own, known))) return element
    ;[element, found] = [main.child, main.own]
  }
}
