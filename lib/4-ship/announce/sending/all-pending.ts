import { isPlaceholderUrl } from '../../../1-read/catalog/url.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { adminOf, adminText } from '../reporting/admin.ts'
import type { Channel } from '../channels/channel.ts'
import { CHANNELS, channelsOn, HOW_TO_TURN_ON } from '../channels/list.ts'
import { openLines } from './lines.ts'
import { type Task, taskOf, withinLimit } from '../pending/tasks.ts'
import type { Line } from './post-once.ts'
import { previewOf } from './preview.ts'
import { entryCount, type Outcome, someOf } from '../reporting/outcome.ts'
import { chooseEntries, openLedger, type Run } from '../run.ts'
import { sendAll } from './when-live.ts'
import { sendEntry } from './each-channel.ts'
import { TEST_URL_ADVICE } from '../channels/webhook/request.ts'

const PLACEHOLDER_ADVICE = 'The site\'s URL is still the placeholder, so every post would be a dead link. '
  + 'Set url in site.config.ts and commit, or set NUXT_SITE_URL.'
const HOW_TO_RESUME = 'To go on, remove announce.paused from site.config.ts and push.'

type Lines = Map<Channel, Line>
type TellAdmin = (text: string) => Promise<void>

const keysOf = (tasks: Task[]): string[] => tasks.map(task => task.entry.key)

/** Opens the channels that are on, and stops a run that could send nothing. */
function prepare({ context: { env, clock, note, log }, options, head: { catalog: { site } } }: Run, sends: boolean): Lines {
  const on = channelsOn(env)
  const { lines, problems } = openLines(on, { env, clock, log, timeoutMs: options.timeoutMs, settings: site.announce })
  if (!sends) note(`This is a dry run: nothing is sent or recorded.${on.length ? '' : ` ${HOW_TO_TURN_ON}`}`)
  if (sends && problems.length === on.length) throw new OwnerError(problems.join('\n'))
  for (const problem of problems) note(problem)
  if (sends && env.N8N_WEBHOOK_URL?.includes('/webhook-test/')) note(TEST_URL_ADVICE)

  const off = CHANNELS.find(channel => options.channels?.includes(channel.name) && !on.includes(channel))
  if (off && !options.dryRun) throw new OwnerError(`Nothing was sent: ${off.name} is off here. Set its variables: ${off.variables.join(', ')}.`)
  if (isPlaceholderUrl(site.url)) {
    if (sends) throw new OwnerError(`Nothing was sent. ${PLACEHOLDER_ADVICE}`)
    note(PLACEHOLDER_ADVICE)
  }
  if (site.announce.paused && sends && options.force) throw new OwnerError(`Nothing was sent: announcing is paused. ${HOW_TO_RESUME}`)
  return lines
}

/** A dry run can show channels that are not on: those that `--channel` names, or all of them before any is set up. */
function channelsFor({ options: { dryRun, channels = [] } }: Run, lines: Lines): Channel[] {
  if (lines.size) return CHANNELS.filter(channel => lines.has(channel) || channels.includes(channel.name))
  return dryRun ? CHANNELS : CHANNELS.filter(channel => channel.name === 'webhook')
}

/** An entry that no channel takes is done with, or a channel that is turned on later would post it. */
function passOver({ context, options, journal }: Run, tasks: Task[], sends: boolean): void {
  const untaken = tasks.filter(task => !task.takers.length && (options.force || !task.record))
  if (!untaken.length) return
  context.note(`No channel that is on takes ${someOf(keysOf(untaken))}. DEV takes only articles, and announce.channels narrows an entry.`)
  const fresh = untaken.filter(task => !task.record).map(task => task.entry)
  if (sends && fresh.length) journal.record(fresh, 'marked', `Pass over ${entryCount(fresh.length)}`)
}

async function send({ context, options, store, journal }: Run, tasks: Task[], lines: Lines, tellAdmin: TellAdmin): Promise<void> {
  const { clock, log } = context
  const untold: Outcome[] = []
  function keep(outcome: Outcome): void {
    context.report(outcome)
    untold.push(outcome)
  }
  // The admin hears of an entry only after its outcome is saved.
  async function tell(): Promise<void> {
    for (const text of untold.splice(0).flatMap(outcome => adminText(outcome) ?? [])) await tellAdmin(text)
  }

  const sending = { lines, journal, force: options.force, needsCard: options.waitMs !== undefined, clock, log, report: keep }
  store.checkWritable()
  await sendAll(tasks, {
    send: task => sendEntry(task, sending).finally(tell),
    report(outcome) {
      keep(outcome)
      return tell()
    },
    isHalted: () => [...lines.values()].every(line => line.isHalted),
    clock,
    log,
  }, options)
}

async function work(run: Run, sends: boolean, tellAdmin: TellAdmin): Promise<void> {
  const { context: { clock, note, report }, options, head: { catalog: { site } } } = run
  const { force, max } = options
  const lines = prepare(run, sends)
  const choice = { site, on: channelsFor(run, lines), named: options.channels ?? [], force }
  const entries = await chooseEntries(run, await openLedger(run, sends))
  const all = entries.map(([entry, record]) => taskOf(entry, record, choice))
  if (lines.size && !site.announce.paused) passOver(run, all, sends)

  const tasks = all.filter(task => task.channels.length || (!lines.size && !task.record))
  if (!tasks.length) return note('Nothing is pending.')
  if (site.announce.paused) {
    const text = `Announcing is paused, so nothing is posted. Pending: ${someOf(keysOf(tasks))}. ${HOW_TO_RESUME}`
    note(text)
    if (sends) return tellAdmin(`🚧 ${text}`)
  }

  const { now, later } = withinLimit(tasks, max, force)
  if (sends) await send(run, now, lines, tellAdmin)
  else for (const task of now) report(await previewOf(task, lines, clock.now()))
  if (later.length) {
    note(`${later.length} more ${later.length === 1 ? 'remains' : 'remain'}, as a run sends ${max} at most: ${someOf(keysOf(later))}. `
      + (force ? 'Name the rest with --only.' : 'Run this again, raise --max, or skip the rest with --mark-known.'))
  }
}

/** Sends what is pending, or in a dry run shows it. With no channel on, every run is a dry run. */
export async function sendPending(run: Run): Promise<void> {
  const { context: { env, clock, note }, options: { dryRun, timeoutMs } } = run
  const sends = !dryRun && channelsOn(env).length > 0
  const tellAdmin = adminOf({ env, clock, timeoutMs }, note)
  try {
    await work(run, sends, tellAdmin)
  }
  catch (error) {
    if (sends && error instanceof OwnerError) await tellAdmin(`⚠️ The announce run stopped. ${error.message}`)
    throw error
  }
}
