import { type Catalog, CHANNEL_NAMES, type Entry } from '../../../1-read/catalog/types.ts'
import { OwnerError, UsageError } from '../../../0-base/cli/errors.ts'
import { didYouMean } from '../../../0-base/text/suggest.ts'
import { announceable, keysOf } from '../../../1-read/ledger/traits.ts'

export function whyNotAnnounced(entry: Entry): string | undefined {
  if (entry.status === 'draft') return 'it is a draft'
  if (entry.status === 'scheduled') return `it is scheduled for ${entry.published}`
  if (entry.type === 'pages') return 'it is a standalone page'
  if (entry.noindex) return 'it has noindex: true'
  return entry.announce ? undefined : 'it has announce: false'
}

/** The entries that `--only` names, by present or earlier key or by URL, oldest first. */
export function namedEntries(catalog: Catalog, keys: string[]): Entry[] {
  const entries = [...catalog.entries, ...catalog.unpublished]
  const byKey = new Map(entries.flatMap(entry => [...keysOf(entry), entry.url].map(key => [key, entry] as const)))
  const named = new Set(
    keys.map(key => {
      const entry = byKey.get(key)
      if (!entry) {
        const bySlug = entries.find(({ slug }) => slug === key)
        const advice = bySlug
          ? ` Did you mean "${bySlug.key}"?`
          : didYouMean(key, byKey.keys()) || ' Write a key like articles/my-article.'
        throw new UsageError(
          `--only: no ${entries[0]?.item ? 'item of the feed' : 'committed entry'} has the key "${key}".${advice}`,
        )
      }
      const reason = whyNotAnnounced(entry)
      if (reason) throw new OwnerError(`${entry.key} is not announced, because ${reason}.`)
      return entry
    }),
  )
  return announceable(catalog).filter(entry => named.has(entry))
}

/** The channels that `--channel` names. */
export function namedChannels(names: string[]): string[] {
  const wrong = names.find(name => !CHANNEL_NAMES.some(known => known === name))
  if (wrong)
    throw new UsageError(
      `--channel: "${wrong}" is not one of ${CHANNEL_NAMES.join(', ')}.${didYouMean(wrong, CHANNEL_NAMES)}`,
    )
  return names
}
