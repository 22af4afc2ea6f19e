import { type Block, latin } from './block.ts'

/** From `MDPM`: a camcorder's notes inside the H.264 stream, as a count and five bytes each. 0xB2 is the latitude. */
export function* camcorderBlocks(bytes: Buffer): Iterable<Block> {
  const notes = latin(bytes, 5, 1500)
    .replaceAll('\0\0\x03', '\0\0')
    .slice(0, 5 * (bytes[4] ?? 0))
  yield { hasLocation: /^(?:[^]{5})*?\xB2(?!\0\0)/.test(notes) }
}
