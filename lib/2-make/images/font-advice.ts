import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'

/** Scripts whose Fontsource package is `noto-sans-<script>`, with a subset of the same name. */
const SCRIPTS = [
  'Arabic',
  'Hebrew',
  'Thai',
  'Devanagari',
  'Bengali',
  'Tamil',
  'Telugu',
  'Kannada',
  'Malayalam',
  'Gujarati',
  'Gurmukhi',
  'Oriya',
  'Sinhala',
  'Khmer',
  'Lao',
  'Myanmar',
  'Georgian',
  'Armenian',
  'Ethiopic',
]

/** Han characters are drawn differently in each language, and no one font has them all. */
function eastAsianFont(text: string, lang: string): [family: string, subset: string] {
  if (/\p{sc=Hangul}/u.test(text) || /^ko\b/i.test(lang)) return ['kr', 'korean']
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) || /^ja\b/i.test(lang)) return ['jp', 'japanese']
  return /^(?:zh-(?:tw|hk|mo|hant)|yue)/i.test(lang) ? ['tc', 'chinese-traditional'] : ['sc', 'chinese-simplified']
}

function fontFor(text: string, lang: string): [family: string, subset: string] | undefined {
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(text)) return eastAsianFont(text, lang)
  const script = SCRIPTS.find(name => new RegExp(`\\p{sc=${name}}`, 'u').test(text))?.toLowerCase()
  return script ? [script, script] : undefined
}

/**
 * What to do about characters that no font has. It is the same for every title in one script, so the build says it
 * once.
 */
export function fontAdvice(missing: string[], lang: string, ownFonts: string[]): string {
  const lacksLetters = /[\p{L}\p{N}]/u.test(missing.join(''))
  const result = lacksLetters ? 'so the social card does without those words' : 'so the social card leaves that out'
  const [family, subset] = fontFor(missing.join(''), lang) ?? []
  const name = `@fontsource/noto-sans-${family}`
  const file = `${name}/files/noto-sans-${family}-${subset}-700-normal.woff2`
  if (!family || ownFonts.includes(file)) {
    return (
      `No font has a glyph for ${missing.join(' ')}, ${result}. ` +
      `Add a font file that has it to "fonts" in ${SITE_CONFIG}.`
    )
  }
  return (
    `No font has the letters of this script, ${result}. ` +
    `Run "npm install ${name}", and add to ${SITE_CONFIG}:\n  fonts: ['${file}']`
  )
}
