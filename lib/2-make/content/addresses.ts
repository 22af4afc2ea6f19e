import { Element, Text } from 'domhandler'
import { appendChild, replaceElement } from 'domutils'
import { mapAddresses } from '../../1-read/markdown/url-attributes.ts'
import { isInside } from './ancestors.ts'
import { splitAddress } from './links.ts'
import type { FindTarget, Target } from './types.ts'

/** The text column's width: `--measure` in `theme.css`. */
export const COLUMN = 688

const pixels = (value: string | undefined): number | undefined =>
  /^\d+(?:px)?$/.test(value ?? '') ? Number.parseInt(value!) : undefined

/** A size that the owner gives counts, and the other side follows from the picture's shape. */
function sizePicture({ attribs, parent }: Element, { size, srcset }: Target): void {
  if (!size) return
  const [width, height] = [pixels(attribs.width), pixels(attribs.height)]
  const isRelative = (attribs.width && !width) || (attribs.height && !height)
  const shownWidth = width ?? (height ? Math.round((height * size.width) / size.height) : size.width)
  if (!isRelative) {
    attribs.width = String(shownWidth)
    attribs.height = String(height ?? Math.round((shownWidth * size.height) / size.width))
  }
  if (!srcset || attribs.srcset || (parent as Element | null)?.name === 'picture') return
  const most = Math.min(shownWidth, COLUMN)
  attribs.srcset = srcset
  attribs.sizes ??= `(max-width: ${most + 40}px) calc(100vw - 40px), ${most}px`
}

function becomeLink(picture: Element): void {
  const { src, alt } = picture.attribs
  const isInLink = isInside(picture, ({ name }) => name === 'a')
  Object.assign(picture, isInLink ? { name: 'span', attribs: {} } : { name: 'a', attribs: { href: src } })
  appendChild(picture, new Text(alt || splitAddress(src!).path.split('/').at(-1)!))
}

/** The link goes around a `<picture>`, and a picture that is a control already gets none. */
function linkToFullSize(picture: Element, { href, label }: NonNullable<Target['full']>): void {
  if (picture.attribs.usemap || isInside(picture, ({ name }) => /^(?:a|button|summary|label)$/.test(name))) return
  const parent = picture.parent as Element | null
  const shown = parent?.name === 'picture' ? parent : picture
  const link = new Element('a', { class: 'full-size', href, title: label })
  replaceElement(shown, link)
  appendChild(link, shown)
}

function finishPicture(picture: Element, target: Target): void {
  sizePicture(picture, target)
  if (target.hiddenIn) picture.attribs['data-hidden-in'] = target.hiddenIn
  if (target.full) linkToFullSize(picture, target.full)
}

/** Points every address of an element at its target, and finishes a local picture. */
export function linkElement(element: Element, find: FindTarget): void {
  const { name, attribs } = element
  let picture: Target | undefined
  for (const [attribute, value] of Object.entries(attribs)) {
    attribs[attribute] = mapAddresses(name, attribute, value, address => {
      const isPicture = name === 'img' && attribute === 'src'
      const target = find(address, isPicture ? 'picture' : 'link')
      if (isPicture) picture = target
      if (target.deadLabel !== undefined) attribs['data-dead-link'] = target.deadLabel
      return target.href
    })
    if (name === 'a' && attribute === 'href' && value.trim() && !attribs.href)
      Object.assign(element, { name: 'span', attribs: {} })
  }
  if (picture?.isUnshowable) becomeLink(element)
  else if (picture) finishPicture(element, picture)
}
