import { type Block, uint } from './block.ts'

/** Content location (code and name), city, sublocation, state, and country (code and name). */
const PLACES = new Set([26, 27, 90, 92, 95, 100, 101])
const MARKER = 0x1c
const APPLICATION_RECORD = 2

/** From the first field's marker. */
export function iptcBlock(bytes: Buffer): Block {
  const places: Buffer[] = []
  for (let at = 0; bytes[at] === MARKER;) {
    const value = bytes.subarray(at + 5, at + 5 + uint(bytes, at + 3, 2))
    if (bytes[at + 1] === APPLICATION_RECORD && PLACES.has(bytes[at + 2]!)) places.push(value)
    at += 5 + value.length
  }
  return {
    hasLocation: places.some(value => value.some(byte => byte > 0x20)),
    wipe: () => places.forEach(value => value.fill(0)),
  }
}

/** From `8BIM`: the Photoshop resource that holds IPTC. Its name is padded to an even length, and its size follows. */
export function photoshopBlock(bytes: Buffer): Block {
  return iptcBlock(bytes.subarray(10 + ((uint(bytes, 6, 1) + 2) & ~1)))
}
