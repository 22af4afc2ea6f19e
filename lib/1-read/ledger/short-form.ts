/**
 * Nine whole posts take more room than all the rest of a record. So in an older record, a post that went out is stored
 * as its link alone, without the start that its channel's links share.
 */
import type { PostRecord } from './posts.ts'

/** Stands for the start of the channel's links. */
const START = '…'
const LAST_PART = /[^/:]+\/?$/

/** By channel. */
export type LinkStarts = Record<string, string>

/** Undefined where more than the time and the key would be lost. An empty text is a post without a link. */
export function shorten(post: PostRecord, channel: string, starts: LinkStarts): string | undefined {
  const { status, at: _at, key: _key, url = '', ...rest } = post
  if (status !== 'posted' || Object.values(rest).some(value => value !== undefined)) return undefined
  if (!url) return ''
  const start = (starts[channel] ??= url.replace(LAST_PART, ''))
  return url.startsWith(start) ? START + url.slice(start.length) : url
}

/** `at` is the record's time. No try follows a post that went out, so it needs no key. */
export function lengthen(link: string, start: string | undefined, at: string): PostRecord {
  const url = link.startsWith(START) ? (start ?? '') + link.slice(START.length) : link
  return { status: 'posted', at, url: url || undefined, key: '' }
}
