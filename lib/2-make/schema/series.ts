import type { CreativeWorkSeries } from 'schema-dts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Link, Page } from '../content/page-types.ts'
import { mainRef, ref, type Reference } from './ids.ts'

export function seriesRef(site: Site, { path }: Link): Reference {
  return ref(urlOf(site, path), 'series')
}

/** The series that a page lists, or is a part of. */
export function seriesOn(page: Page): Link | undefined {
  if (page.kind === 'entry') return page.series
  // A later page's trail ends with its number.
  return page.kind === 'listing' && page.form === 'series' ? page.crumbs.at(page.number === 1 ? -1 : -2) : undefined
}

export function seriesNode(site: Site, page: Page): CreativeWorkSeries | undefined {
  const series = seriesOn(page)
  return (
    series && {
      '@type': 'CreativeWorkSeries',
      ...seriesRef(site, series),
      'name': series.label,
      'url': urlOf(site, series.path),
      'hasPart': page.kind === 'entry' ? mainRef(page.entry) : undefined,
    }
  )
}
