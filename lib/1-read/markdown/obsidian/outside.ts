import { AS_VAULT } from '../types.ts'

/**
 * Obsidian's syntax in a text that is no note of a vault. The same signs mean much else to a programmer, so each has
 * its doubts.
 */
interface Sign {
  pattern: RegExp
  /** Whether a match is something else. `paragraph` is the text around it. */
  isOther: (match: RegExpExecArray, paragraph: string) => boolean
  message: string
}

const ABOUT_PERCENT =
  /\b(?:percent|per cent|modul[ou]|remainder|escap|operator|s?printf|format string|magic|batch|placeholder|yacc|bison|spec file)/i
const ABOUT_PATTERNS = /\b(?:reg(?:ex|ular exp)|pattern|match|e?grep|sed\b|anchor|caret)/i
/** C++'s attributes, the slots of JavaScript's specification, and the tables of common TOML files. */
const BRACKETED_TERM = new RegExp(
  `^(?:${[
    'nodiscard|noreturn|deprecated|fallthrough|maybe_unused|(?:un)?likely|no_unique_address|carries_dependency|assume',
    'Prototype|Get|Set|Call|Construct|Value|Writable|Enumerable|Configurable|Extensible|Environment|Scopes?|Class',
    'Promise[A-Z]\\w+|\\w+(?:Property|PrototypeOf)',
    'bin|bench|redirects|headers|plugins|(?:tool|menus?|params|inputs|outputs)\\.[\\w.]+|\\w+::\\w+',
  ].join('|')})(?:\\(.*\\))?$`,
)

function isNoComment({ 0: found, 1: inner, index, input }: RegExpExecArray, paragraph: string): boolean {
  const opensLine = /(?:^|\n)[ \t>]*$/.test(input.slice(Math.max(0, index - 20), index))
  const endsLine = /^[ \t]*(?:\n|$)/.test(input.slice(index + found.length, index + found.length + 20))
  if (opensLine && endsLine) return false
  if (/\n\s*\n/.test(inner!) || !/[\p{L}\0]/u.test(inner!) || /^[A-Z\d_]+$/.test(inner!)) return true
  if (/^[^\s,.;:)"']/.test(inner!) && /[^\s(]$/.test(inner!)) return false
  // As in R's `x %% 2` and IPython's `%%time`.
  return (
    !(endsLine || (/^\s/.test(inner!) && /\s$/.test(inner!))) ||
    /^\s*(?:\d+|[b-z]|and|or)\b/.test(inner!) ||
    ABOUT_PERCENT.test(paragraph)
  )
}

function isNoFootnote({ 1: inner }: RegExpExecArray, paragraph: string): boolean {
  if (/\p{L}{2} +\S|\S +\p{L}{2}/u.test(inner!) && !/a-z|A-Z|0-9|\\/.test(inner!)) return false
  const isWord =
    /^\p{Lu}?\p{Ll}{3,}[.!?]?$|^[\p{Lo}\p{P}]{2,}$/u.test(inner!) && !/^(?:abc|aeiou|xyz|\p{P}+$)/u.test(inner!)
  return !isWord || ABOUT_PATTERNS.test(paragraph)
}

function isNoLink({ 1: inner }: RegExpExecArray): boolean {
  if (/^\d{4}-\d\d-\d\d|^#\^?[\p{L}\p{N}]/u.test(inner!)) return false
  const isList = inner!.includes(',') && !/^\p{Lu}\p{Ll}+[^,]*, \p{L}{2}/u.test(inner!)
  return (
    isList ||
    !/^(?:\p{L}|\d[\d.]*[ _-]+\p{L}{2})/u.test(inner!) ||
    /^(?:toc|[a-z])$/i.test(inner!) ||
    BRACKETED_TERM.test(inner!)
  )
}

const SIGNS: Sign[] = [
  {
    pattern: /(?<![%\\\d]|%\w)%%(?!%)([^]+?)(?<!\\)%%(?![%\w])/g,
    isOther: isNoComment,
    message: `Outside an Obsidian vault, a %%comment%% is published as text. Write <!-- comment -->, or ${AS_VAULT}.`,
  },
  {
    pattern: /(?<![\w=\\!<>)\]])==(?![\s=>),.;:/"'])([^=\n]*[^\s=(<!/"'])==(?![\w=])/g,
    isOther: ({ 1: inner }) => !/[\p{L}\0]/u.test(inner!),
    message: `Outside an Obsidian vault, ==a mark== is shown as text. Write <mark>a mark</mark>, or ${AS_VAULT}.`,
  },
  {
    pattern: /(?<![\\/])\^\[((?:[^\][]|\[[^\][]*\])+)\](?![+*?{$([])/g,
    isOther: isNoFootnote,
    message:
      'Outside an Obsidian vault, ^[a footnote] is shown as text. Write [^1] and a line "[^1]: ' +
      `The note.", or ${AS_VAULT}.`,
  },
  {
    pattern: /(?<!\\)!\[\[(?!\s)([^\][\n]+)\]\](?![([])/g,
    isOther: ({ 1: inner }) => !/\p{L}|\d{4}-\d\d/u.test(inner!),
    message: `Outside an Obsidian vault, ![[an embed]] is shown as text. Write ![words](picture.png), or ${AS_VAULT}.`,
  },
  {
    pattern: /(?<![\w\]\\!])\[\[([^\][\n]+)\]\](?![([])/g,
    isOther: isNoLink,
    message: `Outside an Obsidian vault, a wiki link is shown as text. Write [words](other-post.md), or ${AS_VAULT}.`,
  },
  {
    pattern: /(?<=^|(\S) )\^((?=[\d-]*[a-z])[a-z\d][a-z\d-]{2,}|\d{6})[ \t]*$/gm,
    // After a word, only an id that looks made up is surely one.
    isOther: ({ 1: before = '.', 2: name }, paragraph) =>
      (/[\w:]/.test(before) && !/\d|-/.test(name!)) || ABOUT_PATTERNS.test(paragraph),
    message:
      `Outside an Obsidian vault, a block's ^id is shown as text. Write {: ` +
      `#id } on the line under the block, or ${AS_VAULT}.`,
  },
]

/** `prose` is a source with NULs for its code, math and comments. */
export function obsidianSyntaxIn(prose: string): { offset: number; message: string }[] {
  const text = prose.replace(/<(code|kbd|samp|tt)>.*?<\/\1>|<[a-z][^<>]*>|\bhttps?:\/\/[^\s\])]+/gi, found =>
    found.replace(/[^\n]/g, '\0'),
  )
  return SIGNS.flatMap(({ pattern, isOther, message }) => {
    const found = []
    pattern.lastIndex = 0
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const end = text.indexOf('\n\n', match.index)
      const paragraph = text.slice(text.lastIndexOf('\n\n', match.index) + 1, end < 0 ? undefined : end)
      // The sign that ended a false match may open a true one.
      if (isOther(match, paragraph)) pattern.lastIndex = match.index + 2
      else found.push({ offset: match.index, message })
    }
    return found
  })
}
