import type { ItemList } from 'schema-dts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { HomePage, Item, Page } from '../content/page-types.ts'
import { ref } from './ids.ts'

/** In the order of the page. A featured tool is also in its category there. */
function onHome({ featured, sections }: HomePage): Item[] {
  const items = [
    ...featured,
    ...sections.flatMap(({ items, groups }) => groups?.flatMap(group => group.items) ?? items),
  ]
  return [...new Map(items.map(item => [item.path, item])).values()]
}

function listed(page: Page): { title: string; url: string }[] {
  if (page.kind === 'entry')
    return [
      ...page.entry.links,
      ...page.children.filter(child => !child.noindex).map(({ title, path }) => ({ title, url: path })),
    ]
  if (page.kind === 'topics') return page.topics.map(({ label, path }) => ({ title: label, url: path }))
  const items = page.kind === 'home' ? onHome(page) : page.kind === 'listing' ? page.items : []
  return items.filter(item => !item.noindex).map(({ title, path }) => ({ title, url: path }))
}

export function itemListNode(site: Site, page: Page): ItemList | undefined {
  const items = listed(page)
  if (!items.length) return undefined
  return {
    '@type': 'ItemList',
    ...ref(page.url, 'list'),
    'itemListOrder':
      page.kind === 'listing' && page.form === 'series' ? 'https://schema.org/ItemListOrderAscending' : undefined,
    'numberOfItems': items.length,
    'itemListElement': items.map(({ title, url }, index) => ({
      '@type': 'ListItem',
      'position': index + 1,
      'name': title,
      'url': urlOf(site, url),
    })),
  }
}
