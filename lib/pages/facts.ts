import type { Rating } from '../catalog/types.ts'
import type { EntryPage, Software } from './types.ts'

interface Value { text: string, link?: string }

/** Written without `Intl`, which rounds by currency and differs between the build and the browser. */
function priceText(price: number, currency = 'USD'): string {
  return price === 0 ? 'Free' : `${/\.\d$/.test(String(price)) ? price.toFixed(2) : price} ${currency}`
}

function ratingValues({ value, best, count, source }: Rating): Value[] {
  return [
    { text: `${value} out of ${best}, from ${count} ${count === 1 ? 'rating' : 'ratings'}` },
    ...source ? [{ text: `Source: ${source}`, link: /^https?:\/\//.test(source) ? source : undefined }] : [],
  ]
}

function softwareValue({ name, link, price, currency }: Software): Value {
  return { text: price === undefined ? name : `${name} (${priceText(price, currency)})`, link }
}

/** The facts that an entry's markup states, as its page shows them. */
export function factsOf({ entry, about }: EntryPage): { name: string, values: Value[] }[] {
  const { application, rating } = entry
  const facts: Record<string, string | (string | Value)[] | undefined> = {
    'Level': entry.proficiencyLevel,
    'You need': entry.dependencies ?? application?.requirements,
    'Covers': about.map(softwareValue),
    'Price': application && priceText(application.price, application.currency),
    'Rating': rating && ratingValues(rating),
    'Kind': application?.category.replace(/Application$/, ''),
    'Runs on': application?.operatingSystem,
    'Version': application?.version,
    'Features': application?.features,
  }
  return Object.entries(facts)
    .map(([name, values]) => ({ name, values: [values ?? []].flat().map(value => typeof value === 'string' ? { text: value } : value) }))
    .filter(({ values }) => values.length)
}
