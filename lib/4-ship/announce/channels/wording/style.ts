/** How one entry's post is worded on one channel. */
import type { ByChannel, ChannelName } from '../../../../1-read/catalog/types.ts'
import type { Payload } from '../../pending/payload.ts'

/** What marks a post as being about a tool, an article or a game. n8n's Settings node has these too. */
export interface Marks {
  emoji: string
  label: string
  hashtags: string
}

export interface Style {
  emoji: string
  label: string
  /** Ours or the owner's, and then those of the entry's tags. */
  hashtags: string
  /** The owner's, where they have one. */
  template?: string
  /** The entry's own words, which come before any template. */
  text?: string
}

const MARKS: Record<string, Marks> = {
  tools: { emoji: '🛠️', label: 'New tool', hashtags: '#DevTools' },
  articles: { emoji: '📝', label: 'New article', hashtags: '#Article' },
  games: { emoji: '🎮', label: 'New game', hashtags: '#BrowserGame' },
}

/** A network ends a hashtag at the first sign, and #C would not mean C++. */
function spelledOut(tag: string): string {
  return tag
    .replace(/(?<=\p{L})\+\+/gu, 'pp')
    .replace(/(?<=\p{L})#/gu, ' sharp')
    .replace(/^\.(?=\p{L})/u, 'dot ')
    .replace(/(?<=\p{L})\.(?=\p{L})/gu, ' ')
}

/** None for a tag that would lose a sign, or has no letter. */
function hashtagOf(tag: string): string[] {
  const words = spelledOut(tag)
  if (words.length > 30 || !/^[\p{L}\p{M}\d -]+$/u.test(words) || !/\p{L}/u.test(words)) return []
  return [`#${words.replace(/(?:^|[ -]+)(.?)/gu, (_, first: string) => first.toUpperCase())}`]
}

function hashtagsOf(entry: Payload, first: string[]): string {
  const all = [...first, ...entry.tags.flatMap(hashtagOf).slice(0, 3)]
  return all
    .filter((tag, index) => all.findIndex(other => other.toLowerCase() === tag.toLowerCase()) === index)
    .join(' ')
}

/** `channels` are those whose wording counts, the nearest first: behind n8n, the network and then the webhook. */
export function styleOf(entry: Payload, channels: ChannelName[], marks: Marks = MARKS[entry.type]!): Style {
  const { label = marks.label, template, hashtags, text = { default: entry.text } } = entry.wording ?? {}
  const chosen = <Value>(values: ByChannel<Value> = {}): Value | undefined =>
    [...channels, 'default' as const].map(name => values[name]).find(value => value !== undefined)
  const own = chosen(hashtags)
  const first = own ? own.map(name => `#${name}`) : marks.hashtags.split(/\s+/).filter(Boolean)
  return {
    emoji: marks.emoji,
    label,
    hashtags: own === false ? '' : hashtagsOf(entry, first),
    template: chosen(template),
    text: chosen(text),
  }
}
