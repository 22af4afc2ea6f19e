import type { Organization } from 'schema-dts'
import type { Site } from '../catalog/types.ts'
import { urlOf } from '../catalog/url.ts'
import { logoPath } from '../images/names.ts'
import { organizationRef } from './ids.ts'

export function organizationNode(site: Site): Exclude<Organization, string> {
  const { name, url, sameAs } = site.organization
  return { '@type': 'Organization', ...organizationRef(site), name, url, 'logo': { '@type': 'ImageObject', 'url': urlOf(site, logoPath(site)) }, sameAs }
}
