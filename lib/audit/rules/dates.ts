import { error, type Finding, quote } from '../findings.ts'
import { placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'

const TIME = String.raw`(?:(?:[01]\d|2[0-3])(?::?[0-5]\d(?::?[0-5]\d(?:[.,]\d+)?)?)?|24:00(?::00)?)`
const ZONE = String.raw`(?:Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)`
const DATE_TIME = new RegExp(String.raw`^(-?\d{4})(?:-(\d\d)|(-?)(\d\d)\3(\d\d)(?:T(${TIME})(${ZONE})?)?)?$`)
const TIME_ALONE = new RegExp(`^(?=\\d\\d:)${TIME}${ZONE}?$`)
const DURATION = /^P(?!$)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?!$)(?:#H)?(?:#M)?(?:#S)?)?$/

export interface IsoDate {
  /** Its digits from the year down, as far as they were given. */
  digits: string
  /** Known only with a time and a zone. */
  instant?: number
}

/** Reads an ISO 8601 date of any precision, if the calendar has it. */
export function parseIsoDate(text: string): IsoDate | undefined {
  const [, year, loneMonth, , fullMonth, day, time, zone] = DATE_TIME.exec(text) ?? []
  if (!year) return undefined
  const month = loneMonth ?? fullMonth
  const date = new Date(0)
  date.setUTCFullYear(Number(year), Number(month ?? 1) - 1, Number(day ?? 1))
  if (date.getUTCMonth() !== Number(month ?? 1) - 1) return undefined

  const clock = time?.replaceAll(':', '').slice(0, 6).padEnd(6, '0') ?? ''
  const seconds = (digits: string): number => [3600, 60, 1].reduce((sum, unit, index) => sum + unit * Number(digits.slice(index * 2, index * 2 + 2)), 0)
  const offset = zone ? seconds(zone.replace(/\D/g, '')) * (zone.startsWith('-') ? -1 : 1) : undefined
  return { digits: `${year}${month ?? ''}${day ?? ''}${clock}`, instant: offset === undefined ? undefined : date.getTime() + (seconds(clock) - offset) * 1000 }
}

export function isIsoTime(text: string): boolean {
  return TIME_ALONE.test(text)
}

export function isIsoDuration(text: string): boolean {
  return !text.includes('#') && DURATION.test(text.replace(/\d+(?:[.,]\d+)?/g, '#'))
}

/** Without two instants, only what both dates spell out can be compared. */
function isBefore(a: IsoDate, b: IsoDate): boolean {
  if (a.instant !== undefined && b.instant !== undefined) return a.instant < b.instant
  const shared = Math.min(a.digits.length, b.digits.length)
  return Number(a.digits.slice(0, shared)) < Number(b.digits.slice(0, shared)) && !b.digits.startsWith('-')
}

const ORDERED = [['datePublished', 'dateModified'], ['startDate', 'endDate'], ['validFrom', 'validThrough']] as const

export function* checkDateOrder({ graph }: Page): Generator<Finding> {
  for (const entity of graph.entities) {
    for (const [first, last] of ORDERED) {
      const [firstText, lastText] = [textOf(entity, first), textOf(entity, last)]
      if (!firstText || !lastText) continue
      const [firstDate, lastDate] = [parseIsoDate(firstText), parseIsoDate(lastText)]
      if (firstDate && lastDate && isBefore(lastDate, firstDate)) {
        yield error('date', placeOf(entity, last), `${last} ${quote(lastText)} is before ${first} ${quote(firstText)}.`, 'Correct whichever date is wrong.')
      }
    }
  }
}
