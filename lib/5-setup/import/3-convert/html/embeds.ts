import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { mediaElement } from '../../../../1-read/markdown/plugins/media.ts'
import {
  attribute,
  elementsIn,
  hasClass,
  lineOf,
  named,
  outermostIn,
  removeAll,
  replace,
  withClass,
} from '../../dom.ts'
import { link } from '../shortcodes/write.ts'
import { ready } from './ready.ts'

/** A video's own page, from the address of its player or of the page itself. */
export function videoPage(address: string): string | undefined {
  const youtube =
    /^(?:https?:)?\/\/(?:(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:embed\/|v\/|shorts\/|watch\?(?:.*&)?v=)|youtu\.be\/)(?!videoseries)([\w-]+)/.exec(
      address,
    )?.[1]
  const start = /[?&](?:t|start)=([1-9]\d*)/.exec(address)?.[1]
  if (youtube) return `https://www.youtube.com/watch?v=${youtube}${start ? `&t=${start}` : ''}`
  const vimeo = /^(?:https?:)?\/\/(?:player\.|www\.)?vimeo\.com\/(?:video\/)?(\d+)/.exec(address)?.[1]
  return vimeo && `https://vimeo.com/${vimeo}`
}

function playerOf(element: Element, addressOf: (written: string) => string): string | undefined {
  const title = attribute(element, 'title') || attribute(element, 'videotitle') || attribute(element, 'aria-label')
  const id = attribute(element, 'videoid')
  if (id)
    return `!${link(title, element.localName.includes('vimeo') ? `https://vimeo.com/${id}` : `https://www.youtube.com/watch?v=${id}`)}`
  const written = [element, ...elementsIn(element, named('source', 'embed'))]
    .map(one => attribute(one, 'src') || attribute(one, 'data'))
    .find(Boolean)
  const address = written && addressOf(written)
  if (!address) return undefined
  if (videoPage(address) || mediaElement(address) || /\.svg$/i.test(address))
    return `!${link(title, videoPage(address) ?? address)}`
  if (named('video', 'audio')(element))
    return `<${element.localName} src="${escapeHtml(address)}" controls></${element.localName}>`
  if (element.localName !== 'iframe') return link(title || address, address)
  const height = /^\d+/.exec(attribute(element, 'height'))?.[0]
  return (
    `<iframe src="${escapeHtml(address)}" title="${escapeHtml(title || address)}" ` +
    `${height ? `width="100%" height="${height}"` : 'class="player"'} loading="lazy"></iframe>`
  )
}

/** A drawing stays as HTML, without whatever could run. An icon goes. */
function convertDrawing(svg: Element): void {
  const size = Math.max(
    ...[
      attribute(svg, 'width'),
      ...attribute(svg, 'viewBox')
        .split(/[\s,]+/)
        .slice(2),
    ].map(value => Number.parseFloat(value) || 0),
  )
  const parts = elementsIn(svg)
  const isIcon =
    attribute(svg, 'aria-hidden') === 'true' ||
    /icon/i.test(attribute(svg, 'class')) ||
    /^(?:[1-4]?\d(?:px)?|[\d.]+r?em)$/.test(attribute(svg, 'width'))
  if (
    isIcon ||
    /(?:width|height):\s*(?:[1-4]?\dpx|[\d.]+r?em)/.test(attribute(svg, 'style')) ||
    (size <= 48 && parts.length < 8)
  )
    return svg.remove()
  removeAll(parts.filter(named('script', 'iframe', 'set', 'animate')))
  for (const part of [svg, ...parts]) {
    for (const name of part.getAttributeNames())
      if (/^on/i.test(name) || /^javascript:/i.test(attribute(part, name))) part.removeAttribute(name)
  }
  replace(svg, ready(svg, `<div>${svg.outerHTML.replace(/\s*\n\s*/g, ' ')}</div>`, 'block', lineOf(svg)))
}

/** A card for another page, as Ghost, Medium and Substack draw one, becomes a link with its words. */
function convertCards(root: Element): void {
  for (const card of outermostIn(
    root,
    withClass(/^(?:kg-bookmark-container|graf--mixtapeEmbed|embedded-post-wrap|kg-file-card-container)$/),
  )) {
    const href = attribute([card, ...elementsIn(card)].find(named('a')), 'href')
    const [title] = elementsIn(card, element => hasClass(element, /-title$/) || element.localName === 'strong')
    const [words] = elementsIn(
      card,
      element => hasClass(element, /-(?:description|body|caption)$/) || element.localName === 'em',
    )
    if (!href || !title) continue
    const paragraph = card.ownerDocument.createElement('p')
    paragraph.innerHTML =
      '<a ' +
      `href="${escapeHtml(href)}">${escapeHtml(lineOf(title))}</a>${lineOf(words) && `<br>${escapeHtml(lineOf(words))}`}`
    replace(card, paragraph)
  }
  // Substack draws a post on X itself.
  for (const tweet of outermostIn(root, element => element.localName === 'div' && hasClass(element, /^tweet$/))) {
    const part = (name: RegExp): string => escapeHtml(lineOf(elementsIn(tweet, withClass(name))[0]))
    if (!part(/^tweet-text$/)) continue
    const href = escapeHtml(attribute(elementsIn(tweet, named('a'))[0], 'href'))
    const pictures = elementsIn(tweet, withClass(/^tweet-photo$/))
      .map(picture => picture.outerHTML)
      .join('')
    tweet.innerHTML =
      `<blockquote><p>${part(/^tweet-text$/)}</p>${pictures}<p>— <a ` +
      `href="${href}">${part(/^tweet-author-name$/) || href}</a></p></blockquote>`
  }
}

/** Leaves what a reader would miss of the platforms' own widgets. */
export function tidyEmbeds(root: Element): void {
  convertCards(root)
  for (const player of outermostIn(root, withClass(/^kg-(?:audio|video)-card$/))) {
    removeAll(outermostIn(player, withClass(/^kg-(?:audio-(?:player|thumbnail)|video-(?:overlay|player-container))$/)))
  }
}

/** Players, frames and drawings. Gives the number of scripts that had a part in the text, which is lost. */
export function convertEmbeds(root: Element, addressOf: (written: string) => string): number {
  for (const svg of outermostIn(root, named('svg'))) convertDrawing(svg)
  for (const element of outermostIn(
    root,
    one => named('iframe', 'video', 'audio', 'object', 'embed')(one) || one.hasAttribute('videoid'),
  )) {
    const markdown = playerOf(element, addressOf)
    replace(element, ...(markdown ? [ready(element, markdown, 'block')] : []))
  }
  let lost = 0
  for (const script of elementsIn(root, named('script'))) {
    const src = attribute(script, 'src')
    const gist = /^(?:https?:)?(\/\/gist\.github\.com\/[\w/-]+)\.js/.exec(src)?.[1]
    const isData = /json|template/.test(attribute(script, 'type'))
    if (
      !isData &&
      !/mathjax|katex|twitter\.com|instagram\.com|adsbygoogle|disqus|giscus|utteranc|analytics|_gaq|gtag|hljs|jquery|footnotes?\.js|comments?\b/i.test(
        src + script.textContent!.slice(0, 2000),
      )
    )
      lost++
    replace(script, ...(gist ? [ready(script, link('See the gist on GitHub', `https:${gist}`), 'block')] : []))
  }
  return lost
}
