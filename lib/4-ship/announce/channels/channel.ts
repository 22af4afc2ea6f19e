import type { ChannelName, Entry, Site } from '../../../1-read/catalog/types.ts'
import type { Card } from './http/card.ts'
import type { Clock } from '../context.ts'
import type { Payload } from '../pending/payload.ts'
import type { UnconfirmedAttempt } from '../../../1-read/ledger/posts.ts'

/** An entry, with what some channels need besides the payload. */
export interface Post {
  entry: Payload
  lang: string
  /** The original's URL, where the page is a copy. */
  canonical?: string
  published?: string
  /** The words of its link card, where its page has others than the entry. */
  card?: { title: string; description: string }
}

/** One try at one post. */
export interface Attempt {
  /** The same for every try of this post. */
  key: string
  /** The owner asked for a second post, with `--force`. */
  forced?: boolean
  /** The URL of the first one. */
  replaces?: string
  /** Set when an earlier try may have posted. */
  unconfirmedAttempt?: UnconfirmedAttempt
  /**
   * Saves the intent. Call it just before the request that posts, with the upload or draft that a later try must use
   * too.
   */
  begin: (upload?: string) => void
  card: () => Promise<Card | undefined>
  /** The live Markdown twin, of the same version as the post's title. */
  twin: () => Promise<string>
  /** Of a picture in that text. Undefined for one that is not there. */
  widthOf: (url: string) => Promise<number | undefined>
}

export interface Posted {
  url?: string
  /** Not everyone may open it. */
  private?: true
  /** The network had it already. */
  already?: boolean
  /** What a webhook says of the channels behind it. */
  parts?: Record<string, string>
}

/** How far the standard.site records were brought up to date. */
export interface SyncResult {
  changed: number
  left: number
  /** Why the first of those that are left must wait. */
  waitsFor?: string
  problems: string[]
  publishedAs?: string
}

/** Undefined once the live site has this version of the entry. */
export type WhyNotLive = (entry: Entry) => Promise<string | undefined>

/** A channel with its credentials. `post` and `check` throw a `ChannelFailure`. */
export interface Account {
  post: (post: Post, attempt: Attempt) => Promise<Posted>
  /** For `doctor`: posts nothing, and says whose account this is. */
  check: () => Promise<string>
  /** The text, where it depends on a server's answer. Sends no credential. */
  preview?: (post: Post) => Promise<string>
  syncRecords?: (whyNotLive: WhyNotLive) => Promise<SyncResult>
}

export interface Surroundings {
  env: NodeJS.ProcessEnv
  clock: Clock
  timeoutMs: number
  log: (line: string) => void
  /** Undefined in `doctor`, where the settings cannot be read. */
  site?: Site
  /** The published entries. */
  entries?: Entry[]
  /** The URL under which this repository last wrote its standard.site publication. */
  publishedAs?: string
}

export interface Channel {
  name: ChannelName
  label: string
  /** Every variable that it reads. */
  variables: string[]
  /** A credential that ends by itself. */
  token?: { variable: string; lastsDays: number }
  /** Half of a pair of variables counts, so that the missing half is named. */
  isOn: (env: NodeJS.ProcessEnv) => boolean
  /** Default: every entry. */
  takes?: (post: Post) => boolean
  text: (post: Post) => string
  /** How much of the network's limit that text takes, as the network counts. */
  length?: (post: Post) => { used: number; limit: number }
  /** For a channel that gets an article whole: the text with that twin. */
  wholeText?: (post: Post, twin: string) => Promise<string>
  /** All that the network compares to tell a repeat. Default: the text. */
  request?: (post: Post) => string
  /** The network's own key for a post. `seed` names the entry, and the round of a forced post. Default: the seed. */
  keyFor?: (post: Post, seed: string) => string
  /** Whether another try is safe after one that may have posted. */
  canRepeat: (earlier: { ageMs: number; isSame: boolean }) => boolean
  /** Throws an `OwnerError` when a variable is missing or wrong. Makes no request. */
  open: (surroundings: Surroundings) => Account
}
