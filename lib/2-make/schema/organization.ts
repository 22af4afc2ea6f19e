import type { Organization } from 'schema-dts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { logoPath } from '../../1-read/catalog/picture-names.ts'
import { organizationRef } from './ids.ts'

export function organizationNode(site: Site): Exclude<Organization, string> {
  const { name, url, sameAs, description, foundingDate, contactPoint } = site.organization
  return {
    '@type': 'Organization',
    ...organizationRef(site),
    name,
    url,
    'logo': { '@type': 'ImageObject', 'url': urlOf(site, logoPath(site)) },
    sameAs,
    description,
    foundingDate,
    'contactPoint': contactPoint?.map(point => ({ '@type': 'ContactPoint', ...point })),
  }
}
