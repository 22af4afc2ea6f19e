import { DateTime } from 'luxon'
import { quote } from './problems.ts'

export type ParsedDate = { iso: string; hasTime: boolean } | { problem: string }

/**
 * Stands in for `Date` while a registry runs, and remembers how it was written. The built-in reads
 * `new Date(2026, 2, 5)` in the build machine's time zone and turns 30 February into 2 March.
 */
export class WrittenDate extends Date {
  readonly #text: string | undefined
  readonly #time: number

  constructor(...args: (string | number)[]) {
    super(...(args as [string]))
    const [first, month, day = 1, ...time] = args
    const clock = time.length
      ? `T${[...time, 0, 0]
          .slice(0, 3)
          .map(part => String(part).padStart(2, '0'))
          .join(':')}`
      : ''
    if (month !== undefined) this.#text = `${first}-${Number(month) + 1}-${day}${clock}`
    else if (typeof first === 'string') this.#text = first
    this.#time = this.getTime()
  }

  /** Undefined once a setter has changed the date. */
  get written(): string | undefined {
    return Object.is(this.#time, this.getTime()) ? this.#text : undefined
  }
}

const TIME = /(?:T|,? (?:at )?)(\d{1,2})(:\d\d(?::\d\d(?:\.\d+)?)?) ?([AP]M)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i
const ENGLISH = { locale: 'en-US', zone: 'utc' }
const DAY_FORMATS = ['yyyy-M-d', 'MMMM d yyyy', 'MMM d yyyy', 'd MMMM yyyy', 'd MMM yyyy', 'd-MMM-yyyy'].map(format =>
  DateTime.buildFormatParser(format, ENGLISH),
)

function dateText(value: string | Date): string {
  if (typeof value === 'string') return value
  const instant = Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString().replace('T00:00:00.000Z', '')
  return (value instanceof WrittenDate && value.written) || instant
}

/** Every calendar day that the text could mean. */
function readings(text: string): DateTime[] {
  const numbers = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})$/.exec(text)?.slice(1).map(Number)
  if (numbers) {
    const [a, b, year] = numbers as [number, number, number]
    return (
      a === b
        ? [[a, b]]
        : [
            [a, b],
            [b, a],
          ]
    )
      .map(([month, day]) => DateTime.fromObject({ year, month, day }, ENGLISH))
      .filter(day => day.isValid)
  }
  const plain = text
    .replace(/^(\d{4})[/.](\d+)[/.]/, '$1-$2-')
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(?<=\d)(?:st|nd|rd|th)\b|[,.]|(?<=\bsep)t\b/gi, '')
  for (const format of DAY_FORMATS) {
    const day = DateTime.fromFormatParser(plain, format, ENGLISH)
    if (day.isValid) return [day]
  }
  return []
}

function clockText([, hour, rest, half, offset = '']: RegExpExecArray): string {
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  return `T${String(hours).padStart(2, '0')}${rest}${offset.replace(/UTC|GMT/i, 'Z')}`
}

export function isoOf(moment: DateTime): string {
  return moment.toISO({ precision: 'second' })!.replace(/Z$/, '+00:00')
}

function parseText(text: string, timeZone: string): ParsedDate {
  const time = TIME.exec(text)
  const [day, other] = readings(text.slice(0, time?.index))
  if (day && other) {
    return {
      problem:
        `${quote(text)} could be ${day.toFormat('d MMMM')} or ${other.toFormat('d MMMM')}. ` +
        `Write it as ${day.toISODate()} or ${other.toISODate()}.`,
    }
  }
  const moment =
    day &&
    DateTime.fromISO(`${day.toISODate()}${time ? clockText(time) : ''}`, { ...ENGLISH, zone: timeZone, setZone: true })
  if (!moment?.isValid)
    return {
      problem: `${quote(text)} is not a date in the calendar. Write it like 2026-03-20 or 2026-03-20T09:30:00+01:00.`,
    }
  return { iso: isoOf(moment), hasTime: !!time }
}

/** Parsing is the slowest step of reading an entry, and detect reads most dates at two revisions. */
const parsed = new Map<string, ParsedDate>()

/** Reads a date as an owner writes it. Without an offset it is wall-clock time in `timeZone`. */
export function parseDate(value: string | Date, timeZone: string): ParsedDate {
  const text = dateText(value).trim().replace(/\s+/g, ' ')
  const key = `${timeZone} ${text}`
  if (!parsed.has(key)) parsed.set(key, parseText(text, timeZone))
  return parsed.get(key)!
}
