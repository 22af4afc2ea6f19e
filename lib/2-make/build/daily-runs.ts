/** When the Daily workflow runs, which is when a scheduled entry really appears. */
import { Cron } from 'croner'
import { DateTime } from 'luxon'
import { parseDocument } from 'yaml'
import { decodeText } from '../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'

export const DAILY_WORKFLOW = '.github/workflows/daily.yml'

export interface Schedule {
  cron: string
  timezone?: string
}

/** The schedules that `publishAt` stands for. */
export function wantedSchedules({ publishAt, timeZone }: Pick<Site, 'publishAt' | 'timeZone'>): Schedule[] {
  return publishAt.map(time => ({
    cron: `${time.split(':').map(Number).reverse().join(' ')} * * *`,
    timezone: timeZone,
  }))
}

/** As the workflow's file has them, since that is what GitHub goes by. */
function schedulesIn(files: ProjectFiles): Schedule[] {
  const workflow = files.has(DAILY_WORKFLOW) ? parseDocument(decodeText(files.read(DAILY_WORKFLOW))) : undefined
  const schedules = workflow?.errors.length ? undefined : workflow?.toJS()?.on?.schedule
  return Array.isArray(schedules) ? schedules.filter(schedule => typeof schedule?.cron === 'string') : []
}

function firstRunFrom(due: Date, { cron, timezone = 'UTC' }: Schedule): number[] {
  try {
    const run = new Cron(cron, { timezone }).nextRun(new Date(due.getTime() - 1000))
    return run ? [run.getTime()] : []
  } catch {
    // GitHub refuses such a schedule too.
    return []
  }
}

/** Gives a clause for a scheduled entry: "is scheduled for …, and appears …". */
export function appearanceOf(site: Site, files: ProjectFiles): (entry: Entry) => string {
  const schedules = schedulesIn(files)
  const shown = (time: number): string =>
    DateTime.fromMillis(time, { zone: site.timeZone, locale: 'en' }).toFormat('yyyy-MM-dd HH:mm')
  return ({ published }) => {
    const due = new Date(published!)
    const runs = schedules.flatMap(schedule => firstRunFrom(due, schedule))
    const appears = runs.length ? `Daily's run at ${shown(Math.min(...runs))}` : 'the first deploy after that'
    return `is scheduled for ${shown(due.getTime())} ${site.timeZone}, and appears with ${appears}`
  }
}

/** What the owner can do to have entries appear on time. */
export function adviceOnDaily(site: Site, files: ProjectFiles): string | undefined {
  const present = schedulesIn(files)
  const has = ({ cron, timezone }: Schedule): boolean =>
    present.some(other => other.cron === cron && other.timezone === timezone)
  if (!site.publishAt.length)
    return `To choose when Daily runs, set publishAt in ${SITE_CONFIG}, as in publishAt: ['09:00'].`
  return wantedSchedules(site).every(has)
    ? undefined
    : `${DAILY_WORKFLOW} does not follow publishAt yet. Run: npx pushpost upgrade`
}
