import { type Element, Text } from 'domhandler'
import { appendChild } from 'domutils'
import { mapAddresses } from '../../1-read/markdown/url-attributes.ts'
import { isInside } from './ancestors.ts'
import { splitAddress } from './links.ts'
import type { FindTarget, Target } from './types.ts'

/** The text column's width: `--measure` in `theme.css`. */
const COLUMN = 688

const pixels = (value: string | undefined): number | undefined => /^\d+(?:px)?$/.test(value ?? '') ? Number.parseInt(value!) : undefined

/** A size that the owner gives counts, and the other side follows from the picture's shape. */
function sizePicture({ attribs, parent }: Element, { size, srcset }: Target): void {
  if (!size) return
  const [width, height] = [pixels(attribs.width), pixels(attribs.height)]
  const isRelative = (attribs.width && !width) || (attribs.height && !height)
  const shownWidth = width ?? (height ? Math.round(height * size.width / size.height) : size.width)
  if (!isRelative) {
    attribs.width = String(shownWidth)
    attribs.height = String(height ?? Math.round(shownWidth * size.height / size.width))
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

/** Points every address of an element at its target, and sizes a local picture. */
export function linkElement(element: Element, find: FindTarget): void {
  const { name, attribs } = element
  let picture: Target | undefined
  for (const [attribute, value] of Object.entries(attribs)) {
    attribs[attribute] = mapAddresses(name, attribute, value, (address) => {
      const isPicture = name === 'img' && attribute === 'src'
      const target = find(address, isPicture ? 'picture' : 'link')
      if (isPicture) picture = target
      if (target.isKnownDead) attribs['data-dead-link'] = ''
      return target.href
    })
    if (name === 'a' && attribute === 'href' && value.trim() && !attribs.href) Object.assign(element, { name: 'span', attribs: {} })
  }
  if (picture?.isUnshowable) becomeLink(element)
  else if (picture) sizePicture(element, picture)
}
