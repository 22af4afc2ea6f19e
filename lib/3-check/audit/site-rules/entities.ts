import { IN_A_TEMPLATE } from '../causes.ts'
import { error, type Finding, quote, warning, withCause } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { CONFLICT_FIX, conflictsAmong } from '../rules/conflicts.ts'
import { REFERENCE_FIX } from '../rules/references.ts'
import { isLaterPage } from './pagination.ts'
import type { ReadSite } from './site-rule.ts'

/** Two things may both have five stars from one review. With more ratings than this, a match is no chance. */
const CHANCE_COUNT = 3

export function* checkConflictsAcrossPages({ pages, vocabulary }: ReadSite): Generator<Finding> {
  // A translation may name the same organisation in its own language.
  // The later pages of a list describe it with their own address and title.
  for (const sameLanguage of groupBy(
    [...pages.values()].filter(page => !isLaterPage(page)),
    page => page.lang,
  ).values()) {
    for (const { claim, other, message } of conflictsAmong(
      sameLanguage.flatMap(page => page.claims),
      vocabulary,
    )) {
      if (claim.place.file === other.place.file) continue
      const finding = warning(
        'duplicate-entity',
        claim.place,
        `${message} in ${quote(other.place.file)}.`,
        CONFLICT_FIX,
      )
      yield { ...finding, cause: message, template: claim.identity }
    }
  }
}

export function* checkReferencesAcrossPages({ pages, source, absent }: ReadSite): Generator<Finding> {
  const described = new Set([...pages.values()].flatMap(page => page.claims.map(claim => claim.identity)))
  for (const { id, place, needsNode } of [...pages.values()].flatMap(page => page.references)) {
    const file = source.locate(id)
    if (file === undefined || described.has(`@id ${JSON.stringify(id)}`)) continue
    const isAbsent = absent.has(file) && !absent.get(file)!.unsure
    if (isAbsent || (needsNode && pages.has(file))) {
      yield withCause(id, error('dangling-id', place, `No node on the site has the @id ${quote(id)}.`, REFERENCE_FIX))
    }
  }
}

export function* checkRepeatedRatings({ pages }: ReadSite): Generator<Finding> {
  const ratings = [...pages.values()]
    .filter(page => page.isIndexable)
    .flatMap(({ ratings, lang }) => ratings.map(rating => ({ ...rating, lang })))
  for (const same of groupBy(ratings, ({ value, count, lang }) => `${Number(value)} ${count} ${lang}`).values()) {
    const files = new Set(same.map(({ place }) => place.file))
    if (files.size < 2 || Number(same[0]!.count) <= CHANCE_COUNT) continue
    for (const { value, count, place } of same) {
      const finding = warning(
        'rating',
        place,
        `The same rating, ${value} from ${count} ratings, is on ${files.size} pages.`,
        'Give each thing its own rating, on its own page. Remove one that the template adds.',
      )
      yield { ...finding, cause: finding.message, leastPages: IN_A_TEMPLATE }
    }
  }
}
