/** What `insights --json` prints. */

export interface OfEntry {
  key: string
  url: string
}

export interface Indexing {
  /** The entries that are meant for search, and how many of them Google was asked about. */
  entries: number
  inspected: number
  indexed: number
  notIndexed: (OfEntry & { reason: string; lastCrawled?: string })[]
  otherCanonical: (OfEntry & { googleCanonical: string })[]
  richResultIssues: (OfEntry & { type: string; severity: 'error' | 'warning'; message: string })[]
}

export interface SitemapState {
  url: string
  errors: number
  warnings: number
  isPending: boolean
  lastRead?: string
}

export interface Figures {
  clicks: number
  impressions: number
  /** The average. None without an impression. */
  position?: number
}

export interface Comparison extends Figures {
  before: Figures
}

/** Both days are included, and are Pacific dates. */
export interface Period {
  start: string
  end: string
}

export interface Traffic {
  period: Period
  periodBefore: Period
  total: Comparison
  /** Every day of both periods. */
  days: { date: string; clicks: number }[]
  /** Most clicks first. */
  pages: (Comparison & { url: string; key?: string })[]
  queries: (Comparison & { query: string })[]
}

export interface Insights {
  property: string
  indexing: Indexing
  /** Each is left out if Google refused it. */
  sitemaps?: SitemapState[]
  traffic?: Traffic
  /** Why a part is incomplete, though nothing is wrong. */
  notes: string[]
  failures: string[]
}
