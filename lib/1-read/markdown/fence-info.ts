/** What the words after a fence's opening ask for. Lines count from 1. */
export interface FenceInfo {
  language: string
  title?: string
  marked: number[]
  inserted: number[]
  deleted: number[]
  /** The first line's number, if lines are numbered. */
  firstLine?: number
  /** Lines that open with + or - are changes to code in `language`. */
  isDiff: boolean
  /** What was not understood. */
  rest: string
}

const MOST_LINES = 10_000
const VALUE = String.raw`("[^"]*"|'[^']*'|\[[^\]]*\]|\{[^}]*\}|[^\s,{}]+(?:,\d[\d-]*)*)`
const unquote = (value: string): string => value.replace(/^(["'])(.*)\1$/, '$2')

/** `1,3-5` in any brackets. A quoted label before a range, as in `{"Step one":5-6}`, is passed over. */
function lineNumbers(ranges: string, shift = 0): number[] {
  return [...ranges.replace(/(["'])[^"']*\1\s*:/g, '').matchAll(/(\d+)(?:\s*(?:-|\.\.)\s*(\d+))?/g)].flatMap(
    ([, from, to = from]) =>
      Array.from(
        { length: Math.min(MOST_LINES, Number(to) - Number(from) + 1) },
        (_, index) => Number(from) + index + shift,
      ),
  )
}

const isRanges = (value: string): boolean => /^[\d\s,."'[\]{}-]+$/.test(value.replace(/(["'])[^"']*\1\s*:/g, ''))

/** Each takes its spelling out of the words, unless it returns false. */
const OPTIONS: [RegExp, (info: FenceInfo, ...values: string[]) => unknown][] = [
  [
    new RegExp(String.raw`\b(?:title|file(?:name)?|name|caption)=${VALUE}`, 'gi'),
    (info, value) => (info.title = unquote(value)),
  ],
  [
    new RegExp(String.raw`\blang=${VALUE}`, 'g'),
    (info, value) => Object.assign(info, { isDiff: info.language === 'diff', language: unquote(value) }),
  ],
  [
    new RegExp(String.raw`\b(?:hl_lines|highlight|mark|hl|lines)[=:] ?${VALUE}`, 'g'),
    (info, value) => isRanges(value) && info.marked.push(...lineNumbers(value)),
  ],
  [
    new RegExp(String.raw`\b(?:ins|add)=${VALUE}`, 'g'),
    (info, value) => isRanges(value) && info.inserted.push(...lineNumbers(value)),
  ],
  [
    new RegExp(String.raw`\b(?:del|remove)=${VALUE}`, 'g'),
    (info, value) => isRanges(value) && info.deleted.push(...lineNumbers(value)),
  ],
  [
    /\b(?:startLineNumber|linenostart|first_line|linenums|numberLines|line-numbers|showLineNumbers)[=:] ?"?(\d+)"?/gi,
    (info, value) => (info.firstLine = Number(value)),
  ],
  [
    /:?\b(?:showLineNumbers|linenos|line_number|(?:no-)?line-numbers|numberLines)\b(?:[=:] ?"?(\w+)"?)?/gi,
    (info, value, whole) => {
      if (value !== 'false' && !whole.includes('no-')) info.firstLine ??= 1
    },
  ],
  [/^=(\d*)/g, (info, value) => (info.firstLine = Number(value || 1))],
  // These change only how another tool frames the code.
  [
    new RegExp(
      String.raw`\b(?:frame|wrap|preserveIndent|collapse|style|copy|twoslash|anchorlinenos|lineanchors|nolineno)\b(?:[=:]${VALUE})?(?=[\s,}]|$)`,
      'g',
    ),
    () => {},
  ],
  [/(?<!=)\{[^{}]*\d[^{}]*\}/g, (info, _, whole) => isRanges(whole) && info.marked.push(...lineNumbers(whole))],
  [/(?<!=)\[((?:[^[\]]|\[[^[\]]*\])+)\]/g, (info, value) => (info.title = value)],
  [/^:([^\s{]+)/g, (info, value) => (info.title = value)],
  // Eleventy counts from 0: js/marked, or js/inserted/deleted.
  [
    /^\/([\d,-]*\/?[\d,-]*)/g,
    (info, value) => {
      const [first, second] = value.split('/')
      info[second === undefined ? 'marked' : 'inserted'].push(...lineNumbers(first!, 1))
      info.deleted.push(...lineNumbers(second ?? '', 1))
    },
  ],
  // Rustdoc's flags.
  [/^(?:,\s*[\w-]+)+/g, () => {}],
]

export function readFenceInfo(written: string): FenceInfo {
  const words = written.trim().replace(/^\{\s*\.?([a-z][\w+#-]*)(?![\w=:])[\s,]*(.*)\}$/i, '$1 $2')
  const language = /^[^\s{[:,=/]+(?![^\s{[:,/]*=[^\s\d])/.exec(words)?.[0] ?? ''
  const diffOf = /^diff[-_](.+)|^(.+)-diff$/.exec(language)
  const info: FenceInfo = {
    language: diffOf?.[1] ?? diffOf?.[2] ?? language,
    isDiff: !!diffOf,
    marked: [],
    inserted: [],
    deleted: [],
    rest: '',
  }
  let rest = words.slice(language.length)
  for (const [pattern, take] of OPTIONS) {
    rest = rest.replace(pattern, (whole, value) => (take(info, value, whole) === false ? whole : ' '))
  }
  rest = rest.replace(/\{[\s,]*\}|^[\s,]+|[\s,]+$/g, '').trim()
  // Hexo and others take the plain words that are left for the title.
  if (/[\p{L}\p{N}]/u.test(rest) && !info.title && !/[="{}]|^\/.*\/$/.test(rest)) return { ...info, title: rest }
  return { ...info, rest }
}
