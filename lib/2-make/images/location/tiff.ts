import { type Block, latin, uint } from './block.ts'
import { iptcBlock } from './iptc.ts'
import { xmpHasLocation } from './xmp.ts'

const TAG = {
  orientation: 0x112,
  subDirectories: 0x14a,
  xmp: 0x2bc,
  iptc: 0x83bb,
  photoshop: 0x8649,
  exif: 0x8769,
  gps: 0x8825,
  makerNote: 0x927c,
  dngVersion: 0xc612,
}
/** Latitude and longitude, of the camera and of its subject, and the area's name. */
const GPS_PLACES = new Set([0x02, 0x04, 0x14, 0x16, 0x1c])
/** These tie a GeoTIFF's pixels to the ground. */
const GEO_TAGS = new Set([0x8482, 0x85d8])
/** Panasonic's location, country, state, city and landmark. */
const PANASONIC_PLACES = new Set([0x67, 0x69, 0x6b, 0x6d, 0x6f, 0x80])
const NIKON_PLACE = 0x39
/** The bytes of one value, by its type. */
const SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8]
const BIG_TIFF = 43

interface Field {
  tag: number
  entry: Buffer
  value: Buffer
}
interface Directory {
  /** The tag that points to it. None for a picture's own. */
  kind?: number
  fields: Field[]
  /** Its count, its entries and the offset of the next. */
  table: Buffer
  next: number
}

const isLittleEndian = (tiff: Buffer): boolean => tiff[0] === 0x49
const numberIn = (tiff: Buffer, bytes: Buffer, at: number, width: number): number =>
  uint(bytes, at, width, isLittleEndian(tiff))

/** The widths of an offset, and of a directory's count. */
function widthsOf(tiff: Buffer): [offset: number, count: number] {
  return numberIn(tiff, tiff, 2, 2) === BIG_TIFF ? [8, 8] : [4, 2]
}

function directoryAt(tiff: Buffer, start: number, kind?: number): Directory {
  const [wide, countWidth] = widthsOf(tiff)
  const [count, entrySize] = [numberIn(tiff, tiff, start, countWidth), 4 + 2 * wide]
  const fields: Field[] = []
  let at = start + countWidth
  for (; fields.length < count && at + entrySize <= tiff.length; at += entrySize) {
    const entry = tiff.subarray(at, at + entrySize)
    const size = (SIZES[numberIn(tiff, entry, 2, 2)] ?? 0) * numberIn(tiff, entry, 4, wide)
    const valueAt = size <= wide ? at + 4 + wide : numberIn(tiff, entry, 4 + wide, wide)
    fields.push({ tag: numberIn(tiff, entry, 0, 2), entry, value: tiff.subarray(valueAt, valueAt + size) })
  }
  return { kind, fields, table: tiff.subarray(start, at + wide), next: numberIn(tiff, tiff, at, wide) }
}

function directoriesOf(tiff: Buffer): Directory[] {
  const [wide] = widthsOf(tiff)
  const kinds = new Map<number, number | undefined>([[numberIn(tiff, tiff, wide, wide), undefined]])
  const directories: Directory[] = []
  // The map grows while it is read, and holds each offset once, so a loop of directories ends.
  for (const [start, kind] of kinds) {
    if (start < 8 || start >= tiff.length) continue
    const directory = directoryAt(tiff, start, kind)
    directories.push(directory)
    if (!kind && !kinds.has(directory.next)) kinds.set(directory.next, undefined)
    for (const { tag, value } of directory.fields) {
      if ([TAG.exif, TAG.gps, TAG.subDirectories].includes(tag))
        kinds.set(numberIn(tiff, value, 0, Math.min(wide, value.length)), tag)
    }
  }
  return directories
}

/** These two makers look up the place's name in the camera, and keep it apart from the GPS data. */
function makerNoteNamesPlace(tiff: Buffer, note: Buffer): boolean {
  const isFilled = (text: Buffer): boolean => /^[^\0]*[^\0 -]/.test(latin(text))
  if (latin(note, 0, 9) === 'Panasonic') {
    const { fields } = directoryAt(tiff, note.byteOffset - tiff.byteOffset + 12)
    return fields.some(({ tag, value }) => PANASONIC_PLACES.has(tag) && isFilled(value))
  }
  if (latin(note, 0, 7) !== 'Nikon\0\x02') return false
  return directoryAt(note.subarray(10), 8).fields.some(
    ({ tag, value }) => tag === NIKON_PLACE && isFilled(value.subarray(9)),
  )
}

