import { type Finding, type Place, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'
import { isCountry, isLanguage } from './language-codes.ts'

interface Standard {
  isWrong: (text: string) => boolean
  name: string
  examples: string
}

/** Intl is slow to answer, and a site asks about the same few codes on every page. */
function remembered(test: (text: string) => boolean): (text: string) => boolean {
  const answers = new Map<string, boolean>()
  return text => {
    if (!answers.has(text)) answers.set(structuredClone(text), test(text))
    return answers.get(text)!
  }
}

function isLanguageTag(text: string): boolean {
  const [language, ...parts] = text.split('-')
  // Three letters may name a language that Intl does not know.
  const isKnown = isLanguage(language!) || /^(?:[a-z]{3}|x)$/i.test(language!)
  return (
    isKnown &&
    parts.every(part => /^[a-z\d]{1,8}$/i.test(part)) &&
    (parts[0]?.length !== 2 || isCountry(parts[0].toUpperCase()))
  )
}

const LANGUAGE: Standard = {
  isWrong: remembered(text => !isLanguageTag(text)),
  name: 'a BCP 47 language tag',
  examples: 'ja, en-GB or zh-Hant',
}
const COUNTRY: Standard = {
  isWrong: remembered(text => !isCountry(text.toUpperCase())),
  name: 'an ISO 3166 country code',
  examples: 'GB, US or DE',
}
const CURRENCY: Standard = {
  // The value-type rule speaks for what is not three capitals.
  isWrong: remembered(
    text => /^[A-Z]{3}$/.test(text) && !new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' }).of(text),
  ),
  name: 'an ISO 4217 currency code',
  examples: 'USD, EUR or CNY',
}

const GTIN: Standard = {
  // It may also be a GS1 Digital Link.
  isWrong: text => !/^(?:\d{8}|\d{12,14}|https?:.*)$/.test(text.replace(/[ -]/g, '')),
  name: 'a GTIN of 8, 12, 13 or 14 digits',
  examples: 'the number under the bar code',
}
const ROBOTS_RULE: Standard = {
  isWrong: text => /\bno[-_ ]+(?:index|follow)\b/i.test(text),
  name: 'a rule that Google reads',
  examples: 'noindex or nofollow',
}

const STANDARDS = new Map<string, Standard>([
  ['inLanguage', LANGUAGE],
  ['priceCurrency', CURRENCY],
  ['currency', CURRENCY],
  ['applicableCountry', COUNTRY],
  ['returnPolicyCountry', COUNTRY],
  ...['gtin', 'gtin8', 'gtin12', 'gtin13', 'gtin14'].map(name => [name, GTIN] as const),
  // An address may spell its country out.
  ['addressCountry', { ...COUNTRY, isWrong: text => text.length === 2 && COUNTRY.isWrong(text) }],
])

function wrongCode(subject: string, text: string, { name, examples }: Standard, place: Place): Finding {
  const message = `${subject} is ${quote(text)}, which is not ${name}.`
  return withCause(message, warning('code', place, message, `Write it like ${examples}.`))
}

export function* checkCodes({ file, html, graph, isRedirect, placeAt }: Page): Generator<Finding> {
  if (isRedirect) return
  const lang = html?.lang?.trim()
  if (lang && LANGUAGE.isWrong(lang)) yield wrongCode("The page's lang", lang, LANGUAGE, { file })
  for (const { text, offset } of html?.meta.get('robots') ?? []) {
    if (ROBOTS_RULE.isWrong(text)) yield wrongCode('The robots tag', text, ROBOTS_RULE, placeAt(offset))
  }
  for (const node of graph.nodes) {
    for (const { name, values } of node.properties) {
      const standard = STANDARDS.get(name)
      if (!standard) continue
      for (const { literal, place } of values) {
        const text = typeof literal === 'string' && literal.trim()
        if (text && standard.isWrong(text)) yield wrongCode(name, text, standard, place)
      }
    }
  }
}
