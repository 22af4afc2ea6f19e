import pLimit from 'p-limit'
import { progress } from '../../0-base/cli/progress.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import { needsConversion } from '../../1-read/catalog/entry.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { besidePage, coverFile, publicFile } from '../../1-read/catalog/paths.ts'
import {
  ARTICLE_SHAPES,
  CARD,
  isSmallCover,
  logoPath,
  picturePath,
  PORTRAIT,
  type Shape,
  THUMBNAIL,
  thumbnailPath,
} from '../../1-read/catalog/picture-names.ts'
import type { Entry, Problem, Site } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import type { Part } from '../files/output.ts'
import { type Drawn, openCards } from './cards.ts'
import { cropTo, namedAsDamaged } from './crop.ts'
import { fontAdvice } from './font-advice.ts'

/** Reads one page's pictures from the cache. */
export type PictureSet = Kept<Part>

/** Drawing and compressing run on Node's thread pool; this many keep it busy while the main thread bundles. */
const AT_ONCE = 6

/** Later pages and parts of a listing share its first page's card, and search and the indexes share the home page's. */
function shapesOf(site: Site, page: Page): Shape[] {
  if (!site.outputs.cards || (site.hasOwnPages && page.kind === 'listing')) return []
  if (page.kind !== 'entry')
    return page.kind === 'home' || (page.kind === 'listing' && page.number === 1 && !page.noindex) ? [CARD] : []
  const { seo, image, type } = page.entry
  // The page shows its own picture in the card's crop, so that is made even where another card is named.
  return [...(seo.ogImage && !image ? [] : [CARD]), ...(type === 'articles' ? ARTICLE_SHAPES : [])]
}

function warningOf(site: Site, page: Page, { missing, unsupported }: Drawn, files: ProjectFiles): Problem | undefined {
  if (unsupported?.length) {
    const message = `The card's renderer lacks these styles, so it draws without them: ${unsupported.join('; ')}.`
    return { severity: 'warning', file: site.card!, place: [], message }
  }
  if (!missing.length) return undefined
  return {
    severity: 'warning',
    ...(page.kind === 'entry' ? entryPlace(page.entry, files) : { file: page.path, place: [] }),
    message: fontAdvice(missing, page.lang, site.fonts),
  }
}

interface Crop {
  file: string
  path: string
  shape: Shape
  format: 'png' | 'webp'
}

/** The small copy of each author's picture that these pages show. */
function portraitsOf(pages: Page[]): Crop[] {
  const authors = pages.flatMap(page => (page.kind === 'entry' ? page.entry.authors : []))
  const own = new Map(
    authors.flatMap(({ image, portrait }) => (image?.startsWith('/') ? [[portrait!, image] as const] : [])),
  )
  return [...own].map(([path, image]) => ({ file: publicFile(image), path, shape: PORTRAIT, format: 'webp' }))
}

/**
 * An entry's pictures that are one crop of one file: its thumbnail, and a card in a format that the networks don't
 * show.
 */
function plainCrops({ hasOwnPages, outputs }: Site, entry: Entry): Crop[] {
  const {
    image,
    seo: { ogImage },
  } = entry
  return [
    ...(image && !hasOwnPages
      ? [{ file: coverFile(image.src), path: thumbnailPath(entry), shape: THUMBNAIL, format: 'webp' as const }]
      : []),
    ...(needsConversion(ogImage) && outputs.cards
      ? [{ file: publicFile(ogImage!), path: besidePage(entry.path, 'card.png'), shape: CARD, format: 'png' as const }]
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
  const cards = openCards(site, files, cache)

  function cropFile(file: string, shapes: Shape[], format?: 'png' | 'webp'): Promise<Buffer[]> {
    return cropTo(files.read(file), shapes, format).catch(namedAsDamaged(file))
  }

  async function prepareCrop({ file, path, shape, format }: Crop): Promise<PictureSet> {
    const read = await cache.keep(
      ['crop', shape.name, files.read(file)],
      async () => (await cropFile(file, [shape], format))[0]!,
    )
    return kept(read.key + path, async () => ({ files: [{ path, contents: await read() }] }))
  }

  async function prepareCards(page: Page, shapes: Shape[]): Promise<PictureSet> {
    const image = page.kind === 'entry' ? page.entry.image : undefined
    const cover = image && !isSmallCover(image.size) && coverFile(image.src)
    const read: Kept<Drawn> = cover
      ? await cache.keep(['pictures', JSON.stringify(shapes), files.read(cover)], async () => ({
          pictures: await cropFile(cover, shapes),
          missing: [],
        }))
      : await cards.draw(page, shapes, !!image)
    return kept(hashOf(read.key, page.path, page.lang, site.fonts.join()), async () => {
      const drawn = await read()
      return {
        files: shapes.map((shape, index) => ({
          path: picturePath({ path: page.path, image }, shape),
          contents: drawn.pictures[index]!,
        })),
        problem: warningOf(site, page, drawn, files),
      }
    })
  }

  /** All that is cut from one cover follows closely, while that is still decoded. */
  async function preparePage(page: Page): Promise<PictureSet[]> {
    const shapes = shapesOf(site, page)
    const crops = page.kind === 'entry' ? plainCrops(site, page.entry) : []
    return Promise.all([...(shapes.length ? [prepareCards(page, shapes)] : []), ...crops.map(prepareCrop)])
  }

  const done = progress('Pictures', pages.length)
  const sets = (await pLimit(AT_ONCE).map(pages, page => preparePage(page).finally(done))).flat()
  sets.push(...(await pLimit(AT_ONCE).map(site.hasOwnPages ? [] : portraitsOf(pages), prepareCrop)))
  if (site.organization.logo) return sets

  const readLogo = await cards.logo()
  return [...sets, kept(readLogo.key, async () => ({ files: [{ path: logoPath(site), contents: await readLogo() }] }))]
}
