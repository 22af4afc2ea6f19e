import { error, type Finding, quote, warning } from '../findings.ts'
import { type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { isNumeric } from './literals.ts'
import { currencyOf, PRICES } from './prices.ts'
import { countsOf } from './ratings.ts'
import { comparableHtml, SHOW_FIX } from './visible-text.ts'
import { plainText } from './wording.ts'

interface ShownNumber {
  /** What it may mean: 1.299 is a price with three decimals or with a thousands separator. */
  meanings: number[]
  before: string
  after: string
  /** The sign, code or name of a currency beside it. */
  currency?: string
}

const FREE =
  /\b(?:free|no (?:cost|charge)|gratis|gr[áa]tis|gratuit\w*|kostenlos|darmo\w*|zdarma|ilmainen)|ücretsiz|бесплатн|безкоштовн|無料|免费|免費|무료|مجان/i
const CODES = Intl.supportedValuesOf('currency').join('|')
const CURRENCY_BEFORE = new RegExp(`(\\p{Sc}|\\b(?:${CODES}))(?:(?<=\\$)[A-Z]{2})? ?$`, 'u')
const CURRENCY_AFTER = new RegExp(
  `^(?:[.,]-)? ?(?:[A-Z]{2} ?(?=\\$))?(\\p{Sc}|zł|Kč|円|元|(?:${CODES}|kr|[Dd]ollars?|[Ee]uros?|pounds?)\\b)`,
  'u',
)

/** Unicode keeps each script's digits in a run of ten, in order. Arabic has its own separators too. */
function withAsciiDigits(text: string): string {
  return text
    .replaceAll('٫', '.')
    .replaceAll('٬', ',')
    .replace(/(?!\d)\p{Nd}/gu, digit => {
      let value = 0
      while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - value - 1))) value++
      return String(value % 10)
    })
}

