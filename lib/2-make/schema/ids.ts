import type { Entry, Site } from '../../1-read/catalog/types.ts'

export interface Reference {
  '@id': string
}

/** Stable `@id`s: a node's address, then a fragment for its part. */
export function ref(url: string, part: string): Reference {
  return { '@id': `${url}#${part}` }
}

export const organizationRef = (site: Site): Reference => ref(site.url, 'organization')
export const websiteRef = (site: Site): Reference => ref(site.url, 'website')

/** The owner may give an entry's main node an `@id` of their own. */
export function mainRef({ type, url, seo }: Entry): Reference {
  const own = seo.structuredData['@id']
  if (typeof own === 'string') return { '@id': own }
  return ref(url, { articles: 'article', tools: 'software', games: 'software', pages: 'webpage' }[type])
}

export function webPageRef(page: { url: string; entry?: Entry }): Reference {
  return page.entry?.type === 'pages' ? mainRef(page.entry) : ref(page.url, 'webpage')
}
