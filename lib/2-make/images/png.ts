import { promisify } from 'node:util'
import { constants, crc32, deflateRaw, deflateRawSync } from 'node:zlib'

/**
 * A drawing in shades of one ink on one paper, as the compressed rows of a 4-bit PNG. An article's four
 * pictures differ only in the paper above and below, so the drawing is compressed once.
 */
export interface Shades {
  width: number
  height: number
  rows: Buffer
  /** The two sums of the rows' Adler-32 checksum. */
  sums: [number, number]
}

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a])
const LEVELS = 16
const ADLER = 65_521
const ZLIB_HEADER = Buffer.from([0x78, 0x01])
const LAST_BLOCK = deflateRawSync('')
/** A piece that ends in a full flush can be followed by any other. */
const AS_PIECE = { strategy: constants.Z_RLE, finishFlush: constants.Z_FULL_FLUSH, chunkSize: 65_536 }
const compress = promisify(deflateRaw)
const papers = new Map<number, Buffer>()

/** Each row starts with a filter byte, left at 0 for none, and holds two pixels a byte. */
const rowLength = (width: number): number => 1 + width / 2

/** From RGBA pixels of white ink on black. The width must be even. */
export async function toShades(rgba: Uint8Array, width: number, height: number): Promise<Shades> {
  const rows = Buffer.alloc(rowLength(width) * height)
  let [low, high] = [1, 0]
  for (let from = 0, to = 0; to < rows.length;) {
    to++
    high += low
    for (const end = from + width * 4; from < end; from += 8) {
      const pair = (rgba[from]! & 0xf0) | (rgba[from + 4]! >> 4)
      rows[to++] = pair
      low += pair
      high += low
    }
    low %= ADLER
    high %= ADLER
  }
  return { width, height, rows: await compress(rows, AS_PIECE), sums: [low, high] }
}

function paperOf(bytes: number): Buffer {
  if (!papers.has(bytes)) papers.set(bytes, deflateRawSync(Buffer.alloc(bytes), AS_PIECE))
  return papers.get(bytes)!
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
  return Buffer.from(
    Array.from({ length: LEVELS }, (_, level) =>
      paper.map(value => Math.round(value + ((ink - value) * level) / (LEVELS - 1))),
    ).flat(),
  )
}

/** The drawing in the middle of a sheet of this height, which is at least its own. */
export function encodePng(
  { width, height, rows, sums: [low, high] }: Shades,
  sheetHeight: number,
  paperColor: string,
): Buffer {
  const above = rowLength(width) * Math.floor((sheetHeight - height) / 2)
  const below = rowLength(width) * (sheetHeight - height) - above
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 4, 3, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(sheetHeight, 4)
  // A zero leaves the low sum as it is, and adds it to the high one. The low sum starts at 1.
  const checksum = Buffer.alloc(4)
  checksum.writeUInt16BE((above + high + below * low) % ADLER)
  checksum.writeUInt16BE(low, 2)
  const data = Buffer.concat([ZLIB_HEADER, paperOf(above), rows, paperOf(below), LAST_BLOCK, checksum])
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('PLTE', palette(paperColor)),
    chunk('IDAT', data),
    chunk('IEND', Buffer.alloc(0)),
  ])
}
