import { AS_VAULT } from '../../types.ts'
import { ABOUT_PATTERNS, type Sign } from './sign.ts'

/** On a line of its own, or one space after the text. */
const OPENING = /(?<=^|\S )\^/
/** A name with a letter in it, or the six digits that Obsidian may make up. */
const INNER = /((?=[\d-]*[a-z])[a-z\d][a-z\d-]{2,}|\d{6})/
const LINE_END = /[ \t]*$/

const WORD_AND_SPACE = /[\w:] /
const LOOKS_MADE_UP = /[\d-]/

export const BLOCK_ID: Sign = {
  pattern: new RegExp(OPENING.source + INNER.source + LINE_END.source, 'gm'),
  message:
    "Outside an Obsidian vault, a block's ^id is shown as text. " +
    `Write {: #id } on the line under the block, or ${AS_VAULT}.`,
  // As in "lines that start so: ^error".
  isLookAlike({ 1: name = '', index, input: text }, mentions) {
    const followsWord = WORD_AND_SPACE.test(text.slice(Math.max(0, index - 2), index))
    return (followsWord && !LOOKS_MADE_UP.test(name)) || mentions(ABOUT_PATTERNS)
  },
}
