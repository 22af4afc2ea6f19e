import { blanked, layoutOf } from '../../../../1-read/markdown/layout.ts'
import { parseMarkdown } from '../../../../1-read/markdown/parser.ts'
import { type Data, parseData } from '../../2-read/source/data.ts'
import { convertCall } from './converters.ts'
import { FINDERS, type Syntax, type Tag } from './tags.ts'
import { type Block, dedent, type Scope } from './write.ts'

interface Job extends Scope {
  syntaxes: Syntax[]
  /** `line` counts from 1 in the doc's file. */
  note: (line: number, message: string) => void
}

const MAY_HOLD_TAGS = /\{[{%]|<[A-Z]|<[a-z]+-|:{2}|:[a-z][\w-]*[[{]/
const RAW = /(\{%-?\s*raw\s*-?%\})([^]*?)\{%-?\s*endraw\s*-?%\}/g
/** Stands for `{` in text that the old engine showed as it is, until all tags are converted. */
const KEPT_BRACE = '\uE000'

const countLines = (text: string): number => text.split('\n').length - 1

/**
 * The text with its code, math and comments blanked. An indent makes no code here, since the engines ran the tags in
 * it.
 */
export function proseOf(text: string): string {
  const { code, math, comments } = layoutOf(parseMarkdown(text))
  const prose = blanked(text, [
    ...code,
    ...math.filter(({ start, end }) => !/\{\{[<%]|\{%/.test(text.slice(start, end))),
    ...comments,
  ])
  // The parser sees no code inside a component or an HTML element, and ends a `<code>` at its tag.
  return prose.replace(/^[ \t]*(`{3,}|~{3,})[^`\n]*\n[^]*?\n[ \t]*\1|<code>[^\n]*?<\/code>|`[^`\n]+`/gm, found =>
    found.replace(/[^\n]/g, '\0'),
  )
}

function findTags(text: string, prose: string, syntaxes: Syntax[]): Tag[] {
  return syntaxes
    .flatMap(syntax => FINDERS[syntax].flatMap(find => find(text, prose)))
    .sort((a, b) => a.start - b.start)
}

function closingOf(opening: Tag, tags: Tag[]): Tag | undefined {
  const alike = tags.filter(
    tag => tag.start >= opening.end && tag.pair === opening.pair && tag.syntax === opening.syntax,
  )
  let depth = 1
  return alike.find(tag => (depth += tag.role === 'opens' ? 1 : tag.role === 'closes' ? -1 : 0) === 0)
}

/**
 * What begins each line of a block at this place: the marks of quotes, and the indent of a list. Any other indent would
 * make it code.
 */
function marginAt(before: string): string {
  const lineStart = before.lastIndexOf('\n') + 1
  const marks = /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?/.exec(before.slice(lineStart))![0]
  if (/\S/.test(marks)) return marks.replace(/[^>\t]/g, ' ')
  const outer =
    marks &&
    before
      .slice(0, lineStart)
      .split('\n')
      .findLast(line => line.trim() && line.search(/\S/) < marks.length)
  return /^\s*(?:[-*+]|\d+[.)])\s+/.exec(outer ?? '')?.[0].replace(/\S/g, ' ') ?? ''
}

/** Adds a block on lines of its own, with a blank line on each side. */
function withBlock(before: string, { block }: Block, after: string): string {
  const margin = marginAt(before)
  const lineStart = before.lastIndexOf('\n') + 1
  const lines = block.replaceAll('\n', `\n${margin}`).replace(/\n[ \t]+(?=\n)/g, '\n')
  const gap = `\n${margin.trimEnd()}\n`
  const opensItem = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+$/.test(before.slice(lineStart))
  const kept = before.replace(/[\s>]*$/, found =>
    found.includes('\n') ? found.slice(0, found.indexOf('\n')) : found.trimEnd(),
  )
  const start = opensItem
    ? before
    : kept.trim() && lineStart + kept.length
      ? kept + gap + margin
      : before.slice(0, lineStart) + margin
  const end = /^[ \t]*(?:\n[ \t>]*(?:\n|$)|$)/.test(after)
    ? ''
    : /^[ \t]*\n/.test(after)
      ? gap.slice(0, -1)
      : gap + margin
  return start + lines + end
}

/** A Nuxt Content component may have its props as YAML, and its text in named slots. */
function takeProps(tag: Tag, inner: string): string {
  const [whole = '', yaml] = /^\s*---\n([^]*?)\n\s*---/.exec(inner) ?? []
  try {
    for (const [name, value] of Object.entries(yaml ? parseData(dedent(yaml), 'yaml') : {}))
      tag.named[name] = String(value)
  } catch {
    return inner
  }
  return (whole.replace(/[^\n]/g, '') + inner.slice(whole.length)).replace(/^[ \t]*#[a-z][\w-]*$/gm, '')
}

function convertText(text: string, firstLine: number, job: Job): string {
  if (!MAY_HOLD_TAGS.test(text)) return text
  const tags = findTags(text, proseOf(text), job.syntaxes)
  let unmasked: Tag[] | undefined
  let result = ''
  let from = 0
  for (const tag of tags) {
    // In a Markdown file, `<T>` and a lone closing line are text.
    if (tag.start < from || (tag.role === 'closes' && tag.syntax === 'mdc')) continue
    // Code between a pair may look like an open fence, which hides the closing tag.
    const closing =
      tag.role === 'opens'
        ? (closingOf(tag, tags) ?? closingOf(tag, (unmasked ??= findTags(text, text, job.syntaxes))))
        : undefined
    if (tag.syntax === 'jsx' && tag.role !== 'alone' && !closing && !/^nuxt-?(?:img|picture)$/.test(tag.name)) continue
    const isHidden = !!closing && !tags.includes(closing)
    const line = firstLine + countLines(text.slice(0, tag.start))
    result += text.slice(from, tag.start)

    const quote = /^[ \t]*>[ \t>]*/.exec(marginAt(result))?.[0].trimEnd()
    const between = closing && text.slice(tag.end, closing.start)
    const unquoted = quote ? between?.replaceAll(`\n${quote}`, '\n') : between
    const inner = unquoted && tag.syntax === 'mdc' ? takeProps(tag, unquoted) : unquoted
    const innerLine = line + countLines(tag.written) + countLines(/^\s*/.exec(inner ?? '')![0])
    const converted = convertCall({
      ...job,
      tag,
      inner,
      content: () => convertText(dedent(inner ?? ''), innerLine, job).trim(),
      convert: (other: string, variables: Data = job.variables) =>
        convertText(other, line, {
          ...job,
          variables,
          note: (_, message) => job.note(line, message),
        }),
      note: message => job.note(line, message),
    })
    from = (closing ?? tag).end
    const rest = text.slice(from)
    result = typeof converted === 'string' ? result + converted : withBlock(result, converted, rest)
    // A comment that opens a line would make HTML of the Markdown after it.
    if (typeof converted === 'string' && /(?:^|\n)[ \t]*<!--[^\n]*$/.test(result) && /^[ \t]*\S/.test(rest))
      result += '\n'
    if (isHidden) return result + convertText(rest, firstLine + countLines(text.slice(0, from)), job)
  }
  return result + text.slice(from)
}

/** Marks the braces in what the old engine was told to show as it is: `{% raw %}`, and Hugo's commented shortcodes. */
function keepLiterals(text: string, syntaxes: Syntax[]): string {
  const withoutRaw = !syntaxes.includes('liquid')
    ? text
    : text.replace(RAW, (_, _opening, inner: string) => `\uE001${inner.replaceAll('{', KEPT_BRACE)}\uE001`)
  if (syntaxes.includes('zola')) return text.replace(/\{([{%])\/\*([^]*?)\*\/([%}])\}/g, `${KEPT_BRACE}$1$2$3}`)
  return syntaxes.includes('hugo')
    ? withoutRaw.replace(/\{\{([<%])\/\*([^]*?)\*\/([>%])\}\}/g, `${KEPT_BRACE}${KEPT_BRACE}$1$2$3}}`)
    : withoutRaw
}

/** Outside code, an entity keeps the build from warning of a tag that is meant as text. */
function restoreLiterals(text: string): string {
  if (!/[\uE000\uE001]/.test(text)) return text
  const plain = text.replace(/^[ \t]*\uE001[ \t]*\n/gm, '').replaceAll('\uE001', '')
  const prose = proseOf(plain.replaceAll(KEPT_BRACE, '{'))
  return plain.replace(/\uE000/g, (_, offset: number) =>
    /^\{(?:%|\{[<%])/.test(prose.slice(offset, offset + 3)) ? '&#123;' : '{',
  )
}

/** A doc's text with every shortcode, tag and component as Markdown. Code stays as it is. */
export function convertShortcodes(text: string, job: Job): string {
  return restoreLiterals(convertText(keepLiterals(text, job.syntaxes), 1, job))
}
