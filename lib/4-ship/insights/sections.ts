/** The report as words and tables, which the terminal, the job summary and the HTML page each lay out. */
import { decodePercent } from '../../3-check/audit/address.ts'
import { counted } from '../../3-check/audit/findings.ts'
import type { Comparison, Insights, SitemapState, Traffic } from './types.ts'

export interface Table {
  title: string
  heads: string[]
  rows: string[][]
  /** Every column but the first holds numbers. */
  isFigures?: boolean
  /** How many rows were left out. */
  more: number
}

const MOST_FAULTS = 50
const MOST_FIGURES = 10

function change(now: number, before: number): string {
  return now === before ? '0' : `${now > before ? '+' : '-'}${Math.abs(now - before)}`
}

function trafficLine({ period, total: { clicks, impressions, before } }: Traffic): string {
  if (!impressions && !before.impressions)
    return `No search showed the site from ${period.start} to ${period.end}, nor in the period before.`
  const clickFigure = `${counted(clicks, 'click')} (${change(clicks, before.clicks)})`
  const impressionFigure = `${counted(impressions, 'impression')} (${change(impressions, before.impressions)})`
  return `${clickFigure} and ${impressionFigure} from ${period.start} to ${period.end}, against the period before.`
}

function sitemapLine({ url, errors, warnings, isPending }: SitemapState): string {
  if (isPending && !errors) return `Google has not yet read the sitemap ${url}.`
  const hint = errors || warnings ? ' Search Console lists them under Sitemaps.' : ''
  return `The sitemap ${url} has ${counted(errors, 'error')} and ${counted(warnings, 'warning')}.${hint}`
}

export function linesOf({ indexing: { indexed, inspected }, sitemaps, traffic, notes, failures }: Insights): string[] {
  return [
    ...failures,
    ...(inspected ? [`Indexed: ${indexed} of the ${inspected} entries inspected.`] : []),
    ...notes,
    ...(traffic ? [trafficLine(traffic)] : []),
    ...(sitemaps?.length === 0
      ? ['No sitemap has been submitted. In Search Console, add sitemap.xml under Sitemaps.']
      : []),
    ...(sitemaps?.map(sitemapLine) ?? []),
  ]
}

function faults(title: string, heads: string[], rows: string[][]): Table {
  return { title, heads, rows: rows.slice(0, MOST_FAULTS), more: Math.max(0, rows.length - MOST_FAULTS) }
}

function figures<Row extends Comparison>(title: string, head: string, all: Row[], nameOf: (row: Row) => string): Table {
  const rows = all
    .slice(0, MOST_FIGURES)
    .map(row => [
      nameOf(row),
      String(row.clicks),
      change(row.clicks, row.before.clicks),
      row.position?.toFixed(1) ?? '',
    ])
  return { title, heads: [head, 'Clicks', 'Change', 'Position'], rows, isFigures: true, more: all.length - rows.length }
}

export function tablesOf({ indexing, traffic }: Insights): Table[] {
  const { pages = [], queries = [] } = traffic ?? {}
  const pageName = ({ key, url }: Traffic['pages'][number]): string => key ?? decodePercent(url)
  const loss = ({ clicks, before }: Comparison): number => before.clicks - clicks
  const fallen = pages
    .slice(MOST_FIGURES)
    .filter(page => loss(page) > 0)
    .sort((a, b) => loss(b) - loss(a))
  return [
    faults(
      'Not indexed',
      ['Entry', 'Why', 'Last crawled'],
      indexing.notIndexed.map(({ key, reason, lastCrawled }) => [key, reason, lastCrawled?.slice(0, 10) ?? 'never']),
    ),
    faults(
      'Google chose another canonical',
      ['Entry', 'Its choice'],
      indexing.otherCanonical.map(({ key, googleCanonical }) => [key, googleCanonical]),
    ),
    faults(
      'Rich results',
      ['Entry', 'Result', 'Issue'],
      indexing.richResultIssues.map(({ key, type, severity, message }) => [key, type, `${severity}: ${message}`]),
    ),
    figures('Clicks by page', 'Page', pages, pageName),
    figures('Other pages that lost clicks', 'Page', fallen, pageName),
    figures('Clicks by query', 'Query', queries, ({ query }) => query),
  ].filter(({ rows }) => rows.length)
}

export function moreLine({ more }: Table): string[] {
  return more ? [`… and ${more} more, which --json lists.`] : []
}
