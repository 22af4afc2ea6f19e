import type { Organization, Person } from 'schema-dts'
import type { Author, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { organizationRef, ref, type Reference } from './ids.ts'

function isPublisher(site: Site, author: Author): boolean {
  return author.type === 'Organization' && author.name === site.organization.name
}

export function authorRef(site: Site, author: Author): Reference {
  if (isPublisher(site, author)) return organizationRef(site)
  // An author has a page in each language, and is one person in all.
  const path = author.path?.replace(/^.*(?=\/authors\/.)/, '')
  return path
    ? ref(urlOf(site, path), 'author')
    : ref(site.url, `guest-${hashOf(author.name, author.url ?? '').slice(0, 10)}`)
}

/** Undefined for the publisher, whose node every page has. */
export function authorNode(site: Site, author: Author): Person | Organization | undefined {
  if (isPublisher(site, author)) return undefined
  const { name, sameAs, jobTitle, worksFor, bio, image } = author
  const common = {
    ...authorRef(site, author),
    name,
    url: author.url ?? (author.path && urlOf(site, author.path)),
    sameAs,
    description: bio,
    image: image && urlOf(site, image),
  }
  if (author.type === 'Organization') return { '@type': 'Organization', ...common }
  const employer =
    worksFor?.name === site.organization.name
      ? organizationRef(site)
      : worksFor && { '@type': 'Organization' as const, ...worksFor }
  return { '@type': 'Person', ...common, jobTitle, 'worksFor': employer }
}
