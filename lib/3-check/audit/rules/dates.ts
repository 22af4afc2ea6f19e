import { error, type Finding, quote, warning } from '../findings.ts'
import { type Entity, placeOf, textOf } from '../graph.ts'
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
  const seconds = (digits: string): number =>
    [3600, 60, 1].reduce((sum, unit, index) => sum + unit * Number(digits.slice(index * 2, index * 2 + 2)), 0)
  const offset = zone ? seconds(zone.replace(/\D/g, '')) * (zone.startsWith('-') ? -1 : 1) : undefined
  return {
    digits: `${year}${month ?? ''}${day ?? ''}${clock}`,
    instant: offset === undefined ? undefined : date.getTime() + (seconds(clock) - offset) * 1000,
  }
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

const DAY = 24 * 3600 * 1000

/** When a date is over in every time zone, in milliseconds. */
export function lastMomentOf(text: string): number | undefined {
  const date = parseIsoDate(text)
  if (!date || date.instant !== undefined) return date?.instant
  const [, year, month = '12', day = '31'] = /^(-?\d{4})(\d\d)?(\d\d)?/.exec(date.digits)!
  return new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)) + 1.5 * DAY
}

/** Why a date on which something was made or changed cannot be true, if it can't. */
export function whyImpossible(text: string, now: Date): string | undefined {
  const date = parseIsoDate(text)
  if (!date) return undefined
  const isZero = /^(?:-000|000[01]|19700101|19691231\d)/.test(date.digits) || date.instant === 0
  if (isZero) return 'is what a generator writes when it has no date'
  const soon = new Date(now.getTime() + 2 * DAY).toISOString().replace(/\D/g, '').slice(0, 8)
  return date.digits.slice(0, 8) > soon ? 'is in the future' : undefined
}

const ORDERED = [
  ['datePublished', 'dateModified'],
  ['startDate', 'endDate'],
  ['validFrom', 'validThrough'],
  ['datePosted', 'validThrough'],
] as const
const PAST = ['datePublished', 'dateModified', 'dateCreated', 'uploadDate', 'datePosted']
/** A book or a film may be older than computers, or be announced. These can't. */
const MADE_FOR_THE_WEB = ['Article', 'WebPage', 'WebSite', 'VideoObject', 'Comment', 'Review', 'JobPosting', 'HowTo']

function* checkOrder(entity: Entity): Generator<Finding> {
  for (const [first, last] of ORDERED) {
    const [firstText, lastText] = [textOf(entity, first), textOf(entity, last)]
    if (!firstText || !lastText) continue
    const [firstDate, lastDate] = [parseIsoDate(firstText), parseIsoDate(lastText)]
    if (!firstDate || !lastDate || !isBefore(lastDate, firstDate)) continue
    const report = first === 'datePosted' ? warning : error
    yield report(
      'date',
      placeOf(entity, last),
      `${last} ${quote(lastText)} is before ${first} ${quote(firstText)}.`,
      'Correct whichever date is wrong.',
    )
  }
}

function impossibleDate(entity: Entity, now: Date): Finding | undefined {
  const isForTheWeb = MADE_FOR_THE_WEB.some(kind => entity.kinds.has(kind))
  for (const property of PAST) {
    const text = textOf(entity, property)
    const reason = text && (isForTheWeb || text.startsWith('0001-01-01')) && whyImpossible(text, now)
    if (reason)
      return warning(
        'date',
        placeOf(entity, property),
        `${property} ${quote(text)} ${reason}.`,
        'Give the real date, or leave it out.',
      )
  }
}

export function* checkDates({ graph, now }: Page): Generator<Finding> {
  for (const entity of graph.entities) {
    const findings = [...checkOrder(entity)]
    const impossible = findings.length ? undefined : impossibleDate(entity, now)
    yield* impossible ? [impossible] : findings
  }
}
