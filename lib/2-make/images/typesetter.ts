import { Renderer } from '@takumi-rs/core'
import { create, type Font } from 'fontkit'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { FontFile } from './fonts.ts'

/** A font under the name that a style calls it by. Without one, it only stands in for what other fonts lack. */
export interface NamedFont extends FontFile {
  family?: string
  weight?: number
  style?: string
}

/** The renderer with its fonts. */
export interface Typesetter {
  renderer: Renderer
  /** The fonts that stand in, in their order. */
  fontFamilies: string[]
  hasGlyphs: (text: string) => boolean
  /** The characters that no font has. A form such as `₂`, `℃` or a wide letter counts as its plain one. */
  missingFrom: (text: string) => string[]
}

export async function openTypesetter(fonts: NamedFont[]): Promise<Typesetter> {
  const renderer = new Renderer()
  const known = new Set<number>()
  const fontFamilies: string[] = []
  for (const [index, { name, data, family, weight, style, isForSigns }] of fonts.entries()) {
    try {
      for (const codePoint of (create(data) as Font).characterSet) {
        if (!isForSigns || !/\p{sc=Arabic}/u.test(String.fromCodePoint(codePoint))) known.add(codePoint)
      }
      await renderer.registerFont({ name: family ?? `font-${index}`, data, weight, style })
      if (!family) fontFamilies.push(`font-${index}`)
    } catch (error) {
      throw new OwnerError(
        `${SITE_CONFIG} › ${family ? 'card' : 'fonts'}\n  "${name}" cannot be read as a font (${messageOf(error)}). ` +
          'Use one WOFF2, WOFF, TTF or OTF file.',
      )
    }
  }
  const hasGlyphs = (text: string): boolean => [...text].every(character => known.has(character.codePointAt(0)!))
  const isMissing = (character: string): boolean =>
    !hasGlyphs(character) &&
    !hasGlyphs(character.normalize('NFKC')) &&
    !/[\s\p{Default_Ignorable_Code_Point}]/u.test(character)
  return {
    renderer,
    fontFamilies,
    hasGlyphs,
    missingFrom: text => [...new Set(text.normalize('NFC'))].filter(isMissing),
  }
}

const LETTER = /[\p{L}\p{N}]/u
const WORDS = new Intl.Segmenter('en', { granularity: 'word' })

/**
 * The text as the fonts can draw it. A sign that they lack is left out. A word with a letter missing would say
 * something else, so `…` stands for it. Where that is most of the text, nothing is left.
 */
export function drawable(text: string, { hasGlyphs, missingFrom }: Typesetter): string {
  const missing = missingFrom(text)
  const words = missing.length
    ? Array.from(WORDS.segment(text.normalize('NFC')), ({ segment }) => segment)
    : [text.normalize('NFC')]
  const isLost = (word: string): boolean =>
    missing.some(character => LETTER.test(character) && word.includes(character))
  const lettersIn = (some: string[]): number => some.join('').match(/[\p{L}\p{N}]/gu)?.length ?? 0
  if (lettersIn(words.filter(isLost)) * 2 > lettersIn(words)) return ''
  const asDrawn = (character: string): string => {
    if (missing.includes(character)) return ''
    return hasGlyphs(character) || /[⁰-ₜ]/.test(character) ? character : character.normalize('NFKC')
  }
  return words
    .map(word => (isLost(word) ? '…' : [...word].map(asDrawn).join('')))
    .join('')
    .replace(/…(?:\s*…)+/g, '…')
    .replace(/\s+/g, ' ')
    .trim()
}
