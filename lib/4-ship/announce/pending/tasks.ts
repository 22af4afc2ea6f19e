/** Which entries a run works on, and on which channels. */
import { closestIn } from '../../../1-read/catalog/editions.ts'
import { SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import type { ChannelName, Entry, Site } from '../../../1-read/catalog/types.ts'
import type { LedgerRecord } from '../../../1-read/ledger/format.ts'
import { isSettled, type Posts } from '../../../1-read/ledger/posts.ts'
import type { Channel, Post } from '../channels/channel.ts'
import { CHANNELS } from '../channels/list.ts'
import { payloadOf } from './payload.ts'

export interface Task {
  entry: Entry
  post: Post
  /** As it stood when the run began. */
  record?: LedgerRecord
  /** The channels that are on and take this entry. A first try makes it due on all of them. */
  takers: Channel[]
  /** Those that this run tries. */
  channels: Channel[]
}

export interface Choice {
  site: Site
  on: Channel[]
  /** The names that `--channel` gives. Empty means all. */
  named: string[]
  force: boolean
  /** The id of the entry's record, or of the one that it would get. */
  idOf: (entry: Entry) => string
}

/**
 * An entry's own list of channels comes before the languages of a channel. `de` covers `de-AT`, and a language of the
 * site covers what it lists.
 */
export function isWanted(site: Site, entry: Entry, channel: string): boolean {
  if (entry.announceChannels) return entry.announceChannels.some(name => name === channel)
  const languages = site.announce.languages[channel as ChannelName]
  const tags = [entry.lang, closestIn(site.languages, entry.lang, tag => tag) ?? []].flat()
  return languages?.some(lang => tags.some(tag => `${tag}-`.toLowerCase().startsWith(`${lang}-`.toLowerCase()))) ?? true
}

export const ONLY_A_SUMMARY = 'the feed has only its summary'

/** Why DEV and mail, which get an article whole, cannot have this one. */
export function whyNoWholeText(site: Site, entry: Entry): string | undefined {
  if (entry.item?.extent === 'summary') return ONLY_A_SUMMARY
  return site.outputs.twins ? undefined : `outputs.twins is off in ${SITE_CONFIG}`
}

/** A forced entry that is unfinished is only finished, so that repeating a failed `--force` posts nothing twice. */
export function channelsToForce(record: LedgerRecord | undefined, channels: Channel[]): Channel[] {
  const unfinished = channels.filter(({ name }) => record?.posts?.[name] && !isSettled(record.posts[name]))
  return unfinished.length ? unfinished : channels
}

function isOwed(posts: Posts | undefined, { name }: Channel): boolean {
  const post = posts?.[name]
  return !!post && !isSettled(post) && post.status !== 'unknown'
}

export function taskOf(entry: Entry, record: LedgerRecord | undefined, { site, on, named, force, idOf }: Choice): Task {
  const post = {
    entry: payloadOf(site, entry, idOf(entry)),
    lang: entry.lang,
    canonical: entry.canonical,
    published: entry.published,
  }
  const takers = on.filter(
    channel =>
      isWanted(site, entry, channel.name) &&
      (channel.takes?.(post) ?? true) &&
      !(channel.wholeText && whyNoWholeText(site, entry)),
  )
  const asked = takers.filter(({ name }) => !named.length || named.includes(name))
  const owed = record ? asked.filter(channel => isOwed(record.posts, channel)) : asked
  return { entry, post, record, takers, channels: force ? channelsToForce(record, asked) : owed }
}

/**
 * Keeps each channel to `max` posts. New entries come first, and then the posts that have waited longest since their
 * last try, so that what keeps failing holds up nothing. The order of the tasks stays.
 */
export function withinLimit(tasks: Task[], max: number, force: boolean): { now: Task[]; later: Task[] } {
  const first = tasks.filter(task => force || !task.record).slice(0, max)
  const chosen = new Map(first.map(task => [task, task.channels]))
  const retries = force ? [] : tasks.filter(task => task.record)

  for (const channel of new Set(retries.flatMap(task => task.channels))) {
    const lastTry = (task: Task): number => Date.parse(task.record!.posts![channel.name]!.at)
    const room = max - first.filter(task => task.channels.includes(channel)).length
    const waiting = retries.filter(task => task.channels.includes(channel)).sort((a, b) => lastTry(a) - lastTry(b))
    for (const task of waiting.slice(0, room)) chosen.set(task, [...(chosen.get(task) ?? []), channel])
  }
  return {
    now: tasks
      .filter(task => chosen.has(task))
      .map(task => ({ ...task, channels: task.channels.filter(channel => chosen.get(task)!.includes(channel)) })),
    later: tasks.filter(task => chosen.get(task)?.length !== task.channels.length),
  }
}

/** An entry's posts on a site that has every channel and no ledger. The webhook has no words of its own. */
export function firstPosts(site: Site, entry: Entry): Task {
  const on = CHANNELS.filter(({ name }) => name !== 'webhook')
  return taskOf(entry, undefined, { site, on, named: [], force: false, idOf: ({ id }) => id })
}
