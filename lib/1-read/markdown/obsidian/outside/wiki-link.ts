import { AS_VAULT } from '../../types.ts'
import type { Sign } from './sign.ts'

/** Not before an address or a label, as in `[[1]](https://…)`. */
const IN_BRACKETS = /\[\[([^\][\n]+)\]\](?![([])/
/** Not as in `a[[1]]`. */
const BEFORE_LINK = /(?<![\w\]\\!])/
/** Not as in the shell's `![[ -f x ]]`. */
const BEFORE_EMBED = /(?<!\\)!(?!\[\[\s)/

const LETTER_OR_DATE = /\p{L}|\d{4}-\d\d/u
const DAILY_NOTE = /^\d{4}-\d\d-\d\d/
const HEADING_OR_BLOCK = /^#\^?[\p{L}\p{N}]/u
/** As in "Start" or "01 Start". */
const OPENS_LIKE_NAME = /^(?:\p{L}|\d[\d.]*[ _-]+\p{L}{2})/u
/** As in "Hello, world". */
const TITLE_WITH_COMMA = /^\p{Lu}\p{Ll}[^,]*, \p{L}{2}/u
const CONTENTS_OR_VARIABLE = /^(?:toc|[a-z])$/i

const CPP_ATTRIBUTES =
  'nodiscard|noreturn|deprecated|fallthrough|maybe_unused|(?:un)?likely|no_unique_address|carries_dependency|' +
  'assume|\\w+::\\w+'
const JAVASCRIPT_SLOTS =
  'Prototype|Get|Set|Call|Construct|Value|Writable|Enumerable|Configurable|Extensible|Environment|Scopes?|Class|' +
  'Promise[A-Z]\\w+|\\w+(?:Property|PrototypeOf)'
const TOML_TABLES = 'bin|bench|redirects|headers|plugins|(?:tool|menus?|params|inputs|outputs)\\.[\\w.]+'
const PROGRAMMING_TERM = new RegExp(`^(?:${CPP_ATTRIBUTES}|${JAVASCRIPT_SLOTS}|${TOML_TABLES})(?:\\(.*\\))?$`)

export const EMBED: Sign = {
  pattern: new RegExp(BEFORE_EMBED.source + IN_BRACKETS.source, 'g'),
  message: `Outside an Obsidian vault, ![[an embed]] is shown as text. Write ![words](picture.png), or ${AS_VAULT}.`,
  isLookAlike: ({ 1: inner = '' }) => !LETTER_OR_DATE.test(inner),
}

export const WIKI_LINK: Sign = {
  pattern: new RegExp(BEFORE_LINK.source + IN_BRACKETS.source, 'g'),
  message: `Outside an Obsidian vault, a wiki link is shown as text. Write [words](other-post.md), or ${AS_VAULT}.`,
  isLookAlike({ 1: inner = '' }) {
    if (DAILY_NOTE.test(inner) || HEADING_OR_BLOCK.test(inner)) return false
    const isList = inner.includes(',') && !TITLE_WITH_COMMA.test(inner)
    return isList || !OPENS_LIKE_NAME.test(inner) || CONTENTS_OR_VARIABLE.test(inner) || PROGRAMMING_TERM.test(inner)
  },
}
