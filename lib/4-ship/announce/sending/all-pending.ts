/** The way from what is pending to posts: this file, then `when-live.ts`, `each-channel.ts` and `post-once.ts`. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { idsIn } from '../../../1-read/ledger/recognise.ts'
import type { Channel } from '../channels/channel.ts'
import { CHANNELS, channelsOn } from '../channels/list.ts'
import { chooseEntries } from '../pending/choose.ts'
import { holdBack } from '../pending/holds.ts'
import { type Task, taskOf, whyNoWholeText, withinLimit } from '../pending/tasks.ts'
import { adminOf, adminText, type TellAdmin } from '../reporting/admin.ts'
import { withFeedFlag } from '../reporting/feed-flag.ts'
import { entryCount, type Outcome, someOf } from '../reporting/outcome.ts'
import { reportStanding } from '../reporting/standing.ts'
import type { Run } from '../run.ts'
import type { ChannelConnection } from './connections.ts'
import { sendToEachChannel } from './each-channel.ts'
import { lookAtSite } from './live-version.ts'
import { withoutOvertaken } from './overtaken.ts'
import { skippedText, withPageFacts } from './page-facts.ts'
import { HOW_TO_RESUME, prepare, type Prepared } from './prepare.ts'
import { previewOf } from './preview.ts'
import { remember } from './remember.ts'
import type { SiteLook } from './site-look.ts'
import { syncRecords } from './sync-records.ts'
import { sendWhenLive } from './when-live.ts'

type Connections = Map<Channel, ChannelConnection>

const keysOf = (tasks: Task[]): string[] => tasks.map(task => task.entry.key)

/** A dry run can show channels that are not on: those that `--channel` names, or all of them before any is set up. */
function channelsFor({ options: { dryRun, channels = [] } }: Run, connections: Connections): Channel[] {
  if (connections.size) return CHANNELS.filter(channel => connections.has(channel) || channels.includes(channel.name))
  return dryRun ? CHANNELS : CHANNELS.filter(channel => channel.name === 'webhook')
}

const isUntaken = ({ takers, record }: Task, force: boolean): boolean => !takers.length && (force || !record)

/** An entry that no channel takes is done with, or a channel that is turned on later would post it. */
function passOver({ context, options, journal }: Run, tasks: Task[], sends: boolean): void {
  const untaken = tasks.filter(task => isUntaken(task, options.force))
  if (!untaken.length) return
  context.note(
    `No channel that is on takes ${someOf(keysOf(untaken))}. ` +
      'DEV and Buttondown take only articles, and announce.channels and announce.languages narrow it further.',
  )
  const fresh = untaken.filter(task => !task.record).map(task => task.entry)
  if (sends && fresh.length) journal.record(fresh, 'marked', `Pass over ${entryCount(fresh.length)}`)
}

function noteSkipped({ context, head }: Run, tasks: Task[], on: Channel[]): void {
  const whole = on.filter(channel => channel.wholeText)
  const byReason = Map.groupBy(whole.length ? tasks : [], task => whyNoWholeText(head.catalog.site, task.entry))
  for (const [reason, skipped] of byReason) if (reason) context.note(skippedText(skipped, whole, reason))
}

async function pendingTasks(run: Run, { ledger, connections }: Prepared, sends: boolean): Promise<Task[]> {
  const {
    options: { channels = [], force },
    head: {
      catalog: { site },
    },
  } = run
  const choice = { site, on: channelsFor(run, connections), named: channels, force, idOf: idsIn(run.present, ledger) }
  const all = (await chooseEntries(run, ledger)).map(([entry, record]) => taskOf(entry, record, choice))
  const hasWork = (task: Task): boolean => task.channels.length > 0 || (!connections.size && !task.record)
  if (!all.some(hasWork)) run.context.note('Nothing is pending.')
  const current = await withoutOvertaken(
    run,
    all.filter(task => hasWork(task) || isUntaken(task, force)),
  )
  noteSkipped(
    run,
    current.filter(task => !task.record),
    choice.on,
  )
  if (connections.size && !site.announce.paused) passOver(run, current, sends)
  return current.filter(hasWork)
}

async function send(run: Run, tasks: Task[], connections: Connections, tellAdmin: TellAdmin): Promise<void> {
  const { context, options, store, journal } = run
  const { clock, log } = context
  const look = (): SiteLook => lookAtSite(run)
  const untold: Outcome[] = []
  function keep(outcome: Outcome): void {
    context.report(outcome)
    untold.push(outcome)
  }
  // The admin hears of an entry only after its outcome is saved.
  async function tell(): Promise<void> {
    for (const text of untold.splice(0).flatMap(outcome => adminText(outcome) ?? [])) await tellAdmin(text)
  }

  const sending = {
    connections,
    journal,
    look,
    force: options.force,
    clock,
    log,
    report: keep,
  }
  store.checkWritable()
  await sendWhenLive(
    tasks,
    {
      look,
      stillCurrent: unsent => withoutOvertaken(run, unsent),
      async send(planned) {
        const task = await withPageFacts(run, planned)
        if (task.channels.length) await sendToEachChannel(task, sending).finally(tell)
        else passOver(run, [task], true)
      },
      report(outcome) {
        keep(outcome)
        return tell()
      },
      isHalted: () => [...connections.values()].every(connection => connection.isHalted),
      clock,
      log,
    },
    options,
  )
}

async function work(run: Run, sends: boolean, tellAdmin: TellAdmin): Promise<void> {
  const {
    context: { note, report },
    options: { force, max },
    head: {
      catalog: { site },
    },
  } = run
  const prepared = await prepare(run, sends)
  const { memory, connections } = prepared
  const tasks = await pendingTasks(run, prepared, sends)
  const { free, held, due, imported } = await holdBack(run, prepared, tasks, memory)
  if (tasks.length && site.announce.paused) {
    const text = `Announcing is paused, so nothing is posted. Pending: ${someOf(keysOf(tasks))}. ${HOW_TO_RESUME}`
    note(text)
    if (sends) {
      await tellAdmin(`🚧 ${text}`)
      return remember(run, memory, { connections, due, imported, told: memory.told })
    }
  }

  const { now, later } = withinLimit(free, max, force)
  if (sends && now.length) await send(run, now, connections, tellAdmin)
  else
    for (const task of now)
      report(await previewOf(run, run.head.feed ? await withPageFacts(run, task) : task, connections))
  if (later.length) {
    note(
      `${later.length} more ${later.length === 1 ? 'remains' : 'remain'}, as a run sends ${max} at most: ` +
        `${someOf(keysOf(later))}. ` +
        (force ? 'Name the rest with --only.' : 'Run this again, raise --max, or skip the rest with --mark-known.'),
    )
  }

  const { problems, publishedAs } = await syncRecords(run, connections, sends)
  const told = await reportStanding(run, { held, problems }, memory, sends ? tellAdmin : undefined)
  if (sends) await remember(run, memory, { connections, due, imported, told, publishedAs })
}

/** Sends what is pending, or in a dry run shows it. With no channel on, every run is a dry run. */
export async function sendPending(run: Run): Promise<void> {
  const {
    context: { env, clock, note },
    options: { dryRun, timeoutMs },
  } = run
  const sends = !dryRun && channelsOn(env).length > 0
  const admin = adminOf({ env, clock, timeoutMs }, note)
  const tellAdmin: TellAdmin = text => admin(withFeedFlag(text, run.options.feed))
  try {
    await work(run, sends, tellAdmin)
  } catch (error) {
    if (sends && error instanceof OwnerError) await tellAdmin(`⚠️ The announce run stopped. ${error.message}`)
    throw error
  }
}
