import { gunzipSync } from 'node:zlib'
import { Parser } from 'htmlparser2'
import { isWebUrl, parseUrl, UNKNOWN_SITE } from '../address.ts'
import { error, type Finding, type Place, quote, warning, withCause } from '../findings.ts'
import { decodeMarkup } from '../read/decode.ts'
import type { Located } from '../read/addresses.ts'
import { type PlaceAt, placesIn } from '../read/lines.ts'
import { parseIsoDate, whyImpossible } from '../rules/dates.ts'
import { sitemapsIn } from './robots.ts'
import { isOutOfReach, MEGABYTE, type SiteSource } from './source.ts'

// Both limits are those of https://www.sitemaps.org/protocol.html
const LARGEST = 50 * MEGABYTE
const MOST_URLS = 50_000
/** Ends the walk on a server that makes up sitemaps without end. */
const MOST_SITEMAPS = 2000
const USUAL_NAMES = ['sitemap.xml', 'sitemap_index.xml', 'sitemap-index.xml']

export interface Translation {
  hreflang: string
  url: string
}

export interface Sitemap {
  /** The sitemaps that were read. None if the site has none. */
  files: string[]
  entries: { url: string; file: string; place: Place; translations: Translation[] }[]
  findings: Finding[]
}

interface ParsedSitemap {
  isSitemap: boolean
  isComplete: boolean
  pages: (Located & { translations?: Translation[] })[]
  sitemaps: Located[]
  dates: Located[]
}

export function parseSitemap(xml: string): ParsedSitemap {
  const parsed: ParsedSitemap = { isSitemap: false, isComplete: true, pages: [], sitemaps: [], dates: [] }
  const lists = new Map<string, ParsedSitemap['pages']>([
    ['url loc', parsed.pages],
    ['sitemap loc', parsed.sitemaps],
    ['url lastmod', parsed.dates],
  ])
  const open: string[] = []
  let text = ''
  let translations: Translation[] = []
  const parser = new Parser(
    {
      onopentag(name, { hreflang, href }) {
        text = ''
        if (open.length === 1) translations = []
        if (hreflang !== undefined && href) translations.push({ hreflang, url: href.trim() })
        if (open.push(name.replace(/^.*:/, '')) === 1) parsed.isSitemap = ['urlset', 'sitemapindex'].includes(open[0]!)
      },
      ontext: piece => (text += piece),
      onclosetag(_, isImplied) {
        if (open.length === 3 && !isImplied)
          lists.get(`${open[1]} ${open[2]}`)?.push({ text: text.trim(), offset: parser.startIndex, translations })
        if (open.length === 1 && isImplied && !/\/>\s*$/.test(xml)) parsed.isComplete = false
        open.pop()
      },
    },
    { xmlMode: true },
  )
  parser.end(xml)
  return parsed
}

async function readXml(source: SiteSource, file: string): Promise<{ xml: string } | { reason: string }> {
  const resource = await source.read(file, LARGEST)
  if (!resource.found) return resource
  if (resource.truncated) return { reason: 'is larger than 50 MB' }
  const { bytes, charset } = resource
  try {
    return {
      xml: decodeMarkup(
        bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: LARGEST }) : bytes,
        charset,
      ),
    }
  } catch {
    return { reason: 'is a damaged gzip file, or unpacks to more than 50 MB' }
  }
}

/** Under the first of `roots` that has any: the sitemaps that robots.txt names, or else the first with a usual name. */
export async function findSitemaps(source: SiteSource, roots: string[]): Promise<string[]> {
  for (const root of roots) {
    const robots = await source.read(source.locate(`${root}robots.txt`)!, MEGABYTE)
    const urls = robots.found ? sitemapsIn(decodeMarkup(robots.bytes)) : []
    const named = urls.flatMap(url => source.locate(url.startsWith('/') ? new URL(root).origin + url : url) ?? [])
    if (named.length) return named
    for (const name of USUAL_NAMES) {
      const file = source.locate(root + name)!
      const start = await source.read(file, 1024)
      // Some servers answer every URL with their home page.
      if (start.found && !isOutOfReach(start) && !/<html|<!doctype html/i.test(decodeMarkup(start.bytes))) return [file]
    }
  }
  return []
}

function* checkDates(dates: Located[], placeAt: PlaceAt, now: Date): Generator<Finding> {
  for (const { text, offset } of dates) {
    const reason = parseIsoDate(text) ? whyImpossible(text, now) : 'is not an ISO 8601 date'
    if (reason) {
      yield withCause(
        `lastmod ${reason}`,
        warning(
          'sitemap',
          placeAt(offset),
          `lastmod ${quote(text)} ${reason}.`,
          'Write the real date, like 2026-03-20.',
        ),
      )
    }
  }
}

function foreignUrl(url: string, place: Place, source: SiteSource): Finding {
  const message = `The sitemap lists ${quote(url)}, which is not a URL of this site, so it was not followed.`
  const fix = `List only whole URLs ${source.url === UNKNOWN_SITE ? 'of this site.' : `under ${source.url}`}`
  return withCause(`foreign ${parseUrl(url)?.origin}`, error('sitemap', place, message, fix))
}

/** Reads these sitemaps and the ones that they list. */
export async function readSitemap(source: SiteSource, files: string[], now = new Date()): Promise<Sitemap> {
  const sitemap: Sitemap = { files: [], entries: [], findings: [] }
  const queue = new Set(files)
  for (const file of queue) {
    if (sitemap.files.push(file) > MOST_SITEMAPS) {
      sitemap.findings.push(
        warning(
          'sitemap',
          { file },
          `Only the first ${MOST_SITEMAPS} sitemaps were read.`,
          'Audit the built folder instead.',
        ),
      )
      break
    }
    const read = await readXml(source, file)
    const parsed = parseSitemap('xml' in read ? read.xml : '')
    if ('reason' in read || !parsed.isSitemap || !parsed.isComplete) {
      const reason =
        'reason' in read
          ? read.reason
          : parsed.isSitemap
            ? 'ends too early'
            : 'is not XML with a urlset or sitemapindex'
      sitemap.findings.push(
        error('sitemap', { file }, `The sitemap ${reason}.`, 'Generate it again, or correct the link to it.'),
      )
    }
    if ('reason' in read) continue
    const placeAt = placesIn(file, read.xml)
    const locate = ({ text, offset }: Located): string | undefined => {
      const target = isWebUrl(text) ? source.locate(text) : undefined
      if (target === undefined) sitemap.findings.push(foreignUrl(text, placeAt(offset), source))
      return target
    }
    if (parsed.pages.length > MOST_URLS) {
      sitemap.findings.push(
        error(
          'sitemap',
          { file },
          `The sitemap has more than ${MOST_URLS} URLs.`,
          'Split it, and list the parts in a sitemap index.',
        ),
      )
    }
    for (const finding of checkDates(parsed.dates, placeAt, now)) sitemap.findings.push(finding)
    parsed.sitemaps.flatMap(part => locate(part) ?? []).forEach(part => queue.add(part))
    for (const page of parsed.pages) {
      const target = locate(page)
      if (target !== undefined)
        sitemap.entries.push({
          url: page.text,
          file: target,
          place: placeAt(page.offset),
          translations: page.translations ?? [],
        })
    }
  }
  return sitemap
}
