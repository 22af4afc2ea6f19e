import type { Entry } from '../catalog/types.ts'
import { isPlaceholderUrl } from '../catalog/url.ts'
import { OwnerError } from '../cli/errors.ts'
import { baselineLedger } from './baseline.ts'
import type { Context } from './context.ts'
import { requireCommit } from './git.ts'
import { type Head, knownAt, loadHead } from './history.ts'
import { newEntries, recognise, type Traits, traitsOf } from './identity.ts'
import { type Ledger, type LedgerRecord, withPresentTraits } from './ledger.ts'
import { ledgerBranch, type LedgerStore } from './ledger-branch.ts'
import { namedEntries } from './only.ts'
import { payloadOf } from './payload.ts'
import { entryCount, type Outcome, someOf } from './report.ts'
import { type Job, type Pace, sendAll } from './send.ts'
import { HOW_TO_SET_WEBHOOK, isTestUrl, TEST_URL_ADVICE, webhookFrom } from './webhook.ts'

export interface AnnounceOptions extends Pace {
  base?: string
  baseHint?: string
  only: string[]
  force: boolean
  dryRun: boolean
  markKnown: boolean
  max: number
  timeoutMs: number
}

export interface AnnounceContext extends Context {
  /** Progress, which no summary keeps. */
  log: (line: string) => void
  report: (outcome: Outcome) => void
}

interface Run {
  context: AnnounceContext
  options: AnnounceOptions
  head: Head
  traits: Map<Entry, Traits>
  store: LedgerStore
  /** The entries that `--only` names. */
  named: Entry[]
}

const PLACEHOLDER_ADVICE = 'The site\'s URL is still the placeholder, so every post would be a dead link. Set url in site.config.ts and commit, or set NUXT_SITE_URL.'

/** The ledger, or the baseline that takes its place. It is saved before any waiting, so a run that dies later loses nothing. */
async function openLedger({ context, options, head, traits, store, named }: Run, writes: boolean): Promise<Ledger> {
  const { base, baseHint, force } = options
  const existing = store.read()
  const start = existing ?? await baselineLedger(context, head, { base, baseHint, wanted: force ? [] : named })
  const message = existing ? 'Bring the records up to date' : 'Record the baseline'
  const ledger = writes ? store.update(message, latest => withPresentTraits(latest ?? start, traits)) : start
  if (!existing) {
    context.note(`There was no ledger, so ${entryCount(start.size)} ${writes ? 'went' : 'would go'} into a baseline, unsent (${store.place}). `
      + 'To send one of those: npm run announce -- --only KEY --force')
  }
  else if (base !== undefined && !force) {
    context.note('--base was not needed: the ledger says what is pending.')
  }
  return ledger
}

async function chooseEntries({ context, options: { force, base }, head, named }: Run, ledger: Ledger): Promise<Entry[]> {
  if (force && named.length) return named
  if (force) return newEntries(head.catalog, await knownAt(context, requireCommit(context.root, '--base', base!), head))
  const pending = newEntries(head.catalog, ledger)
  const recorded = named.filter(entry => !pending.includes(entry)).map(entry => entry.key)
  if (recorded.length) context.note(`Already in the ledger: ${someOf(recorded)}. Add --force to send anyway.`)
  return named.length ? pending.filter(entry => named.includes(entry)) : pending
}

function record({ context, traits, store }: Run, entries: Entry[], status: LedgerRecord['status'], message: string): void {
  const at = context.clock.now().toISOString()
  store.update(message, (latest) => {
    if (!latest) throw new OwnerError(`The ledger (${store.place}) was deleted during this run. Run this again.`)
    const ledger = new Map(latest)
    const ids = recognise(traits, ledger)
    for (const entry of entries) {
      const id = ids.get(entry) ?? entry.id
      ledger.set(id, { ...traits.get(entry)!, ...ledger.get(id), status, at })
    }
    return ledger
  })
}

function jobsFor(run: Run, entries: Entry[], ledger: Ledger): Job[] {
  const { options: { force }, head, traits, store } = run
  const ids = recognise(traits, ledger)
  return entries.map((entry) => {
    const payload = payloadOf(head.catalog.site, entry)
    // A forced post keeps its key until it is recorded, so repeating a failed --force posts only where it failed.
    const round = force ? `;after=${ledger.get(ids.get(entry)!)?.at ?? 'none'}` : ''
    return {
      payload: force ? { ...payload, force } : payload,
      canonical: entry.canonical,
      idempotencyKey: encodeURI(entry.id + round),
      isStillDue: () => force || !recognise(traits, store.read() ?? ledger).has(entry),
      record: () => record(run, [entry], 'sent', `Announce ${entry.key}`),
    }
  })
}

async function markKnown(run: Run): Promise<void> {
  const { context, options: { dryRun }, head } = run
  const entries = await chooseEntries(run, await openLedger(run, !dryRun))
  if (!entries.length) return context.note('Nothing is pending.')
  if (!dryRun) record(run, entries, 'marked', `Mark ${entryCount(entries.length)} as known`)
  for (const entry of entries) context.report({ payload: payloadOf(head.catalog.site, entry), result: dryRun ? 'would be marked as known' : 'marked as known' })
}

async function sendPending(run: Run): Promise<void> {
  const { context: { env, clock, note, log, report }, options, head: { catalog: { site } }, store } = run
  const webhook = options.dryRun ? undefined : webhookFrom(env)
  if (!webhook) note(`This is a dry run: nothing is sent or recorded.${env.N8N_WEBHOOK_URL?.trim() ? '' : ` ${HOW_TO_SET_WEBHOOK}`}`)
  else if (isTestUrl(webhook)) note(TEST_URL_ADVICE)
  if (isPlaceholderUrl(site.url)) {
    if (webhook) throw new OwnerError(`Nothing was sent. ${PLACEHOLDER_ADVICE}`)
    note(PLACEHOLDER_ADVICE)
  }

  const ledger = await openLedger(run, !!webhook)
  const entries = await chooseEntries(run, ledger)
  if (!entries.length) return note('Nothing is pending.')
  const jobs = jobsFor(run, entries.slice(0, options.max), ledger)
  if (webhook) {
    store.checkWritable()
    await sendAll(jobs, { webhook, requireAck: site.announce.requireAck, timeoutMs: options.timeoutMs, clock, log }, options, report)
  }
  else {
    for (const { payload } of jobs) report({ payload, result: 'would be sent' })
  }

  const rest = entries.slice(options.max).map(entry => entry.key)
  if (rest.length) {
    note(`${rest.length} more ${rest.length === 1 ? 'remains' : 'remain'}, as a run sends ${options.max} at most: ${someOf(rest)}. `
      + (options.force ? 'Name the rest with --only.' : 'Run this again, raise --max, or skip the rest with --mark-known.'))
  }
}

/** Reconciles the committed catalog with the ledger. Each entry's outcome goes to `context.report`. */
export async function announce(context: AnnounceContext, options: AnnounceOptions): Promise<void> {
  const head = await loadHead(context)
  const named = namedEntries(head.catalog, options.only)
  const run = { context, options, head, named, traits: traitsOf(head.catalog), store: ledgerBranch(context.root) }
  await (options.markKnown ? markKnown(run) : sendPending(run))
}
