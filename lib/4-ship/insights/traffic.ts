import type { searchconsole_v1 as Google } from '@googleapis/searchconsole'
import { DateTime } from 'luxon'
import { decodePercent } from '../../3-check/audit/address.ts'
import type { Client } from './client.ts'
import { propertyPath } from './property.ts'
import type { Comparison, Figures, OfEntry, Period, Traffic } from './types.ts'

/** Google's figures for a day are final two or three days later. */
const DELAY_DAYS = 3
const ROWS_A_REQUEST = 25_000
const MOST_REQUESTS = 20

type Rows = Map<string, Figures>
const NONE: Figures = { clicks: 0, impressions: 0 }

interface Job {
  client: Client
  property: string
  siteUrl: string
  entries: OfEntry[]
  days: number
  now: Date
}

/** Google's way to know that the rows have ended is an answer without any. */
async function rowsOf({ client, property, siteUrl }: Job, dimension: string, { start, end }: Period): Promise<Rows> {
  // A wider property holds other sites too.
  const filters = [{ dimension: 'page', operator: 'contains', expression: siteUrl }]
  const query: Google.Schema$SearchAnalyticsQueryRequest = {
    startDate: start,
    endDate: end,
    dimensions: [dimension],
    rowLimit: ROWS_A_REQUEST,
    ...(property !== siteUrl && { dimensionFilterGroups: [{ filters }] }),
  }
  const found: Rows = new Map()
  let startRow = 0
  for (let requests = 0; requests < MOST_REQUESTS; requests++) {
    const { rows } = await client.ask<Google.Schema$SearchAnalyticsQueryResponse>(
      `${propertyPath(property)}/searchAnalytics/query`,
      { ...query, startRow },
    )
    const known = found.size
    for (const { keys, clicks, impressions, position } of rows ?? []) {
      if (keys?.[0] !== undefined)
        found.set(keys[0], { clicks: clicks ?? 0, impressions: impressions ?? 0, position: position ?? undefined })
    }
    if (found.size === known) break
    startRow += rows!.length
  }
  return found
}

function sumOf(all: Figures[]): Figures {
  const total = (figure: (figures: Figures) => number): number => all.reduce((sum, figures) => sum + figure(figures), 0)
  const impressions = total(figures => figures.impressions)
  const weighted = total(figures => (figures.position ?? 0) * figures.impressions)
  return {
    clicks: total(figures => figures.clicks),
    impressions,
    position: weighted ? weighted / impressions : undefined,
  }
}

/** What had clicks only in the period before is kept: that it lost them is the news. */
function compared(now: Rows, before: Rows): [name: string, Comparison][] {
  const names = [...new Set([...now.keys(), ...before.keys()])]
  const rows = names.map((name): [string, Comparison] => [
    name,
    { ...(now.get(name) ?? NONE), before: before.get(name) ?? NONE },
  ])
  return rows.sort(
    ([, a], [, b]) => b.clicks - a.clicks || b.before.clicks - a.before.clicks || b.impressions - a.impressions,
  )
}

export async function readTraffic(job: Job): Promise<Traffic> {
  const { days, now, entries } = job
  const last = DateTime.fromJSDate(now, { zone: 'America/Los_Angeles' }).minus({ days: DELAY_DAYS })
  const dates = Array.from({ length: 2 * days }, (_, index) => last.minus({ days: 2 * days - 1 - index }).toISODate()!)
  const periodBefore = { start: dates[0]!, end: dates[days - 1]! }
  const period = { start: dates[days]!, end: dates.at(-1)! }
  const compare = async (dimension: string): Promise<[string, Comparison][]> =>
    compared(await rowsOf(job, dimension, period), await rowsOf(job, dimension, periodBefore))

  // Rare queries are withheld, so only the days add up to the total.
  const byDate = await rowsOf(job, 'date', { start: periodBefore.start, end: period.end })
  const daily = dates.map(date => byDate.get(date) ?? NONE)
  const keys = new Map(entries.map(({ url, key }) => [decodePercent(url), key]))
  return {
    period,
    periodBefore,
    total: { ...sumOf(daily.slice(days)), before: sumOf(daily.slice(0, days)) },
    days: dates.map((date, index) => ({ date, clicks: daily[index]!.clicks })),
    pages: (await compare('page')).map(([url, figures]) => ({ url, key: keys.get(decodePercent(url)), ...figures })),
    queries: (await compare('query')).map(([query, figures]) => ({ query, ...figures })),
  }
}
