import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { measure, type Measures } from './measure.ts'
import { LEAST_CARD } from '../../1-read/catalog/picture-names.ts'

/** An entry's own picture. A small one would blur as a card, so it is only shown, and the card is drawn. */
export async function measureCover({ image }: Entry, files: ProjectFiles): Promise<(Measures & { file: string, isSmall: boolean }) | undefined> {
  const file = image && coverFile(image.src)
  const measures = file && await measure(files.read(file))
  if (!measures) return undefined
  const { width, height, format } = measures
  return { ...measures, file, isSmall: format !== 'svg' && (width < LEAST_CARD.width || height < LEAST_CARD.height) }
}
