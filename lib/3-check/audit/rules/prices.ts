import { error, type Finding, quote, warning } from '../findings.ts'
import { type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { isNumeric } from './literals.ts'

export const PRICES = ['price', 'lowPrice', 'highPrice']

/** An offer and its price specification may each hold the currency for the other. */
export function currencyOf(graph: Graph, entity: Entity): string | undefined {
  const outer = entity.descriptions[0]?.parent?.node
  return [entity, ...linked(graph, entity, 'priceSpecification'), ...(outer ? [graph.entityOf(outer)] : [])]
    .map(holder => textOf(holder, 'priceCurrency'))
    .find(Boolean)
}

export function* checkPrices({ graph }: Page): Generator<Finding> {
  for (const entity of graph.entities) {
    const currency = textOf(entity, 'priceCurrency')
    if (currency && !/^[A-Z]{3}$/.test(currency)) {
      yield error(
        'value-type',
        placeOf(entity, 'priceCurrency'),
        `priceCurrency is ${quote(currency)}, which is not an ISO 4217 code.`,
        'Write three capitals, such as USD or EUR.',
      )
    }
    const given = PRICES.filter(property => textOf(entity, property) !== undefined)
    for (const property of given) {
      const price = textOf(entity, property)!
      if (!isNumeric(price) || Number(price) < 0) {
        yield error(
          'value-type',
          placeOf(entity, property),
          `${property} is ${quote(price)}, which is not a plain number of zero or more.`,
          'Write digits with a point for decimals, such as 1299.5, and put the currency in priceCurrency.',
        )
      }
    }
    if (given[0] && !currencyOf(graph, entity)) {
      // Google requires it of a range of prices. Of one price it only recommends it, except for a merchant listing.
      const isRequired =
        entity.kinds.has('AggregateOffer') && given.some(property => Number(textOf(entity, property)) !== 0)
      yield (isRequired ? error : warning)(
        'required',
        placeOf(entity, given[0]),
        `${given[0]} has no priceCurrency.`,
        'Add priceCurrency, such as "USD".',
      )
    }
    if (Number(textOf(entity, 'lowPrice')) > Number(textOf(entity, 'highPrice'))) {
      yield error(
        'value-type',
        placeOf(entity, 'lowPrice'),
        'lowPrice is above highPrice.',
        'Correct whichever price is wrong.',
      )
    }
  }
}
