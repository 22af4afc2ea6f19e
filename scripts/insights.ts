import { existsSync, readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { optional } from '../lib/0-base/cli/variables.ts'
import { writeReport } from '../lib/3-check/audit/report/write.ts'
import { loadValidCatalog } from '../lib/1-read/catalog/load.ts'
import { isPlaceholderUrl } from '../lib/1-read/catalog/url.ts'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { OwnerError, UsageError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary } from '../lib/0-base/cli/github.ts'
import { gatherInsights } from '../lib/4-ship/insights/gather.ts'
import { withInsights } from '../lib/4-ship/insights/html-report.ts'
import { MOST_A_DAY } from '../lib/4-ship/insights/indexing.ts'
import { summaryMarkdown, terminalText } from '../lib/4-ship/insights/text-report.ts'
import { escapeMarkdown } from '../lib/0-base/text/escape.ts'

const NOT_SET_UP =
  'Search Console is not set up, so nothing was asked. ' +
  "Set GOOGLE_SERVICE_ACCOUNT to a service account's JSON key: see docs/insights.md."
/** Google keeps 16 months, which must hold two periods. */
const MOST_DAYS = 240

await runCommand({
  name: 'insights',
  about: `Reads what Google Search Console says about this site: which entries are indexed, its errors, and clicks. Changes nothing there.
Exits with 1 only if Google could not be read.

  GOOGLE_SERVICE_ACCOUNT   A service account's JSON key. Without it, nothing is asked
  SEARCH_CONSOLE_PROPERTY  Default: the account's property that holds the site's URL
  SEARCH_CONSOLE_URL       The API's address, if not Google's own`,
  flags: {
    json: { help: 'Print everything as JSON' },
    html: { value: 'FILE', help: 'Also add it to this report of seo-audit, or write a new page' },
    days: { value: 'N', help: 'The length of each period. Default: 28' },
    limit: { value: 'N', help: `How many of the newest entries to inspect, at most ${MOST_A_DAY}. Default: 500` },
  },
  async run({ json, html, ...flags }) {
    const days = wholeNumber('days', flags.days, 28, 1)
    const limit = wholeNumber('limit', flags.limit, 500)
    if (days > MOST_DAYS) throw new UsageError(`--days takes at most ${MOST_DAYS}, since Google keeps 16 months.`)
    if (limit > MOST_A_DAY)
      throw new UsageError(`--limit takes at most ${MOST_A_DAY}, which is Google's quota for a day.`)
    const { env } = process
    if (!optional(env, 'GOOGLE_SERVICE_ACCOUNT')) {
      console.log(json ? JSON.stringify({ notes: [NOT_SET_UP], failures: [] }) : NOT_SET_UP)
      return 0
    }
    const catalog = await loadValidCatalog(process.cwd())
    if (isPlaceholderUrl(catalog.site.url))
      throw new OwnerError(`${catalog.site.url} is the placeholder. Set url in site.config.ts to your own address.`)

    const insights = await gatherInsights(catalog, { days, limit, env, clock: { now: () => new Date(), sleep } }).catch(
      error => {
        if (error instanceof OwnerError) addJobSummary(`## Search Console\n\n${escapeMarkdown(error.message)}`)
        throw error
      },
    )
    console.log(json ? JSON.stringify(insights, null, 2) : terminalText(insights))
    addJobSummary(summaryMarkdown(insights))
    if (html) writeReport(html, withInsights(insights, existsSync(html) ? readFileSync(html, 'utf8') : undefined, html))
    return insights.failures.length ? 1 : 0
  },
})
