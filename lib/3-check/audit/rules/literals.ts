import { didYouMean } from '../../../0-base/text/suggest.ts'
import { isWebUrl, parseUrl } from '../address.ts'
import { either, error, type Finding, info, type Place, quote, warning } from '../findings.ts'
import { schemaTerm, type Vocabulary } from '../vocabulary.ts'
import { isIsoDuration, isIsoTime, parseIsoDate } from './dates.ts'

/** A plain value of a property, with what the vocabulary expects there. */
export interface Literal {
  property: string
  range: string[]
  value: string | number | boolean
  place: Place
}

const NUMBERS = ['Number', 'Integer', 'Float']
const TEXTS = ['Text', 'CssSelectorType', 'XPathType', 'PronounceableText']
/** Written as text with a unit, "5 km". Image sizes are bare numbers. */
const QUANTITIES = ['Distance', 'Energy', 'Mass', 'Quantity', 'QuantitativeValue']
const TIMES: Record<string, [test: (text: string) => unknown, example: string]> = {
  DateTime: [parseIsoDate, '2026-03-20T09:00:00+01:00'],
  Date: [parseIsoDate, '2026-03-20'],
  Time: [isIsoTime, '09:00:00+01:00'],
  Duration: [isIsoDuration, 'PT1H30M'],
}
/** Text in these is fetched as a URL, whatever else the vocabulary allows. */
const FETCHED = new Set(['image', 'logo', 'screenshot', 'mainEntityOfPage', 'item', 'target'])
/** schema.org lets text stand in for any object. In these properties Google does not. */
const NEEDS_OBJECT = new Map([
  ...['aggregateRating', 'reviewRating'].map(property => [property, error] as const),
  ...['author', 'publisher', 'offers', 'review', 'brand', 'organizer', 'performer'].map(
    property => [property, warning] as const,
  ),
])
const STRICT_ENUMERATIONS = new Set([
  'availability',
  'itemCondition',
  'eventStatus',
  'eventAttendanceMode',
  'dayOfWeek',
])

export function isNumeric(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)
}

function isAbsolute(text: string): boolean {
  return /^https?:/i.test(text) ? isWebUrl(text) : !!parseUrl(text) && !/^[^:]*\./.test(text)
}

function checkUrl({ property, range, place }: Literal, text: string): Finding | undefined {
  if (isAbsolute(text)) return undefined
  const mayBeName = range.length > 1 && !FETCHED.has(property) && !/^[./#]|^\S+\.\w+(?:\/\S*)?$/.test(text)
  const report = mayBeName ? warning : error
  return report(
    'url',
    place,
    `${property} is ${quote(text)}, which is not an absolute URL.`,
    'Write the whole URL, starting with https://.',
  )
}

function checkMember(
  { property, range, place }: Literal,
  text: string,
  { members, types }: Vocabulary,
): Finding | undefined {
  const term = schemaTerm(text) ?? /^schema:(.*)/.exec(text)?.[1]
  if (term === undefined && isWebUrl(text)) return undefined
  const isInRange = (type: string): boolean => range.some(expected => types.get(type)?.has(expected))
  const name = term ?? text
  if (members.get(name)?.some(isInRange) || isInRange(name)) return undefined
  const allowed = [...members].filter(([, enumerations]) => enumerations.some(isInRange)).map(([member]) => member)
  if (!allowed.length) return undefined
  const report = term !== undefined || STRICT_ENUMERATIONS.has(property) ? error : warning
  return report(
    'value-type',
    place,
    `${property} is ${quote(text)}, which is not a value of ${either(range)}.${didYouMean(name, allowed)}`,
    `Write one of its values, such as https://schema.org/${allowed[0]}.`,
  )
}

export function checkLiteral(literal: Literal, vocabulary: Vocabulary): Finding | undefined {
  const { property, range, value, place } = literal
  const text = String(value).trim()
  const takes = (types: string[]): boolean => range.some(type => types.includes(type))
  const wrongType = (fix: string): Finding =>
    error('value-type', place, `${property} is ${quote(value)}, but takes ${either(range)}.`, fix)

  if (takes(['Boolean']) && /^(?:true|false)$/i.test(schemaTerm(text) ?? text)) return undefined
  if (typeof value === 'boolean') return wrongType(`Give it a value of type ${either(range)}.`)
  if (takes(TEXTS)) return undefined
  if (!text) return warning('value-type', place, `${property} is empty.`, 'Give it a value or leave it out.')
  if (takes(NUMBERS) && isNumeric(text))
    return takes(['Number', 'Float']) || Number.isInteger(Number(text)) ? undefined : wrongType('Write a whole number.')

  const times = Object.keys(TIMES).filter(type => range.includes(type))
  if (times.length) {
    // A bare year is the one date that JSON may hold as a number.
    if ((typeof value === 'string' || text.length === 4) && times.some(type => TIMES[type]![0](text))) return undefined
    return error(
      'date',
      place,
      `${property} is ${quote(value)}, which is not a real ISO 8601 ${either(times)}.`,
      `Write it like ${TIMES[times[0]!]![1]}.`,
    )
  }
  if (takes(QUANTITIES) && /\d/.test(text)) return undefined
  if (range.every(type => NUMBERS.includes(type))) return wrongType('Write digits only, with a point for decimals.')
  if (range.every(type => type === 'Boolean')) return wrongType('Write true or false.')
  if (typeof value === 'number') return wrongType(`Give it a value of type ${either(range)}.`)
  if (takes(['URL']) || FETCHED.has(property)) return checkUrl(literal, text)
  if (range.some(type => vocabulary.types.get(type)?.has('Enumeration'))) return checkMember(literal, text, vocabulary)

  const report = NEEDS_OBJECT.get(property)
  if (!report && (isAbsolute(text) || text.startsWith('#') || takes(['Thing']))) return undefined
  return (report ?? info)(
    'value-type',
    place,
    `${property} is the text ${quote(text)}, where an object is expected.`,
    `Write an object whose @type is ${either(range)}.`,
  )
}
