import type { CreativeWork } from 'schema-dts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { authorRef } from './author.ts'
import { mainRef, organizationRef, ref } from './ids.ts'

type WorkProperty =
  | '@id'
  | 'url'
  | 'description'
  | 'inLanguage'
  | 'author'
  | 'publisher'
  | 'datePublished'
  | 'dateModified'
  | 'keywords'
  | 'mainEntityOfPage'
  | 'aggregateRating'
type Work = Pick<Extract<CreativeWork, { '@type': 'CreativeWork' }>, WorkProperty>

export function aggregateRating({ rating }: Entry): Work['aggregateRating'] {
  return (
    rating && {
      '@type': 'AggregateRating',
      'ratingValue': rating.value,
      'ratingCount': rating.count,
      'bestRating': rating.best,
      'worstRating': rating.worst,
    }
  )
}

/** What articles, tools and games all say of themselves. */
export function workProperties(site: Site, entry: Entry): Work {
  return {
    ...mainRef(entry),
    url: entry.url,
    description: entry.description,
    inLanguage: entry.lang,
    author: entry.authors.map(author => authorRef(site, author)),
    publisher: organizationRef(site),
    datePublished: entry.published,
    dateModified: entry.updated ?? entry.published,
    keywords: entry.seo.keywords.join(', ') || undefined,
    mainEntityOfPage: ref(entry.url, 'webpage'),
    aggregateRating: aggregateRating(entry),
  }
}
