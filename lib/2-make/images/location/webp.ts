import { type Block, latin, uint } from './block.ts'
import { exifBlock } from './tiff.ts'

const FLAGS_AT = 20
const HAS_EXIF = 0x08

export function* webpBlocks(webp: Buffer): Iterable<Block> {
  for (let at = 12; /^[\w ]{4}$/.test(latin(webp, at, at + 4));) {
    const size = uint(webp, at + 4, 4, true)
    const chunk = webp.subarray(at, at + 8 + size)
    function remove(): void {
      chunk.fill(0, 8).write('JUNK')
      if (latin(webp, 12, 16) === 'VP8X') webp[FLAGS_AT]! &= ~HAS_EXIF
    }
    if (latin(chunk, 0, 4) === 'EXIF') yield exifBlock(chunk.subarray(8), remove)
    at += 8 + size + (size % 2)
  }
}
