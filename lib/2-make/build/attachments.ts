import { posix } from 'node:path'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { GENERATED_BESIDE_PAGE } from '../../1-read/catalog/slugs.ts'
import { scaleTo, withoutMetadata } from '../images/crop.ts'
import { measure, type Measures } from '../images/measure.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'

/** The text column on a plain and on a dense screen. */
const WIDTHS = [720, 1440]
/** A copy of a picture narrower than this would save too little. */
const LARGE = 960
/** WebP holds no longer side. */
const MOST_PIXELS = 16_383
const MAY_HOLD_LOCATION = /\.(?:jpe?g|png|webp|tiff?|avif)$/i

/** A file that is published beside an entry's page. `prepare` does the work, and gives a reader of the result. */
export interface Attachment {
  path: string
  prepare: () => Promise<Kept<Uint8Array>>
}

/** Gathers the files that one entry's text uses. Each method gives paths from the site's root. */
export interface Attachments {
  list: Attachment[]
  /** The file as it is, but for a location in its metadata. */
  whole: (file: string) => string
  /** The picture's smaller copies, the largest last. None for a small one, a drawing or an animation. */
  copies: (file: string, measures: Measures) => { path: string, width: number }[]
}

export function attachmentsOf(folder: string, files: ProjectFiles, cache: Cache): Attachments {
  const list: Attachment[] = []
  const owners = new Map<string, string>()

  function add(name: string, owner: string, prepare: Attachment['prepare']): string {
    // In lower case, since macOS and Windows would write both names to one file.
    const isTaken = GENERATED_BESIDE_PAGE.test(name.toLowerCase()) || files.has(`public${folder}${name}`) || (owners.get(name.toLowerCase()) ?? owner) !== owner
    const free = isTaken ? `${hashOf(owner).slice(0, 6)}-${name}` : name
    if (!owners.has(free.toLowerCase())) list.push({ path: folder + free, prepare })
    owners.set(free.toLowerCase(), owner)
    return folder + free
  }

  const whole = (file: string): string => add(posix.basename(file).normalize(), file, async () => {
    const measures = MAY_HOLD_LOCATION.test(file) ? await measure(files.read(file)) : undefined
    if (!measures?.hasLocation) return kept(hashOf(files.read(file)), async () => files.read(file))
    return cache.keep(['without metadata', files.read(file)], () => withoutMetadata(files.read(file), measures.format, measures.isAnimated))
  })

  function copies(file: string, { width, height, format, isAnimated, hasLocation }: Measures): ReturnType<Attachments['copies']> {
    const widths = [...new Set(WIDTHS.map(most => Math.min(most, width)))]
    const isWorthIt = width > LARGE || hasLocation
    if (!isWorthIt || isAnimated || format === 'svg' || height * widths.at(-1)! / width > MOST_PIXELS) return []
    return widths.map(to => ({
      width: to,
      path: add(
        `${posix.parse(file).name.normalize()}-${to}.webp`,
        `${file} ${to}`,
        () => cache.keep(['copy', String(to), files.read(file)], () => scaleTo(files.read(file), to)),
      ),
    }))
  }
  return { list, whole, copies }
}
