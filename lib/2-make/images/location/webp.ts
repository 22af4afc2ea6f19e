import { type Block, latin, uint } from './block.ts'
import { exifBlock } from './tiff.ts'

export function* webpBlocks(webp: Buffer): Iterable<Block> {
  for (let at = 12; /^[\w ]{4}$/.test(latin(webp, at, at + 4));) {
    const size = uint(webp, at + 4, 4, true)
    if (latin(webp, at, at + 4) === 'EXIF') yield exifBlock(webp.subarray(at + 8, at + 8 + size))
    at += 8 + size + size % 2
  }
}
