import { error, type Finding, quote } from '../findings.ts'
import { entitiesOf, type Entity, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { isNumeric } from './literals.ts'

const COUNTS = ['ratingCount', 'reviewCount']

export function countsOf(rating: Entity): string[] {
  return COUNTS.flatMap(property => textOf(rating, property) ?? [])
}

function* checkScale(rating: Entity, text: string): Generator<Finding> {
  const place = placeOf(rating, 'ratingValue')
  // Google also reads "60%" and "6 / 10", which carry their own scale.
  const [, value = text, ownBest] = /^([\d.]+)\s*(?:%|\/\s*([\d.]+))$/.exec(text) ?? []
  const [worst, best] =
    value === text
      ? [textOf(rating, 'worstRating') ?? '1', textOf(rating, 'bestRating') ?? '5']
      : ['0', ownBest ?? '100']
  if (![value, worst, best].every(isNumeric)) {
    yield error(
      'rating',
      place,
      `ratingValue ${quote(text)} on a scale from ${quote(worst)} to ${quote(best)} is not all numbers.`,
      'Write numbers with a point for decimals, such as 4.5.',
    )
  } else if (Number(worst) >= Number(best)) {
    yield error(
      'rating',
      place,
      `worstRating ${worst} is not below bestRating ${best}.`,
      'Correct the scale. Unless given, it runs from 1 to 5.',
    )
  } else if (Number(value) < Number(worst) || Number(value) > Number(best)) {
    yield error(
      'rating',
      place,
      `ratingValue ${text} is outside its scale, ${worst} to ${best}.`,
      'Correct the value, or state the scale in worstRating and bestRating.',
    )
  }
}

export function* checkRatings({ graph }: Page): Generator<Finding> {
  for (const rating of entitiesOf(graph, 'Rating')) {
    const value = textOf(rating, 'ratingValue')
    // Other ratings, such as a certificate's or a hotel's, may be letters or words on no stated scale.
    const isOfReviewers = rating.kinds.has('AggregateRating') || rating.usedAs.has('reviewRating')
    if (value !== undefined && (isOfReviewers || isNumeric(textOf(rating, 'bestRating') ?? '')))
      yield* checkScale(rating, value)
    if (!rating.kinds.has('AggregateRating')) continue
    if (value === undefined)
      yield error(
        'required',
        rating.place,
        'AggregateRating has no ratingValue.',
        'Add the average that the page shows.',
      )
    const counts = countsOf(rating).map(Number)
    if (!counts.length) {
      yield error(
        'required',
        rating.place,
        'AggregateRating has no ratingCount or reviewCount.',
        'Add the number of ratings behind the average.',
      )
    } else if (counts.some(count => count < 0) || counts.every(count => count === 0)) {
      yield error(
        'rating',
        rating.place,
        'AggregateRating has a ratingCount or reviewCount below 1.',
        'Leave the rating out until someone has rated.',
      )
    }
  }
}
