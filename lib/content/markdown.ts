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

export function readMarkdown(bytes: Uint8Array): { source: string, hadFrontMatter: boolean } {
  const text = decodeText(bytes)
  const source = text.replace(FRONT_MATTER, '')
  return { source, hadFrontMatter: source !== text }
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
