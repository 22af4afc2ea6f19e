/** Sends one entry to its channels, and keeps the ledger in step. */
import type { LedgerRecord } from '../../../1-read/ledger/format.ts'
import { isSettled, type PostRecord, type Posts } from '../../../1-read/ledger/posts.ts'
import type { Channel } from '../channels/channel.ts'
import type { Card } from '../channels/http/card.ts'
import type { Clock } from '../context.ts'
import type { Journal, Slot } from '../ledger/journal.ts'
import { channelsToForce, type Task } from '../pending/tasks.ts'
import { type Outcome, outcomeOf, webhookOutcomeOf } from '../reporting/outcome.ts'
import type { ChannelConnection } from './connections.ts'
import { type ChannelResult, postOnce } from './post-once.ts'
import type { SiteLook } from './site-look.ts'

export interface Sending {
  connections: Map<Channel, ChannelConnection>
  journal: Journal
  look: () => SiteLook
  force: boolean
  clock: Clock
  log: (line: string) => void
  report: (outcome: Outcome) => void
}

/** Each forced round has a key of its own. */
function seedOf({ post }: Task, record: LedgerRecord | undefined, force: boolean): string {
  return encodeURI(post.entry.id + (force ? `;after=${record?.at ?? 'none'}` : ''))
}

function postsToOpen(task: Task, record: LedgerRecord | undefined, force: boolean, at: string): Posts | undefined {
  if (record && !force) return undefined
  const seed = seedOf(task, record, force)
  const since = force ? at : undefined
  const due = ({ name, keyFor }: Channel): PostRecord => {
    const old = record?.posts?.[name]
    if (old?.status === 'unknown')
      return { ...old, status: 'due', at, since, claim: undefined, unconfirmedAttempt: undefined }
    if (old && !isSettled(old)) return { ...old, since }
    return {
      status: 'due',
      at,
      since,
      key: keyFor?.(task.post, seed) ?? seed,
      forced: force || undefined,
      replaces: old?.url,
    }
  }
  const channels = record ? channelsToForce(record, task.channels) : task.takers
  return Object.fromEntries(channels.map(channel => [channel.name, due(channel)]))
}

function cardOf({ post }: Task, { look, log }: Sending): () => Promise<Card | undefined> {
  let card: Card | undefined
  return async () => {
    if (!post.entry.image) return undefined
    card ??= await look().readCard(post.entry.image)
    if (!card) log(`${post.entry.id}: ${post.entry.image} is not served, so the post goes without its picture.`)
    return card
  }
}

/** Read once, so that every channel gets the same text. */
function twinOf({ entry }: Task, { look }: Sending): () => Promise<string> {
  let twin: string | undefined
  return async () => (twin ??= await look().twinOf(entry))
}

/** An entry's posts as they stand before sending, and where each one's changes are saved. */
interface Opened {
  posts: Posts
  slotOf: (channel: string) => Slot
}

function openInLedger(task: Task, { journal, force }: Sending): Opened {
  const { entry } = task
  const open = (record: LedgerRecord | undefined, at: string): Posts | undefined => postsToOpen(task, record, force, at)
  const ledger = journal.changePosts([entry], `Announce ${entry.key}`, open, { keepIfRefused: false })
  return { posts: journal.recordIn(ledger, entry)?.posts ?? {}, slotOf: channel => journal.slot(entry, channel) }
}

/**
 * With no other channel, the receiver's own records are enough: the entry is recorded once it is delivered, with no
 * posts.
 */
function openForWebhookAlone(task: Task, { journal, force, clock }: Sending): Opened {
  const { entry, record } = task
  const due: PostRecord = {
    status: 'due',
    at: clock.now().toISOString(),
    key: seedOf(task, record, force),
    forced: force,
  }
  const slot: Slot = {
    read: () => due,
    replace(_, next) {
      if (next.status === 'posted') journal.record([entry], 'sent', `Announce ${entry.key}`)
      return next
    },
  }
  return { posts: !force && journal.read(entry) ? {} : { webhook: due }, slotOf: () => slot }
}

export async function sendToEachChannel(task: Task, sending: Sending): Promise<void> {
  const { post, record, channels } = task
  const { connections, clock, log, report } = sending
  const isWebhookAlone = [...connections.keys()].every(({ name }) => name === 'webhook') && !record?.posts
  const { posts, slotOf } = isWebhookAlone ? openForWebhookAlone(task, sending) : openInLedger(task, sending)
  const card = cardOf(task, sending)
  const twin = twinOf(task, sending)
  const { widthOf } = sending.look()
  const results: Record<string, ChannelResult> = Object.fromEntries(
    channels.map(({ name }) => [name, { status: 'not tried' }]),
  )
  try {
    for (const channel of channels) {
      const { name } = channel
      const job = { connection: connections.get(channel)!, post, slot: slotOf(name), card, twin, widthOf, clock, log }
      if (posts[name]) await postOnce(posts[name], job, result => (results[name] = result))
      else results[name] = { status: 'left to another run' }
    }
  } finally {
    report(isWebhookAlone ? webhookOutcomeOf(post.entry, results.webhook!) : outcomeOf(post.entry, results))
  }
}
