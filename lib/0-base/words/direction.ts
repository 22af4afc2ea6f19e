const RIGHT_TO_LEFT = ['Arab', 'Hebr', 'Thaa', 'Nkoo', 'Syrc', 'Adlm', 'Rohg']

const known = new Map<string, 'ltr' | 'rtl'>()

export function directionOf(lang: string): 'ltr' | 'rtl' {
  if (!known.has(lang))
    known.set(lang, RIGHT_TO_LEFT.includes(new Intl.Locale(lang).maximize().script ?? '') ? 'rtl' : 'ltr')
  return known.get(lang)!
}
