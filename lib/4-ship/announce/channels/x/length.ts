/**
 * A post's length as X counts it. X's own `twitter-text` would bring a deprecated package into every site, so only the
 * tests use it.
 */
import tlds from 'tlds' with { type: 'json' }
import { graphemes } from '../wording/fit.ts'

const LINK_LENGTH = 23
const TLDS = new Set(tlds)
/** What X takes as one link when it stands alone. */
const PLAIN_LINK = /^https?:\/\/(?:[a-z\d]+(?:-+[a-z\d]+)*\.)+([a-z]+)(?::\d+)?(?:\/[\w%./~+-]*[a-z\d/]|\/)?$/i
/** The end of a host's name. X links `nuxt.com` and `README.md` too. */
const HOST_END = /(?<=[^\s.])\.(xn--[a-z\d]+|[a-z]+|[^\s\p{ASCII}]+)/giu
/** Latin, Greek, Cyrillic and the other scripts up to Georgian, and common punctuation. */
const NARROW = /[\0-\u10FF\u2000-\u200D\u2010-\u201F\u2032-\u2037]/u
const EMOJI = /^\p{RGI_Emoji}$/v

export function hasKnownTld(link: string): boolean {
  return TLDS.has(/^https?:\/\/(?:[a-z\d-]+\.)+([a-z]+)(?::\d+)?\//i.exec(link)?.[1]?.toLowerCase() ?? '')
}

function weightOf(character: string): number {
  if (EMOJI.test(character)) return 2
  return [...character].reduce((sum, point) => sum + (NARROW.test(point) ? 1 : 2), 0)
}

function isTld(ending: string): boolean {
  const name = ending.toLowerCase()
  return (
    TLDS.has(name) || name.startsWith('xn--') || (/\P{ASCII}/u.test(name) && tlds.some(tld => name.startsWith(tld)))
  )
}

/** A zero-width space after the dot keeps X from linking `ASP.NET` or `main.rs`. */
export function withoutHosts(word: string): string {
  return word.replace(HOST_END, (found, ending: string) => (isTld(ending) ? `.\u200B${ending}` : found))
}

/** Where it is unclear how much of a word X links, the word counts in full and as a link too. */
function wordLength(word: string): number {
  if (TLDS.has(PLAIN_LINK.exec(word)?.[1]?.toLowerCase() ?? '')) return LINK_LENGTH
  const links = [...word.matchAll(HOST_END)].filter(([, ending]) => isTld(ending!)).length
  return graphemes(word).reduce((sum, character) => sum + weightOf(character), links * LINK_LENGTH)
}

/** Exact, but for text around a link, where it may be too high. */
export function weightedLength(text: string): number {
  return text
    .normalize()
    .split(/(\s+)/)
    .reduce((sum, word) => sum + wordLength(word), 0)
}
