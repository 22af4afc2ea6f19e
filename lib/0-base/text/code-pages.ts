import chardet from 'chardet'

/** The code pages that writers of a language used, the commonest first. */
const BY_LANGUAGE: [RegExp, string[]][] = [
  [/^zh-(?:tw|hk|mo|hant)/i, ['big5', 'gb18030']],
  [/^zh\b/i, ['gb18030', 'big5']],
  [/^ja\b/i, ['shift_jis', 'euc-jp']],
  [/^ko\b/i, ['euc-kr']],
  [/^(?:ru|uk|bg|be|sr|mk)\b/i, ['windows-1251', 'koi8-r']],
]
const MULTI_BYTE = /^(?:gb18030|big5|shift_jis|euc-)/
const OTHER_LATIN = /^(?:windows-125[04]|iso-8859-[29])$/
/** chardet is this sure of a multi-byte code page only after a good many characters. */
const SURE = 90

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

const foreignWords = (text: string): string[] => text.match(/[a-z]*(?:[^\0-\x7F]+[a-z]*)+/gi) ?? []

/**
 * Accents sit among plain letters, and signs beside words. Any other code page, read as this one, breaks that at once.
 */
function readsAsWestern(text: string): boolean {
  return foreignWords(text).every(word => {
    if (
      /[\x80-\x9F¤¦¨¬¯¸ˆ˜ƒ]|[\p{L}][³¹¿¡£¥©¼-¾±¶§]\p{Ll}|\p{Ll}[À-ÖØ-Þ]|[À-ÖØ-öø-ÿ]{4}|[^\0-\x7F]{6}|[ÂÃ][\xA0-\xBF]/u.test(
        word,
      )
    )
      return false
    return (
      /[a-z]/i.test(word) ||
      !/[À-ÖØ-öø-ÿ][^\s.…’”»]|[^\s‘“«¿¡][À-ÖØ-öø-ÿ]/.test(word) ||
      /^(?:çà|ÇÀ|þá|þó|þú)$/.test(word)
    )
  })
}

/** Words of one alphabet, with capitals only at their start or throughout, and with vowels. */
function readsAsCyrillic(text: string): boolean {
  const words = foreignWords(text).flatMap(word => word.match(/\p{L}+/gu) ?? [])
  const wellFormed = words.filter(word => /^(?:[А-ЯЁЄІЇҐ]?[а-яёєіїґўј]+|[А-ЯЁЄІЇҐ]+)$/.test(word))
  const letters = wellFormed.join('')
  const share = (pattern: RegExp): number => (letters.match(pattern)?.length ?? 0) / letters.length
  return (
    letters.length >= 6 &&
    wellFormed.length >= words.length * 0.9 &&
    share(/\p{Ll}/gu) > 0.6 &&
    share(/[аеиоуыэюяіїє]/gi) > 0.3
  )
}

/** A wrong multi-byte code page gives private, half-width or control characters, or none of its own script. */
function readsAsEastAsian(text: string): boolean {
  return (
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(text) &&
    !/[\p{Co}\uFF61-\uFF9F\x80-\x9F]/u.test(text)
  )
}

/**
 * Reads bytes that are not Unicode, where their code page is certain. `language` is the text's, if known.
 * Otherwise `guess` names the likeliest code page.
 */
export function readCodePage(bytes: Uint8Array, language = ''): { text: string } | { guess?: string } {
  const confidence = new Map(
    chardet
      .analyse(bytes)
      .reverse()
      .map(({ name, confidence }) => [name.toLowerCase(), confidence]),
  )
  const scoreOf = (encoding: string): number => confidence.get(encoding) ?? 0
  const ranked = [...confidence.keys()].reverse()
  const expected = BY_LANGUAGE.find(([pattern]) => pattern.test(language))?.[1] ?? []

  const western = new TextDecoder('windows-1252').decode(bytes)
  const latin = ranked.find(encoding => OTHER_LATIN.test(encoding))
  // Czech or Turkish looks like a western language with the wrong accents.
  const looksOtherLatin =
    !!latin &&
    tryDecode(bytes, latin) !== western &&
    (/^(?:cs|sk|pl|hu|hr|sl|ro|tr)\b/i.test(language) ||
      (bytes.length > 200 && scoreOf(latin) > 1.3 * Math.max(scoreOf('windows-1252'), scoreOf('iso-8859-1'))))
  if (readsAsWestern(western)) return looksOtherLatin ? { guess: latin } : { text: western }

  const readings = [...new Set([...expected, ...ranked, 'windows-1251'])].flatMap(encoding => {
    const text = tryDecode(bytes, encoding)
    const fits =
      text &&
      (MULTI_BYTE.test(encoding) ? readsAsEastAsian(text) : /1251|koi8-r/.test(encoding) && readsAsCyrillic(text))
    return fits ? [{ encoding, text }] : []
  })
  const sure = readings.filter(({ encoding }) => MULTI_BYTE.test(encoding) && scoreOf(encoding) >= SURE)
  // Korean and Japanese in EUC are valid Chinese too, but never the other way round.
  const rivals = sure.length > 1 ? sure.filter(({ encoding }) => encoding !== 'gb18030') : sure
  if (rivals.length === 1) return rivals[0]!
  const cyrillic = readings.find(({ encoding }) => !MULTI_BYTE.test(encoding))
  if (cyrillic && !sure.length && (expected.includes(cyrillic.encoding) || ranked[0] === cyrillic.encoding))
    return cyrillic
  const [usual] = readings
  const isBest = usual && readings.every(({ encoding }) => scoreOf(encoding) <= scoreOf(usual.encoding))
  return isBest && usual.encoding === expected[0] ? usual : { guess: cyrillic?.encoding ?? usual?.encoding }
}
