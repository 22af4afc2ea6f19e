import type { Rating } from '../../1-read/catalog/types.ts'
import { fill } from '../../0-base/words/fill.ts'
import type { Words } from '../../0-base/words/tables/en.ts'
import type { EntryPage, Software } from '../content/page-types.ts'

interface Value {
  text: string
  link?: string
}

/** Written without `Intl`, which rounds by currency and differs between the build and the browser. */
function priceText(words: Words, price: number, currency = 'USD'): string {
  return price === 0 ? words.free : `${/\.\d$/.test(String(price)) ? price.toFixed(2) : price} ${currency}`
}

function ratingValues(words: Words, { value, best, count, source }: Rating): Value[] {
  return [
    { text: fill(count === 1 ? words.ratingOfOne : words.ratingOfMany, { value, best, count }) },
    ...(source
      ? [{ text: fill(words.source, { source }), link: /^https?:\/\//.test(source) ? source : undefined }]
      : []),
  ]
}

function softwareValue(words: Words, { name, link, price, currency }: Software): Value {
  return { text: price === undefined ? name : `${name} (${priceText(words, price, currency)})`, link }
}

/** The facts that an entry's markup states, as its page shows them. */
export function factsOf({ entry, about }: EntryPage, words: Words): { name: string; values: Value[] }[] {
  const { application, rating } = entry
  const facts: [string, string | (string | Value)[] | undefined][] = [
    [words.level, entry.proficiencyLevel],
    [words.youNeed, entry.dependencies ?? application?.requirements],
    [words.covers, about.map(software => softwareValue(words, software))],
    [words.price, application && priceText(words, application.price, application.currency)],
    [words.rating, rating && ratingValues(words, rating)],
    [words.kind, application?.category.replace(/Application$/, '')],
    [words.runsOn, application?.operatingSystem === 'Any' ? words.anySystem : application?.operatingSystem],
    [words.version, application?.version],
    [words.features, application?.features],
  ]
  return facts
    .map(([name, values]) => ({
      name,
      values: [values ?? []].flat().map(value => (typeof value === 'string' ? { text: value } : value)),
    }))
    .filter(({ values }) => values.length)
}
