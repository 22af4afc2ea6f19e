/**
 * A piece of a file's metadata. Once any piece says where the file was made, all are wiped, since a caption or a
 * maker's private data may say it again. A wipe keeps the file's length, so every offset in it stays right.
 */
export interface Block {
  hasLocation: boolean
  /** Missing where we can read the piece but cannot remove it. */
  wipe?: () => void
}

/** Finds the blocks of one format, in bytes that start with its signature and may run on past its end. */
export type Reader = (bytes: Buffer) => Iterable<Block>

/** A character for each byte, for patterns to search. */
export function latin(bytes: Buffer, start = 0, end = bytes.length): string {
  return bytes.toString('latin1', start, end)
}

/** An unsigned number of any width. Bytes past the end are left out, so a damaged file throws nothing. */
export function uint(bytes: Buffer, at: number, width: number, isLittleEndian = false): number {
  const digits = [...bytes.subarray(at, at + width)]
  return (isLittleEndian ? digits.reverse() : digits).reduce((value, digit) => value * 256 + digit, 0)
}

/** The most that one compressed piece may grow to. */
const UNPACK_LIMIT = { maxOutputLength: 256 * 1024 * 1024 }

/** Empty where the data is damaged. */
export function unpacked(unpack: (bytes: Buffer, limit: typeof UNPACK_LIMIT) => Buffer, bytes: Buffer): Buffer {
  try {
    return unpack(bytes, UNPACK_LIMIT)
  } catch {
    return Buffer.alloc(0)
  }
}
