import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { type Held, heldNotices } from './held.ts'
import { keyOf, type Outcome, settlingCommands, type Unsettled } from './outcome.ts'

const row = (cells: string[]): string => `| ${cells.join(' | ')} |`
const link = (text: string, url: string): string => `[${escapeMarkdown(text)}](<${url.replaceAll('|', '%7C')}>)`

export function fenced(text: string): string {
  const longestRun = Math.max(2, ...(text.match(/`+/g) ?? []).map(run => run.length))
  const fence = '`'.repeat(longestRun + 1)
  return `${fence}text\n${text}\n${fence}`
}

function table(outcomes: Outcome[]): string {
  const channels = [...new Set(outcomes.flatMap(outcome => Object.keys(outcome.channels ?? {})))]
  const heads = ['Entry', 'Title', 'Result', ...channels].map(escapeMarkdown)
  const rows = outcomes.map(({ payload, result, detail, channels: results = {}, links = {} }) =>
    row([
      escapeMarkdown(keyOf(payload)),
      link(payload.title, payload.url),
      escapeMarkdown(detail ? `${result}: ${detail}` : result),
      ...channels.map(channel =>
        links[channel] ? link(results[channel]!, links[channel]) : escapeMarkdown(results[channel] ?? ''),
      ),
    ]),
  )
  return [row(heads), row(heads.map(() => '---')), ...rows].join('\n')
}

function previews({ payload, texts = {} }: Outcome): string[] {
  return Object.entries(texts).flatMap(([channel, text]) => [
    `### ${escapeMarkdown(keyOf(payload))} on ${channel}`,
    fenced(text),
  ])
}

function settling(post: Unsettled): string[] {
  const { ifThere, ifMissing } = settlingCommands(post)
  return [
    `### Unknown: ${escapeMarkdown(post.key)} on ${escapeMarkdown(post.channel)}`,
    'Look there, and run one of these, or start this workflow by hand with the same inputs. If the post is there:',
    fenced(ifThere),
    'If it is not:',
    fenced(ifMissing),
  ]
}

function holding(held: Held[]): string[] {
  const { notices, rest } = heldNotices(held)
  const blocks = notices.flatMap(({ heading, reason, send, drop }) => [
    `### ${escapeMarkdown(heading)}`,
    `${escapeMarkdown(reason)} To send it:`,
    fenced(send),
    'To drop it:',
    fenced(drop),
  ])
  return rest ? [...blocks, escapeMarkdown(rest)] : blocks
}

/** The job summary: a row per entry, a column per channel, and what the owner has to settle. */
export function summaryMarkdown(
  outcomes: Outcome[],
  notes: string[],
  unsettled: Unsettled[],
  held: Held[] = [],
): string {
  return [
    '## Announcements',
    ...(outcomes.length ? [table(outcomes)] : []),
    ...notes.map(escapeMarkdown),
    ...unsettled.flatMap(settling),
    ...holding(held),
    ...outcomes.flatMap(previews),
  ].join('\n\n')
}
