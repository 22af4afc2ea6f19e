import { type Finding, warning } from '../findings.ts'
import { GOOGLE_PAGES } from '../google/types.ts'
import { entitiesOf, linked, placeOf } from '../graph.ts'
import type { Page } from '../page.ts'

const SIDES = ['positiveNotes', 'negativeNotes']

export function* checkProsAndCons({ graph }: Page): Generator<Finding> {
  for (const review of entitiesOf(graph, 'Review')) {
    const side = SIDES.find(name => review.properties.has(name))
    const statements = SIDES.flatMap(name => linked(graph, review, name)).flatMap(
      list => list.properties.get('itemListElement') ?? [],
    )
    // The required rule speaks for a list without any.
    if (statements.length !== 1) continue
    const message =
      'The review has one statement in positiveNotes and negativeNotes together, and Google shows pros ' +
      'and cons only from two.'
    yield warning(
      'pros-cons',
      placeOf(review, side!),
      message,
      `Add a second, or leave the notes out. See ${GOOGLE_PAGES}product-snippet`,
    )
  }
}
