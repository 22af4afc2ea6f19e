import { DateTime } from 'luxon'
import { fileOfFields } from '../../1-read/catalog/entry-place.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'

const MOST_NAMED = 5

function lineOf(entry: Entry, { timeZone }: Site): string {
  const due = DateTime.fromISO(entry.published!, { zone: timeZone, locale: 'en' }).toFormat('yyyy-MM-dd HH:mm')
  return `  ${entry.key} (${fileOfFields(entry)}) is scheduled for ${due} ${timeZone}`
}

/** What a build says of the entries that it leaves out for their date, the soonest first. */
export function scheduledNotice(site: Site, scheduled: Entry[]): string {
  const soonestFirst = scheduled.toSorted((a, b) => Date.parse(a.published!) - Date.parse(b.published!))
  const more = scheduled.length - MOST_NAMED
  return [
    'Not in this build:',
    ...soonestFirst.slice(0, MOST_NAMED).map(entry => lineOf(entry, site)),
    ...(more > 0 ? [`  and ${more} more`] : []),
    `A date with no offset counts in ${site.timeZone}. If your clock is in another zone, set timeZone in ${SITE_CONFIG}.`,
  ].join('\n')
}
