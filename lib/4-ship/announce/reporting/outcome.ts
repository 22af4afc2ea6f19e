import type { Payload } from '../pending/payload.ts'
import type { ChannelResult } from '../sending/post-once.ts'

const MOST_LISTED = 50

/** What became of one entry in a run. */
export interface Outcome {
  payload: Payload
  result:
    | 'sent'
    | 'would be sent'
    | 'marked as known'
    | 'would be marked as known'
    | 'sent by another run'
    | 'left to a newer run'
    | Undelivered
  detail?: string
  /** Each of these is by channel: what happened, the post's URL, and in a dry run its text. */
  channels?: Record<string, string>
  links?: Record<string, string>
  texts?: Record<string, string>
  /** The channels on which the outcome became unknown. */
  unknown?: string[]
  /** The ledger knows what is still missing, so an ordinary run finishes it. */
  isBegun?: boolean
  /** Nothing happened but a refusal that the owner has been told of. */
  isOldNews?: boolean
}

type Undelivered = 'failed' | 'unknown' | 'not live' | 'not tried'

/** A post whose outcome is unknown. `key` is its entry's. */
export interface Unsettled {
  key: string
  channel: string
}

export const keyOf = ({ section, slug }: Payload): string => `${section}/${slug}`
const describe = (payload: Payload): string =>
  `${keyOf(payload)}  ${payload.title.replace(/\s+/g, ' ')}  ${payload.url}`

export function entryCount(count: number): string {
  return count === 1 ? '1 entry' : `${count} entries`
}

/** The first few names, and how many more there are. */
export function someOf(names: string[]): string {
  return names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '')
}

/** A flag's list. PowerShell takes a bare comma for an array. */
export function listed(names: string[]): string {
  return names.length > 1 ? `"${names.join(',')}"` : names.join()
}

export function listNew(items: Payload[], since: string): string {
  if (!items.length) return `Nothing is new since ${since}.`
  const rest = items.length > MOST_LISTED ? [`… and ${items.length - MOST_LISTED} more, which detect --json lists`] : []
  return [
    `New since ${since}: ${entryCount(items.length)}`,
    ...items.slice(0, MOST_LISTED).map(describe),
    ...rest,
  ].join('\n  ')
}

function resultOf(statuses: ChannelResult['status'][]): Outcome['result'] {
  if (statuses.every(status => status === 'not tried')) return 'not tried'
  if (statuses.includes('failed') || statuses.includes('not tried')) return 'failed'
  if (statuses.includes('unknown')) return 'unknown'
  return statuses.every(status => status === 'left to another run') ? 'sent by another run' : 'sent'
}

export function outcomeOf(payload: Payload, results: Record<string, ChannelResult>): Outcome {
  const channels: Record<string, string> = {}
  const links: Record<string, string> = {}
  for (const [name, { status, error, url, parts = {} }] of Object.entries(results)) {
    channels[name] = error ? `${status}: ${error}` : status
    if (url) links[name] = url
    for (const [part, text] of Object.entries(parts)) channels[`${name} › ${part}`] = text
  }
  const unknown = Object.keys(results).filter(name => results[name]!.status === 'unknown')
  const all = Object.values(results)
  const isOldNews = all.every(result => result.isOldNews || result.status === 'not tried')
  return {
    payload,
    result: resultOf(all.map(({ status }) => status)),
    channels,
    links,
    unknown,
    isBegun: true,
    isOldNews,
  }
}

/** Where the webhook is the only channel, the networks behind it are shown in its place. */
export function webhookOutcomeOf(payload: Payload, { status, error, parts, isOldNews }: ChannelResult): Outcome {
  return { payload, result: resultOf([status]), detail: error, channels: parts, isOldNews }
}

export function isUndelivered({ result }: Outcome): boolean {
  return result === 'failed' || result === 'unknown' || result === 'not live' || result === 'not tried'
}

export function outcomeText({ payload, result, detail, channels = {}, links = {}, texts = {} }: Outcome): string {
  return [
    `${result[0]!.toUpperCase()}${result.slice(1)}: ${describe(payload)}`,
    ...(detail ? [detail] : []),
    ...Object.entries(channels).map(([channel, text]) => `${channel}: ${text} ${links[channel] ?? ''}`.trimEnd()),
    // The bar keeps a line of the owner's from being read as a command to GitHub's runner.
    ...Object.entries(texts).flatMap(([channel, text]) => [
      `${channel}:`,
      ...text.split(/\r\n?|\n/).map(line => `│ ${line}`.trimEnd()),
    ]),
  ].join('\n  ')
}

export function undeliveredText(undelivered: Outcome[], forced: { channels: string[] } | undefined): string {
  const count = `Not delivered: ${entryCount(undelivered.length)}.`
  // An ordinary run finishes whatever the ledger has begun. The same forced command would post the delivered entries
  // once more.
  const unbegun = undelivered.filter(({ isBegun }) => !isBegun).map(({ payload }) => keyOf(payload))
  if (!forced || !unbegun.length) return `${count} What is pending goes out with the next run.`
  const channels = forced.channels.length ? ` --channel ${listed(forced.channels)}` : ''
  return `${count} To finish: npx pushpost announce --force --only ${listed(unbegun)}${channels}`
}

/** The two commands, of which the owner runs one after a look at the channel. */
export function settlingCommands({ key, channel }: Unsettled): { ifThere: string; ifMissing: string } {
  const command = `npx pushpost announce --only ${key} --channel ${channel}`
  return { ifThere: `${command} --mark-known`, ifMissing: `${command} --force` }
}

export function settlingText(post: Unsettled): string {
  const { ifThere, ifMissing } = settlingCommands(post)
  return (
    `It is unknown whether ${post.channel} has ${post.key}. Look there.\n  If it has: ` +
    `${ifThere}\n  If not:    ${ifMissing}`
  )
}
