import { inflateRawSync, unzipSync } from 'node:zlib'
import { type Block, latin, uint, unpacked } from './block.ts'
import { boxesIn, dataAt } from './boxes.ts'
import { exifBlock } from './tiff.ts'
import { xmpHasLocation } from './xmp.ts'

/** The pieces of each item, by its id. */
function extentsOf(file: Buffer, meta: Buffer): Map<number, Buffer[]> {
  const table = dataAt(meta, 'iloc')
  let at = 0
  const next = (width: number): number => uint(table, (at += width) - width, width)
  const [version, , sizes, moreSizes] = [next(1), next(3), next(1), next(1)]
  const idWidth = version < 2 ? 2 : 4
  const extents = new Map<number, Buffer[]>()
  for (let items = next(idWidth); items > 0 && at < table.length; items--) {
    const id = next(idWidth)
    const source = version && next(2) & 15 ? dataAt(meta, 'idat') : file
    const [, base, count] = [next(2), next(moreSizes >> 4), next(2)]
    extents.set(
      id,
      Array.from({ length: Math.min(count, table.length) }, () => {
        const [, offset, length] = [next(version ? moreSizes & 15 : 0), next(sizes >> 4), next(sizes & 15)]
        return source.subarray(base + offset, length ? base + offset + length : undefined)
      }),
    )
  }
  return extents
}

/** HEIC and AVIF keep Exif and XMP as items, beside the picture's own. `meta` is the boxes that list them. */
export function* itemBlocks(file: Buffer, meta: Buffer): Iterable<Block> {
  const list = dataAt(meta, 'iinf')
  const extents = extentsOf(file, meta)
  for (const { data } of boxesIn(list.subarray(list[0] ? 8 : 6))) {
    const idWidth = data[0] === 3 ? 4 : 2
    const type = latin(data, 6 + idWidth, 10 + idWidth)
    if (type !== 'Exif' && type !== 'mime') continue
    const pieces = extents.get(uint(data, 4, idWidth)) ?? []
    const item = Buffer.concat(pieces)
    if (type === 'mime') {
      // Plain XMP is also found by its own reader, which can wipe it.
      yield { hasLocation: [item, unpacked(unzipSync, item), unpacked(inflateRawSync, item)].some(xmpHasLocation) }
      continue
    }
    const exif = exifBlock(item.subarray(4))
    function wipe(): void {
      exif.wipe()
      pieces.reduce((from, piece) => from + item.copy(piece, 0, from), 0)
    }
    yield { hasLocation: exif.hasLocation, wipe }
  }
}
