import { type Block, latin, uint } from './block.ts'
import { photoshopBlock } from './iptc.ts'
import { exifBlock } from './tiff.ts'
import { statesPosition } from './words.ts'
import { shapesThePicture, xmpHasLocation } from './xmp.ts'

const MARKER = { firstApp: 0xe0, comment: 0xfe, start: 0xd8, end: 0xd9 }
/** Segments that a decoder uses: for density, colour, further pictures and HDR. */
const NEEDED = /^(?:JFIF|AVI1|ICC_PROFILE|MPF\0|Adobe\0|AROT|urn:iso)/
/** The headers of data that may run over several segments. */
const EXTENDED_XMP = /^http:\/\/ns\.adobe\.com\/xmp\/extension\/\0[^]{40}/
const PHOTOSHOP = /^Photoshop 3\.0\0/
const FLIR = /^FLIR\0[^]{3}/

interface Segment {
  whole: Buffer
  data: Buffer
  head: string
}

/** The application segments and comments, which may also stand between two scans. */
function* segmentsOf(jpeg: Buffer): Iterable<Segment> {
  for (let at = 2; at >= 0 && at < jpeg.length; at = jpeg.indexOf(0xff, at)) {
    const marker = jpeg[at + 1] ?? MARKER.end
    if (marker === MARKER.end || marker === MARKER.start) return
    const hasLength = marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd7)
    const end = hasLength ? at + 2 + uint(jpeg, at + 2, 2) : at + 1
    if (hasLength && marker >= MARKER.firstApp) {
      const data = jpeg.subarray(at + 4, end)
      yield { whole: jpeg.subarray(at, end), data, head: latin(data, 0, 80) }
    }
    at = end
  }
}

/** A thermal camera's data has a table of records, of which one kind is the position. */
function flirHasLocation(data: Buffer): boolean {
  const isLittleEndian = uint(data, 0x14, 4) > 0xffff
  const table = uint(data, 0x18, 4, isLittleEndian)
  for (let at = table; at < Math.min(data.length, table + 32 * uint(data, 0x1c, 4, isLittleEndian)); at += 32) {
    const record = uint(data, at + 12, 4, isLittleEndian)
    if (uint(data, at, 2, isLittleEndian) === 0x2b && data.subarray(record + 0x10, record + 0x20).some(Boolean))
      return true
  }
  return false
}

/** One picture. What follows it, such as a gain map or a motion photo's video, is found by its own signature. */
export function* jpegBlocks(jpeg: Buffer): Iterable<Block> {
  const segments = [...segmentsOf(jpeg)].filter(({ head }) => !NEEDED.test(head))
  const joined = (header: RegExp): Buffer =>
    Buffer.concat(
      segments.flatMap(({ head, data }) => {
        const found = header.exec(head)
        return found ? [data.subarray(found[0].length)] : []
      }),
    )
  const resources = joined(PHOTOSHOP)
  const iptc = resources.indexOf('8BIM\x04\x04')
  if (iptc >= 0) yield photoshopBlock(resources.subarray(iptc))
  yield { hasLocation: xmpHasLocation(joined(EXTENDED_XMP)) || flirHasLocation(joined(FLIR)) }

  const firstExif = segments.find(({ head }) => /^Exif\0/i.test(head))
  for (const segment of segments) {
    const { whole, data, head } = segment
    const isXmp = head.startsWith('http')
    // XMP's own reader wipes the places in this one.
    if (isXmp && !EXTENDED_XMP.test(head) && shapesThePicture(latin(data))) continue
    function wipe(): void {
      whole[1] = MARKER.comment
      data.fill(0)
    }
    if (segment === firstExif) yield exifBlock(data.subarray(6), wipe)
    else yield { hasLocation: isXmp ? xmpHasLocation(data) : statesPosition(latin(data)), wipe }
  }
}
