import { html, htmlPage, type Markup } from '../../3-check/audit/report/markup.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { linesOf, moreLine, type Table, tablesOf } from './sections.ts'
import type { Insights, Traffic } from './types.ts'

const EARLIER_SECTION = /<section id="search-console">.*?<\/section>\n/s
/** The audit lists its pages last, and that list is long. */
const PLACE_IN_REPORT = /<h2>Pages<\/h2>|<\/main>/

/** The two periods lie over each other, day for day. */
function chart({ days, period, periodBefore }: Traffic): Markup | undefined {
  const most = Math.max(...days.map(({ clicks }) => clicks))
  const length = days.length / 2
  if (!most || length < 2) return undefined
  const points = (from: number): string =>
    days
      .slice(from, from + length)
      .map(({ clicks }, index) => `${index},${(98 - (96 * clicks) / most).toFixed(1)}`)
      .join(' ')
  const caption = `Clicks a day, from 0 to ${most}. Solid: ${period.start} to ${period.end}. Dashed: ${periodBefore.start} to ${periodBefore.end}.`
  return html`<figure><svg class="chart" role="img" aria-label="A chart of clicks a day" viewBox="0 0 ${String(length - 1)} 100" preserveAspectRatio="none">
<polyline class="before" points="${points(0)}"/><polyline points="${points(length)}"/></svg><figcaption class="muted">${caption}</figcaption></figure>`
}

function tableOf(table: Table): Markup {
  const { title, heads, rows, isFigures } = table
  return html`<h3>${title}</h3><table${isFigures && html` class="figures"`}><tr>${heads.map(head => html`<th>${head}</th>`)}</tr>
${rows.map(row => html`<tr>${row.map(cell => html`<td>${cell}</td>`)}</tr>\n`)}</table>${moreLine(table).map(line => html`<p class="muted">${line}</p>`)}`
}

/** Adds a section to one of our reports, in place of an earlier one. Without a report, it makes a page of its own. */
export function withInsights(insights: Insights, report: string | undefined, path: string): string {
  const section = html`<section id="search-console"><h2>Search Console</h2>
${linesOf(insights).map(line => html`<p>${line}</p>`)}${insights.traffic && chart(insights.traffic)}
${tablesOf(insights).map(tableOf)}</section>\n`
  if (!report) return htmlPage('Search insights', html`<h1>Search insights</h1>\n${section}`)
  if (!/<h1>(?:SEO audit|Search insights)<\/h1>/.test(report)) {
    throw new OwnerError(`${path} is not a report of seo-audit, so it was left as it is. Give --html another file.`)
  }
  return report.replace(EARLIER_SECTION, '').replace(PLACE_IN_REPORT, place => section.markup + place)
}
