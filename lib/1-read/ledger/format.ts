import { z } from 'zod'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { mergePosts, type Posts, postToStore, statusOf, storedPost } from './posts.ts'
import { lengthen, type LinkStarts, shorten } from './short-form.ts'
import type { Traits } from './traits.ts'

const VERSION = 3
/** How many of the latest records keep their posts whole. Other runs may still be at work on those. */
const WHOLE_RECORDS = 200

const version1 = z.looseObject({
  /**
   * `baseline`: it was there before the first run. `marked`: the owner passed `--mark-known`. `open`: a channel still
   * lacks it.
   */
  status: z.enum(['sent', 'baseline', 'marked', 'open']),
  at: z.string(),
  keys: z.array(z.string()).default([]),
  title: z.string().optional(),
  files: z.array(z.string()).optional(),
  sharedFiles: z.array(z.string()).optional(),
})
const version2 = version1.extend({ posts: z.record(z.string(), storedPost).optional() })
const version3 = version1.extend({
  posts: z.record(z.string(), z.union([z.string(), storedPost])).optional(),
  addresses: z.array(z.string()).optional(),
  published: z.string().optional(),
  feedId: z.string().optional(),
  fromFeed: z.enum(['whole', 'summary']).optional(),
  digest: z.string().optional(),
  sample: z.string().optional(),
})

/** A name that a later version uses was free for an owner's note, which gets another: `posts` becomes `postsNote`. */
function upgraded(version: typeof version1 | typeof version2): z.ZodType<z.infer<typeof version3>> {
  const newNames = Object.keys(version3.shape).filter(name => !(name in version.shape))
  return version.transform(record => {
    const fields = Object.entries(record).map(([name, value]) => [
      newNames.includes(name) ? `${name}Note` : name,
      value,
    ])
    return Object.fromEntries(fields)
  })
}

const ledgerFile = z.discriminatedUnion('version', [
  z.object({ version: z.literal(1), entries: z.record(z.string(), upgraded(version1)) }),
  z.object({ version: z.literal(2), entries: z.record(z.string(), upgraded(version2)) }),
  z.object({
    version: z.literal(3),
    linkStarts: z.record(z.string(), z.string()).optional(),
    entries: z.record(z.string(), version3),
  }),
])

export type LedgerRecord = Traits & Pick<z.infer<typeof version1>, 'status' | 'at'> & { posts?: Posts }

/** Records by lasting id. */
export type Ledger = Map<string, LedgerRecord>

/** `place` names the file for the owner. */
export function corruptLedger(place: string, reason: string): OwnerError {
  return new OwnerError(
    `The ledger (${place}) is corrupt: ${reason}\n` +
      'Revert the commit that broke it. Or delete the branch: the next run then records a new baseline.',
  )
}

function recordFrom({ posts, ...record }: z.infer<typeof version3>, starts: LinkStarts): LedgerRecord {
  if (!posts) return record
  const whole = Object.entries(posts).map(([channel, post]) => [
    channel,
    typeof post === 'string' ? lengthen(post, starts[channel], record.at) : post,
  ])
  return { ...record, posts: Object.fromEntries(whole) }
}

export function parseLedger(text: string, place: string): Ledger {
  let json: { version?: unknown } | null
  try {
    json = JSON.parse(text)
  } catch (error) {
    throw corruptLedger(place, messageOf(error))
  }
  if (typeof json?.version === 'number' && json.version > VERSION) {
    throw new OwnerError(
      `The ledger (${place}) has version ${json.version}, and this Pushpost reads version ${VERSION}. Update Pushpost.`,
    )
  }
  const { data, error } = ledgerFile.safeParse(json)
  if (error) throw corruptLedger(place, [...error.issues[0]!.path, error.issues[0]!.message].join(' › '))
  const starts = (data.version === VERSION && data.linkStarts) || {}
  return new Map(Object.entries(data.entries).map(([id, record]) => [id, recordFrom(record, starts)]))
}

/** With `starts`, the posts that went out take the short form. */
function formatRecord(record: LedgerRecord, starts: LinkStarts | undefined): string {
  const { status, at, title, published, keys, addresses, files, sharedFiles, ...rest } = record
  const { feedId, fromFeed, digest, sample, posts, ...notes } = rest
  const stored = Object.entries(posts ?? {}).map(([channel, post]) => [
    channel,
    (starts && shorten(post, channel, starts)) ?? postToStore(post),
  ])
  const traits = { title, published, keys, addresses, files, sharedFiles, feedId, fromFeed, digest, sample }
  return JSON.stringify({ status, at, ...traits, posts: posts && Object.fromEntries(stored), ...notes })
}

/** One record a line, sorted, so that a commit's diff reads as a list of what happened. */
export function formatLedger(ledger: Ledger): string {
  const times = [...ledger.values()].map(({ at }) => at).sort()
  const wholeSince = times.at(-WHOLE_RECORDS) ?? ''
  const starts: LinkStarts = {}
  const lines = [...ledger.keys()].sort().map(id => {
    const record = ledger.get(id)!
    const isShort = record.status !== 'open' && record.at < wholeSince
    return `\n    ${JSON.stringify(id)}: ${formatRecord(record, isShort ? starts : undefined)}`
  })
  const startsLine = Object.keys(starts).length ? `\n  "linkStarts": ${JSON.stringify(starts)},` : ''
  return `{\n  "version": ${VERSION},${startsLine}\n  "entries": {${lines.join(',')}\n  }\n}\n`
}

function mergeRecords(stored: LedgerRecord, unpushed: LedgerRecord): LedgerRecord {
  const later = unpushed.at > stored.at ? unpushed : stored
  if (!stored.posts && !unpushed.posts) return later
  const posts = mergePosts(stored.posts ?? {}, unpushed.posts ?? {})
  return { ...later, status: statusOf(posts), posts }
}

/** Every record of both. Where both have one, the later, with every outcome that either knows. */
export function mergeLedgers(stored: Ledger, unpushed: Ledger): Ledger {
  const merged = new Map(stored)
  for (const [id, record] of unpushed) merged.set(id, stored.has(id) ? mergeRecords(stored.get(id)!, record) : record)
  return merged
}
