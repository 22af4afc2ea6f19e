import { announce } from '../lib/announce/announce.ts'
import { processContext } from '../lib/announce/context.ts'
import { type Outcome, outcomeText, summaryMarkdown, undeliveredText } from '../lib/announce/report.ts'
import { runCommand, wholeNumber } from '../lib/cli/command.ts'
import { messageOf, UsageError } from '../lib/cli/errors.ts'
import { addJobSummary } from '../lib/cli/github.ts'

await runCommand({
  name: 'announce',
  about: 'POSTs each committed, published entry that the ledger does not record, once its page is live.\n'
    + 'Reads N8N_WEBHOOK_URL, N8N_WEBHOOK_SECRET and NUXT_SITE_URL. Without N8N_WEBHOOK_URL it is a dry run.',
  flags: {
    'base': { value: 'REV', help: 'With no ledger yet: send what is new since REV, and record the rest' },
    'base-hint': { value: 'REV', help: 'A --base for unattended runs: ignored if unknown, or if over 10 entries are new' },
    'only': { value: 'KEY,…', help: 'Only these entries, such as articles/cache-headers' },
    'force': { help: 'Send again what --only names, or what is new since --base' },
    'mark-known': { help: 'Record the pending entries without sending them' },
    'dry-run': { help: 'Show what would happen; send and write nothing' },
    'no-wait': { help: 'Send without checking that the page is live' },
    'wait-timeout': { value: 'S', help: 'Seconds to wait for pages and cards (default: 900)' },
    'timeout': { value: 'S', help: 'Seconds to wait for each answer of the webhook (default: 60)' },
    'delay': { value: 'MS', help: 'Milliseconds between entries (default: 1000)' },
    'max': { value: 'N', help: 'Entries to send in one run, oldest first (default: 10)' },
  },
  async run(flags) {
    const waitMs = wholeNumber('wait-timeout', flags['wait-timeout'], 900) * 1000
    const options = {
      base: flags.base,
      baseHint: flags['base-hint'],
      only: (flags.only ?? '').split(/[\s,]+/).filter(Boolean),
      force: !!flags.force,
      markKnown: !!flags['mark-known'],
      dryRun: !!flags['dry-run'],
      waitMs: flags['no-wait'] ? undefined : waitMs,
      timeoutMs: wholeNumber('timeout', flags.timeout, 60, 1) * 1000,
      delayMs: wholeNumber('delay', flags.delay, 1000),
      max: wholeNumber('max', flags.max, 10),
    }
    if (options.force && options.markKnown) throw new UsageError('--force sends, and --mark-known does not. Give one of the two.')
    if (options.force && !options.only.length && options.base === undefined) {
      throw new UsageError('--force alone would post the whole site again. Say what to send, with --only KEY or --base REV.')
    }

    const outcomes: Outcome[] = []
    const notes: string[] = []
    const note = (text: string): void => {
      notes.push(text)
      console.log(text)
    }
    const report = (outcome: Outcome): void => {
      outcomes.push(outcome)
      console.log(outcomeText(outcome))
    }
    try {
      await announce({ ...processContext(process.cwd(), note), log: console.error, report }, options)
      const undelivered = outcomes.filter(({ result }) => ['failed', 'not live', 'not tried'].includes(result))
      if (undelivered.length) note(undeliveredText(undelivered, options.force))
      return undelivered.length ? 1 : 0
    }
    catch (error) {
      notes.push(`The run stopped. ${messageOf(error)}`)
      throw error
    }
    finally {
      addJobSummary(summaryMarkdown(outcomes, notes))
    }
  },
})
