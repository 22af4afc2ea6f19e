export const MEGABYTE = 1024 * 1024

export interface Resource {
  found: true
  bytes: Uint8Array
  /** Whether it is longer than was asked for. */
  truncated: boolean
  charset?: string
  /** Set by a server for a file that it says is not HTML. */
  isOtherType?: boolean
  noindex?: boolean
  /** Where a server sent the request. A redirect to another origin is not followed, and has no bytes. */
  redirectedTo?: string
  /** robots.txt closes it to the audit, so it was not asked for and is taken to exist. */
  isClosed?: boolean
}

export function isOutOfReach({ redirectedTo, bytes, isClosed }: Resource): boolean {
  return !!isClosed || (!!redirectedTo && !bytes.length)
}

export interface Absence {
  found: false
  /** Completes "It …": "does not exist". */
  reason: string
  /** The server refused or failed, so the file may well exist. */
  unsure?: boolean
}

/** What a server is asked within. A folder has no use for these. */
export interface Limits {
  allows?: (url: string) => boolean
  /** Leaves the bytes of any other type unread. */
  onlyHtml?: boolean
}

/** A site's files, in a folder or on a server. A file's name is its path in the folder, or its URL on the server. */
export interface SiteSource {
  /** The site's public URL, with its sub-path, ending in a slash. */
  url: string
  /** No server is there to run a script. */
  isFolder?: boolean
  /** The file that would answer a URL, whether or not it exists. Nothing for a URL outside the site. */
  locate: (url: string) => string | undefined
  publicUrl: (file: string) => string
  /** Reads at most `maxBytes`. With 0, only learns whether the file exists. */
  read: (file: string, maxBytes: number, limits?: Limits) => Promise<Resource | Absence>
}

/** The audit's name, to servers and in robots.txt. */
export const CRAWLER = 'pushpost-seo-audit'

/** How many files are read, or requests are open, at once. */
export const CONCURRENCY = 4
