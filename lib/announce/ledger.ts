import { z } from 'zod'
import type { Entry } from '../catalog/types.ts'
import { messageOf, OwnerError } from '../cli/errors.ts'
import { recognise, type Traits } from './identity.ts'

const VERSION = 1

const record = z.looseObject({
  /** `baseline`: it was there before the first run. `marked`: the owner passed `--mark-known`. */
  status: z.enum(['sent', 'baseline', 'marked']),
  at: z.string(),
  keys: z.array(z.string()).default([]),
  title: z.string().optional(),
  files: z.array(z.string()).optional(),
  sharedFiles: z.array(z.string()).optional(),
})
const ledgerFile = z.object({ version: z.literal(VERSION), entries: z.record(z.string(), record) })

export type LedgerRecord = Traits & Pick<z.infer<typeof record>, 'status' | 'at'>

/** Records by lasting id. */
export type Ledger = Map<string, LedgerRecord>

/** `place` names the file for the owner. */
export function corruptLedger(place: string, reason: string): OwnerError {
  return new OwnerError(`The ledger (${place}) is corrupt: ${reason}\n`
    + 'Revert the commit that broke it. Or delete the branch: the next run then records a new baseline.')
}

export function parseLedger(text: string, place: string): Ledger {
  let json: { version?: unknown } | null
  try {
    json = JSON.parse(text)
  }
  catch (error) {
    throw corruptLedger(place, messageOf(error))
  }
  if (typeof json?.version === 'number' && json.version > VERSION) {
    throw new OwnerError(`The ledger (${place}) has version ${json.version}, and this Pushpost reads version ${VERSION}. Update Pushpost.`)
  }
  const { data, error } = ledgerFile.safeParse(json)
  if (error) throw corruptLedger(place, [...error.issues[0]!.path, error.issues[0]!.message].join(' › '))
  return new Map(Object.entries(data.entries))
}

/** One record a line, sorted, so that a commit's diff reads as a list of what happened. */
export function formatLedger(ledger: Ledger): string {
  const lines = [...ledger.keys()].sort().map((id) => {
    const { status, at, keys, title, files, sharedFiles, ...ownersNotes } = ledger.get(id)!
    return `\n    ${JSON.stringify(id)}: ${JSON.stringify({ status, at, title, keys, files, sharedFiles, ...ownersNotes })}`
  })
  return `{\n  "version": ${VERSION},\n  "entries": {${lines.join(',')}\n  }\n}\n`
}

/** Every record of both. Where both have one, the later. */
export function mergeLedgers(ledger: Ledger, other: Ledger): Ledger {
  return new Map([...ledger, ...[...other].filter(([id, { at }]) => at > (ledger.get(id)?.at ?? ''))])
}

/** The ledger with each entry's present keys, title and files, so that it follows any chain of renames and moves. */
export function withPresentTraits(ledger: Ledger, entries: Map<Entry, Traits>): Ledger {
  const updated = new Map(ledger)
  for (const [entry, id] of recognise(entries, ledger)) {
    const [old, traits] = [updated.get(id)!, entries.get(entry)!]
    // The branch may be more public than a draft is.
    if (entry.status === 'published') updated.set(id, { ...old, ...traits, keys: [...new Set([...old.keys, ...traits.keys])] })
  }
  return updated
}
