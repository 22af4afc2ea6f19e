/** These stand before a sign that needs a backslash only in some places, until the text around it is known. */
const AT_LINE_START = '\uE002'
const BEFORE_LINK = '\uE003'

/** `[1]` and `[sic]` are plain text, unless what follows makes a link of them. */
const HARMLESS_BRACKETS = String.raw`(?<![\]!^[])\[(?![x ]\]|toc\])[\p{L}\d][\p{L}\d .,-]*\](?=[\s.,;)])`
const SIGNS = String.raw`[\\\x60*[\]]|<(?=[a-zA-Z/!?]|$)|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])|~(?=~)|(?<=~)~|(?<![\p{L}\d]):(?=[\w+-]+:)|\{(?=\s*[:#.%]|\w+=|\{[<%])|(?<=\s)#(?=#*$)`
const PATTERNS = [SIGNS, `${SIGNS}|\\$`].map(signs => new RegExp(`(${HARMLESS_BRACKETS})|${signs}`, 'gu'))

/**
 * A run of text as Markdown, with no more backslashes than it needs. One dollar sign alone in an article needs none.
 */
export function escapeText(text: string, hasDollars: boolean): string {
  return text
    .replace(/[\uE002\uE003]/g, '')
    .replace(PATTERNS[Number(hasDollars)]!, (sign, harmless) => harmless ?? `\\${sign}`)
    .replace(/^( ?)(\d+(?=[.)](?: |$))|(?=[#=:>|]|[+-](?![\p{L}\d])))/u, `$1$2${AT_LINE_START}`)
    .replace(/!$/, `${BEFORE_LINK}!`)
}

/** Settles those backslashes, in a whole text. */
export function finishEscapes(markdown: string): string {
  return markdown
    .replace(/^((?:[ >]|[-:] |\d+\. |\[[x ]\] )*\d*)\uE002/gm, '$1\\')
    .replace(/\uE003(?=!\[)/g, '\\')
    .replace(/[\uE002\uE003]/g, '')
}
