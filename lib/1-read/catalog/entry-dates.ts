import { parseDate } from './dates.ts'
import type { EntryFields } from './entry-input.ts'
import type { Report } from './problems.ts'
import type { Entry } from './types.ts'

type Dates = Pick<Entry, 'published' | 'updated'>

/** The one rule for what is published. */
export function statusOf(entry: { draft?: boolean; published?: string }, now: Date): Entry['status'] {
  if (entry.draft) return 'draft'
  return entry.published && new Date(entry.published) > now ? 'scheduled' : 'published'
}

export function readDates(fields: EntryFields, timeZone: string, report: Report): Dates {
  const [published, updated] = (['published', 'updated'] as const).map(field => {
    const value = fields[field]
    const date = value === undefined ? undefined : parseDate(value, timeZone)
    if (!date || 'iso' in date) return date
    report([field], date.problem)
  })
  if (!published || !updated || new Date(updated.iso) >= new Date(published.iso))
    return { published: published?.iso, updated: updated?.iso }

  const sameDay = !updated.hasTime && updated.iso.slice(0, 10) === published.iso.slice(0, 10)
  if (!sameDay)
    report(
      ['updated'],
      `${updated.iso} is before the entry was published, on ${published.iso}. Correct one of the two dates.`,
    )
  return { published: published.iso }
}
