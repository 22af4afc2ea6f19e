import { looseAddress, parseUrl } from '../address.ts'
import { error, type Finding, type Place, quote, warning } from '../findings.ts'
import { textOf } from '../graph.ts'
import type { Page } from '../page.ts'

export const REFERENCE_FIX = 'Add a node with this @id, or correct the reference.'

export interface Reference {
  id: string
  place: Place
  /** False where the `@id` may simply mean the page or file at that URL. */
  needsNode: boolean
}

/** Google reads properties of the nodes in these, so a bare address is not enough. */
const READ_INTO = ['author', 'publisher', 'mainEntity', 'offers', 'aggregateRating', 'breadcrumb']

/** References that no node of the page answers. */
function unanswered({ graph }: Page): Reference[] {
  return graph.entities.flatMap(({ id, place, descriptions, usedAs }) =>
    id === undefined || descriptions.length
      ? []
      : [
          {
            id,
            place,
            needsNode: !usedAs.has('item') && (id.includes('#') || READ_INTO.some(property => usedAs.has(property))),
          },
        ],
  )
}

function isLocal({ id, needsNode }: Reference, { url }: Page): boolean {
  return !parseUrl(id) || (!!url && needsNode && looseAddress(id) === looseAddress(url))
}

/** References that only another page can answer. */
export function outwardReferences(page: Page): Reference[] {
  return unanswered(page).filter(reference => !isLocal(reference, page))
}

export function* checkReferences(page: Page): Generator<Finding> {
  const described = page.isAlone ? page.graph.entities.filter(entity => entity.descriptions.length) : []
  const ownHosts = new Set(
    [page.url, ...described.flatMap(entity => [entity.id, textOf(entity, 'url')])].flatMap(
      url => (url && parseUrl(url)?.host) || [],
    ),
  )
  for (const reference of unanswered(page)) {
    const { id, place, needsNode } = reference
    if (isLocal(reference, page)) {
      if (page.url || /^(?:#|_:)/.test(id))
        yield error('dangling-id', place, `No node on this page has the @id ${quote(id)}.`, REFERENCE_FIX)
    } else if (page.isAlone && needsNode && ownHosts.has(new URL(id).host)) {
      yield warning(
        'dangling-id',
        place,
        `No node in this file has the @id ${quote(id)}.`,
        `${REFERENCE_FIX} If another page describes it, audit the whole site.`,
      )
    }
  }
}
