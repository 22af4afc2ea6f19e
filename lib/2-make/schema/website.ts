import type { SearchAction, WebSite } from 'schema-dts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { SEARCH_PATH } from '../../1-read/catalog/paths.ts'
import { organizationRef, websiteRef } from './ids.ts'

export function websiteNode(site: Site): WebSite {
  const search: SearchAction & { 'query-input': string } = {
    '@type': 'SearchAction',
    'target': { '@type': 'EntryPoint', 'urlTemplate': `${urlOf(site, SEARCH_PATH)}?q={search_term_string}` },
    'query-input': 'required name=search_term_string',
  }
  return {
    '@type': 'WebSite',
    ...websiteRef(site),
    'name': site.name,
    'url': site.url,
    'description': site.description,
    'inLanguage': site.languages.length > 1 ? site.languages : site.language,
    'publisher': organizationRef(site),
    'potentialAction': site.hasOwnPages ? undefined : search,
  }
}
