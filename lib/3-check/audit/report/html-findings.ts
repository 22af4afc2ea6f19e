/** The HTML report's overview, filters and lists of findings. The filters are CSS alone, so the report needs no script. */
import { counted, type Finding, RULES, SEVERITIES } from '../findings.ts'
import { countFiles, examplesOf, firstJobs, type Group, placeText, sharedFix } from './groups.ts'
import { html, type Markup } from './markup.ts'

const SHOWN_AT_ONCE = 3

/** A page's file to the id of its section. */
type Anchors = Map<string, string>

/** The words that the filters look for on an element. */
export function marksOf(findings: Finding[]): string {
  return [...new Set(findings.flatMap(({ severity, rule }) => [severity, rule]))].join(' ')
}

function choicesOf(findings: Finding[]): { Severity: string[]; Rule: string[] } {
  const marks = marksOf(findings).split(' ')
  return {
    Severity: SEVERITIES.filter(name => marks.includes(name)),
    Rule: Object.keys(RULES)
      .filter(name => marks.includes(name))
      .sort(),
  }
}

export function filterStyle(findings: Finding[]): string {
  return Object.values(choicesOf(findings))
    .flat()
    .map(
      name =>
        `main:has(> .filters [value="${name}"]:checked) [data-marks]:not([data-marks~="${name}"]) { display: none }\n`,
    )
    .join('')
}

export function filters(findings: Finding[]): Markup | false {
  const menus = Object.entries(choicesOf(findings)).map(
    ([label, names]) =>
      html`<label>${label} <select><option value="">All</option>${names.map(name => html`<option value="${name}">${name}</option>`)}</select></label>`,
  )
  return findings.length > 0 && html`<div class="filters">${menus}</div>\n`
}

export function overview(groups: Group[]): Markup {
  const jobs = firstJobs(groups).map(
    ({ message, where, fix }) => html`<li>${message} <b>${fix}</b><br><small>${where}</small></li>`,
  )
  const rows = groups.map(
    ({ rule, severity, findings }) => html`<tr><td><a href="#rule-${severity}-${rule}">${rule}</a></td>
<td class="${severity}">${severity}</td><td>${String(findings.length)}</td><td>${countFiles(findings)}</td></tr>`,
  )
  const table = html`<table class="figures counts"><tr><th>Rule</th><th>Severity</th><th>Findings</th><th>In</th></tr>${rows}</table>`
  return html`${jobs.length > 0 && html`<h2>Do first</h2><ol>${jobs}</ol>`}${rows.length > 0 && html`<h2>By rule</h2>${table}`}`
}

function placeList(places: Finding[], anchors: Anchors): Markup {
  const [first, ...others] = places.map(place => {
    const anchor = anchors.get(place.file)
    return anchor ? html`<a href="#${anchor}">${placeText(place)}</a>` : html`${placeText(place)}`
  })
  const rest = html`<details><summary>and ${counted(others.length, 'more place')}</summary><ul>${others.map(place => html`<li>${place}</li>`)}</ul></details>`
  return html`<div class="places">${first}${others.length > 0 && rest}</div>`
}

function faultBox(fault: Finding[], anchors: Anchors): Markup {
  const fix = sharedFix(fault)
  const fixLine = (text: string): Markup => html`<p><b>Fix:</b> ${text}</p>`
  const items = examplesOf(fault).map(
    same => html`<li>${same[0]!.message}${placeList(same, anchors)}${!fix && fixLine(same[0]!.fix)}</li>`,
  )
  const rest = items.slice(SHOWN_AT_ONCE)
  const more =
    rest.length > 0 && html`<details><summary>${String(rest.length)} more like this</summary><ul>${rest}</ul></details>`
  return html`<div class="fault"><ul>${items.slice(0, SHOWN_AT_ONCE)}</ul>${more}${fix && fixLine(fix)}</div>`
}

/** A browser opens a `<details>` to reach what a link points at, so each id is inside. */
export function sections(groups: Group[], anchors: Anchors, idPrefix: string): Markup[] {
  return groups.map(
    ({ rule, severity, findings, faults }) => html`<details data-marks="${marksOf(findings)}">
<summary><b class="${severity}">${severity}</b> <b>${rule}</b> <small>${RULES[rule]}: ${counted(findings.length, 'finding')} in ${countFiles(findings)}</small></summary>
<div id="${idPrefix}-${severity}-${rule}">${faults.map(fault => faultBox(fault, anchors))}</div></details>\n`,
  )
}
