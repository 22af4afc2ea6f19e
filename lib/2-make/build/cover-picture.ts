import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile, publicFile } from '../../1-read/catalog/paths.ts'
import { CARD, cardSize, isSmallCover, picturePath } from '../../1-read/catalog/picture-names.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { COLUMN } from '../content/addresses.ts'
import type { EntryPage } from '../content/page-types.ts'
import type { Attachments } from './attachments.ts'
import { attachWhole, type Say, warnIfPublicHasLocation } from './own-files.ts'

/**
 * The page shows its own picture in the card's crop, or whole if it is small or moves.
 * It shows none that the text has `shown` anyway.
 */
export async function coverPicture(
  entry: Entry,
  files: ProjectFiles,
  shown: string[],
  attachments: Attachments,
): Promise<{ picture?: EntryPage['picture']; problems: Problem[] }> {
  const {
    image,
    seo: { ogImage },
  } = entry
  const problems: Problem[] = []
  const at =
    (...field: string[]): Say =>
    (message, severity = 'warning') => {
      problems.push({ severity, ...entryPlace(entry, files, field), message })
    }
  const card = ogImage?.startsWith('/') && publicFile(ogImage)
  if (card && files.has(card)) await warnIfPublicHasLocation(card, attachments, at('seo', 'ogImage'))
  for (const field of ['src', 'thumbnail'] as const) {
    const address = entry.video?.[field]
    if (address?.startsWith('/')) await warnIfPublicHasLocation(publicFile(address), attachments, at('video', field))
  }
  if (!image) return { problems }

  const [file, say] = [coverFile(image.src), at('image')]
  const { measures, fault } = await attachments.examine(file)
  // No card can be cut from a cover that does not decode.
  if (fault) say(`${file} ${fault.message}`, measures ? 'warning' : 'error')
  if (!measures || shown.includes(file)) return { problems }
  await warnIfPublicHasLocation(file, attachments, say)

  const isWhole = measures.isAnimated || isSmallCover(image.size)
  if (!isWhole) {
    const full = measures.format === 'svg' ? undefined : await attachments.fullSize(file, measures)
    return {
      picture: { path: picturePath(entry, CARD), ...cardSize(entry), alt: image.alt, full },
      problems,
    }
  }
  const converted = measures.format === 'tiff' ? (await attachments.copies(file, measures)).at(-1) : undefined
  const path = converted?.path ?? (await attachWhole(file, attachments, say))
  if (!path) return { problems }
  const { width, height } = measures
  const full = width > COLUMN ? path : undefined
  return {
    picture: { path, width, height, alt: image.alt, full, hiddenIn: await attachments.hiddenIn(file) },
    problems,
  }
}
