import { z } from 'zod'
import type { Entry } from '../catalog/types.ts'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { recognise, type Traits } from './identity.ts'
import { mergePosts, postToStore, statusOf, storedPost } from './posts.ts'

const VERSION = 2

const record = z.looseObject({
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
const withPosts = record.extend({ posts: z.record(z.string(), storedPost).optional() })

/** Version 2 adds `posts`. In version 1 that name was free for an owner's note, which gets another. */
const fromVersion1 = record.transform(({ posts, ...rest }) =>
  posts === undefined ? rest : { ...rest, postsNote: posts },
)

const ledgerFile = z.discriminatedUnion('version', [
  z.object({ version: z.literal(1), entries: z.record(z.string(), fromVersion1) }),
  z.object({ version: z.literal(2), entries: z.record(z.string(), withPosts) }),
])

export type LedgerRecord = Traits & Pick<z.infer<typeof withPosts>, 'status' | 'at' | 'posts'>

/** Records by lasting id. */
export type Ledger = Map<string, LedgerRecord>

/** `place` names the file for the owner. */
export function corruptLedger(place: string, reason: string): OwnerError {
  return new OwnerError(
    `The ledger (${place}) is corrupt: ${reason}\n` +
      'Revert the commit that broke it. Or delete the branch: the next run then records a new baseline.',
  )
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
  return new Map(Object.entries<LedgerRecord>(data.entries))
}

/**
 * One record a line, sorted, so that a commit's diff reads as a list of what happened. Without any `posts` it stays
 * version 1.
 */
export function formatLedger(ledger: Ledger): string {
  const lines = [...ledger.keys()].sort().map(id => {
    const { status, at, keys, title, files, sharedFiles, posts, ...ownersNotes } = ledger.get(id)!
    const stored = posts && Object.fromEntries(Object.entries(posts).map(([name, post]) => [name, postToStore(post)]))
    return (
      `\n    ${JSON.stringify(id)}: ` +
      `${JSON.stringify({ status, at, title, keys, files, sharedFiles, posts: stored, ...ownersNotes })}`
    )
  })
  const version = [...ledger.values()].some(({ posts }) => posts) ? VERSION : 1
  return `{\n  "version": ${version},\n  "entries": {${lines.join(',')}\n  }\n}\n`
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

/** The ledger with each entry's present keys, title and files, so that it follows any chain of renames and moves. */
export function withPresentTraits(ledger: Ledger, entries: Map<Entry, Traits>): Ledger {
  const updated = new Map(ledger)
  for (const [entry, id] of recognise(entries, ledger)) {
    const [old, traits] = [updated.get(id)!, entries.get(entry)!]
    // The branch may be more public than a draft is.
    if (entry.status === 'published')
      updated.set(id, { ...old, ...traits, keys: [...new Set([...old.keys, ...traits.keys])] })
  }
  return updated
}
