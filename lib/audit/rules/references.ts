import { looseAddress, parseUrl } from '../address.ts'
import { error, type Finding, type Place, quote, warning } from '../findings.ts'
import type { Page } from '../page.ts'

export const REFERENCE_FIX = 'Add a node with this @id, or correct the reference.'

export interface Reference {
  id: string
  place: Place
}

/** References that no node of the page answers. One to a plain URL may simply mean the page at that URL. */
function unanswered({ graph }: Page): Reference[] {
  return graph.entities.flatMap(({ id, place, descriptions }) => id !== undefined && !descriptions.length ? [{ id, place }] : [])
}

function isLocal({ id }: Reference, { url }: Page): boolean {
  return !parseUrl(id) || (!!url && id.includes('#') && looseAddress(id) === looseAddress(url))
}

/** References that only another page can answer. */
export function outwardReferences(page: Page): Reference[] {
  return unanswered(page).filter(reference => !isLocal(reference, page))
}

export function* checkReferences(page: Page): Generator<Finding> {
  const ownUrls = [page.url, ...page.graph.entities.map(entity => entity.descriptions.length ? entity.id : undefined)]
  let ownHosts: Set<string | undefined> | undefined
  for (const reference of unanswered(page)) {
    const { id, place } = reference
    if (isLocal(reference, page)) {
      if (page.url || /^(?:#|_:)/.test(id)) yield error('dangling-id', place, `No node on this page has the @id ${quote(id)}.`, REFERENCE_FIX)
      continue
    }
    ownHosts ??= new Set(ownUrls.flatMap(url => url ? parseUrl(url)?.host || [] : []))
    if (page.isAlone && id.includes('#') && ownHosts.has(parseUrl(id)?.host)) {
      yield warning('dangling-id', place, `No node in this file has the @id ${quote(id)}.`, `${REFERENCE_FIX} If another page describes it, audit the whole site.`)
    }
  }
}
