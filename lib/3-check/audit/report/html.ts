import { decodePercent, parseUrl } from '../address.ts'
import { type Finding, placesOf, type Report } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { byImportance } from '../results.ts'
import { groupFindings, newsLines, summaryLines, tally } from './groups.ts'
import { filters, filterStyle, marksOf, overview, sections } from './html-findings.ts'
import { html, htmlPage, type Markup } from './markup.ts'
import type { Preview } from './preview.ts'

function previews({
  url = '',
  title,
  description,
  cardTitle,
  cardDescription,
  cardUrl,
  thumbnail,
}: NonNullable<Preview['looks']>): Markup {
  const address = parseUrl(url)
  const trail = address ? [address.host, ...decodePercent(address.pathname).split('/').filter(Boolean)].join(' › ') : ''
  const picture = thumbnail
    ? html`<img src="${thumbnail}" alt="The social card's image" loading="lazy">`
    : html`<p class="blank muted">${cardUrl ? `Not among the audited files: ${cardUrl}` : 'No og:image'}</p>`
  const resultTitle = html`<p class="line title">${title || 'No title'}</p>`
  const resultText = html`<p class="lines muted">${description ?? 'No description'}</p>`
  const cardText = html`<p class="lines"><b>${cardTitle}</b></p><p class="lines muted">${cardDescription}</p>`
  return html`<div class="previews">
<div><h3>Search result</h3><div class="result"><p class="line muted">${trail}</p>${resultTitle}${resultText}</div></div>
<div><h3>Social card</h3><div class="card">${picture}<div><p class="line muted">${address?.host}</p>${cardText}</div></div></div>
</div>`
}

function findingItem(same: Finding[]): Markup {
  const { severity, rule, message, line } = same[0]!
  const where = `${rule}${line ? `, line ${line}` : ''}${same.length > 1 ? `, ${same.length} times` : ''}`
  return html`<li data-marks="${marksOf(same)}"><b class="${severity}">${severity}</b> ${message} <small>${where}</small></li>`
}

function pageSection(
  { file, looks, graph }: Preview,
  anchor: string,
  findings: Finding[],
  richResults: string[],
  open: boolean,
): Markup {
  const merged = [...groupBy(findings, ({ message }) => message).values()]
  const status = html`<small class="${findings[0]?.severity ?? 'muted'}">${findings.length ? tally(merged.map(same => same[0]!)) : 'no findings'}</small>`
  // The anchor is inside, since a browser opens a <details> to reach what a link points at.
  const eligible = html`<p id="${anchor}">Eligible for rich results: ${richResults.join(', ') || 'none'}.</p>`
  const shown = looks && previews(looks)
  const list = findings.length > 0 && html`<h3>Findings</h3><ul>${merged.map(findingItem)}</ul>`
  return html`<details data-marks="${marksOf(findings)}"${open && html` open`}><summary><b>${file}</b> ${status}</summary>
${eligible}${shown}${list}<h3>Graph</h3><pre>${graph || 'No structured data was read.'}</pre></details>\n`
}

/** `known` are findings of the last report too, and follow the new ones. */
export function htmlReport(report: Report, unsorted: Preview[], known: Finding[] = []): string {
  const pages = unsorted.toSorted((a, b) => (a.file < b.file ? -1 : 1))
  const anchors = new Map(pages.map(({ file }, index) => [file, `page-${index + 1}`]))
  const all = [...report.findings, ...known]
  const byFile = groupBy(all.toSorted(byImportance).flatMap(placesOf), ({ file }) => file)
  const groups = groupFindings(report.findings)
  const pageSections = pages.map(page =>
    pageSection(
      page,
      anchors.get(page.file)!,
      byFile.get(page.file) ?? [],
      report.richResults[page.file] ?? [],
      pages.length === 1,
    ),
  )
  return htmlPage(
    `SEO audit: ${tally(report.findings)}`,
    html`<h1>SEO audit</h1>
${newsLines(report).map(line => html`<p><b>${line}</b></p>`)}${summaryLines(report)
      .reverse()
      .map(line => html`<p>${line}</p>`)}
${overview(groups)}
<h2>${report.baseline ? 'New findings' : 'Findings'}</h2>
${filters(all)}${groups.length ? sections(groups, anchors, 'rule') : html`<p>None.</p>`}
${known.length > 0 && html`<h2>Still there</h2>\n${sections(groupFindings(known), anchors, 'known')}`}
<h2>Pages</h2>
<details${pages.length === 1 && html` open`}><summary>Each page's search result, social card, findings and graph</summary>${pageSections}</details>`,
    filterStyle(all),
  )
}
