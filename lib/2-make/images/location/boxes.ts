import { latin, uint } from './block.ts'

/** The unit of MP4, MOV, 3GP, HEIF, AVIF, JPEG XL and JPEG 2000. */
export interface Box {
  type: string
  whole: Buffer
  data: Buffer
}

export function boxesIn(bytes: Buffer): Box[] {
  const boxes: Box[] = []
  for (let at = 0; at + 8 <= bytes.length;) {
    const stated = uint(bytes, at, 4)
    // 1 means that a wider size follows, and 0 that the box runs to the end.
    const [header, size] = stated === 1 ? [16, uint(bytes, at + 8, 8)] : [8, stated || bytes.length - at]
    if (size < header) break
    boxes.push({
      type: latin(bytes, at + 4, at + 8),
      whole: bytes.subarray(at, at + size),
      data: bytes.subarray(at + header, at + size),
    })
    at += size
  }
  return boxes
}

/** The data of the box at the end of this path. Empty if there is none. */
export function dataAt(bytes: Buffer, ...path: string[]): Buffer {
  return path.reduce((outer, type) => boxesIn(outer).find(box => box.type === type)?.data ?? Buffer.alloc(0), bytes)
}

/** Turns a box into padding. */
export function free({ whole, data }: Box): void {
  whole.write('free', 4)
  data.fill(0)
}
