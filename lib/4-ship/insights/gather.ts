import type { searchconsole_v1 as Google } from '@googleapis/searchconsole'
import { apiAddress, optional } from '../../0-base/cli/variables.ts'
import type { Catalog } from '../../1-read/catalog/types.ts'
import { readAccount } from './account.ts'
import { type Client, type Clock, GoogleRefusal, SEARCH_CONSOLE_URL, signIn } from './client.ts'
import { inspectEntries } from './indexing.ts'
import { findProperty, propertyNamed, propertyPath } from './property.ts'
import { readTraffic } from './traffic.ts'
import type { Insights, SitemapState } from './types.ts'

export interface Options {
  days: number
  /** How many entries to inspect at most. */
  limit: number
  env: NodeJS.ProcessEnv
  clock: Clock
}

async function readSitemaps(client: Client, property: string, siteUrl: string): Promise<SitemapState[]> {
  const { sitemap } = await client.ask<Google.Schema$SitemapsListResponse>(`${propertyPath(property)}/sitemaps`)
  return (sitemap ?? [])
    .filter(({ path }) => path?.startsWith(siteUrl))
    .map(({ path, errors, warnings, isPending, lastDownloaded }) => ({
      url: path!,
      // Google sends these counts as text.
      errors: Number(errors ?? 0),
      warnings: Number(warnings ?? 0),
      isPending: !!isPending,
      lastRead: lastDownloaded ?? undefined,
    }))
}

/** Throws if the account may not read the property. Any other refusal costs only its own part. */
export async function gatherInsights(
  { site, entries: all }: Catalog,
  { days, limit, env, clock }: Options,
): Promise<Insights> {
  const client = await signIn(
    readAccount(env.GOOGLE_SERVICE_ACCOUNT!),
    apiAddress(env, 'SEARCH_CONSOLE_URL', SEARCH_CONSOLE_URL),
    clock,
  )
  const named = optional(env, 'SEARCH_CONSOLE_PROPERTY')
  const property = named ? propertyNamed(named) : await findProperty(client, site.url)
  const entries = all
    .filter(entry => !entry.noindex && (!entry.canonical || entry.canonical === entry.url))
    .map(({ key, url }) => ({ key, url }))

  const failures = new Set<string>()
  const noteRefusal = (error: unknown): undefined => {
    if (!(error instanceof GoogleRefusal)) throw error
    failures.add(error.message)
  }
  const traffic = await readTraffic({ client, property, siteUrl: site.url, entries, days, now: clock.now() }).catch(
    error => {
      if (error.kind === 'access')
        throw new GoogleRefusal(`The property ${property} could not be read. ${error.message}`)
      return noteRefusal(error)
    },
  )
  const sitemaps = await readSitemaps(client, property, site.url).catch(noteRefusal)
  const { indexing, refusals } = await inspectEntries({ client, clock, property, entries, limit })
  refusals.filter(({ kind }) => kind !== 'quota').forEach(noteRefusal)

  const notes: string[] = []
  if (traffic && property !== site.url) {
    notes.push(
      `The property ${property} may hold other sites, so these totals are counted by page: ` +
        'a search that shows two of your pages counts twice. ' +
        "Search Console's own totals count it once, unless you filter by page there.",
    )
  }
  if (refusals.some(({ kind }) => kind === 'quota')) {
    notes.push(
      `Google's quota for inspections ran out after ${indexing.inspected} entries. Try again tomorrow for the rest.`,
    )
  } else if (entries.length > limit) {
    notes.push(`Only the newest ${limit} entries were inspected. --limit sets how many.`)
  }
  return { property, indexing, sitemaps, traffic, notes, failures: [...failures] }
}
