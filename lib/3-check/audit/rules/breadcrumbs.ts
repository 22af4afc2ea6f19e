import { isWebUrl } from '../address.ts'
import { error, type Finding, quote, warning } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'

/** A crumb has its name and URL itself, or on the node in its `item`. */
export function readCrumb(graph: Graph, crumb: Entity): { name?: string; url?: string } {
  const [item] = linked(graph, crumb, 'item')
  // The page that it stands for may have a longer name than the one written here.
  const written = crumb.properties.get('item')?.[0]?.node?.properties.find(({ name }) => name === 'name')
    ?.values[0]?.literal
  return {
    name: textOf(crumb, 'name') ?? (written?.toString().trim() || (item && textOf(item, 'name'))),
    url: item ? (textOf(item, 'url') ?? item.id) : textOf(crumb, 'item'),
  }
}

function* checkOrder(crumbs: Entity[]): Generator<Finding> {
  const written = crumbs.map(crumb => textOf(crumb, 'position'))
  const misnumbered = written.findIndex((position, index) => Number(position) !== index + 1)
  if (misnumbered === -1) return
  const message =
    written[misnumbered] === undefined
      ? `Breadcrumb ${misnumbered + 1} has no position.`
      : `Breadcrumb ${misnumbered + 1} has position ${quote(written[misnumbered])}; the positions must run 1, 2, 3 without a gap.`
  yield error(
    'breadcrumb',
    placeOf(crumbs[misnumbered]!, 'position'),
    message,
    'List the items from the home page down, and number them from 1.',
  )
}

export function* checkBreadcrumbs({ graph }: Page): Generator<Finding> {
  for (const list of entitiesOf(graph, 'BreadcrumbList')) {
    const values = list.properties.get('itemListElement') ?? []
    const crumbs = linked(graph, list, 'itemListElement')
    if (crumbs.length < values.length || crumbs.some(crumb => crumb.types.length && !crumb.kinds.has('ListItem'))) {
      yield error(
        'breadcrumb',
        list.place,
        'itemListElement holds something other than a ListItem.',
        'Make each item a ListItem with position, name and item.',
      )
      continue
    }
    if (crumbs.length === 1) {
      yield warning(
        'breadcrumb',
        list.place,
        'The BreadcrumbList has one item; Google needs two or more.',
        'Add the pages above this one, or leave the list out.',
      )
    }
    yield* checkOrder(crumbs)
    for (const [index, crumb] of crumbs.entries()) {
      const { name, url } = readCrumb(graph, crumb)
      if (!name)
        yield error(
          'breadcrumb',
          crumb.place,
          `Breadcrumb ${index + 1} has no name.`,
          'Add the name that the trail shows.',
        )
      if (!url && index < crumbs.length - 1) {
        yield error(
          'breadcrumb',
          crumb.place,
          `Breadcrumb ${index + 1} has no item URL; only the last may omit it.`,
          'Add item, with the absolute URL of that page.',
        )
      }
      // A URL given as text is checked with the other values.
      if (url && !textOf(crumb, 'item') && !isWebUrl(url)) {
        yield error(
          'url',
          crumb.place,
          `item is ${quote(url)}, which is not an absolute URL.`,
          'Write the whole URL, starting with https://.',
        )
      }
    }
  }
}
