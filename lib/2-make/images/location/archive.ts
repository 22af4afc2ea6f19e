import { gunzipSync, inflateRawSync } from 'node:zlib'
import { uint, unpacked } from './block.ts'

const DEFLATED = 8

/** The files in a ZIP, which office documents and e-books are too, or the one in a gzip. None for anything else. */
export function* filesIn(archive: Buffer): Iterable<Buffer> {
  if (uint(archive, 0, 3) === 0x1f8b08) yield unpacked(gunzipSync, archive)
  if (uint(archive, 0, 4) !== 0x504b0304) return
  const number = (at: number, width: number): number => uint(archive, at, width, true)
  // Only the list at the end is sure to have each file's size.
  for (let at = archive.indexOf('PK\x01\x02'); at >= 0; at = archive.indexOf('PK\x01\x02', at + 4)) {
    const header = number(at + 42, 4)
    const start = header + 30 + number(header + 26, 2) + number(header + 28, 2)
    const data = archive.subarray(start, start + number(at + 20, 4))
    if (start < at) yield number(at + 10, 2) === DEFLATED ? unpacked(inflateRawSync, data) : data
  }
}
