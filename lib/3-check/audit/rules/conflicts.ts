import { error, type Finding, quote, warning } from '../findings.ts'
import { type Graph, textOf } from '../graph.ts'
import { groupBy } from '../group-by.ts'
import type { Page } from '../page.ts'
import type { Vocabulary } from '../vocabulary.ts'
import { type Claim, claimOf, claimsOf, comparable } from './claims.ts'
import { plainText } from './wording.ts'

export interface Conflict {
  claim: Claim
  other: Claim
  message: string
}

export const CONFLICT_FIX =
  'Describe it the same way everywhere, or once with an @id that the others refer to. ' +
  'Two different things need two @ids.'

function areRelated(a: string[], b: string[], { types }: Vocabulary): boolean {
  return a.some(one =>
    b.some(other => !types.has(one) || !types.has(other) || types.get(one)!.has(other) || types.get(other)!.has(one)),
  )
}

/** The claims about one thing that differ from what most of them say. */
function* disagreements(claims: Claim[], vocabulary: Vocabulary): Generator<Conflict> {
  const typed = claims.filter(claim => claim.certain && claim.types.length)
  for (const claim of typed) {
    const other = typed[0]!
    if (!areRelated(claim.types, other.types, vocabulary)) {
      yield { claim, other, message: `${claim.identity} has @type ${claim.types[0]} here, but ${other.types[0]}` }
    }
  }
  for (const property of new Set(claims.flatMap(claim => Object.keys(claim.facts)))) {
    const spellings = groupBy(
      claims.filter(claim => property in claim.facts),
      claim => claim.facts[property]!,
    )
    const [usual, ...others] = [...spellings].sort(([, a], [, b]) => b.length - a.length)
    for (const [text, dissenting] of others) {
      if (comparable(text) === comparable(usual![0])) continue
      for (const claim of dissenting) {
        yield {
          claim,
          other: usual![1][0]!,
          message: `${claim.identity} has ${property} ${quote(text)} here, but ${quote(usual![0])}`,
        }
      }
    }
  }
}

/** One conflict for each node at most: the first says enough. */
export function conflictsAmong(claims: Claim[], vocabulary: Vocabulary): Conflict[] {
  const conflicts = [...groupBy(claims, claim => claim.identity).values()].flatMap(same =>
    same.length > 1 ? [...disagreements(same, vocabulary)] : [],
  )
  return [...groupBy(conflicts, ({ claim: { place } }) => `${place.file}:${place.line}:${place.column}`).values()].map(
    same => same.find(({ claim }) => claim.certain) ?? same[0]!,
  )
}

/** A theme and a plug-in often each describe the page's subject. On one page, its name is enough to tell. */
function claimsByName(graph: Graph): Claim[] {
  return graph.entities
    .filter(entity => entity.isSubject && !entity.kinds.has('LocalBusiness'))
    .flatMap(entity => {
      const kind = ['Article', 'SoftwareApplication', 'Product', 'Organization', 'WebSite'].find(type =>
        entity.kinds.has(type),
      )
      const name = textOf(entity, 'headline') ?? textOf(entity, 'name')
      return kind && name
        ? [
            claimOf(graph, entity.descriptions[0]!, {
              identity: `${kind} ${quote(plainText(name).toLowerCase())}`,
              certain: false,
            }),
          ]
        : []
    })
}

export function* checkConflicts({ graph, vocabulary }: Page): Generator<Finding> {
  for (const { claim, other, message } of conflictsAmong([...claimsOf(graph), ...claimsByName(graph)], vocabulary)) {
    yield (claim.certain ? error : warning)(
      'duplicate-entity',
      claim.place,
      `${message} at line ${other.place.line}.`,
      CONFLICT_FIX,
    )
  }
}