/** A camera with no fix writes fractions such as 0/1, 0/0 or -1/-1. */
function isGpsValue({ tag, value }: Field): boolean {
  if (!GPS_PLACES.has(tag)) return false
  if (tag === 0x1c) return /[^\0 -]/.test(latin(value, 8))
  return value.some((byte, index) => index % 8 < 4 && byte !== 0 && byte !== 0xff)
}

function holdsLocation(tiff: Buffer, { kind, fields }: Directory): boolean {
  if (kind === TAG.gps) return fields.some(isGpsValue)
  return fields.some(
    ({ tag, value }) =>
      GEO_TAGS.has(tag) ||
      (tag === TAG.xmp && xmpHasLocation(value)) ||
      (tag === TAG.iptc && iptcBlock(value).hasLocation) ||
      (tag === TAG.makerNote && makerNoteNamesPlace(tiff, value)),
  )
}

export function tiffHasLocation(tiff: Buffer): boolean {
  return directoriesOf(tiff).some(directory => holdsLocation(tiff, directory))
}

/** Most raw formats are TIFF on the outside. */
export function isCameraRaw(tiff: Buffer): boolean {
  if (/^(?:II(?:RO|RS|U\0)|MMOR|II\*\0[^]{4}(?:CR|IIII))/.test(latin(tiff, 0, 12))) return true
  if (!/^(?:II\*\0|MM\0\*)/.test(latin(tiff, 0, 4))) return false
  const tags = directoriesOf(tiff).flatMap(({ fields }) => fields.map(({ tag }) => tag))
  return tags.includes(TAG.dngVersion) || (tags.includes(TAG.subDirectories) && tags.includes(TAG.makerNote))
}

/**
 * Exif is a TIFF file with no picture, after a prefix that varies. Only the orientation outlasts a wipe.
 * Where the picture is upright as it is, `remove` takes the whole block out of its file.
 */
export function exifBlock(bytes: Buffer, remove?: () => void): Required<Block> {
  const start = latin(bytes, 0, 64).search(/II\*\0|MM\0\*/)
  const tiff = bytes.subarray(Math.max(0, start))
  const [first] = start < 0 ? [] : directoriesOf(tiff)
  const field = first?.fields.find(({ tag }) => tag === TAG.orientation)
  const orientation = field ? numberIn(tiff, field.value, 0, field.value.length) : 1
  return {
    // What cannot be read may hold anything.
    hasLocation: first ? tiffHasLocation(tiff) : tiff.subarray(16).some(Boolean),
    wipe() {
      if (remove && orientation <= 1) return remove()
      tiff.fill(0)
      Buffer.from([0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation]).copy(tiff)
    },
  }
}

/** A whole TIFF file. A GeoTIFF is a map, which is useless without its place, so those tags stay and it is refused. */
export function* tiffBlocks(tiff: Buffer): Iterable<Block> {
  const [wide, countWidth] = widthsOf(tiff)
  const isUnwanted = ({ tag }: Field): boolean => [TAG.exif, TAG.gps, TAG.xmp, TAG.iptc, TAG.photoshop].includes(tag)
  for (const directory of directoriesOf(tiff)) {
    const { kind, fields, table } = directory
    function wipe(): void {
      const stay = kind === TAG.exif || kind === TAG.gps ? [] : fields.filter(field => !isUnwanted(field))
      const count = Buffer.alloc(countWidth)
      count.writeUInt16LE(stay.length)
      const shorter = Buffer.concat([
        isLittleEndian(tiff) ? count : count.reverse(),
        ...stay.map(({ entry }) => entry),
        table.subarray(-wide),
      ])
      for (const field of fields) if (!stay.includes(field)) field.value.fill(0)
      shorter.copy(table.fill(0))
    }
    yield { hasLocation: holdsLocation(tiff, directory), wipe }
  }
}
