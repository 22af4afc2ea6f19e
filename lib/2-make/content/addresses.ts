import type { Element } from 'domhandler'
import { mapAddresses } from '../../1-read/markdown/url-attributes.ts'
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
  if (picture) sizePicture(element, picture)
}
