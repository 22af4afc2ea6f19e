import { type Block, uint } from './block.ts'

/** Content location (code and name), city, sublocation, state, and country (code and name). */
const PLACES = new Set([26, 27, 90, 92, 95, 100, 101])
const MARKER = 0x1C
const APPLICATION_RECORD = 2

export function iptcHasLocation(bytes: Buffer): boolean {
  for (let at = bytes.indexOf(MARKER); at >= 0;) {
    const end = at + 5 + uint(bytes, at + 3, 2)
    const isPlace = bytes[at + 1] === APPLICATION_RECORD && PLACES.has(bytes[at + 2]!)
    if (isPlace && bytes.subarray(at + 5, end).some(byte => byte > 0x20)) return true
    at = bytes.indexOf(MARKER, end)
  }
  return false
}

/** From `8BIM`: the Photoshop resource that holds IPTC. Its name is padded to an even length. */
export function* photoshopBlocks(bytes: Buffer): Iterable<Block> {
  const sizeAt = 6 + ((uint(bytes, 6, 1) + 2) & ~1)
  const data = bytes.subarray(sizeAt + 4, sizeAt + 4 + uint(bytes, sizeAt, 4))
  yield { hasLocation: iptcHasLocation(data) }
}
