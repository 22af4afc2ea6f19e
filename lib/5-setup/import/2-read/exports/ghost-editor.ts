import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { parser } from '../../../../1-read/markdown/parser.ts'
import { valueAt } from '../source/data.ts'

/** An export that another tool made may hold a post only in the format of one of Ghost's editors. */

interface Card {
  type?: string
  markdown?: string
  html?: string
  code?: string
  language?: string
  src?: string
  alt?: string
  caption?: string
  url?: string
  images?: Card[]
  calloutText?: string
}

interface LexicalNode extends Card {
  children?: LexicalNode[]
  text?: string
  format?: number
  tag?: string
}

type Marker = [isAtom: number, opens: number[], closes: number, text: string]
interface Mobiledoc {
  markups: [string, string[]?][]
  cards: [string, Card][]
  sections: [kind: number, name: string | number, content?: Marker[] | Marker[][]][]
}

/** Lexical's bits of format, from the lowest. */
const FORMATS = ['strong', 'em', 's', 'u', 'code', 'sub', 'sup', 'mark']
const ELEMENTS: Record<string, string> = {
  'paragraph': 'p',
  'listitem': 'li',
  'quote': 'blockquote',
  'extended-quote': 'blockquote',
  'aside': 'blockquote',
}

function cardHtml(name: string, card: Card, problems: string[]): string {
  // These were only ever sent by e-mail, or asked the reader to subscribe.
  if (/^(?:email|email-cta|signup|paywall)$/.test(name)) return ''
  if (card.markdown !== undefined) return parser.render(card.markdown, { warnings: [] })
  if (card.code !== undefined)
    return `<pre data-lang="${escapeHtml(card.language ?? '')}">${escapeHtml(card.code)}</pre>`
  if (/^(?:hr|horizontalrule)$/.test(name)) return '<hr>'
  if (card.calloutText) return `<aside>${card.calloutText}</aside>`
  const file = ({ src = '', alt }: Card): string =>
    /^(?:video|audio)$/.test(name)
      ? `<${name} src="${escapeHtml(src)}"></${name}>`
      : `<img src="${escapeHtml(src)}" alt="${escapeHtml(alt ?? '')}">`
  const html =
    card.html ??
    card.images?.map(file).join('') ??
    (card.src ? file(card) : card.url && `<p><a href="${escapeHtml(card.url)}">${escapeHtml(card.url)}</a></p>`)
  if (html === undefined)
    problems.push(
      `The card "${name}" cannot be converted, so it is left out. ` +
        'With --published, the post comes as the old site shows it.',
    )
  return card.caption ? `<figure>${html ?? ''}<figcaption>${card.caption}</figcaption></figure>` : (html ?? '')
}

function lexicalHtml(node: LexicalNode, problems: string[]): string {
  const { type = '', text, children, format = 0 } = node
  if (type === 'linebreak') return '<br>'
  if (text !== undefined && type.endsWith('text'))
    return FORMATS.reduce(
      (html, name, bit) => (format & (1 << bit) ? `<${name}>${html}</${name}>` : html),
      escapeHtml(text),
    )
  if (!children) return cardHtml(type, node, problems)
  const inner = children.map(child => lexicalHtml(child, problems)).join('')
  const name = node.tag ?? ELEMENTS[type] ?? 'div'
  return node.url ? `<a href="${escapeHtml(node.url)}">${inner}</a>` : `<${name}>${inner}</${name}>`
}

function mobiledocHtml({ markups, cards, sections }: Mobiledoc, problems: string[]): string {
  const open: string[] = []
  const inline = (markers: Marker[]): string =>
    markers
      .map(([isAtom, opens, closes, text]) => {
        const starts = opens.map(index => {
          const [name, [, href] = []] = markups[index]!
          open.push(name)
          return href ? `<${name} href="${escapeHtml(href)}">` : `<${name}>`
        })
        return (
          starts.join('') +
          (isAtom ? '<br>' : escapeHtml(text)) +
          Array.from({ length: closes }, () => `</${open.pop()}>`).join('')
        )
      })
      .join('')
  return sections
    .map(([kind, name, content = []]) => {
      if (kind === 10) return cardHtml(...cards[name as number]!, problems)
      if (kind === 2) return cardHtml('image', { src: String(name) }, problems)
      return `<${name}>${kind === 3 ? (content as Marker[][]).map(item => `<li>${inline(item)}</li>`).join('') : inline(content as Marker[])}</${name}>`
    })
    .join('')
}

export function editorHtml(post: unknown): { html: string; problems: string[] } {
  const problems: string[] = []
  const [lexical, mobiledoc] = [valueAt(post, 'lexical'), valueAt(post, 'mobiledoc')]
  try {
    const html = lexical
      ? lexicalHtml(JSON.parse(String(lexical)).root, problems)
      : mobiledoc
        ? mobiledocHtml(JSON.parse(String(mobiledoc)), problems)
        : ''
    return { html, problems }
  } catch {
    return {
      html: '',
      problems: ['Its text cannot be read from the export. With --published, the post comes as the old site shows it.'],
    }
  }
}
