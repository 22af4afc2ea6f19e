/** The pictures that are drawn from a page's words: by our design, or by the owner's component. */
import { hashOf } from '../../0-base/text/hash.ts'
import { directionOf } from '../../0-base/words/direction.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import type { Shape } from '../../1-read/catalog/picture-names.ts'
import { kindOf } from '../../1-read/catalog/section-words.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import type { Cache, Kept } from '../files/cache.ts'
import { cropTo } from './crop.ts'
import type { CardText, Painter } from './draw.ts'
import { cardFonts } from './fonts.ts'
import type { CardProps, OwnCard } from './own-card/draw.ts'
import { encodePng } from './png.ts'

export interface Drawn {
  /** One for each shape. */
  pictures: Uint8Array[]
  /** The characters that no font has. */
  missing: string[]
  /** The owner's styles that the renderer lacks. */
  unsupported?: string[]
}

export interface Cards {
  /** `asJpeg` is for an entry with a small cover: the catalog opens no picture, so the card's address says JPEG. */
  draw: (page: Page, shapes: Shape[], asJpeg: boolean) => Promise<Kept<Drawn>>
  logo: () => Promise<Kept<Uint8Array>>
}

function labelOf(site: Site, page: Page): string | undefined {
  if (page.kind !== 'entry') return page.kind === 'listing' ? page.kicker : undefined
  return page.entry.category?.label ?? kindOf(site, page.entry)
}

function cardText(site: Site, page: Page): CardText {
  const title = page.kind === 'home' ? page.description : page.title
  return {
    title,
    label: labelOf(site, page) ?? '',
    brand: site.name,
    host: new URL(site.url).host,
    direction: directionOf(page.lang),
  }
}

function cardProps(site: Site, page: Page): CardProps {
  const { title, description } = page
  const own = page.kind === 'entry' ? page : undefined
  const authors = own?.entry.type === 'pages' ? [] : (own?.entry.authors ?? [])
  const author = authors.map(({ name }) => name).join(', ') || undefined
  return {
    title,
    description,
    label: labelOf(site, page) ?? '',
    site: site.name,
    author,
    published: own?.published?.label,
  }
}

export function openCards(site: Site, files: ProjectFiles, cache: Cache): Cards {
  const fonts = cardFonts(files, site.fonts)
  const look = hashOf(site.brandColor, ...fonts.map(font => font.data))
  // Neither renderer is loaded until something is to be drawn with it.
  let ours: Promise<Painter> | undefined
  let theirs: Promise<OwnCard> | undefined
  const painter = (): Promise<Painter> =>
    (ours ??= import('./draw.ts').then(({ createPainter }) => createPainter(fonts)))
  const ownCard = (): Promise<OwnCard> =>
    (theirs ??= import('./own-card/draw.ts').then(({ openOwnCard }) => openOwnCard(site, files)))
  const encoded = async (png: Buffer, shape: Shape, asJpeg: boolean): Promise<Buffer> =>
    asJpeg ? (await cropTo(png, [shape]))[0]! : png

  const drawOurs: Cards['draw'] = (page, shapes, asJpeg) => {
    const text = cardText(site, page)
    return cache.keep(['card', look, JSON.stringify([shapes, asJpeg, text])], async () => {
      const { card, missingFrom } = await painter()
      const drawing = await card(text)
      const pictures = shapes.map(shape => encoded(encodePng(drawing, shape.height, site.brandColor), shape, asJpeg))
      return { pictures: await Promise.all(pictures), missing: missingFrom(text.title + text.label + text.brand) }
    })
  }

  const drawTheirs: Cards['draw'] = async (page, shapes, asJpeg) => {
    const card = await ownCard()
    const drawings = await Promise.all(shapes.map(shape => card(cardProps(site, page), shape, page.lang)))
    return cache.keep(['own card', String(asJpeg), ...drawings.flatMap(({ inputs }) => inputs)], async () => {
      const drawn = await Promise.all(drawings.map(({ draw }) => draw()))
      return {
        pictures: await Promise.all(drawn.map(({ png }, index) => encoded(png, shapes[index]!, asJpeg))),
        missing: [...new Set(drawn.flatMap(({ missing }) => missing))],
        unsupported: [...new Set(drawn.flatMap(({ unsupported }) => unsupported))],
      }
    })
  }

  return {
    draw: site.card ? drawTheirs : drawOurs,
    logo: () =>
      cache.keep(['logo', look, site.name], async () => {
        const drawing = await (await painter()).logo(site.name)
        return encodePng(drawing, drawing.width, site.brandColor)
      }),
  }
}
