import { messageOf } from '../../0-base/cli/errors.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { plainFlowchart, showBrackets } from './flowchart.ts'
import { withNumbers, withoutSpacers, withSpacers } from './sequence.ts'

const KINDS = /^(?:graph|flowchart|sequenceDiagram|stateDiagram(?:-v2)?|classDiagram|erDiagram|xychart(?:-beta)?)$/
/** Words of the notation, which a drawing doesn't show. */
const KEYWORDS = new Set(
  `participant actor as note left right of over end else and loop alt opt par critical break rect rgb rgba activate deactivate
  state direction td tb lr bt rl class namespace title x y axis bar line horizontal br o b i`.split(/\s+/),
)

function withoutSettings(source: string): { text: string; title?: string } {
  const [front = '', settings = ''] = /^\s*---\n([^]*?)\n\s*---\n/.exec(source) ?? []
  const text = source
    .slice(front.length)
    .replace(/%%\{[^]*?\}%%|^\s*%%.*|^\s*acc(?:Title|Descr):.*/gm, '')
    .trim()
  return { text, title: /^\s*title:\s*["']?(.*?)["']?$/m.exec(settings)?.[1] }
}

/** The library leaves out a line that it cannot read. That shows as a word of the source that the drawing lacks. */
function checkNothingIsLost(text: string, svg: string): void {
  const wordsOf = (words: string): string[] => words.toLowerCase().match(/\p{L}[\p{L}\p{N}]*/gu) ?? []
  const drawn = new Set(wordsOf(svg.match(/(?<=>)[^<]+|(?<= data-[\w-]+=")[^"]*/g)?.join(' ') ?? ''))
  const lost = text
    .split('\n')
    .slice(1)
    .find(line => wordsOf(line.replace(/\\n|&\w+;/g, ' ')).some(word => !drawn.has(word) && !KEYWORDS.has(word)))
  if (lost) throw new Error(`"${lost.trim()}" is not understood`)
}

/**
 * The library's style sheet fetches a font from Google and styles every SVG of the page. `diagram.css` takes its place.
 */
function forPage(svg: string, prefix: string): string {
  return svg
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/^(<svg[^>]*?) style="[^"]*"/, '$1')
    .replace(/<[^>]+>/g, tag =>
      tag
        .replace(/ data-(?!xychart)[\w-]+="[^"]*"/g, '')
        .replace(/(?<= id="|url\(#)/g, prefix)
        .replace(/\d\.\d{3,}/g, number => Number(number).toFixed(2)),
    )
    .replace(/>\s*\n\s*</g, '> <')
}

/**
 * A Mermaid diagram as SVG in the page's colours, or why it cannot be drawn. `number` keeps the ids of a page's
 * diagrams apart.
 */
export async function drawDiagram(source: string, number: number): Promise<{ html: string } | { problem: string }> {
  const { text, title } = withoutSettings(source)
  const kind = /^[\w-]*/.exec(text)![0]
  if (!KINDS.test(kind))
    return { problem: `"${kind}" is not among the kinds that are drawn: flowchart, sequence, state, class, ER and XY` }
  const { renderMermaidSVG } = await import('beautiful-mermaid')
  try {
    const isFlowchart = kind === 'graph' || kind === 'flowchart'
    const plain = isFlowchart ? plainFlowchart(text) : withNumbers(text.replace(/;[ \t]*$/gm, ''))
    const drawn = renderMermaidSVG(kind === 'sequenceDiagram' ? withSpacers(plain) : plain, {
      transparent: true,
      padding: 12,
    })
    const svg = showBrackets(withoutSpacers(drawn))
    if (!svg.includes('<text')) throw new Error('it is empty')
    if (!isFlowchart) checkNothingIsLost(plain, svg)

    const width = Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1]))
    const drawing = forPage(svg, `diagram${number}-`).replace(
      '<svg',
      () => `<svg role="img" aria-label="${escapeHtml(text.replace(/\s*\n\s*/g, '; '))}"`,
    )
    const caption = title ? `<figcaption>${escapeHtml(title)}</figcaption>` : ''
    return {
      html:
        `<figure class="diagram" tabindex="0" style="--width:${width}px" ` +
        `data-source="${escapeHtml(source)}">${drawing}${caption}</figure>\n`,
    }
  } catch (error) {
    return { problem: messageOf(error) }
  }
}
