import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { measure } from './measure.ts'

/** Gives each entry's picture its size, which the tags and the listings state. */
export async function measureCovers(entries: Entry[], files: ProjectFiles): Promise<void> {
  for (const { image } of entries) {
    const file = image && coverFile(image.src)
    const measures = file && files.has(file) ? await measure(files.read(file)) : undefined
    if (image && measures && measures.format !== 'svg') image.size = { width: measures.width, height: measures.height }
  }
}
