import { lineAt } from '../../plugins/positions.ts'
import { BLOCK_ID } from './block-id.ts'
import { COMMENT } from './comment.ts'
import { FOOTNOTE } from './footnote.ts'
import { MARK } from './mark.ts'
import type { Sign } from './sign.ts'
import { EMBED, WIKI_LINK } from './wiki-link.ts'

const SIGNS = [COMMENT, MARK, FOOTNOTE, EMBED, WIKI_LINK, BLOCK_ID]

const CODE_ELEMENT = /<(code|kbd|samp|tt)>(?:(?!<\1>).)*?<\/\1>/
const TAG = /<[a-z][^<>]*>/
const WEB_ADDRESS = /\bhttps?:\/\/[^\s\])]+/
const NOT_PROSE = new RegExp([CODE_ELEMENT, TAG, WEB_ADDRESS].map(({ source }) => source).join('|'), 'gi')

/** Whether the paragraph at an offset has words of a topic. */
type Mentions = (offset: number, topic: RegExp) => boolean

/** Searches the paragraphs once for each topic, however many signs ask. */
function topicsOf(text: string): Mentions {
  const starts = [0, ...Array.from(text.matchAll(/\n\n/g), ({ index }) => index + 2), text.length]
  const paragraphs = text.split('\n\n')
  const answers = new Map<RegExp, boolean[]>()
  return (offset, topic) => {
    const byParagraph = answers.get(topic) ?? paragraphs.map(paragraph => topic.test(paragraph))
    answers.set(topic, byParagraph)
    return byParagraph[lineAt(starts, offset)]!
  }
}

function offsetsOf({ pattern, isLookAlike }: Sign, text: string, mentions: Mentions): number[] {
  const offsets: number[] = []
  pattern.lastIndex = 0
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { index } = match
    // The mark that ended a look-alike may open a true sign.
    if (isLookAlike(match, topic => mentions(index, topic))) pattern.lastIndex = index + 2
    else offsets.push(index)
  }
  return offsets
}

/** Obsidian's syntax in a text that is no note of a vault. `prose` has NULs for its code, math and comments. */
export function obsidianSyntaxIn(prose: string): { offset: number; message: string }[] {
  const text = prose.replace(NOT_PROSE, found => found.replace(/[^\n]/g, '\0'))
  const mentions = topicsOf(text)
  return SIGNS.flatMap(sign => offsetsOf(sign, text, mentions).map(offset => ({ offset, message: sign.message })))
}