function numbersIn(words: string): ShownNumber[] {
  const text = withAsciiDigits(words)
  return [...text.matchAll(/\d+(?:[.,']\d+| \d{3}(?!\d))*/g)].map(({ 0: written, index }) => {
    const after = text.slice(index + written.length, index + written.length + 24)
    const meanings = [written, ...written.split(' ')].flatMap(digits => [
      Number(digits.replace(/[.,' ](?=\d{3}(?!\d))|,(?=\d\d,)/g, '').replace(',', '.')),
      Number(digits.replace(',', '.')),
    ])
    // Cents set as a superscript: 19<sup>99</sup>.
    if (/^ \d\d(?!\d)/.test(after)) meanings.push(meanings[0]! + Number(after.slice(1, 3)) / 100)
    const before = text.slice(Math.max(0, index - 16), index)
    return { meanings, before, after, currency: CURRENCY_BEFORE.exec(before)?.[1] ?? CURRENCY_AFTER.exec(after)?.[1] }
  })
}

function means({ meanings }: ShownNumber, value: number, tolerance = 1e-6): boolean {
  return meanings.some(meaning => Math.abs(meaning - value) <= tolerance)
}

const SIGNS: Record<string, string[]> = { USD: ['$', 'USD'], EUR: ['€', 'EUR'], GBP: ['£', 'GBP'] }

function isOtherCurrency(sign: string | undefined, code: string): boolean {
  return code in SIGNS && Object.entries(SIGNS).some(([other, signs]) => other !== code && signs.includes(sign!))
}

function* checkPrice(graph: Graph, offer: Entity, text: string, numbers: ShownNumber[]): Generator<Finding> {
  const property = PRICES.find(name => isNumeric(textOf(offer, name) ?? ''))
  if (!property) return
  const [written, place, code] = [textOf(offer, property)!, placeOf(offer, property), currencyOf(graph, offer) ?? '']
  const price = Number(written)
  if (price === 0 && FREE.test(text)) return
  const amounts = numbers.filter(number => number.currency)
  // Beside amounts of money, a bare whole number is more likely a date or a count. Only for some currencies is every
  // sign known.
  const needsSign = amounts.length > 0 && Number.isInteger(price) && (!price || code in SIGNS)
  const shown = (needsSign ? amounts : numbers).filter(number => means(number, price))
  if (!shown.length) {
    yield amounts[0]
      ? error(
          'visible-text',
          place,
          `The ${property} ${quote(written)} is not on the page, which shows ${quote(amounts[0].meanings[0])}.`,
          SHOW_FIX,
        )
      : warning('visible-text', place, `The ${property} ${quote(written)} is not on the page.`, SHOW_FIX)
  } else if (price && shown.every(number => isOtherCurrency(number.currency, code))) {
    yield error(
      'visible-text',
      place,
      `The ${property} ${quote(written)} has priceCurrency ${code}, but the page shows it in ` +
        `${quote(shown[0]!.currency)}.`,
      SHOW_FIX,
    )
  }
}

function* checkOffers(graph: Graph, offers: Entity[], text: string, numbers: ShownNumber[]): Generator<Finding> {
  const judged = offers.map(offer => {
    const priced = offer.properties.has('price') ? offer : (linked(graph, offer, 'priceSpecification')[0] ?? offer)
    return { url: textOf(offer, 'url'), findings: [...checkPrice(graph, priced, text, numbers)] }
  })
  // A shop shows the price of one variant until the visitor picks another. One with a URL of its own shows its price
  // there.
  const shown = judged.filter(({ findings }) => !findings.length)
  for (const { url, findings } of judged) {
    if (!shown.length) yield* findings
    else if (!url || shown.some(other => other.url === url))
      yield* findings.map(finding => ({ ...finding, severity: 'warning' as const }))
  }
}

function* checkRating(rating: Entity, numbers: ShownNumber[]): Generator<Finding> {
  const value = textOf(rating, 'ratingValue') ?? ''
  if (!isNumeric(value)) return
  // Pages round an average to one decimal. The 5 of "out of 5" is the scale.
  if (
    !numbers.some(
      number => means(number, Number(value), 0.0501) && !/\d(?: stars?)?(?: out of | of | ?\/ ?)$/.test(number.before),
    )
  ) {
    // A single review often shows only stars.
    const report = rating.kinds.has('AggregateRating') ? error : warning
    yield report(
      'visible-text',
      placeOf(rating, 'ratingValue'),
      `The rating ${quote(value)} is not on the page.`,
      'Show the rating, or remove it from the markup.',
    )
    return
  }
  const counts = countsOf(rating)
  const isShown = (count: number): boolean =>
    numbers.some(number => means(number, count) || (/^k\b/i.test(number.after) && means(number, count / 1000, 0.5)))
  if (!counts.length || counts.map(Number).some(isShown)) return
  const showsAnother = numbers.some(({ after }) => /^ (?:\w+ )?(?:ratings?|reviews?|votes?)\b/i.test(after))
  yield (showsAnother ? error : warning)(
    'visible-text',
    rating.place,
    `The rating count ${quote(counts[0])} is not on the page.`,
    SHOW_FIX,
  )
}

export function* checkVisibleNumbers(page: Page): Generator<Finding> {
  const { graph } = page
  const html = comparableHtml(page)
  const subjects = graph.entities.filter(entity => entity.isSubject)
  const ratings = new Set(
    subjects.flatMap(subject => [
      ...(subject.kinds.has('AggregateRating') ? [subject] : linked(graph, subject, 'aggregateRating')),
      ...[subject, ...linked(graph, subject, 'review')].flatMap(review => linked(graph, review, 'reviewRating')),
    ]),
  )
  if (!html || (!ratings.size && !subjects.some(subject => subject.properties.has('offers')))) return
  const text = plainText(html.text)
  const numbers = numbersIn(text)
  // Stars drawn as a picture carry their number in a label.
  const withLabels = numbers.concat(numbersIn(plainText(html.labels)))
  for (const rating of ratings) yield* checkRating(rating, withLabels)
  for (const subject of subjects) yield* checkOffers(graph, linked(graph, subject, 'offers'), text, numbers)
}
