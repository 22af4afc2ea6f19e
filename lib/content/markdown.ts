import MarkdownIt, { type Token } from 'markdown-it'
import { decodeText } from '../text/decode.ts'
import { absoluteLink, siteLink } from './links.ts'
import { finishProse } from './prose.ts'
import type { Body, BodyPlace } from './types.ts'

const parser = new MarkdownIt({ html: true, linkify: true })
parser.linkify.set({ fuzzyLink: false })

/** Fenced YAML or TOML that opens with a `key:` or `key =` line, so that a text may still begin with a rule. */
const FRONT_MATTER = /^\s*(---|\+\+\+)[ \t]*\n(?:(?:#.*\n|\n)*["']?[\w-]+["']?[ \t]*[:=][^]*?\n)??(?:\1|\.\.\.)[ \t]*(?:\n|$)/

/** A code span; or else a comment; or else the target of a link, of a link definition or of an HTML attribute. */
const TO_REWRITE = /(`+)(?:(?!\n\n)[^])*?(?<!`)\1(?!`)|((?<!\\)<!--[^]*?-->)|(?<=\]\(<?|^ {0,3}\[[^\]\n]+\]: <?| (?:href|src)=")(?:\/(?!\/)|\.\.?\/)[^\s)>"]*/gm

/** `warnings` say what the owner would not expect of the result, each with its fix. */
export function readMarkdown(bytes: Uint8Array): { source: string, warnings: string[] } {
  // On a Mac, Option is often still down for the space after `#`, and Markdown takes a no-break space for text.
  const text = decodeText(bytes).replace(/^(#{1,6})\u00A0/gm, '$1 ')
  const source = text.replace(FRONT_MATTER, '')
  const unreadable = text.split('\n').findIndex(line => line.includes('\uFFFD') || line.includes('\0'))
  const warnings = [
    source !== text && 'Its front matter is ignored, since title and dates come from the registry. Remove it to end this warning.',
    unreadable >= 0 && `Line ${unreadable + 1} has a byte that is not text, shown as \uFFFD. Type that character again, and save the file as UTF-8.`,
    !source.trim() && 'It is empty, so the page has no text. Write some, or mark the entry as a draft.',
  ]
  return { source, warnings: warnings.filter(warning => warning !== false) }
}

/** The owner's own Markdown for the twin, with absolute links, and without comments or a repeat of the title. */
function portableSource(source: string, tokens: Token[], { siteUrl, pageUrl, title }: BodyPlace): string {
  const lines = source.split('\n')
  const [first, heading] = tokens
  let from = first?.tag === 'h1' && heading?.children?.map(({ content }) => content).join('').toLowerCase() === title.toLowerCase() ? first.map![1] : 0
  const parts: string[] = []
  const codeBlocks = tokens.filter(({ type }) => type === 'fence' || type === 'code_block').map(token => token.map!)
  for (const [start, end] of [...codeBlocks, [lines.length, lines.length]] as [number, number][]) {
    const prose = lines.slice(from, start).join('\n').replace(TO_REWRITE, (match, ticks, comment) => ticks ? match : comment ? '' : absoluteLink(siteLink(match, siteUrl), pageUrl))
    parts.push(...start > from ? [prose] : [], ...lines.slice(start, end))
    from = end
  }
  return parts.join('\n').replace(/^\s*\n/, '').trimEnd()
}

export async function markdownBody(source: string, place: BodyPlace): Promise<Body> {
  const tokens = parser.parse(source, {})
  return { ...await finishProse(parser.renderer.render(tokens, parser.options, {}), place), markdown: portableSource(source, tokens, place) }
}
