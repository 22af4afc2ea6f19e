import robotsParser from 'robots-parser'
import { decodeMarkup } from '../read/decode.ts'
import { CRAWLER, type SiteSource } from './source.ts'

/** Google reads no further. */
const LARGEST = 500 * 1024

export interface Robots {
  file: string
  text: string
  /** Set when the server fails on it, which stops Google's crawl. */
  failure?: string
  /** The line that keeps one of the site's URLs from Google, if any does. */
  blockingLine: (url: string, crawler?: 'Googlebot-Image') => number | undefined
  /** Whether the audit itself may ask for one of the site's URLs. */
  allows: (url: string) => boolean
}

/**
 * Nothing for a site that has none. Only the one at a host's root counts, so neither does a folder's under a sub-path.
 */
export async function readRobots(source: SiteSource): Promise<Robots | undefined> {
  const url = new URL('/robots.txt', source.url).href
  const file = source.locate(url)
  if (file === undefined) return undefined
  const resource = await source.read(file, LARGEST)
  if (!resource.found) {
    if (!/^answers (?:5|429)/.test(resource.reason)) return undefined
    return { file, text: '', failure: resource.reason, blockingLine: () => undefined, allows: () => true }
  }
  const text = decodeMarkup(resource.bytes)
  const rules = robotsParser(url, text)
  const hasRules = /disallow\s*:[ \t]*[^\s#]/i.test(text)
  const hasImageGroup = /^\s*user-agent\s*:\s*googlebot-image/im.test(text)
  const atOrigin = (address: string): string => {
    const { pathname, search } = new URL(address)
    return new URL(url).origin + pathname + search
  }
  return {
    file,
    text,
    allows: address => !hasRules || rules.isAllowed(atOrigin(address), CRAWLER) !== false,
    blockingLine(address, crawler) {
      if (!hasRules) return undefined
      const own = atOrigin(address)
      const agent = crawler && hasImageGroup ? crawler : 'Googlebot'
      return rules.isAllowed(own, agent) === false ? rules.getMatchingLineNumber(own, agent) : undefined
    },
  }
}

export function sitemapsIn(robots: string): string[] {
  return [...robots.matchAll(/^[ \t]*sitemap[ \t]*:[ \t]*(\S+)/gim)].map(([, url]) => url!)
}
