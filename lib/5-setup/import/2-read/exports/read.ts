import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { checkSize, type Limits } from '../../1-open/limits.ts'
import type { Source } from '../../1-open/source.ts'
import type { Reading } from '../../types.ts'
import { hasEngine } from '../source/blog.ts'
import { MARKDOWN } from '../source/folders.ts'
import { ghost } from './ghost.ts'
import { medium } from './medium.ts'
import { readingOf } from './posts.ts'
import { substack } from './substack.ts'
import { wordpress } from './wordpress.ts'

const PLATFORMS = [substack, medium, wordpress, ghost]

/** Undefined if the source is no platform's export. */
export async function readExport(source: Source, limits: Limits): Promise<Reading | undefined> {
  // A blog's repository may still hold the export that it once began with.
  if (hasEngine(source) || source.has('index.html') || source.files.filter(file => MARKDOWN.test(file)).length > 3)
    return undefined
  for (const file of source.files.filter(name => /\.(?:xml|wxr|json|csv|html)$/i.test(name)))
    checkSize(file, source.size(file), limits.fileBytes)
  for (const { name, find, read } of PLATFORMS) {
    const files = find(source)
    if (files.length) return readingOf(name, source, await read(source, files))
  }
  if (source.files.length !== 1 || MARKDOWN.test(source.files[0]!)) return undefined
  throw new OwnerError(
    `${source.files[0]} is not an export of WordPress, Ghost, Substack or Medium. ` +
      `Name the whole export, or the blog's folder or URL.`,
  )
}
