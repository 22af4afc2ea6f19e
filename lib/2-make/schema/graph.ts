import { isPlainObject } from '../../1-read/catalog/fields.ts'
import type { JsonLdNode, Site } from '../../1-read/catalog/types.ts'
import type { EntryPage, Page } from '../content/page-types.ts'
import { applicationNode } from './application.ts'
import { articleNode } from './article.ts'
import { authorNode } from './author.ts'
import { breadcrumbsNode } from './breadcrumbs.ts'
import { faqNode } from './faq.ts'
import { itemListNode } from './item-list.ts'
import { withOwnProperties } from './merge.ts'
import { organizationNode } from './organization.ts'
import { seriesNode } from './series.ts'
import { videoNode } from './video.ts'
import { webPageNode } from './web-page.ts'
import { websiteNode } from './website.ts'

function entryNodes(site: Site, page: EntryPage): unknown[] {
  const { entry } = page
  return [
    entry.type === 'articles' && articleNode(site, page),
    entry.application && applicationNode(site, entry),
    ...(entry.type === 'pages' ? [] : entry.authors.map(author => authorNode(site, author))),
    ...page.about.map(software => software.node),
    faqNode(page),
    videoNode(site, entry),
    ...entry.seo.extraNodes.map(({ '@context': _context, ...node }) => node),
  ]
}

/** An owner removes a property by setting it to `null`, at any depth. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter(item => item !== null).map(withoutNulls)
  if (!isPlainObject(value)) return value
  const properties = Object.entries(value).filter(([, inner]) => inner !== null)
  return Object.fromEntries(properties.map(([name, inner]) => [name, withoutNulls(inner)]))
}

function withoutBlanks(node: JsonLdNode): JsonLdNode {
  const isBlank = (value: unknown): boolean => value === undefined || (Array.isArray(value) && !value.length)
  const properties = Object.entries(withoutNulls(node) as JsonLdNode)
  return Object.fromEntries(properties.filter(([, value]) => !isBlank(value)))
}

/** A page's one JSON-LD block. A builder gives nothing where its node doesn't apply. */
export function graphOf(site: Site, page: Page): { '@context': string; '@graph': JsonLdNode[] } {
  const list = itemListNode(site, page)
  const nodes = [
    withOwnProperties(organizationNode(site), site.organization.structuredData),
    withOwnProperties(websiteNode(site), site.structuredData),
    webPageNode(site, page, !!list),
    breadcrumbsNode(site, page),
    ...(page.kind === 'entry' ? entryNodes(site, page) : []),
    page.kind === 'listing' && page.author && authorNode(site, page.author),
    seriesNode(site, page),
    list,
  ]
  return { '@context': 'https://schema.org', '@graph': (nodes.filter(Boolean) as JsonLdNode[]).map(withoutBlanks) }
}
