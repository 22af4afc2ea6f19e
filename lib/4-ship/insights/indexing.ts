import type { searchconsole_v1 as Google } from '@googleapis/searchconsole'
import pLimit from 'p-limit'
import { decodePercent } from '../../3-check/audit/address.ts'
import { progress } from '../../0-base/cli/progress.ts'
import { type Client, type Clock, GoogleRefusal } from './client.ts'
import type { Indexing, OfEntry } from './types.ts'

/** Google allows a property 2,000 inspections a day and 600 a minute. */
export const MOST_A_DAY = 2000
const MOST_A_MINUTE = 500
const MINUTE_MS = 60_000
const AT_ONCE = 4
/** So many failures are no longer about single pages. */
const MOST_FAILURES = 5

type Inspection = Google.Schema$UrlInspectionResult

/** Where Google gives no sentence, its states say why. */
function reasonOf({
  coverageState,
  robotsTxtState,
  indexingState,
  pageFetchState,
}: Google.Schema$IndexStatusInspectionResult): string {
  if (coverageState) return coverageState
  if (robotsTxtState === 'DISALLOWED') return 'Blocked by robots.txt'
  const state = [indexingState, pageFetchState].find(state => state && !/UNSPECIFIED|ALLOWED|SUCCESSFUL/.test(state))
  return state ? state[0] + state.slice(1).toLowerCase().replaceAll('_', ' ') : 'Google gives no reason'
}

function richResultIssues({ richResultsResult }: Inspection, entry: OfEntry): Indexing['richResultIssues'] {
  const issues = (richResultsResult?.detectedItems ?? []).flatMap(({ richResultType, items }) =>
    (items ?? [])
      .flatMap(item => item.issues ?? [])
      .map(({ severity, issueMessage }) => ({
        ...entry,
        type: richResultType ?? 'Rich result',
        severity: severity === 'ERROR' ? ('error' as const) : ('warning' as const),
        message: issueMessage ?? 'Google gives no message',
      })),
  )
  return [...new Map(issues.map(issue => [JSON.stringify(issue), issue])).values()]
}

function record(indexing: Indexing, entry: OfEntry, inspection: Inspection): void {
  const status = inspection.indexStatusResult ?? {}
  const { verdict, googleCanonical, lastCrawlTime } = status
  indexing.inspected++
  if (verdict === 'PASS' || verdict === 'PARTIAL') indexing.indexed++
  else indexing.notIndexed.push({ ...entry, reason: reasonOf(status), lastCrawled: lastCrawlTime ?? undefined })
  if (googleCanonical && decodePercent(googleCanonical) !== decodePercent(entry.url))
    indexing.otherCanonical.push({ ...entry, googleCanonical })
  indexing.richResultIssues.push(...richResultIssues(inspection, entry))
}

interface Job {
  client: Client
  clock: Clock
  property: string
  /** Newest first. */
  entries: OfEntry[]
  limit: number
}

/** Asks about the first `limit` entries. What was learnt before a refusal is kept. */
export async function inspectEntries({
  client,
  clock,
  property,
  entries,
  limit,
}: Job): Promise<{ indexing: Indexing; refusals: GoogleRefusal[] }> {
  const wanted = entries.slice(0, limit)
  const inspections = new Map<OfEntry, Inspection>()
  const refusals: GoogleRefusal[] = []
  const tick = progress('Entries', wanted.length)
  const mustStop = (): boolean => refusals.length >= MOST_FAILURES || refusals.some(({ kind }) => kind)

  async function inspect(entry: OfEntry): Promise<void> {
    if (mustStop()) return
    const request: Google.Schema$InspectUrlIndexRequest = {
      inspectionUrl: entry.url,
      siteUrl: property,
      languageCode: 'en-US',
    }
    try {
      const { inspectionResult } = await client.ask<Google.Schema$InspectUrlIndexResponse>(
        '/v1/urlInspection/index:inspect',
        request,
      )
      inspections.set(entry, inspectionResult ?? {})
    } catch (error) {
      if (!(error instanceof GoogleRefusal)) throw error
      if (!error.kind) error.message = `${entry.key}: ${error.message}`
      refusals.push(error)
    }
    tick()
  }

  for (let start = 0; start < wanted.length && !mustStop(); start += MOST_A_MINUTE) {
    if (start) await clock.sleep(MINUTE_MS)
    await pLimit(AT_ONCE).map(wanted.slice(start, start + MOST_A_MINUTE), inspect)
  }

  const indexing: Indexing = {
    entries: entries.length,
    inspected: 0,
    indexed: 0,
    notIndexed: [],
    otherCanonical: [],
    richResultIssues: [],
  }
  for (const entry of wanted.filter(entry => inspections.has(entry))) record(indexing, entry, inspections.get(entry)!)
  indexing.richResultIssues.sort((a, b) => a.severity.localeCompare(b.severity))
  return { indexing, refusals }
}
