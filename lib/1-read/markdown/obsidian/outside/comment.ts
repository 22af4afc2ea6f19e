import { AS_VAULT } from '../../types.ts'
import { LETTER_OR_CODE, type Sign } from './sign.ts'

/** Not as in `5%%`, `%d%%` or `\%%`. */
const OPENING = /(?<![%\\\d]|%\w)%%(?!%)/
/** It stops at the next `%%word`, which may open a comment itself. */
const INNER = /((?:(?!%%\w)[^])+?)/
const CLOSING = /(?<!\\)%%(?![%\w])/

const ABOUT_PERCENT = new RegExp(
  '\\b(?:percent|per cent|modul[ou]|remainder|escap|operator|s?printf|format string|magic|batch|placeholder|' +
    'yacc|bison|spec file)',
  'i',
)
const BLANK_LINE = /\n\s*\n/
/** As in `%%NAME%%`. */
const PLACEHOLDER = /^[A-Z\d_]+$/
const OPENS_WITH_WORD = /^[^\s,.;:)"']/
const ENDS_WITH_WORD = /[^\s(]/
/** As in R's `x %% 2`, or "use %% and %%". */
const OPENS_WITH_OPERAND = /^\s*(?:\d+|[b-z]|and|or)\b/
const LINE_START = /(?:^|\n)[ \t>]*$/
const LINE_END = /^[ \t]*(?:\n|$)/
/** How far to look for the start or the end of a line. */
const MARGIN = 20

export const COMMENT: Sign = {
  pattern: new RegExp(OPENING.source + INNER.source + CLOSING.source, 'g'),
  message: `Outside an Obsidian vault, a %%comment%% is published as text. Write <!-- comment -->, or ${AS_VAULT}.`,
  isLookAlike({ 0: whole, 1: inner = '', index: start, input: text }, mentions) {
    const end = start + whole.length
    const opensLine = LINE_START.test(text.slice(Math.max(0, start - MARGIN), start))
    const endsLine = LINE_END.test(text.slice(end, end + MARGIN))
    if (opensLine && endsLine) return false
    if (BLANK_LINE.test(inner) || !LETTER_OR_CODE.test(inner) || PLACEHOLDER.test(inner)) return true

    const touchesBothMarks = OPENS_WITH_WORD.test(inner) && ENDS_WITH_WORD.test(inner.at(-1)!)
    if (touchesBothMarks) return false
    const isPadded = inner !== inner.trimStart() && inner !== inner.trimEnd()
    // As in IPython's "%%time and %% alone".
    if (!endsLine && !isPadded) return true
    return OPENS_WITH_OPERAND.test(inner) || mentions(ABOUT_PERCENT)
  },
}
