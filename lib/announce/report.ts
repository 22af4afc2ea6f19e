import { escapeMarkdown } from '../text/escape.ts'
import type { Payload } from './payload.ts'

const MOST_LISTED = 50

/** What became of one entry in a run. */
export interface Outcome {
  payload: Payload
  result: 'sent' | 'would be sent' | 'marked as known' | 'would be marked as known' | 'sent by another run' | 'failed' | 'not live' | 'not tried'
  detail?: string
  channels?: Record<string, string>
}

const keyOf = ({ type, slug }: Payload): string => `${type}/${slug}`
const describe = (payload: Payload): string => `${keyOf(payload)}  ${payload.title.replace(/\s+/g, ' ')}  ${payload.url}`

export function entryCount(count: number): string {
  return count === 1 ? '1 entry' : `${count} entries`
}

/** The first few names, and how many more there are. */
export function someOf(names: string[]): string {
  return names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '')
}

export function listNew(items: Payload[], since: string): string {
  if (!items.length) return `Nothing is new since ${since}.`
  const rest = items.length > MOST_LISTED ? [`… and ${items.length - MOST_LISTED} more, which detect --json lists`] : []
  return [`New since ${since}: ${entryCount(items.length)}`, ...items.slice(0, MOST_LISTED).map(describe), ...rest].join('\n  ')
}

export function outcomeText({ payload, result, detail, channels = {} }: Outcome): string {
  const lines = Object.entries(channels).map(([channel, text]) => `${channel}: ${text}`)
  return [`${result[0]!.toUpperCase()}${result.slice(1)}: ${describe(payload)}`, ...detail ? [detail] : [], ...lines].join('\n  ')
}

export function undeliveredText(undelivered: Outcome[], wasForced: boolean): string {
  // The same forced command would post the delivered entries once more.
  const next = wasForced
    ? `To finish: npm run announce -- --force --only ${undelivered.map(({ payload }) => keyOf(payload)).join(',')}`
    : 'What is pending goes out with the next run.'
  return `Not delivered: ${entryCount(undelivered.length)}. ${next}`
}

/** The job summary: a row per entry, a column per channel. */
export function summaryMarkdown(outcomes: Outcome[], notes: string[]): string {
  const channels = [...new Set(outcomes.flatMap(outcome => Object.keys(outcome.channels ?? {})))]
  const row = (cells: string[]): string => `| ${cells.join(' | ')} |`
  const heads = ['Entry', 'Title', 'Result', ...channels].map(escapeMarkdown)
  const rows = outcomes.map(({ payload, result, detail, channels: results }) => row([
    escapeMarkdown(keyOf(payload)),
    `[${escapeMarkdown(payload.title)}](<${payload.url}>)`,
    ...[detail ? `${result}: ${detail}` : result, ...channels.map(channel => results?.[channel] ?? '')].map(escapeMarkdown),
  ]))
  const table = rows.length ? [[row(heads), row(heads.map(() => '---')), ...rows].join('\n')] : []
  return ['## Announcements', ...table, ...notes.map(escapeMarkdown)].join('\n\n')
}
