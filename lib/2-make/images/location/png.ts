import { crc32, inflateSync } from 'node:zlib'
import { type Block, latin, uint, unpacked } from './block.ts'
import { iptcBlock } from './iptc.ts'
import { exifBlock } from './tiff.ts'
import { namesPlace, statesPosition } from './words.ts'
import { xmpHasLocation } from './xmp.ts'

/** Text, compressed Exif, and content credentials. */
const NOTES = /^(?:tEXt|zTXt|iTXt|zxIf|caBX)$/
/** A private chunk, which decoders pass over. */
const BLANK = 'blNk'

function textOf(type: string, rest: Buffer): Buffer {
  if (type === 'zTXt') return unpacked(inflateSync, rest.subarray(1))
  if (type !== 'iTXt') return rest
  const afterLanguage = rest.indexOf(0, 2) + 1
  const text = rest.subarray(rest.indexOf(0, afterLanguage) + 1)
  return rest[0] ? unpacked(inflateSync, text) : text
}

function noteHasLocation(type: string, data: Buffer): boolean {
  if (type === 'zxIf') return exifBlock(unpacked(inflateSync, data.subarray(5))).hasLocation
  if (type === 'caBX') return statesPosition(latin(data))
  const keyword = latin(data, 0, data.indexOf(0))
  const text = textOf(type, data.subarray(keyword.length + 1))
  // ImageMagick and GIMP write a profile's name, its length, and then its bytes in hex.
  const profile = /^Raw profile type (\w+)/.exec(keyword)?.[1]?.toLowerCase()
  if (!profile)
    return namesPlace(keyword) ? /[^\s0/,]/.test(latin(text)) : xmpHasLocation(text) || statesPosition(latin(text))
  const bytes = Buffer.from(latin(text).replace(/^\s*\S.*\n\s*\d+\s|\s/g, ''), 'hex')
  if (profile === 'iptc' || profile === '8bim') return iptcBlock(bytes.subarray(bytes.indexOf('\x1C\x02'))).hasLocation
  return /II\*\0|MM\0\*/.test(latin(bytes, 0, 16)) ? exifBlock(bytes).hasLocation : xmpHasLocation(bytes)
}

export function* pngBlocks(png: Buffer): Iterable<Block> {
  for (let at = 8; at + 12 <= png.length;) {
    const chunk = png.subarray(at, at + 12 + uint(png, at, 4))
    const [type, data] = [latin(chunk, 4, 8), chunk.subarray(8, -4)]
    // Some editors append their chunks after the last one, so only what is no chunk ends the search.
    if (!/^[a-z]{4}$/i.test(type) || chunk.length !== 12 + uint(png, at, 4)) return
    at += chunk.length
    if (/^(?:IDAT|fdAT)$/.test(type)) continue

    const remove = (): void => void chunk.fill(0, 8).write(BLANK, 4)
    const exif = /^e[xX]If$/.test(type) ? exifBlock(data, remove) : undefined
    function wipe(): void {
      exif?.wipe()
      if (NOTES.test(type)) remove()
      // Another reader may have wiped a part of any chunk.
      chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4)
    }
    yield { hasLocation: exif?.hasLocation ?? (NOTES.test(type) && noteHasLocation(type, data)), wipe }
  }
}
