/** The answer to the sender, and the admin's report. */
import { telegramHtml } from '../channels/telegram.ts'
import type { Item, Items, NodeOutput, Result } from './types.ts'

declare const $: NodeOutput
declare const $input: Items<Result>

function problemWith(results: Result[], failed: Result[]): string | undefined {
  if (results.every(result => result.status === 'off')) return 'Every channel is turned off in the Settings node.'
  return failed.length ? `Not posted to ${failed.map(result => result.channel).join(', ')}.` : undefined
}

export function run(): Item<object>[] {
  const { entry } = $('Check request').first().json
  const results = $input.all().map(item => item.json)
  const failed = results.filter(result => result.status === 'failed')
  const problem = problemWith(results, failed)
  const report = [
    `${problem ? '⚠️' : '✅'} ${Array.from(entry.title).slice(0, 200).join('')}`,
    entry.url,
    ...results.map(({ channel, status, error }) => `${channel}: ${status}${error ? `. ${error}` : ''}`),
  ]
  // The sender tries again at once after a 5xx. A 424 waits for the next run, since somebody has to mend something
  // first.
  const failureCode = failed.some(result => result.temporary) ? 502 : 424
  const channels = Object.fromEntries(results.map(({ channel, status, error }) => [channel, { status, error }]))
  return [
    {
      json: {
        code: problem ? failureCode : 200,
        retryAfter: Math.max(0, ...failed.map(result => result.retryAfter ?? 0)),
        answer: { ok: !problem, id: entry.id, error: problem, channels },
        isNews: !!problem || results.some(result => result.status === 'posted'),
        report: telegramHtml(report.join('\n')),
      },
    },
  ]
}
