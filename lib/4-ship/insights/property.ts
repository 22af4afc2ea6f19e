import type { searchconsole_v1 as Google } from '@googleapis/searchconsole'
import { type Client, GoogleRefusal } from './client.ts'

const DOMAIN = 'sc-domain:'

export function propertyPath(property: string): string {
  return `/webmasters/v3/sites/${encodeURIComponent(property)}`
}

/** As Search Console spells it. A bare domain is a domain property, and a URL prefix ends in a slash. */
export function propertyNamed(written: string): string {
  if (written.startsWith(DOMAIN)) return written
  return written.includes('://') ? written.replace(/\/?$/, '/') : DOMAIN + written.replace(/\/$/, '')
}

function covers(property: string, siteUrl: string): boolean {
  if (!property.startsWith(DOMAIN)) return siteUrl.startsWith(property)
  return `.${new URL(siteUrl).hostname}`.endsWith(`.${property.slice(DOMAIN.length)}`)
}

/**
 * The narrowest of the account's properties that holds the site. Without one it is the site's URL, and Google's refusal
 * says the rest.
 */
export async function findProperty(client: Client, siteUrl: string): Promise<string> {
  const { siteEntry } = await client.ask<Google.Schema$SitesListResponse>('/webmasters/v3/sites').catch(error => {
    if (error instanceof GoogleRefusal) return { siteEntry: [] }
    throw error
  })
  const readable = (siteEntry ?? [])
    .filter(({ permissionLevel }) => permissionLevel !== 'siteUnverifiedUser')
    .flatMap(({ siteUrl }) => siteUrl ?? [])
  const narrowness = (property: string): number => property.length + (property.startsWith(DOMAIN) ? 0 : 1000)
  return (
    readable.filter(property => covers(property, siteUrl)).sort((a, b) => narrowness(b) - narrowness(a))[0] ?? siteUrl
  )
}
