import type { BreadcrumbList } from 'schema-dts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Page } from '../content/page-types.ts'
import { ref } from './ids.ts'

export function breadcrumbsNode(site: Site, { url, crumbs }: Page): BreadcrumbList | undefined {
  if (!crumbs.length) return undefined
  return {
    '@type': 'BreadcrumbList',
    ...ref(url, 'breadcrumb'),
    'itemListElement': crumbs.map(({ label, path }, index) => ({
      '@type': 'ListItem',
      'position': index + 1,
      'name': label,
      'item': urlOf(site, path),
    })),
  }
}
