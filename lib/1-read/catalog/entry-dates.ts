import { DateTime } from 'luxon'
import { isoOf, parseDate, type ParsedDate } from './dates.ts'
import type { EntryFields } from './entry-input.ts'
import type { Report } from './problems.ts'
import type { Settings } from './settings.ts'
import type { Entry } from './types.ts'

type Dates = Pick<Entry, 'published' | 'updated'>

/** The one rule for what is published. */
export function statusOf(entry: { draft?: boolean; published?: string }, now: Date): Entry['status'] {
  if (entry.draft) return 'draft'
  return entry.published && new Date(entry.published) > now ? 'scheduled' : 'published'
}

/** Entries without a date come last. Equal dates keep the registry's order. */
export function newestFirst(entries: Entry[]): Entry[] {
  const times = new Map(
    entries.map(entry => [entry, entry.published ? Date.parse(entry.published) : -Number.MAX_SAFE_INTEGER]),
  )
  return entries.toSorted((a, b) => times.get(b)! - times.get(a)!)
}

/**
 * A date on the site's clock, since pages show the day that its text names. A site that states no zone has no clock
 * of its own, so there a date keeps the offset that it was written with.
 */
export function siteDate(value: string | Date, { site, statesTimeZone }: Settings): ParsedDate {
  const date = parseDate(value, site.timeZone)
  if ('problem' in date || !date.hasTime || !statesTimeZone) return date
  return { ...date, iso: isoOf(DateTime.fromISO(date.iso, { zone: site.timeZone })) }
}

/** An update from before the day of publication is none. */
export function readDates(fields: EntryFields, settings: Settings, isFile: boolean, report: Report): Dates {
  const [published, updated] = (['published', 'updated'] as const).map(field => {
    const value = fields[field]
    const date = value === undefined ? undefined : siteDate(value, settings)
    if (!date || 'iso' in date) return date?.iso
    report([field], date.problem)
  })
  if (!published || !updated || new Date(updated) >= new Date(published)) return { published, updated }

  // In a file, an editor or a CMS writes it by itself, whenever a post is finished ahead of its day.
  if (!isFile && updated.slice(0, 10) !== published.slice(0, 10)) {
    report(
      ['updated'],
      `${updated} is before the entry was published, on ${published}, so it is left out. Correct it, or remove it.`,
      'warning',
    )
  }
  return { published }
}
