import type { Payload } from '../../pending/payload.ts'
import { codeUnits, type Escape, fit, type Measure, oneLine, plain } from './fit.ts'

const LONGEST_TITLE = 1000
/** Hashtags give way before a title is cut shorter than this. */
const SHORTEST_TITLE = 100
/** A shorter stump of a description says nothing. */
const SHORTEST_DESCRIPTION = 20
const GAP = '\n\n'

/** What marks a post as being about a tool, an article or a game. */
export interface Style {
  emoji: string
  label: string
  hashtags: string
}

export interface Format {
  limit: number
  escape?: Escape
  /** For `announce.text`, where it differs. */
  escapeOwn?: Escape
  emphasise?: Escape
  measure?: Measure
  /** The entry's URL as it is written in the post. Default: escaped like the rest. */
  link?: string
}

const STYLES: Record<string, Style> = {
  tools: { emoji: '🛠️', label: 'New tool', hashtags: '#DevTools' },
  articles: { emoji: '📝', label: 'New article', hashtags: '#Article' },
  games: { emoji: '🎮', label: 'New game', hashtags: '#BrowserGame' },
}

export function styleOf(entry: Payload): Style {
  return STYLES[entry.type]!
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

export function hashtagsOf(entry: Payload, style: Style): string {
  const ofTags = entry.tags.flatMap(hashtagOf).slice(0, 3)
  return [...new Set([...style.hashtags.split(/\s+/).filter(Boolean), ...ofTags])].join(' ')
}

function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join(GAP)
}

function ownMessage(text: string, url: string, { limit, escapeOwn, measure, link }: Required<Format>): string {
  const hasLink = text.split(/\s+/).includes(url)
  if (hasLink && measure(escapeOwn(text)) <= limit) return escapeOwn(text)
  const words = text
    .split(/(\s+)/)
    .filter(word => word !== url)
    .join('')
    .trim()
  return paragraphs(fit(words, limit - measure(GAP + link), escapeOwn, measure), link)
}

function usualMessage(
  entry: Payload,
  style: Style,
  { limit, escape, emphasise, measure, link }: Required<Format>,
): string {
  const lead = escape(`${style.emoji} ${style.label}: `)
  const title = oneLine(entry.title)
  const roomBeside = (head: string, foot: string): number => limit - measure(head + GAP + foot)

  const withHashtags = paragraphs(link, hashtagsOf(entry, style))
  const leastTitle = Math.min(measure(escape(title)), SHORTEST_TITLE)
  const foot = roomBeside(lead, withHashtags) >= leastTitle ? withHashtags : link

  const titleRoom = Math.min(LONGEST_TITLE, roomBeside(lead, foot) - measure(emphasise('')))
  const head = lead + emphasise(fit(title, titleRoom, escape, measure))

  const room = roomBeside(head + GAP, foot)
  const description = fit(oneLine(entry.description), room, escape, measure)
  const isStump = room < SHORTEST_DESCRIPTION && description.endsWith('…')
  return paragraphs(head, isStump ? '' : description, foot)
}

/** The text of a post. The description gives way first, then the hashtags, then the title. The URL stays whole. */
export function compose(entry: Payload, style: Style, format: Format): string {
  const { escape = plain } = format
  const whole = { escape, escapeOwn: escape, emphasise: plain, measure: codeUnits, link: escape(entry.url), ...format }
  return entry.text ? ownMessage(entry.text, entry.url, whole) : usualMessage(entry, style, whole)
}
