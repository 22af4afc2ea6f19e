import { isWebUrl, parseUrl } from './address.ts'
import type { Finding } from './findings.ts'
import { buildGraph, type Graph } from './graph.ts'
import { type Html, metaContent, readHtml } from './read/html.ts'
import { readInline } from './read/inline.ts'
import { leftToScript, readJson } from './read/json.ts'
import { type PlaceAt, placesIn } from './read/lines.ts'
import { readNodes } from './read/nodes.ts'
import type { Vocabulary } from './vocabulary.ts'

export interface PageInput {
  file: string
  text: string
  /** Where the page is served. A lone file has none. */
  url?: string
  /** Whether something outside the text, such as an HTTP header, keeps it from being indexed. */
  noindex?: boolean
}

/** An HTML or JSON-LD file, read and ready for the rules. */
export interface Page {
  file: string
  /** Its canonical URL, or else where it is served. */
  url?: string
  servedAt?: string
  /** Whether the audit sees no other page of its site. */
  isAlone: boolean
  html?: Html
  noindex: boolean
  isRedirect: boolean
  /** What its JSON-LD says. */
  graph: Graph
  /** What its Microdata and RDFa say, if it has either. */
  inlineGraph?: Graph
  now: Date
  vocabulary: Vocabulary
  placeAt: PlaceAt
  /** What went wrong in reading it. */
  readingFindings: Finding[]
}

export type PageRule = (page: Page) => Iterable<Finding>

export function isNoindex(robots: string): boolean {
  return /(?:^|[\s,])(?:noindex|none)(?:[\s,]|$)/i.test(robots.replace(/max-image-preview\s*:\s*none/gi, ''))
}

function isHtml({ file, text }: PageInput): boolean {
  return (
    /\.x?html?$/i.test(file) ||
    /^\s*</.test(text) ||
    (!/^\s*[[{"]/.test(text) && /<(?:html|head|body|script)[\s>]/i.test(text))
  )
}

export function readPage(input: PageInput, vocabulary: Vocabulary, now = new Date()): Page {
  const { file, text } = input
  const placeAt = placesIn(file, text)
  const html = input.url || isHtml(input) ? readHtml(text) : undefined
  const canonical = html?.canonicals[0] && parseUrl(html.canonicals[0].text, input.url)?.href
  const url = canonical && isWebUrl(canonical) ? canonical : input.url

  const blocks = (html?.blocks ?? [{ text, offset: 0 }]).map(block => {
    const placeInBlock: PlaceAt = offset => placeAt(block.offset + offset)
    if (html?.hasScripts && !block.text.trim()) return { nodes: [], findings: [leftToScript(placeInBlock(0))] }
    const { json, findings } = readJson(block.text, placeInBlock)
    const read = json && readNodes(json, placeInBlock, vocabulary, url)
    return { nodes: read?.nodes ?? [], findings: findings.concat(read?.findings ?? []) }
  })
  const base = parseUrl(html?.base ?? '', input.url ?? url)?.href
  const inline = html?.otherFormat && readInline(text, placeAt, vocabulary, base)
  const robots = ['robots', 'googlebot'].flatMap(name => html?.meta.get(name) ?? [])
  return {
    file,
    url,
    servedAt: input.url,
    isAlone: !input.url,
    html,
    noindex: !!input.noindex || robots.some(({ text }) => isNoindex(text)),
    isRedirect: !!html && /^\d\s*[;,]\s*\S/.test(metaContent(html, 'refresh') ?? ''),
    graph: buildGraph(
      blocks.flatMap(block => block.nodes),
      vocabulary,
      url,
    ),
    inlineGraph: inline && buildGraph(inline, vocabulary, url),
    now,
    vocabulary,
    placeAt,
    readingFindings: blocks.flatMap(block => block.findings),
  }
}

export function graphsOf({ graph, inlineGraph }: Page): Graph[] {
  return inlineGraph ? [graph, inlineGraph] : [graph]
}

export function hasStructuredData(page: Page): boolean {
  return graphsOf(page).some(graph => graph.entities.some(entity => entity.types.length > 0))
}
