import type { WebPage } from 'schema-dts'
import type { JsonLdNode, Site } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import { authorRef } from './author.ts'
import { mainRef, ref, webPageRef, websiteRef, type Reference } from './ids.ts'
import { finishMainNode } from './merge.ts'
import { seriesOn, seriesRef } from './series.ts'
import { aggregateRating } from './work.ts'

function typeAndSubject(site: Site, page: Page, list: Reference | undefined): WebPage {
  if (page.kind === 'search') return { '@type': 'SearchResultsPage' }
  if (page.kind === 'listing' && page.author)
    return { '@type': 'ProfilePage', 'mainEntity': authorRef(site, page.author) }
  if (page.kind === 'entry' && page.entry.type !== 'pages')
    return { '@type': 'WebPage', 'mainEntity': mainRef(page.entry) }
  const series = page.kind === 'listing' ? seriesOn(page) : undefined
  if (series) return { '@type': 'CollectionPage', 'mainEntity': list, 'about': seriesRef(site, series) }
  return {
    '@type':
      page.kind === 'listing' || page.kind === 'topics' || (page.kind === 'entry' && list)
        ? 'CollectionPage'
        : 'WebPage',
    'mainEntity': list,
  }
}

export function webPageNode(site: Site, page: Page, hasList: boolean): WebPage | JsonLdNode {
  const node: WebPage = {
    ...typeAndSubject(site, page, hasList ? ref(page.url, 'list') : undefined),
    ...webPageRef(page),
    url: page.url,
    name: page.title,
    description: page.description,
    inLanguage: page.lang,
    isPartOf: websiteRef(site),
    breadcrumb: page.crumbs.length ? ref(page.url, 'breadcrumb') : undefined,
  }
  if (page.kind !== 'entry' || page.entry.type !== 'pages') return node
  // A standalone page is its own main node.
  const { entry } = page
  return finishMainNode(
    { ...node, datePublished: entry.published, dateModified: entry.updated, aggregateRating: aggregateRating(entry) },
    entry.seo.structuredData,
  )
}
