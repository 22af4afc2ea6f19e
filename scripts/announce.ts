import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { messageOf, UsageError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary, setStepOutput } from '../lib/0-base/cli/github.ts'
import { announce } from '../lib/4-ship/announce/announce.ts'
import { CHANNELS } from '../lib/4-ship/announce/channels/list.ts'
import { processContext } from '../lib/4-ship/announce/context.ts'
import { namedChannels } from '../lib/4-ship/announce/pending/named.ts'
import { withFeedFlag } from '../lib/4-ship/announce/reporting/feed-flag.ts'
import { type Held, heldText } from '../lib/4-ship/announce/reporting/held.ts'
import {
  isUndelivered,
  type Outcome,
  outcomeText,
  settlingText,
  undeliveredText,
  type Unsettled,
} from '../lib/4-ship/announce/reporting/outcome.ts'
import { summaryMarkdown } from '../lib/4-ship/announce/reporting/summary.ts'

const listIn = (value = ''): string[] => value.split(/[\s,]+/).filter(Boolean)

await runCommand({
  name: 'announce',
  about:
    'Posts each committed, published entry that the ledger does not record, once its page is live.\n' +
    'With --feed, the entries are the items of a feed, and the site needs no other file.\n' +
    'A channel is on when its variables are set, and with none on this is a dry run. ' +
    "NUXT_SITE_URL overrides the site's URL.\n\n" +
    CHANNELS.map(({ name, variables }) => `  ${name.padEnd(12)}${variables.join(', ')}`).join('\n'),
  flags: {
    'feed': { value: 'URL_OR_FILE', help: 'Read the entries from this RSS, Atom or JSON Feed' },
    'base': { value: 'REV', help: 'With no ledger yet: send what is new since REV, and record the rest' },
    'base-hint': {
      value: 'REV',
      help: 'A --base for unattended runs: ignored if unknown, or if over 10 entries are new',
    },
    'only': { value: 'KEY,…', help: 'Only these entries, such as articles/cache-headers. Sends one that is held' },
    'channel': { value: 'NAME,…', help: 'Only these channels' },
    'force': { help: 'Send again what --only names, or what is new since --base' },
    'mark-known': { help: 'Record the pending entries without sending them' },
    'dry-run': { help: "Show each channel's text; send and write nothing" },
    'no-wait': { help: 'Send without checking that the page is live' },
    'wait-timeout': { value: 'S', help: 'Seconds to wait for pages and cards (default: 900)' },
    'timeout': { value: 'S', help: 'Seconds to wait for each answer (default: 60)' },
    'delay': { value: 'MS', help: 'Milliseconds between entries (default: 1000)' },
    'max': { value: 'N', help: 'Posts on each channel in one run, new entries first (default: 10)' },
  },
  async run(flags) {
    const waitMs = wholeNumber('wait-timeout', flags['wait-timeout'], 900) * 1000
    const options = {
      feed: flags.feed?.trim(),
      base: flags.base,
      baseHint: flags['base-hint'],
      only: listIn(flags.only),
      channels: namedChannels(listIn(flags.channel)),
      force: !!flags.force,
      markKnown: !!flags['mark-known'],
      dryRun: !!flags['dry-run'],
      waitMs: flags['no-wait'] ? undefined : waitMs,
      timeoutMs: wholeNumber('timeout', flags.timeout, 60, 1) * 1000,
      delayMs: wholeNumber('delay', flags.delay, 1000),
      max: wholeNumber('max', flags.max, 10),
    }
    if (options.feed === '') throw new UsageError("--feed is empty. Give the feed's URL, or its file.")
    if (options.force && options.markKnown)
      throw new UsageError('--force sends, and --mark-known does not. Give one of the two.')
    if (options.force && !options.only.length && options.base === undefined) {
      throw new UsageError(
        '--force alone would post the whole site again. Say what to send, with --only KEY or --base REV.',
      )
    }

    // GitHub's runner takes `##[` for a command anywhere in a line, and a title may be someone else's.
    const print = (text: string): void => console.log(withFeedFlag(text, options.feed).replaceAll('##[', '## ['))
    const outcomes: Outcome[] = []
    const notes: string[] = []
    const note = (text: string): void => {
      notes.push(text)
      print(text)
    }
    const report = (outcome: Outcome): void => {
      outcomes.push(outcome)
      print(outcomeText(outcome))
    }
    const unsettled: Unsettled[] = []
    const remind = (post: Unsettled): void => {
      unsettled.push(post)
      print(settlingText(post))
    }
    const held: Held[] = []
    let hasFailed = false
    const fail = (): void => void (hasFailed = true)
    const hold = (posts: Held[], isNews: boolean): void => {
      held.push(...posts)
      if (isNews) fail()
      print(heldText(posts))
    }
    const linksChanged = (): void => {
      setStepOutput('links', 'changed')
      note('Some pages have new links to their posts. The next deploy shows them.')
    }
    try {
      await announce(
        { ...processContext(process.cwd(), note), log: console.error, report, remind, hold, fail, linksChanged },
        options,
      )
      const undelivered = outcomes.filter(isUndelivered)
      const pending = undelivered.filter(({ result }) => result !== 'unknown')
      if (pending.length) note(undeliveredText(pending, options.force ? options : undefined))
      return undelivered.length || hasFailed ? 1 : 0
    } catch (error) {
      notes.push(`The run stopped. ${messageOf(error)}`)
      throw error
    } finally {
      addJobSummary(withFeedFlag(summaryMarkdown(outcomes, notes, unsettled, held), options.feed))
    }
  },
})
