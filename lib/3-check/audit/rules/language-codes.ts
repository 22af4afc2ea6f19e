import { isWebUrl } from '../address.ts'
import { type Finding, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'

const LANGUAGES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })
const REGIONS = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
/** ISO 3166 reserves these, and Google ignores them. */
const RESERVED_REGIONS = ['UK', 'EU', 'UN', 'EZ', 'ZZ']

export function isCountry(code: string): boolean {
  return /^[A-Z]{2}$/.test(code) && !RESERVED_REGIONS.includes(code) && !!REGIONS.of(code)
}

export function isLanguage(code: string): boolean {
  return /^[a-z]{2,3}$/i.test(code) && !!LANGUAGES.of(code)
}

const verdicts = new Map<string, boolean>()

/** Google takes an ISO 639-1 language, then a script or an ISO 3166-1 country or both. */
export function isHreflang(code: string): boolean {
  if (!verdicts.has(code)) {
    const [, language, region] = /^([a-z]{2})(?:-[a-z]{4})?(?:-([a-z]{2}))?$/i.exec(code) ?? []
    verdicts.set(
      code,
      code.toLowerCase() === 'x-default' ||
        (!!language && isLanguage(language) && (!region || isCountry(region.toUpperCase()))),
    )
  }
  return verdicts.get(code)!
}

export function* checkLanguageCodes({ html, noindex, isRedirect, placeAt }: Page): Generator<Finding> {
  if (!html || noindex || isRedirect) return
  const seen = new Map<string, string>()
  for (const { kind, text, hreflang = '', offset } of html.links) {
    if (kind !== 'translation') continue
    const place = placeAt(offset)
    const rival = seen.get(hreflang.toLowerCase()) ?? text
    seen.set(hreflang.toLowerCase(), rival)
    if (!isHreflang(hreflang)) {
      const fix =
        'Write a two-letter language, and after a hyphen a two-letter country if it matters: ja, en-GB, zh-Hant.'
      yield withCause(
        `code ${hreflang}`,
        warning('hreflang', place, `hreflang ${quote(hreflang)} is not a code that Google reads.`, fix),
      )
    } else if (rival !== text) {
      yield warning(
        'hreflang',
        place,
        `hreflang ${quote(hreflang)} names both ${quote(rival)} and ${quote(text)}.`,
        'Give each code one page.',
      )
    } else if (!isWebUrl(text)) {
      yield withCause(
        'relative',
        warning(
          'hreflang',
          place,
          `The hreflang link ${quote(text)} is not an absolute URL.`,
          'Write the whole URL, starting with https://.',
        ),
      )
    }
  }
}
