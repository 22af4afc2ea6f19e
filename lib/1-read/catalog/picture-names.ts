import { besidePage } from './paths.ts'
import type { Entry, Site } from './types.ts'

export interface Shape {
  name: string
  width: number
  height: number
}

export const CARD: Shape = { name: 'card', width: 1200, height: 630 }

/** The least that the networks show as a large card. */
export const LEAST_CARD = { width: 600, height: 315 }

/** The three ratios that Google asks of an article. */
export const ARTICLE_SHAPES: Shape[] = [
  { name: '16x9', width: 1200, height: 675 },
  { name: '4x3', width: 1200, height: 900 },
  { name: '1x1', width: 1200, height: 1200 },
]

export type Size = Pick<Shape, 'width' | 'height'>

/** The size of a crop, which is never enlarged. A drawing has no size of its own, and fills any shape. */
export function sizeWithin({ width, height }: Size, source: Size | undefined): Size {
  const scale = source ? Math.min(1, source.width / width, source.height / height) : 1
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) }
}

/** A small cover would blur as a card, so it is only shown, and the card is drawn. */
export function isSmallCover(size: Size | undefined): boolean {
  return !!size && (size.width < LEAST_CARD.width || size.height < LEAST_CARD.height)
}

export function cardSize({ image }: Pick<Entry, 'image'>): Size {
  return sizeWithin(CARD, isSmallCover(image?.size) ? undefined : image?.size)
}

/** JPEG for an entry with a picture of its own, else PNG. */
export function picturePath(entry: Pick<Entry, 'path' | 'image'>, shape: Shape): string {
  return besidePage(entry.path, `${shape.name}.${entry.image ? 'jpg' : 'png'}`)
}

/** An entry's own picture, as listings show it. */
export const THUMBNAIL: Shape = { name: 'thumbnail', width: 640, height: 336 }

export function thumbnailPath(entry: Pick<Entry, 'path'>): string {
  return besidePage(entry.path, `${THUMBNAIL.name}.webp`)
}

/** An author's picture, at twice the largest size that a page shows. */
export const PORTRAIT: Shape = { name: 'portrait', width: 192, height: 192 }

/** For mail, an article's WebP and AVIF pictures have a copy beside its page: `plot-1440.webp.jpg`. */
export const MAIL_COPY = { ending: '.jpg', width: 1200 }

export function needsMailCopy(name: string): boolean {
  return /\.(?:webp|avif)$/i.test(name)
}

export function logoPath(site: Site): string {
  return site.organization.logo ?? '/logo.png'
}
