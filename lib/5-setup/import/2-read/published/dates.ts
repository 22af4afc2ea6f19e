import { DateTime } from 'luxon'
import { readDate } from '../source/docs.ts'

const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`
const IN_WORDS = new RegExp(
  String.raw`\b(?:${MONTH} \d\d?(?:st|nd|rd|th)?,? \d{4}|\d\d?(?:st|nd|rd|th)? ${MONTH},? \d{4})\b`,
  'i',
)
const YEAR_FIRST = new RegExp(String.raw`\b(\d{4}),? (${MONTH} \d\d?)\b`, 'i')
const IN_NUMBERS = /(?<!\d)(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)(?!\d)/
const DAY_FIRST = /(?<![\d.])(\d\d?)\. ?(\d\d?)\. ?(\d{4})(?!\d)/
const IN_OTHER_WORDS = /\b(\d\d?)(?:\.|er)? (?:de )?(\p{L}{3,})\.?,? (?:de )?(\d{4})\b/u

/** A date that a feed, an export or the markup states, as an entry takes it. Hugo gives an undated page the year 1. */
export function statedDate(written: string | undefined): string | undefined {
  if (!written || !/\d{4}/.test(written)) return undefined
  const read = readDate(written.replace(/^[a-z]+, /i, ''), 'UTC')
  // RFC 822 has names for American zones.
  const date = 'date' in read ? read.date : DateTime.fromRFC2822(written, { setZone: true })
  if (!date.isValid || date.year < 1971) return undefined
  return date.offset === 0 && date.equals(date.startOf('day'))
    ? date.toISODate()!
    : date.toISO({ precision: 'second' })!
}

/** The first date in a line of text, or in an address. */
export function dateIn(text: string, language?: string): string | undefined {
  const [, day, month, year] = IN_OTHER_WORDS.exec(text) ?? []
  const inLanguage =
    language &&
    day &&
    ['MMMM', 'MMM'].map(format =>
      DateTime.fromFormat(`${day} ${month} ${year}`, `d ${format} yyyy`, { locale: language }),
    )
  const readings = [
    IN_WORDS.exec(text)?.[0],
    YEAR_FIRST.exec(text)?.slice(1).reverse().join(' '),
    IN_NUMBERS.exec(text)?.slice(1).join('-'),
    DAY_FIRST.exec(text)?.slice(1).reverse().join('-'),
    ...(inLanguage || []).map(date => date.toISODate() ?? undefined),
  ]
  return readings.map(statedDate).find(Boolean)
}
