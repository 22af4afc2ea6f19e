import robotsParser from 'robots-parser'
import { decodeMarkup } from '../read/decode.ts'
import type { SiteSource } from './source.ts'

/** Google reads no further. */
const LARGEST = 500 * 1024

export interface Robots {
  file: string
  text: string
  /** Set when the server fails on it, which stops Google's crawl. */
  failure?: string
  /** The line that keeps one of the site's URLs from Google, if any does. */
  blockingLine: (url: string, crawler?: 'Googlebot-Image') => number | undefined
}

/** Nothing for a site that has none. Only the one at a host's root counts, so neither does a folder's under a sub-path. */
export async function readRobots(source: SiteSource): Promise<Robots | undefined> {
  const url = new URL('/robots.txt', source.url).href
  const file = source.locate(url)
  if (file === undefined) return undefined
  const resource = await source.read(file, LARGEST)
  if (!resource.found) {
    if (!/^answers (?:5|429)/.test(resource.reason)) return undefined
    return { file, text: '', failure: resource.reason, blockingLine: () => undefined }
  }
  const text = decodeMarkup(resource.bytes)
  const rules = robotsParser(url, text)
  const hasRules = /disallow\s*:[ \t]*[^\s#]/i.test(text)
  const hasImageGroup = /^\s*user-agent\s*:\s*googlebot-image/im.test(text)
  return {
    file,
    text,
    blockingLine(address, crawler) {
      if (!hasRules) return undefined
      const { pathname, search } = new URL(address)
      const own = new URL(url).origin + pathname + search
      const agent = crawler && hasImageGroup ? crawler : 'Googlebot'
      return rules.isAllowed(own, agent) === false ? rules.getMatchingLineNumber(own, agent) : undefined
    },
  }
}

export function sitemapsIn(robots: string): string[] {
  return [...robots.matchAll(/^[ \t]*sitemap[ \t]*:[ \t]*(\S+)/gim)].map(([, url]) => url!)
}
