/** Keeps each record in step with its entry, so that it follows any chain of edits, renames and moves. */
import type { Entry } from '../catalog/types.ts'
import { phrasesOfSample, sampleOf } from './fingerprint.ts'
import type { Ledger, LedgerRecord } from './format.ts'
import { recognise } from './recognise.ts'
import type { Known, Present } from './traits.ts'

/** Of a sample, the share that later entries may come to have before it is made again. */
const MOST_SHARED = 1 / 3

function withLatestLast(earlier: string[] = [], latest: string[] = []): string[] {
  return [...earlier.filter(name => !latest.includes(name)), ...latest]
}

/** The first text from a template seems to be all its own, until the second comes. */
function sampleFor(
  { text, isShared }: Present,
  { digest, sample }: LedgerRecord,
  isSiteChanged: boolean,
): string | undefined {
  if (!text) return sample
  if (text.digest !== digest) return sampleOf(text, isShared)
  if (!isSiteChanged) return sample
  const phrases = phrasesOfSample(sample)
  const isWorn = phrases.filter(isShared).length > phrases.length * MOST_SHARED
  return (isWorn && sampleOf(text, isShared)) || sample
}

export function followEntry(record: LedgerRecord, present: Present, isSiteChanged = false): LedgerRecord {
  const { keys, addresses, files, sharedFiles, title, published, feedId, fromFeed, text } = present
  return {
    ...record,
    keys: withLatestLast(record.keys, keys),
    addresses: withLatestLast(record.addresses, addresses),
    files,
    sharedFiles,
    title,
    published,
    feedId,
    fromFeed,
    digest: text?.digest,
    sample: sampleFor(present, record, isSiteChanged),
  }
}

export function followEntries(ledger: Ledger, entries: Map<Entry, Present>): Ledger {
  const { ids } = recognise(entries, ledger)
  const isSiteChanged = [...entries].some(
    ([entry, { isOut, text }]) => isOut && text?.digest !== ledger.get(ids.get(entry) ?? '')?.digest,
  )
  const updated = new Map(ledger)
  for (const [entry, id] of ids) {
    // The branch may be more public than a draft is.
    if (entry.status === 'published') updated.set(id, followEntry(ledger.get(id)!, entries.get(entry)!, isSiteChanged))
  }
  return updated
}

/** Gives each record without a fingerprint that of the known entry with its latest key and its title. */
export function withFingerprintsOf(known: Known, ledger: Ledger): Ledger {
  const byKey = new Map([...known.values()].map(traits => [traits.keys.at(-1), traits]))
  const updated = new Map(ledger)
  for (const [id, record] of ledger) {
    const traits = byKey.get(record.keys.at(-1) ?? id)
    if (record.digest || !traits || traits.title !== (record.title ?? traits.title)) continue
    const { addresses, published, digest, sample } = traits
    updated.set(id, { ...record, addresses, published, digest, sample })
  }
  return updated
}
