import { promisify } from 'node:util'
import { constants, crc32, deflate } from 'node:zlib'

/**
 * A drawing in shades of one ink on one paper, as the rows of a square 4-bit PNG. An article's four
 * pictures are cut from these rows, an eighth of the bytes that a general encoder would compress.
 */
export interface Shades {
  width: number
  rows: Buffer
}

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A])
const LEVELS = 16
const compress = promisify(deflate)

/** Each row starts with a filter byte, left at 0 for none, and holds two pixels a byte. */
const rowLength = (width: number): number => 1 + width / 2

/** From RGBA pixels of white ink on black, centred on a square sheet. The width must be even. */
export function toShades(rgba: Uint8Array, width: number, height: number): Shades {
  const rows = Buffer.alloc(rowLength(width) * width)
  for (let row = 0, from = 0, to = rowLength(width) * Math.floor((width - height) / 2); row < height; row++) {
    to++
    for (const end = from + width * 4; from < end; from += 8) rows[to++] = (rgba[from]! & 0xF0) | (rgba[from + 4]! >> 4)
  }
  return { width, rows }
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.alloc(data.length + 12)
  bytes.writeUInt32BE(data.length)
  bytes.write(type, 4)
  data.copy(bytes, 8)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8)
  return bytes
}

/** White ink, unless the paper is so light that black reads better. */
function palette(paperColor: string): Buffer {
  const paper = [...Buffer.from(paperColor.slice(1), 'hex')] as [number, number, number]
  const ink = 0.299 * paper[0] + 0.587 * paper[1] + 0.114 * paper[2] > 150 ? 0 : 255
  return Buffer.from(Array.from({ length: LEVELS }, (_, level) => paper.map(value => Math.round(value + (ink - value) * level / (LEVELS - 1)))).flat())
}

/** The middle of the sheet, to the given height. */
export async function encodePng({ width, rows }: Shades, height: number, paperColor: string): Promise<Buffer> {
  const top = Math.floor((width - height) / 2)
  const cut = rows.subarray(rowLength(width) * top, rowLength(width) * (top + height))
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 4, 3, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const data = await compress(cut, { strategy: constants.Z_RLE })
  return Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('PLTE', palette(paperColor)), chunk('IDAT', data), chunk('IEND', Buffer.alloc(0))])
}
