import type { Element } from 'domhandler'
import { findOne } from 'domutils'
import { absoluteLink } from '../../../../../2-make/content/links.ts'
import { textOf } from '../../../../../2-make/content/text.ts'
import { type Content, part } from '../part.ts'

const PLAYERS = [
  {
    tag: 'youtube',
    frame: /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/embed\/(?!videoseries)([\w-]+)/,
    page: 'https://youtu.be/',
  },
  // A private video plays only with its `h`.
  { tag: 'vimeo', frame: /^https?:\/\/player\.vimeo\.com\/video\/(\d+)(?!.*[?&]h=)\b/, page: 'https://vimeo.com/' },
]
/** DEV refuses the whole article for an id of another length. */
const YOUTUBE_ID_LENGTH = 11

function webAddress(address: string | undefined, pageUrl: string): string | undefined {
  const absolute = address && absoluteLink(address, pageUrl)
  return absolute && /^https?:/.test(absolute) ? absolute : undefined
}

/** A picture that is written into the page is a link to the page, since DEV refuses `data:` addresses. */
export function picture({ attribs: { src, alt = '', title, width } }: Element, pageUrl: string): Content[] {
  const address = webAddress(src, pageUrl)
  if (address) return [part('img', [], { src: address, alt, title, width })]
  return src ? [part('a', [alt || pageUrl], { href: pageUrl })] : [alt]
}

/** DEV's player with a link under it, which has the title and the starting time. Anything else is only a link. */
export function embedded(element: Element, pageUrl: string): Content[] {
  const { name, attribs, children } = element
  const source = findOne(child => child.name === 'source', children)?.attribs.src
  const address = webAddress(attribs.src ?? attribs.data ?? source, pageUrl) ?? pageUrl
  const title = attribs['aria-label'] ?? attribs.title ?? (name === 'svg' ? textOf(children) : '')
  const link = (href: string): Content => part('a', [`▶ ${title || href}`], { href })
  // A drawing without words, inside something else, is an icon.
  if (name === 'svg' && !title && element.parent?.type === 'tag') return []

  for (const { tag, frame, page } of PLAYERS) {
    const id = frame.exec(address)?.[1]
    if (!id) continue
    const start = /[?&]start=([1-9]\d*)/.exec(address)?.[1]
    const watch = link(page + id + (start ? `?t=${start}` : ''))
    return tag !== 'youtube' || id.length === YOUTUBE_ID_LENGTH
      ? [part('p', [part(tag, [id])]), part('p', [watch])]
      : [watch]
  }
  return [link(address)]
}
