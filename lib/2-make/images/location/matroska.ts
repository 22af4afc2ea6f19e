import { type Block, latin, uint } from './block.ts'
import { namesPlace, statesPosition } from './words.ts'

const ID = {
  segment: 0x18538067,
  cluster: 0x1f43b675,
  tags: 0x1254c367,
  tag: 0x7373,
  simpleTag: 0x67c8,
  name: 0x45a3,
  checksum: 0xbf,
}
const VOID = 0xec

interface Element {
  id: number
  whole: Buffer
  data: Buffer
}

/** A number's first byte gives its width, by the zeros that lead it. */
const widthOf = (byte = 0): number => Math.clz32(byte) - 23

/** A segment and a cluster may not state their size, so their children are listed in their place. */
function* elementsIn(bytes: Buffer): Iterable<Element> {
  for (let at = 0; at < bytes.length;) {
    const sizeAt = at + widthOf(bytes[at])
    const width = widthOf(bytes[sizeAt])
    if (width > 8) return
    const id = uint(bytes, at, sizeAt - at)
    const size = (bytes[sizeAt]! & (0xff >> width)) * 256 ** (width - 1) + uint(bytes, sizeAt + 1, width - 1)
    const end = sizeAt + width + (id === ID.segment || id === ID.cluster ? 0 : size)
    yield { id, whole: bytes.subarray(at, end), data: bytes.subarray(sizeAt + width, end) }
    at = end
  }
}

const childrenOf = ({ data }: { data: Buffer }, wanted: number): Element[] =>
  [...elementsIn(data)].filter(({ id }) => id === wanted)

/** Turns an element into padding. */
function blank({ whole }: Element): void {
  whole.fill(0)[0] = VOID
  if (whole.length < 128) whole[1] = 0x80 | (whole.length - 2)
  else whole.writeUInt32BE(0x10000000 | (whole.length - 5), 1)
}

function holdsPlace(tag: Element): boolean {
  return childrenOf(tag, ID.name).some(({ data }) => namesPlace(latin(data))) || statesPosition(latin(tag.data))
}

/** WebM and MKV. */
export function* matroskaBlocks(file: Buffer): Iterable<Block> {
  for (const tags of elementsIn(file)) {
    if (tags.id !== ID.tags) continue
    for (const group of childrenOf(tags, ID.tag)) {
      const all = childrenOf(group, ID.simpleTag)
      const places = all.filter(tag => [tag, ...childrenOf(tag, ID.simpleTag)].some(holdsPlace))
      // A group may not be empty, and a checksum would no longer hold.
      const unwanted = [
        ...(places.length === all.length ? [group] : places),
        ...childrenOf(group, ID.checksum),
        ...childrenOf(tags, ID.checksum),
      ]
      if (places.length) yield { hasLocation: true, wipe: () => unwanted.toReversed().forEach(blank) }
    }
  }
}
