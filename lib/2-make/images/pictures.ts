import pLimit from 'p-limit'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import type { Part } from '../files/output.ts'
import { needsConversion } from '../../1-read/catalog/entry.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile, publicFile } from '../../1-read/catalog/paths.ts'
import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import type { Entry, Problem, Site } from '../../1-read/catalog/types.ts'
import { progress } from '../../0-base/cli/progress.ts'
import type { Page } from '../content/page-types.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { directionOf } from '../../0-base/words/direction.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { cardSource } from './cover.ts'
import { cropTo, namedAsDamaged } from './crop.ts'
import type { CardText, Painter } from './draw.ts'
import { fontAdvice } from './font-advice.ts'
import { cardFonts } from './fonts.ts'
import {
  ARTICLE_SHAPES,
  CARD,
  logoPath,
  picturePath,
  type Shape,
  THUMBNAIL,
  thumbnailPath,
} from '../../1-read/catalog/picture-names.ts'
import { encodePng } from './png.ts'

/** Reads one page's pictures from the cache. */
export type PictureSet = Kept<Part>

/** Drawing and compressing run on Node's thread pool; this many keep it busy while the main thread bundles. */
const AT_ONCE = 6

/** Later pages and parts of a listing share its first page's card, and search and the indexes share the home page's. */
function shapesOf(page: Page): Shape[] {
  if (page.kind !== 'entry')
    return page.kind === 'home' || (page.kind === 'listing' && page.number === 1 && !page.noindex) ? [CARD] : []
  const { seo, image, type } = page.entry
  // The page shows its own picture in the card's crop, so that is made even where another card is named.
  return [...(seo.ogImage && !image ? [] : [CARD]), ...(type === 'articles' ? ARTICLE_SHAPES : [])]
}

function labelOf(site: Site, page: Page): string | undefined {
  if (page.kind !== 'entry') return page.kind === 'listing' ? page.kicker : undefined
  const { tool, article, game } = wordsFor(site, page.lang)
  return (
    page.entry.category?.label ?? { tools: tool, articles: article, games: game, pages: undefined }[page.entry.type]
  )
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

function glyphWarning(site: Site, page: Page, missing: string[], files: ProjectFiles): Problem {
  return {
    severity: 'warning',
    ...(page.kind === 'entry' ? entryPlace(page.entry, files) : { file: page.path, place: [] }),
    message: fontAdvice(missing, page.lang, site.fonts),
  }
}

/**
 * An entry's pictures that are one crop of one file: its thumbnail, and a card in a format that the networks don't
 * show.
 */
function plainCrops(entry: Entry): { file: string; path: string; shape: Shape; format: 'png' | 'webp' }[] {
  const {
    image,
    seo: { ogImage },
  } = entry
  return [
    ...(image
      ? [{ file: coverFile(image.src), path: thumbnailPath(entry), shape: THUMBNAIL, format: 'webp' as const }]
      : []),
    ...(needsConversion(ogImage)
      ? [{ file: publicFile(ogImage!), path: `${entry.path}card.png`, shape: CARD, format: 'png' as const }]
      : []),
  ]
}

/** Draws or crops every page's pictures into the cache, and the logo if the owner has none. */
export async function preparePictures(
  site: Site,
  pages: Page[],
  files: ProjectFiles,
  cache: Cache,
): Promise<PictureSet[]> {
  const fonts = cardFonts(files, site.fonts)
  const look = hashOf(site.brandColor, ...fonts.map(font => font.data))
  let loading: Promise<Painter> | undefined
  const painter = (): Promise<Painter> =>
    (loading ??= import('./draw.ts').then(({ createPainter }) => createPainter(fonts)))

  function cropFile(file: string, shapes: Shape[], format?: 'png' | 'webp'): Promise<Buffer[]> {
    return cropTo(files.read(file), shapes, format).catch(namedAsDamaged(file))
  }

  const prepare = async (page: Page, shapes: Shape[]): Promise<PictureSet> => {
    const image = page.kind === 'entry' ? page.entry.image : undefined
    const cover = page.kind === 'entry' ? await cardSource(page.entry, files) : undefined
    const text = cardText(site, page)
    const read = await cache.keep(
      ['pictures', JSON.stringify([shapes, !image]), ...(cover ? [files.read(cover)] : [look, JSON.stringify(text)])],
      async () => {
        if (cover) return { pictures: await cropFile(cover, shapes), missing: [] }
        const { card, missingFrom } = await painter()
        const drawing = await card(text)
        const pictures = await Promise.all(
          shapes.map(async shape => {
            const png = encodePng(drawing, shape.height, site.brandColor)
            // The card's address says JPEG, since the catalog opens no picture to see that it is small.
            return image ? (await cropTo(png, [shape]))[0]! : png
          }),
        )
        return { pictures, missing: missingFrom(text.title + text.label + text.brand) }
      },
    )
    return kept(hashOf(read.key, page.path, page.lang, site.fonts.join()), async () => {
      const { pictures, missing } = await read()
      return {
        files: shapes.map((shape, index) => ({
          path: picturePath({ path: page.path, image }, shape),
          contents: pictures[index]!,
        })),
        problem: missing.length ? glyphWarning(site, page, missing, files) : undefined,
      }
    })
  }

  const jobs = pages.map(page => ({ page, shapes: shapesOf(page) })).filter(({ shapes }) => shapes.length)
  const done = progress('Pictures', jobs.length)
  const sets = await pLimit(AT_ONCE).map(jobs, ({ page, shapes }) => prepare(page, shapes).finally(done))
  const crops = pages.flatMap(page => (page.kind === 'entry' ? plainCrops(page.entry) : []))
  sets.push(
    ...(await pLimit(AT_ONCE).map(crops, async ({ file, path, shape, format }): Promise<PictureSet> => {
      const read = await cache.keep(
        ['crop', shape.name, files.read(file)],
        async () => (await cropFile(file, [shape], format))[0]!,
      )
      return kept(read.key + path, async () => ({ files: [{ path, contents: await read() }] }))
    })),
  )
  if (site.organization.logo) return sets

  const readLogo = await cache.keep(['logo', look, site.name], async () => {
    const drawing = await (await painter()).logo(site.name)
    return encodePng(drawing, drawing.width, site.brandColor)
  })
  return [...sets, kept(readLogo.key, async () => ({ files: [{ path: logoPath(site), contents: await readLogo() }] }))]
}
