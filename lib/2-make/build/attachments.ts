import { posix } from 'node:path'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { GENERATED_BESIDE_PAGE } from '../../1-read/catalog/slugs.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { MAIL_COPY } from '../../1-read/catalog/picture-names.ts'
import { jpegWithin, namedAsDamaged, scaleTo } from '../images/crop.ts'
import { examine } from '../images/faults.ts'
import { hasLocation, withoutLocation } from '../images/location/clean.ts'
import { formatOf } from '../images/location/formats.ts'
import { loadSharp, type Measures } from '../images/measure.ts'
import { themeThatHidesInk } from '../images/see-through.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'

/** The text column on a plain and on a dense screen. */
const WIDTHS = [720, 1440]
/** A copy of a picture narrower than this would save too little. */
const LARGE = 960
/** WebP holds no longer side. */
const LONGEST = 16_383
/** A picture of more pixels is too much for a phone's browser, however narrow it is. */
const HUGE = 100_000_000
/** A picture of more bytes opens as a copy, which is at most this wide. */
const HEAVY = 4_000_000
const WIDEST = 4096

/** A file that is published beside an entry's page. `prepare` does the work, and gives a reader of the result. */
export interface Attachment {
  path: string
  prepare: () => Promise<Kept<Uint8Array>>
}

export type Begin = (attachment: Attachment) => void

/** Gathers the files that one entry's text uses. Each method gives paths from the site's root. */
export interface Attachments {
  list: Attachment[]
  /**
   * The file as it is, but for a location in its metadata. Where that cannot be removed, the file is left out, and this
   * says why.
   */
  whole: (file: string) => Promise<{ path: string } | { refusal: string }>
  /**
   * The picture's smaller copies, the largest last. None for a small one that browsers show, a drawing or an animation.
   */
  copies: (file: string, measures: Measures) => Promise<{ path: string; width: number }[]>
  /** A still picture at its full size: the file itself, or a copy where that is heavy or holds a camera's notes. */
  fullSize: (file: string, measures: Measures) => Promise<string>
  /** A JPEG of the picture, for mail readers. `name` is that of the file which the page shows. */
  forMail: (file: string, name: string) => void
  /** The theme in which the picture would vanish. */
  hiddenIn: (file: string) => ReturnType<typeof themeThatHidesInk>
  /** The file as a picture. */
  examine: (file: string) => ReturnType<typeof examine>
  hasLocation: (file: string) => Promise<boolean>
}

function refusalOf(file: string, bytes: Uint8Array): string {
  return (
    `${file} says where it was taken. It is ${formatOf(Buffer.from(bytes)).name}, and the build cannot ` +
    'remove that from it. ' +
    'Export it without its location, or as JPEG or MP4. To publish it with its location, move it to public/.'
  )
}

const widestThatFits = ({ width, height }: Measures): number => Math.max(1, Math.floor((LONGEST * width) / height))

async function mayOpenAsItIs(bytes: Uint8Array): Promise<boolean> {
  if (bytes.length > HEAVY || hasLocation(bytes)) return false
  const { format, width, height, exif, xmp, iptc, comments } = await (
    await loadSharp()
  )(bytes, { failOn: 'none', limitInputPixels: false }).metadata()
  return format !== 'tiff' && width * height <= HUGE && !(exif || xmp || iptc || comments?.length)
}

/** The widths of a picture's copies. */
function widthsOf(measures: Measures, isLocated: boolean): number[] {
  const { width, height, format, isAnimated } = measures
  if (isAnimated || format === 'svg') return []
  const widths = WIDTHS.map(most => Math.min(most, width))
  if (format === 'tiff' || width * height > HUGE) return widths.map(to => Math.min(to, widestThatFits(measures)))
  return (width > LARGE || isLocated) && widths.at(-1)! <= widestThatFits(measures) ? widths : []
}

