import { fileOfFields } from '../../1-read/catalog/entry-place.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { adviceOnDaily, appearanceOf } from './daily-runs.ts'

const MOST_NAMED = 5

/** What a build says of the entries that it leaves out for their date, the soonest first. */
export function scheduledNotice(site: Site, scheduled: Entry[], files: ProjectFiles): string {
  const appearance = appearanceOf(site, files)
  const soonestFirst = scheduled.toSorted((a, b) => Date.parse(a.published!) - Date.parse(b.published!))
  const more = scheduled.length - MOST_NAMED
  return [
    'Not in this build:',
    ...soonestFirst.slice(0, MOST_NAMED).map(entry => `  ${entry.key} (${fileOfFields(entry)}) ${appearance(entry)}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
    `A date with no offset counts in ${site.timeZone}. If your clock is in another zone, set timeZone in ${SITE_CONFIG}.`,
    ...[adviceOnDaily(site, files) ?? []].flat(),
  ].join('\n')
}
