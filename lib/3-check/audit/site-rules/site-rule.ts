import { decodePercent } from '../address.ts'
import type { Finding } from '../findings.ts'
import type { Robots } from '../site/robots.ts'
import type { Sitemap } from '../site/sitemap.ts'
import type { Absence, SiteSource } from '../site/source.ts'
import type { Summary } from '../site/summary.ts'
import type { Vocabulary } from '../vocabulary.ts'

/** A site whose pages have all been read. */
export interface ReadSite {
  source: SiteSource
  /** By file. */
  pages: Map<string, Summary>
  sitemap: Sitemap
  robots?: Robots
  vocabulary: Vocabulary
  /** What may be pages of a live site, but lay past the crawl's bounds or behind its robots.txt. */
  unread: Set<string>
  /** Calls `job` for each file, a few at a time, and shows progress. */
  forEachFile: <Result>(
    label: string,
    files: Iterable<string>,
    job: (file: string) => Promise<Result>,
  ) => Promise<Map<string, Result>>
  /** The files that pages or the sitemap link to, and that cannot be had. */
  absent: Map<string, Absence>
  /** File to where the server redirects it. */
  redirects: Map<string, string>
}

export type SiteRule = (site: ReadSite) => Iterable<Finding> | Promise<Finding[]>

export function isBlocked({ robots, source }: ReadSite, file: string): boolean {
  return robots?.blockingLine(source.publicUrl(file)) !== undefined
}

/** A URL of the site as its owner knows it: without the origin. */
export function shortUrl(url: string): string {
  return decodePercent(url.slice(new URL(url).origin.length))
}