/** `begin` hears of each attachment at once, so that a copy can be made while its picture is still decoded. */
export function attachmentsOf(folder: string, files: ProjectFiles, cache: Cache, begin?: Begin): Attachments {
  const list: Attachment[] = []
  const owners = new Map<string, string>()
  const hashes = new Map<string, string>()

  function add(name: string, owner: string, prepare: Attachment['prepare']): string {
    // In lower case, since macOS and Windows would write both names to one file.
    const isTaken =
      GENERATED_BESIDE_PAGE.test(name.toLowerCase()) ||
      files.has(`public${folder}${name}`) ||
      (owners.get(name.toLowerCase()) ?? owner) !== owner
    const free = isTaken ? `${hashOf(owner).slice(0, 6)}-${name}` : name
    if (!owners.has(free.toLowerCase())) {
      list.push({ path: folder + free, prepare })
      begin?.(list.at(-1)!)
    }
    owners.set(free.toLowerCase(), owner)
    return folder + free
  }

  function hashOfFile(file: string): string {
    if (!hashes.has(file)) hashes.set(file, hashOf(files.read(file)))
    return hashes.get(file)!
  }

  function madeFrom<Value>(
    file: string,
    job: string,
    make: (bytes: Uint8Array) => Value | Promise<Value>,
  ): Promise<Kept<Value>> {
    return cache.keep([job, hashOfFile(file)], async () => make(files.read(file)))
  }

  const isLocated = async (file: string): Promise<boolean> => (await madeFrom(file, 'has location', hasLocation))()

  async function whole(file: string): ReturnType<Attachments['whole']> {
    const mustWipe = await isLocated(file)
    const canWipe = mustWipe && (await (await madeFrom(file, 'can be wiped', bytes => !!withoutLocation(bytes)))())
    if (mustWipe && !canWipe) return { refusal: refusalOf(file, files.read(file)) }
    // A wipe is quick, and a video too large to keep a second copy of.
    const read = kept(`${mustWipe} ${hashOfFile(file)}`, async () => {
      const bytes = files.read(file)
      // The dev server reads a file long after it was checked.
      if (hashOf(bytes) === hashOfFile(file) ? !mustWipe : !hasLocation(bytes)) return bytes
      return withoutLocation(bytes) ?? Promise.reject(new OwnerError(refusalOf(file, bytes)))
    })
    return { path: add(posix.basename(file).normalize(), file, async () => read) }
  }

  function copy(file: string, to: number): string {
    return add(`${posix.parse(file).name.normalize()}-${to}.webp`, `${file} ${to}`, () =>
      madeFrom(file, `copy ${to}`, bytes => scaleTo(bytes, to).catch(namedAsDamaged(file))),
    )
  }

  function forMail(file: string, name: string): void {
    add(name + MAIL_COPY.ending, `${file} mail`, () =>
      madeFrom(file, 'for mail', bytes => jpegWithin(bytes, MAIL_COPY.width).catch(namedAsDamaged(file))),
    )
  }

  async function copies(file: string, measures: Measures): ReturnType<Attachments['copies']> {
    const widths = new Set(widthsOf(measures, measures.width <= LARGE && (await isLocated(file))))
    return [...widths].map(to => ({ width: to, path: copy(file, to) }))
  }

  async function fullSize(file: string, measures: Measures): Promise<string> {
    const to = Math.min(measures.width, WIDEST, widestThatFits(measures))
    const isCopied = [...owners.values()].includes(`${file} ${to}`)
    if (!isCopied && (await (await madeFrom(file, 'opens as it is', mayOpenAsItIs))())) {
      const original = file.startsWith('public/') ? { path: file.slice('public'.length) } : await whole(file)
      if ('path' in original) return original.path
    }
    return copy(file, to)
  }

  return {
    list,
    whole,
    copies,
    fullSize,
    forMail,
    hasLocation: isLocated,
    hiddenIn: async file => (await madeFrom(file, 'hidden in', themeThatHidesInk))(),
    examine: async file => (await madeFrom(file, 'examined', examine))(),
  }
}
