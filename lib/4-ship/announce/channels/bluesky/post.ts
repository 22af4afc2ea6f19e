/** A post's text and record. */
import type { Payload } from '../../pending/payload.ts'
import type { Channel, Post } from '../channel.ts'
import { fit, graphemes, oneLine, WEB_ADDRESS } from '../wording/fit.ts'
import { compose } from '../wording/message.ts'
import { styleOf } from '../wording/style.ts'
import type { StrongRef } from './repository.ts'

export const POSTS = 'app.bsky.feed.post'
const LIMIT = 300
const BYTES_A_CHARACTER = 10
/** A longer URL would leave no room for words. It is shown shortened, and the link and the card hold it whole. */
const LONGEST_SHOWN_URL = 260
const HASHTAG = /(?<=^|\s)#(?=\d*\p{L})[\p{L}\p{M}\d_]{1,64}(?![\p{L}\p{M}\d_…])/gu

interface Facet {
  index: { byteStart: number; byteEnd: number }
  features: Record<string, string>[]
}

function measure(text: string): number {
  return Math.max(graphemes(text, LIMIT + 1).length, Math.ceil(Buffer.byteLength(text) / BYTES_A_CHARACTER))
}

function shownLink({ url }: Payload): string {
  return url.length > LONGEST_SHOWN_URL ? fit(url.replace(/^https?:\/\//, ''), 40) : url
}

export function text({ entry }: Post): string {
  return compose(entry, styleOf(entry, ['bluesky']), { limit: LIMIT, measure, link: shownLink(entry) })
}

/** Bluesky links nothing by itself: links and hashtags are ranges of UTF-8 bytes. No range is ever a mention. */
export function facetsOf(entry: Payload, text: string): Facet[] {
  const facet = (start: number, part: string, feature: Record<string, string>): Facet => {
    const byteStart = Buffer.byteLength(text.slice(0, start))
    return { index: { byteStart, byteEnd: byteStart + Buffer.byteLength(part) }, features: [feature] }
  }
  const link = (start: number, part: string, uri: string): Facet =>
    facet(start, part, { $type: 'app.bsky.richtext.facet#link', uri })
  const shown = shownLink(entry)
  const linkStart = text.lastIndexOf(shown)

  const facets = [...text.matchAll(WEB_ADDRESS)].flatMap(({ 0: found, index }) => {
    const address =
      found === entry.url
        ? found
        : /^[!-~]+/.exec(found)![0].replace(found.includes('(') ? /[.,;:!?']+$/ : /[.,;:!?')]+$/, '')
    return URL.canParse(address) ? [link(index, address, new URL(address).href)] : []
  })
  if (shown !== entry.url && linkStart >= 0) facets.push(link(linkStart, shown, entry.url))
  const style = styleOf(entry, ['bluesky'])
  const meant = new Set(`${style.template ?? ''} ${style.hashtags}`.match(HASHTAG))
  for (const { 0: found, index } of text.matchAll(HASHTAG)) {
    // A title's "#define" is no hashtag.
    if (style.text || (style.template ? meant.has(found) : index > linkStart))
      facets.push(facet(index, found, { $type: 'app.bsky.richtext.facet#tag', tag: found.slice(1) }))
  }
  return facets.sort((a, b) => a.index.byteStart - b.index.byteStart)
}

/** `associatedRefs` are the standard.site records that the link belongs to. */
export function recordOf(post: Post, thumb: unknown, associatedRefs: StrongRef[] | undefined, now: Date): unknown {
  const { entry, lang } = post
  const { title, description } = post.card ?? entry
  const words = text(post)
  const card = {
    uri: entry.url,
    title: fit(oneLine(title), 300),
    description: fit(oneLine(description), 1000),
  }
  const external = { ...card, thumb, associatedRefs }
  return {
    $type: POSTS,
    text: words,
    facets: facetsOf(entry, words),
    langs: [lang],
    embed: { $type: 'app.bsky.embed.external', external },
    createdAt: now.toISOString(),
  }
}

export const length: Channel['length'] = post => ({ used: measure(text(post)), limit: LIMIT })
