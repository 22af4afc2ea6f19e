/**
 * An article as HTML that mail readers show. They run no script, load no style sheet, and know no SVG, MathML or
 * player.
 */
import { type AnyNode, type Element, isTag, isText } from 'domhandler'
import { findOne, textContent } from 'domutils'
import type { Token } from 'markdown-it'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { directionOf } from '../../../../0-base/words/direction.ts'
import { watchPage } from '../../../../1-read/markdown/plugins/media.ts'
import type { Post } from '../channel.ts'
import { twinPage } from '../twin.ts'
import { fitPictures, widthInName, type WidthOf } from './pictures.ts'

const CELL = 'border:1px solid #ccc;padding:4px 8px'
const ASIDE = 'margin:1em 0;padding:0 1em;border-left:3px solid #ccc'
/** The elements that are kept, with their style. Of any other, only what it holds is kept. */
const STYLES: Record<string, string> = {
  ...Object.fromEntries(
    (
      'p div h2 h3 h4 h5 h6 ul ol li dl dt dd thead tbody tr caption strong b em i s del ins u sub ' +
      'sup code kbd mark small'
    )
      .split(' ')
      .map(name => [name, '']),
  ),
  blockquote: ASIDE,
  pre: 'padding:12px;border:1px solid #ccc;white-space:pre-wrap;word-break:break-word',
  table: 'border-collapse:collapse',
  th: CELL,
  td: CELL,
}
const RENAMED: Record<string, string> = {
  details: 'blockquote',
  summary: 'p',
  section: 'div',
  figure: 'div',
  figcaption: 'p',
  aside: 'blockquote',
}
const KEPT_ATTRIBUTES = ['start', 'colspan', 'rowspan', 'lang', 'dir']
const DROPPED = /^(?:script|style|template|noscript|source|track)$/
const PLAYERS = /^(?:iframe|video|audio|embed|object)$/
const ONLY_ON_THE_PAGE = /^(?:svg|math|canvas|form)$/
/** The text column of Buttondown's templates. */
const WIDTH = 600

/** Buttondown runs a mail as a Django template, so no `{{`, `{%` or `{#` may stand in it. */
const asText = (text: string): string => escapeHtml(text).replace(/\{(?=[{%#]|$)/g, '<span>{</span>')
const asAttribute = (text: string): string => escapeHtml(withoutTemplateTags(text))

export function withoutTemplateTags(text: string): string {
  return text.replace(/\{(?=[{%#])/g, '{\u200B')
}

function addressOf(written: string | undefined, pageUrl: string): string | undefined {
  const url = written ? URL.parse(written, pageUrl) : null
  return url && /^(?:https?|mailto|tel):$/.test(url.protocol) ? url.href.replaceAll('{', '%7B') : undefined
}

const link = (href: string, html: string): string => `<a href="${escapeHtml(href)}">${html}</a>`
const linkAway = (href: string, label?: string): string => link(href, `↗ ${asText(label || href)}`)

function picture({ attribs: { src, alt = '', width } }: Element, pageUrl: string): string {
  const address = addressOf(src, pageUrl)
  if (!address || /\.(?:svg|avif)(?:[?#]|$)/i.test(address)) return linkAway(address ?? pageUrl, alt)
  const size = Number(width) > 0 ? ` width="${Math.min(Number(width), WIDTH)}"` : ''
  return `<img src="${escapeHtml(address)}" alt="${asAttribute(alt)}"${size} style="max-width:100%;height:auto">`
}

function player({ attribs, children }: Element, pageUrl: string): string {
  const address = addressOf(
    attribs.src ?? attribs.data ?? findOne(({ name }) => name === 'source', children)?.attribs.src,
    pageUrl,
  )
  return linkAway(address ? watchPage(address) : pageUrl, attribs.title || attribs['aria-label'])
}

/** A diagram or a formula arrives as its source, with a link to where it is drawn. */
function codeBlock(element: Element, pageUrl: string): string {
  const title = element.attribs['data-title']
  const isDrawn = /language-mermaid|formula/.test(
    findOne(({ name }) => name === 'code', element.children)?.attribs.class ?? '',
  )
  return [
    title && `<p><strong>${asText(title)}</strong></p>`,
    `<pre dir="ltr" style="${STYLES.pre}"><code>${asText(textContent(element).trimEnd())}</code></pre>`,
    isDrawn && `<p>${linkAway(pageUrl)}</p>`,
  ]
    .filter(Boolean)
    .join('\n')
}

function elementHtml(element: Element, pageUrl: string): string {
  const { name, attribs } = element
  const classes = attribs.class?.split(' ') ?? []
  if (DROPPED.test(name) || classes.includes('anchor') || attribs.role === 'doc-backlink' || 'hidden' in attribs)
    return ''
  if (PLAYERS.test(name)) return player(element, pageUrl)
  if (ONLY_ON_THE_PAGE.test(name)) return linkAway(pageUrl, attribs['aria-label'])
  if (name === 'img') return picture(element, pageUrl)
  if (name === 'pre') return codeBlock(element, pageUrl)
  if (name === 'br' || name === 'hr') return `<${name}>`
  if (name === 'input') return 'checked' in attribs ? '☑' : '☐'

  const inner = htmlOf(element.children, pageUrl)
  if (name === 'a') {
    // A footnote stands at the mail's end, and few readers jump within a mail.
    const href = attribs.role === 'doc-noteref' ? undefined : addressOf(attribs.href, pageUrl)
    return href ? link(href, inner) : inner
  }
  const tag = classes.includes('callout') ? 'blockquote' : (RENAMED[name] ?? name)
  if (!Object.hasOwn(STYLES, tag)) return inner
  const style = [STYLES[tag], /text-align:\s*\w+/.exec(attribs.style ?? '')?.[0]].filter(Boolean).join(';')
  const kept = KEPT_ATTRIBUTES.filter(attribute => attribs[attribute]).map(
    attribute => ` ${attribute}="${asAttribute(attribs[attribute]!)}"`,
  )
  const isTitle = name === 'summary' || classes.includes('callout-title')
  return `<${tag}${kept.join('')}${style && ` style="${style}"`}>${isTitle ? `<strong>${inner}</strong>` : inner}</${tag}>`
}

function htmlOf(nodes: AnyNode[], pageUrl: string): string {
  return nodes
    .map(node => {
      if (isText(node)) return asText(node.data)
      return isTag(node) ? elementHtml(node, pageUrl) : ''
    })
    .join('')
}

function asSource({ block, content }: Token): string {
  return block
    ? `<pre><code class="formula">${escapeHtml(content)}</code></pre>`
    : `<code>${escapeHtml(content)}</code>`
}

export async function mailBody(
  twin: string,
  { entry: { url }, lang }: Post,
  widthOf: WidthOf = widthInName,
): Promise<string> {
  const page = await twinPage(twin, lang, formulas => formulas.map(asSource))
  await fitPictures(page, url, widthOf)
  return [
    `<!-- buttondown-editor-mode: fancy --><div lang="${escapeHtml(lang)}" dir="${directionOf(lang)}">`,
    htmlOf(page.children, url).trim(),
    `<hr>\n<p>${linkAway(url)}</p>`,
    '</div>',
  ].join('\n')
}
