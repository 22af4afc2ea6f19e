/** Sends one entry to its channels, and keeps the ledger in step. */
import { type Card, fetchCard } from '../channels/http/card.ts'
import type { Channel } from '../channels/channel.ts'
import type { Clock } from '../context.ts'
import { ChannelFailure, ignoreFailure } from '../channels/http/failure.ts'
import type { Journal } from '../ledger/journal.ts'
import type { LedgerRecord } from '../ledger/format.ts'
import { channelsToForce, type Task } from '../pending/tasks.ts'
import { type ChannelResult, type Line, postOnce } from './post-once.ts'
import { isSettled, type PostRecord, type Posts } from '../ledger/posts.ts'
import { type Outcome, outcomeOf } from '../reporting/outcome.ts'

export interface Sending {
  lines: Map<Channel, Line>
  journal: Journal
  force: boolean
  /** False with `--no-wait`, when a post may go without its card. */
  needsCard: boolean
  clock: Clock
  log: (line: string) => void
  report: (outcome: Outcome) => void
}

/** Each forced round has a key of its own. */
function seedOf({ entry }: Task, record: LedgerRecord | undefined, force: boolean): string {
  return encodeURI(entry.id + (force ? `;after=${record?.at ?? 'none'}` : ''))
}

function postsToOpen(task: Task, record: LedgerRecord | undefined, force: boolean, at: string): Posts | undefined {
  if (record && !force) return undefined
  const seed = seedOf(task, record, force)
  const due = ({ name, keyFor }: Channel): PostRecord => {
    const old = record?.posts?.[name]
    if (old?.status === 'unknown') return { ...old, status: 'due', at, claim: undefined, doubt: undefined }
    if (old && !isSettled(old)) return old
    return { status: 'due', at, key: keyFor?.(task.post, seed) ?? seed, forced: force || undefined, replaces: old?.url }
  }
  const channels = record ? channelsToForce(record, task.channels) : task.takers
  return Object.fromEntries(channels.map(channel => [channel.name, due(channel)]))
}

function cardOf({ post }: Task, { needsCard, log }: Sending): () => Promise<Card | undefined> {
  let card: Card | undefined
  return async () => {
    card ??= await (needsCard ? fetchCard(post.entry.image) : fetchCard(post.entry.image).catch(ignoreFailure))
    if (!card) log(`${post.entry.id}: ${post.entry.image} is not served, so the post goes without its picture.`)
    return card
  }
}

async function sendToChannels(task: Task, sending: Sending): Promise<void> {
  const { entry, post } = task
  const { lines, journal, force, clock, log, report } = sending
  const open = (record: LedgerRecord | undefined, at: string): Posts | undefined => postsToOpen(task, record, force, at)
  const ledger = journal.changePosts([entry], `Announce ${entry.key}`, open, { keepIfRefused: false })
  const posts = journal.recordIn(ledger, entry)?.posts ?? {}
  const card = cardOf(task, sending)
  const results: Record<string, ChannelResult> = Object.fromEntries(task.channels.map(({ name }) => [name, { status: 'not tried' }]))
  try {
    for (const channel of task.channels) {
      const { name } = channel
      const errand = { line: lines.get(channel)!, post, slot: journal.slot(entry, name), card, clock, log }
      if (posts[name]) await postOnce(posts[name], errand, result => results[name] = result)
      else results[name] = { status: 'left to another run' }
    }
  }
  finally {
    report(outcomeOf(post.entry, results))
  }
}

/** With no other channel, the receiver's own records are enough: the entry is recorded once it is delivered, as in a ledger of version 1. */
async function sendToWebhookAlone(task: Task, line: Line, { journal, force, report }: Sending): Promise<void> {
  const payload = task.post.entry
  if (!force && journal.read(task.entry)) return report({ payload, result: 'sent by another run' })
  try {
    const attempt = { key: seedOf(task, task.record, force), forced: force, begin: () => {}, card: async () => undefined }
    const { parts } = await line.account.post(task.post, attempt)
    report({ payload, result: 'sent', channels: parts })
  }
  catch (error) {
    if (!(error instanceof ChannelFailure)) throw error
    line.isHalted = error.facts.halt
    return report({ payload, result: 'failed', detail: error.message, channels: error.facts.parts })
  }
  journal.record([task.entry], 'sent', `Announce ${task.entry.key}`)
}

export function sendEntry(task: Task, sending: Sending): Promise<void> {
  const [only, ...others] = sending.lines.values()
  const isWebhookAlone = only?.channel.name === 'webhook' && !others.length && !task.record?.posts
  return isWebhookAlone ? sendToWebhookAlone(task, only, sending) : sendToChannels(task, sending)
}
