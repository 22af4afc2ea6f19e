import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { measure, type Measures } from './measure.ts'
import { LEAST_CARD } from '../../1-read/catalog/picture-names.ts'

/** A small cover would blur as a card, so it is only shown, and the card is drawn. */
export function isSmallCover({ width, height, format }: Measures): boolean {
  return format !== 'svg' && (width < LEAST_CARD.width || height < LEAST_CARD.height)
}

/** The file to cut an entry's cards from, if it has one that is large enough. */
export async function cardSource({ image }: Entry, files: ProjectFiles): Promise<string | undefined> {
  const file = image && coverFile(image.src)
  const measures = file && (await measure(files.read(file)))
  return measures && !isSmallCover(measures) ? file : undefined
}
