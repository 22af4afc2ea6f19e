/* eslint-disable no-control-regex -- these patterns match bytes */
import { filesIn } from './archive.ts'
import { embeddedAt } from './base64.ts'
import { type Block, latin, type Reader } from './block.ts'
import { camcorderBlocks } from './camcorder.ts'
import { type Format, formatOf } from './formats.ts'
import { iptcBlock, photoshopBlock } from './iptc.ts'
import { jpegBlocks } from './jpeg.ts'
import { mp4Blocks } from './mp4.ts'
import { pngBlocks } from './png.ts'
import { tiffHasLocation } from './tiff.ts'
import { webpBlocks } from './webp.ts'
import { statesPosition } from './words.ts'
import { xmpBlocks, xmpHasLocation } from './xmp.ts'

/**
 * Files hold files: a JPEG a thumbnail and a video, a video its poster, a PDF its photos. So each of these is
 * looked for at every offset, and each signature is too long to turn up by chance.
 */
const READERS: [RegExp, Reader][] = [
  [
    /^\xFF\xD8\xFF|\xFF\xD8\xFF(?:[\xE0-\xEF][^]{2}(?:JFIF|Exif|http|MPF\0|ICC_|Adob|Phot)|\xDB\0[\x43\x84][\0\x01])/g,
    jpegBlocks,
  ],
  [/\x89PNG\r\n\x1A\n/g, pngBlocks],
  [/RIFF[^]{4}WEBP/g, webpBlocks],
  [/\0\0[\0\x01][^]ftyp[\w ]{4}/g, mp4Blocks],
  [/<rdf:RDF[\s>]/g, xmpBlocks],
  [/<\0+r\0+d\0+f\0+:\0+R\0/g, wide => [{ hasLocation: xmpHasLocation(wide.subarray(0, 1024 * 1024)) }]],
  [/8BIM\x04\x04/g, resource => [photoshopBlock(resource)]],
  [/\x1C\x02\0\0\x02\0[\0-\x04]\x1C/g, iptc => [iptcBlock(iptc)]],
  // Samsung notes the country of the mobile network.
  [/(?<=MCC_Data)[1-9]\d\d/g, code => [{ hasLocation: true, wipe: () => code.fill('0', 0, 3) }]],
  [
    /II\*\0\x08\0\0\0|MM\0\*\0\0\0\x08|(?<=Exif\0\0)(?:II\*\0|MM\0\*)/g,
    tiff => [{ hasLocation: tiffHasLocation(tiff) }],
  ],
  [/(?<=\x9A\x66)MDPM/g, camcorderBlocks],
]
/** A data URL, or the first digits of a JPEG or a PNG, as XMP and notebooks hold them. */
const BASE64 = /;base64,|["'>,]\s*(?=\/9j\/|iVBORw0KGgo)/g
/** Of files inside files. An archive can hold itself. */
const MOST_DEPTH = 6
/** A string holds about twice as many characters, so a longer file is searched in parts. */
const PART = 256 * 1024 * 1024
const OVERLAP = 1024

function* embeddedBlocks(bytes: Buffer, text: string, depth: number): Iterable<Block> {
  let end = 0
  for (const { 0: opening, index } of text.matchAll(BASE64)) {
    if (index < end) continue
    const start = index + opening.length
    const { file, length, replace } = embeddedAt(bytes.subarray(start), text.slice(start))
    end = start + length
    if (isLocated(file, depth + 1)) yield { hasLocation: true, wipe: () => replace(wiped(file, depth + 1)) }
  }
}

/** Each block comes after the one that holds it. */
function* blocksOf(bytes: Buffer, { kind, read }: Format, depth: number): Generator<Block> {
  if (read) yield* read(bytes)
  for (const file of filesIn(bytes)) yield { hasLocation: isLocated(file, depth + 1) }
  if (/^(?:\xFF\xFE<\0|\xFE\xFF\0<)/.test(latin(bytes, 0, 4))) {
    // XML in UTF-16.
    yield { hasLocation: isLocated(Buffer.from(bytes.subarray(2).filter(Boolean)), depth + 1) }
  }
  for (let from = 0; from < bytes.length; from += PART) {
    const rest = bytes.subarray(from)
    const text = latin(rest, 0, PART + OVERLAP)
    const readers = kind === 'text' ? [] : READERS
    const found = readers.flatMap(([signature, reader]) =>
      [...text.matchAll(signature)].map(({ index }) => ({ index, reader })),
    )
    for (const { index, reader } of found.sort((a, b) => a.index - b.index)) yield* reader(rest.subarray(index))
    yield* embeddedBlocks(rest, text, depth)
    // The net under all readers: a position that stands anywhere, in whatever structure.
    if (kind === 'media') yield { hasLocation: statesPosition(text) }
  }
}

function isLocated(bytes: Buffer, depth: number): boolean {
  return depth <= MOST_DEPTH && blocksOf(bytes, formatOf(bytes), depth).some(block => block.hasLocation)
}

/** A copy, from which all is wiped that its format lets us wipe. */
function wiped(bytes: Buffer, depth: number): Buffer {
  const copy = Buffer.from(bytes)
  const format = formatOf(copy)
  if (!format.wipes) return copy
  const blocks = [...blocksOf(copy, format, depth)]
  // From the inside out, so that a checksum is made last.
  for (const block of blocks.reverse()) {
    if (block.hasLocation || format.wipes === 'all') block.wipe?.()
  }
  return copy
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

/** Whether a picture or a video, or one inside this file, says where it was taken. */
export function hasLocation(bytes: Uint8Array): boolean {
  return isLocated(asBuffer(bytes), 0)
}

/** For a file that `hasLocation`. No pixel changes. Undefined if a location is still there afterwards. */
export function withoutLocation(bytes: Uint8Array): Buffer | undefined {
  const result = wiped(asBuffer(bytes), 0)
  return isLocated(result, 0) ? undefined : result
}
