import type { Token } from 'markdown-it'
import { addressEdits, applyEdits, layoutOf, linkSpans } from '../../1-read/markdown/layout.ts'
import type { Parsed } from '../../1-read/markdown/parser.ts'
import { componentSpans } from '../../1-read/markdown/plugins/components.ts'
import { lineStarts } from '../../1-read/markdown/plugins/positions.ts'
import { withoutHidden } from '../../1-read/markdown/shown.ts'
import type { Span } from '../../1-read/markdown/types.ts'
import { inlineWords } from '../../1-read/markdown/words.ts'
import { placeInTwin } from './components.ts'
import { absoluteLink } from './links.ts'
import { themeMarkOf } from './themed-pictures.ts'
import type { BodyPlace, FindTarget } from './types.ts'

type Edit = Span & { text: string }

const EMPTY_COMMENT = '<!---->'
/** The signs before and after a comment, where they would join into other syntax. */
const SIGNS_THAT_JOIN = /^[*_~(]\S$/
const OPENS_ITEM_OR_IS_INDENTED = /^(?:[-*+]\s|\d+[.)]\s|[ \t]+\S)/
/** The rest of a line, and any blank lines under it. */
const TO_NEXT_TEXT = /(?:[ \t]*\n)+/y

const removal = (span: Span): Edit => ({ start: span.start, end: span.end, text: '' })

function withDescendants(tokens: Token[]): Token[] {
  return tokens.flatMap(token => [token, ...withDescendants(token.children ?? [])])
}

function repeatedTitle({ source, tokens: [first, heading] }: Parsed, title: string): Edit[] {
  if (first?.tag !== 'h1') return []
  const words = inlineWords(heading!.children!).trim()
  const [start = 0, end = 0] = first.map!.map(line => lineStarts(source)[line]!)
  return words.toLowerCase() === title.toLowerCase() ? [removal({ start, end })] : []
}

/** A link to what is not published is its words alone, as on the page. */
function unlinked(link: Token): Edit[] {
  const { whole, label } = linkSpans(link) ?? {}
  if (!whole || !label) return []
  return [removal({ start: whole.start, end: label.start }), removal({ start: label.end, end: whole.end })]
}

/** Of two definitions with one label, only the first can be in use. */
function unusedDefinitions({ env }: Parsed, links: Token[]): Span[] {
  const awaited = new Set(links.map(link => link.meta?.label))
  return (env.definitions ?? []).filter(({ label }) => !awaited.delete(label))
}

/** Where the text goes on after each list or block of indented code, which would take in a like block that follows. */
function endsOfOpenBlocks({ source, tokens }: Parsed): Set<number> {
  const starts = lineStarts(source)
  const blocks = tokens.filter(({ type, level }) => !level && (type.endsWith('list_open') || type === 'code_block'))
  return new Set(blocks.map(({ map }) => nextText(source, starts[map![1]]! - 1)))
}

function nextText(source: string, offset: number): number {
  TO_NEXT_TEXT.lastIndex = offset
  return TO_NEXT_TEXT.test(source) ? TO_NEXT_TEXT.lastIndex : offset
}

/** Takes out what the page does not show. Where that kept two things apart, an empty comment goes on doing so. */
function removalsOf(parsed: Parsed, comments: Span[], leftOut: Span[]): Edit[] {
  const { source } = parsed
  const openEnds = endsOfOpenBlocks(parsed)
  const isComment = new Set(comments)
  const spans = [...comments, ...leftOut].sort((a, b) => a.start - b.start)
  return spans.map((span, index) => {
    const { start, end } = span
    const next = nextText(source, end)
    const isInRun = spans[index + 1]?.start === next
    if (openEnds.has(start) && isInRun) openEnds.add(next)
    const endsBlock = openEnds.has(start) && !isInRun && OPENS_ITEM_OR_IS_INDENTED.test(source.slice(next, next + 20))
    if (endsBlock) return { start, end, text: EMPTY_COMMENT }
    if (isComment.has(span)) {
      const separatesSigns = SIGNS_THAT_JOIN.test(source.charAt(start - 1) + source.charAt(end))
      return { start, end, text: separatesSigns ? EMPTY_COMMENT : '' }
    }
    // Under a blank line, its own lines can go as well.
    return removal({ start, end: source.startsWith('\n\n', start - 2) ? next : end })
  })
}

/** The owner's own Markdown for the twin: what the page shows of it, with absolute links and without the title. */
export function portableSource(whole: Parsed, { pageUrl, title }: BodyPlace, find: FindTarget): string {
  const parsed = withoutHidden(whole)
  const layout = layoutOf(parsed)
  const links = withDescendants(parsed.tokens).filter(({ type }) => type === 'link_open' || type === 'image')
  const { live = [], dead = [] } = Object.groupBy(links, link => {
    const href = link.attrGet('href')?.toString()
    return href && !find(href, 'link').href ? 'dead' : 'live'
  })
  const leftOut = [...(parsed.env.leftOut ?? []), ...unusedDefinitions(parsed, live)]
  const addresses = addressEdits(layout, ({ value, use }) => {
    const { href } = find(value, use)
    if (!href || href.startsWith('#') || URL.canParse(href)) return href
    // The address of a picture's copy has no fragment.
    return absoluteLink(themeMarkOf(href) ? href : href + themeMarkOf(value), pageUrl)
  })
  const edits = [
    ...componentSpans(parsed.tokens).map(({ use, ...span }) => ({ ...span, text: placeInTwin(use) })),
    ...repeatedTitle(parsed, title),
    ...removalsOf(parsed, layout.comments, leftOut),
    ...dead.flatMap(unlinked),
    ...addresses,
  ]
  return applyEdits(parsed.source, edits)
    .replace(/^\s*\n/, '')
    .trimEnd()
}
