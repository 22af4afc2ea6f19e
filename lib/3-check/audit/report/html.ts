import { decodePercent, parseUrl } from '../address.ts'
import { counted, type Finding, placesOf, type Report, RULES } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { countFiles, type Group, groupFindings, placesText, summaryLines, tally } from './groups.ts'
import { html, htmlPage, type Markup } from './markup.ts'
import type { Preview } from './preview.ts'

const SHOWN_AT_ONCE = 3

function groupSection({ rule, severity, findings, faults }: Group, anchors: Map<string, string>): Markup {
  const item = (finding: Finding): Markup => {
    const anchor = anchors.get(finding.file)
    const where = placesText([finding])
    return html`<li>${finding.message}<br><small>${anchor ? html`<a href="#${anchor}">${where}</a>` : where}</small></li>`
  }
  const fault = (same: Finding[]): Markup => {
    const shown = same.slice(0, SHOWN_AT_ONCE).map(item)
    const rest = same.slice(SHOWN_AT_ONCE).map(item)
    const more = rest.length > 0 && html`<details><summary>${String(rest.length)} more</summary><ul>${rest}</ul></details>`
    return html`<div class="fault"><ul>${shown}</ul>${more}<p><b>Fix:</b> ${same[0]!.fix}</p></div>`
  }
  return html`<details${severity !== 'info' && html` open`}><summary><b class="${severity}">${severity}</b> <b>${rule}</b>
<small>${RULES[rule]}: ${counted(findings.length, 'finding')} in ${countFiles(findings)}</small></summary>${faults.map(fault)}</details>\n`
}

function previews({ url = '', title, description, cardTitle, cardDescription, cardUrl, thumbnail }: NonNullable<Preview['looks']>): Markup {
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

function findingItem({ severity, rule, message, line }: Finding): Markup {
  return html`<li><b class="${severity}">${severity}</b> ${message} <small>${rule}${!!line && `, line ${line}`}</small></li>`
}

function pageSection({ file, looks, graph }: Preview, anchor: string, findings: Finding[], richResults: string[], open: boolean): Markup {
  const status = html`<small class="${findings[0]?.severity ?? 'muted'}">${findings.length ? tally(findings) : 'no findings'}</small>`
  // The anchor is inside, since a browser opens a <details> to reach what a link points at.
  const eligible = html`<p id="${anchor}">Eligible for rich results: ${richResults.join(', ') || 'none'}.</p>`
  const shown = looks && previews(looks)
  const list = findings.length > 0 && html`<h3>Findings</h3><ul>${findings.map(findingItem)}</ul>`
  return html`<details${open && html` open`}><summary><b>${file}</b> ${status}</summary>
${eligible}${shown}${list}<h3>Graph</h3><pre>${graph || 'No structured data was read.'}</pre></details>\n`
}

export function htmlReport(report: Report, unsorted: Preview[]): string {
  const pages = unsorted.toSorted((a, b) => a.file < b.file ? -1 : 1)
  const anchors = new Map(pages.map(({ file }, index) => [file, `page-${index + 1}`]))
  const byFile = groupBy(report.findings.flatMap(finding => placesOf(finding).map(place => ({ ...finding, ...place }))), ({ file }) => file)
  const groups = groupFindings(report.findings)
  return htmlPage(`SEO audit: ${tally(report.findings)}`, html`<h1>SEO audit</h1>
${summaryLines(report).reverse().map(line => html`<p>${line}</p>`)}
<h2>Findings</h2>
${groups.length ? groups.map(group => groupSection(group, anchors)) : html`<p>None.</p>`}
<h2>Pages</h2>
${pages.map(page => pageSection(page, anchors.get(page.file)!, byFile.get(page.file) ?? [], report.richResults[page.file] ?? [], pages.length === 1))}`)
}
